//! Editions made from another by changing a few settings.

use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Problem, Result};

use super::{Edition, Kind, Method, Span, parse};
use crate::Fixed;

impl Edition {
    /// The same edition in another language.
    pub fn in_language(&self, language: &str) -> Result<Self> {
        Ok(Self { language: parse::language(language).map_err(Problem::new)?, ..self.clone() })
    }

    /// The same edition with another step and other digits, if that is valid.
    pub fn redesigned(&self, step: i64, extra_digits: u8) -> Option<Self> {
        let (from, to) = (self.rows.from(), self.rows.to());
        let valid = step > 0
            && (to - from) % step == 0
            && (self.kind != Kind::Transfer || self.block % step == 0)
            && (to - from) / step < Self::MOST_ROWS as i64
            && extra_digits <= if self.kind == Kind::Transfer { Self::MOST_EXTRA_DIGITS } else { 0 };
        valid.then(|| {
            let rows = Span::new(from, to, step);
            let block = if self.kind == Kind::Transfer { self.block } else { parse::latitude_block(rows) };
            Self { rows, block, extra_digits, ..self.clone() }
        })
    }

    /// The same transfer edition with blocks that fill a spread, if that makes them longer and is valid.
    pub fn with_full_spreads(&self) -> Option<Self> {
        let block = self.rows.step() * crate::layout::INTERVALS as i64;
        let valid = self.kind == Kind::Transfer
            && self.block < block
            && block <= parse::LONGEST_BLOCK_KM as i64 * 1000;
        valid.then(|| Self { block, ..self.clone() })
    }

    /// The same edition held to this tolerance.
    pub fn with_tolerance(&self, millimetres: f64) -> Result<Self> {
        let (least, most) = parse::TOLERANCES.into_inner();
        if !parse::TOLERANCES.contains(&millimetres) {
            return Err(Problem::new(format!("a tolerance of {millimetres} mm is out of range"))
                .help(format!("give one from {least} to {most}")));
        }
        Ok(Self { tolerance_mm: Some(millimetres), ..self.clone() })
    }

    /// The same edition by another method.
    #[must_use]
    pub fn with_method(&self, method: Method) -> Self {
        Self { method, ..self.clone() }
    }

    /// Editions that a table might have been made for by mistake, this one among them: every
    /// named ellipsoid and method, with the usual zone widths and scales.
    pub fn lookalikes(&self) -> Vec<Self> {
        let mut all = vec![self.clone()];
        let mut vary =
            |change: &dyn Fn(&Self) -> Vec<Self>| all.extend(all.iter().flat_map(change).collect::<Vec<_>>());
        if self.kind == Kind::Transfer {
            vary(&|e| Method::ALL.iter().filter(|m| m.1 != e.method).map(|m| e.with_method(m.1)).collect());
        }
        vary(&|e| {
            Ellipsoid::names()
                .filter_map(Ellipsoid::named)
                .map(|ellipsoid| Self { ellipsoid, ..e.clone() })
                .collect()
        });
        vary(&|e| [3, 6].map(|width| Self { zone_width: width.into(), ..e.clone() }).into());
        vary(&|e| {
            [1.into(), Fixed::new(9996, 4)].map(|scale_factor| Self { scale_factor, ..e.clone() }).into()
        });
        let mut distinct: Vec<Self> = Vec::new();
        for edition in all {
            if !distinct.contains(&edition) {
                distinct.push(edition);
            }
        }
        distinct
    }
}
