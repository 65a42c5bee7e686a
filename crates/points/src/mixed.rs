//! Rows from several zones of one family, each moved from its own.

use std::sync::OnceLock;

use zonetab_io::Problem;
use zonetab_systems::Family;

use crate::error::{Error, Result};
use crate::operation::{Operation, ZoneChange};
use crate::setting_names::SettingNames;

/// The transfer from each zone of a family, made when a row first needs it.
pub(crate) struct MixedZones<'a> {
    /// The transfer from the zone that the caller named.
    named: &'a ZoneChange,
    /// By zone number.
    operations: Vec<OnceLock<Option<Operation>>>,
}

impl<'a> MixedZones<'a> {
    pub(crate) fn new(named: &'a ZoneChange, names: &SettingNames) -> Result<Self> {
        if named.from.zone_number().is_none() {
            let SettingNames { mixed_zones, system, .. } = names;
            let help = format!(
                "with {mixed_zones}, give {system} as the EPSG code of such a zone, or as gk3:N, gk6:N or utm:Nnorth"
            );
            let message = format!("{} belongs to no family of numbered zones", named.from.label());
            return Err(Error::settings(message, help));
        }
        Ok(Self { named, operations: (0..=Family::Gauss3.last()).map(|_| OnceLock::new()).collect() })
    }

    /// Returns the transfer from zone `number`.
    pub(crate) fn from(&self, number: u32) -> Result<&Operation> {
        let ZoneChange { from, to, .. } = self.named;
        let make = || from.in_zone(number).map(|from| Operation::transfer(from, to.clone()));
        let made = self.operations.get(number as usize).and_then(|slot| slot.get_or_init(make).as_ref());
        made.ok_or_else(|| {
            let problem = Problem::new(format!("the family of {from} has no zone {number}"));
            Error::Point(problem.help("correct the line, or check which zones the family has"))
        })
    }
}
