//! Editions made from another by changing a few settings.

use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Problem, Result};

use super::parse;
use crate::edition::{Edition, Matter, Method, Span, parse_tag};
use crate::{Fixed, kinds};

const UTM_SCALE: Fixed = Fixed::new(9996, 4);

impl Edition {
    /// A new edition called `name` with this one's grid and design, and nothing of its imprint.
    pub fn renamed(&self, name: &str) -> Result<Self> {
        let name = parse::name(name)
            .map_err(|rule| Problem::new(format!("`{name}` cannot name an edition")).help(rule))?;
        Ok(Self {
            name,
            title: None,
            publisher: None,
            imprint: None,
            date: None,
            matter: Matter::default(),
            output_profile: None,
            original: None,
            ..self.clone()
        })
    }

    /// The same edition in another language.
    pub fn in_language(&self, language: &str) -> Result<Self> {
        Ok(Self { language: parse_tag(language).map_err(Problem::new)?, ..self.clone() })
    }

    /// The same edition with another step and other digits, if that is valid.
    pub fn redesigned(&self, step: i64, extra_digits: u8) -> Option<Self> {
        let kind = kinds::of(self.kind);
        let length = self.rows.to() - self.rows.from();
        let valid = step > 0
            && length % step == 0
            && length / step < Self::MOST_ROWS as i64
            && extra_digits <= kind.most_extra_digits();
        let rows = valid.then(|| Span::new(self.rows.from(), self.rows.to(), step))?;
        Some(Self { rows, block: kind.block_for(self, step)?, extra_digits, ..self.clone() })
    }

    /// The same edition with blocks that fill a spread, if that makes them longer and is valid.
    pub fn with_full_spreads(&self) -> Option<Self> {
        let block = kinds::of(self.kind).full_block(self).filter(|&block| block > self.block)?;
        Some(Self { block, ..self.clone() })
    }

    /// The same edition held to this tolerance.
    pub fn with_tolerance(&self, millimetres: f64) -> Result<Self> {
        let (least, most) = parse::TOLERANCES.into_inner();
        if !parse::TOLERANCES.contains(&millimetres) {
            return Err(Problem::new(format!("a tolerance of {millimetres} mm is out of range"))
                .help(format!("give one from {least} to {most}")));
        }
        kinds::of(self.kind).fitted_to_tolerance(Self { tolerance_mm: Some(millimetres), ..self.clone() })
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
        vary(&mut all, self.methods().iter().copied(), |edition, method| edition.method = method);
        let named = Ellipsoid::names().filter_map(Ellipsoid::named);
        vary(&mut all, named, |edition, ellipsoid| edition.ellipsoid = ellipsoid);
        vary(&mut all, [3, 6], |edition, degrees| edition.zone_width = degrees.into());
        vary(&mut all, [1.into(), UTM_SCALE], |edition, scale| edition.scale_factor = scale);
        all
    }
}

/// Adds to `all` each of its editions with each of `values` set, where that makes a new one.
fn vary<T: Clone>(
    all: &mut Vec<Edition>,
    values: impl IntoIterator<Item = T>,
    set: impl Fn(&mut Edition, T),
) {
    let values: Vec<T> = values.into_iter().collect();
    for known in 0..all.len() {
        for value in &values {
            let mut edition = all[known].clone();
            set(&mut edition, value.clone());
            if !all.contains(&edition) {
                all.push(edition);
            }
        }
    }
}
