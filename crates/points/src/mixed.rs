//! Rows from several zones of one family, each moved from its own.

use std::sync::OnceLock;

use zonetab_io::{Problem, Result};
use zonetab_systems::Family;

use crate::GridSystem;
use crate::operation::{Operation, ZoneChange};

/// The transfer from each zone of a family, made when a row first needs it.
pub(crate) struct MixedZones<'a> {
    /// From the zone that the user named.
    named: &'a ZoneChange,
    /// By zone number.
    operations: Vec<OnceLock<Option<Operation>>>,
}

impl<'a> MixedZones<'a> {
    pub(crate) fn new(named: &'a ZoneChange) -> Result<Self> {
        named.from.zone_number().ok_or_else(|| {
            Problem::new(format!("{} belongs to no family of numbered zones", named.from.label()))
                .help("with --mixed-zones, give --from as the EPSG code of such a zone, or as gk3:N, gk6:N or utm:Nnorth")
        })?;
        Ok(Self { named, operations: (0..=Family::Gauss3.last()).map(|_| OnceLock::new()).collect() })
    }

    /// The transfer from zone `number`.
    pub(crate) fn from(&self, number: u32) -> Result<&Operation> {
        let ZoneChange { from, to, .. } = self.named;
        let transfer = |from: GridSystem| Operation::Transfer(Box::new(ZoneChange::new(from, to.clone())));
        let slot = self.operations.get(number as usize);
        slot.and_then(|slot| slot.get_or_init(|| from.in_zone(number).map(transfer)).as_ref()).ok_or_else(
            || {
                Problem::new(format!("the family of {from} has no zone {number}"))
                    .help("correct the line; `zonetab systems` lists the zones")
            },
        )
    }
}
