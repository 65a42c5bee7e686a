//! The syntax of a PROJ string: `+key=value` words, each of which must be used exactly once.

use zonetab_geodesy::Exact;

use crate::error::{Parsed, SystemError};
use crate::measures;
use crate::text::quoted;

/// The parameters that say nothing of the grid. `<>` ends a line in PROJ's old lists of systems.
const IGNORED: [&str; 12] = [
    "no_defs",
    "type",
    "wktext",
    "title",
    "vunits",
    "vto_meter",
    "geoidgrids",
    "geoid_crs",
    "approx",
    "algo",
    "over",
    "<>",
];
const MOST_PARAMETERS: usize = 64;

/// The parameters that have not been used yet, as keys and values.
pub(super) struct Parameters(Vec<(String, String)>);

impl Parameters {
    /// Splits `text`, whose words are separated by single spaces.
    pub(super) fn parse(text: &str) -> Parsed<Self> {
        let mut all: Vec<(String, String)> = Vec::new();
        for word in text.split([' ', ';']).filter(|word| !word.is_empty()) {
            let is_bare = !word.starts_with('+') && !word.contains('=');
            if is_bare && all.last().is_some_and(|(key, _)| key == "title") {
                continue;
            }
            let word = word.trim_start_matches('+');
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            let unquoted = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            all.push((key.into(), unquoted.unwrap_or(value).into()));
            if all.len() > MOST_PARAMETERS {
                let what = format!("the PROJ string has more than {MOST_PARAMETERS} parameters");
                return Err(SystemError::invalid(what, "give that of one system"));
            }
        }
        all.retain(|(key, _)| !IGNORED.contains(&key.as_str()));
        let parameters = Self(all);
        parameters.check_case()?;
        Ok(parameters)
    }

    /// Refuses a key in capitals if PROJ would accept the string, since PROJ would pass over that key.
    fn check_case(&self) -> Parsed<()> {
        let is_read_by_proj = self.0.iter().any(|(key, _)| key == "proj" || key == "init");
        // The keys that are rightly in capitals, `R` and `R_A` among them, all describe spheres.
        let has_capital = |key: &str| !key.starts_with('R') && key.contains(char::is_uppercase);
        match self.0.iter().find(|(key, _)| is_read_by_proj && has_capital(key)) {
            Some((key, _)) => Err(SystemError::ambiguous(
                format!("{} has capitals, so PROJ passes over it", quoted(&format!("+{key}"))),
                "write it in lower case if it is meant, and otherwise remove it",
            )),
            None => Ok(()),
        }
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(own, _)| own.eq_ignore_ascii_case(key))
    }

    /// Adds those of `defaults` that are not given already, and not among `except`.
    pub(super) fn fill_from(&mut self, mut defaults: Self, except: &[&str]) {
        defaults.0.retain(|(key, _)| !self.has(key) && !except.contains(&key.as_str()));
        self.0.append(&mut defaults.0);
    }

    /// Removes `key` and returns its value.
    pub(super) fn take(&mut self, key: &str) -> Parsed<Option<String>> {
        let taken = self.0.extract_if(.., |(own, _)| own.eq_ignore_ascii_case(key));
        let mut values = Vec::from_iter(taken.map(|(_, value)| value));
        values.dedup();
        match &values[..] {
            // A pipeline has many steps, and is refused later as another projection.
            [one, another, ..] if one != "pipeline" => Err(SystemError::invalid(
                format!("the PROJ string gives +{key} twice, as {} and {}", quoted(one), quoted(another)),
                "keep one",
            )),
            _ => Ok(values.into_iter().next()),
        }
    }

    /// Removes `key` and returns its value as `read` understands it. If `read` does not, `help` is the remedy.
    pub(super) fn parsed<T>(
        &mut self,
        key: &str,
        read: impl Fn(&str) -> Option<T>,
        help: &str,
    ) -> Parsed<Option<T>> {
        let Some(value) = self.take(key)? else { return Ok(None) };
        read(&value).map(Some).ok_or_else(|| {
            let word = quoted(&format!("+{key}={value}"));
            SystemError::invalid(format!("{word} cannot be used in a PROJ string here"), help)
        })
    }

    /// Takes a decimal. A fraction is refused, since PROJ would read only its numerator.
    pub(super) fn number(&mut self, key: &str) -> Parsed<Option<Exact>> {
        let decimal = |value: &str| measures::number(value).filter(|_| !value.contains('/'));
        self.parsed(key, decimal, "write a number, with a decimal point")
    }

    pub(super) fn angle(&mut self, key: &str) -> Parsed<Option<Exact>> {
        self.parsed(key, angle, "write degrees, as 13.5 or 13d30; PROJ misreads 13,5 and 13:30")
    }

    /// Refuses a parameter that nothing has used. PROJ would pass over it, but it is most likely a slip.
    pub(super) fn finish(self) -> Parsed<()> {
        let Some((key, _)) = self.0.first() else { return Ok(()) };
        let help = match key.as_str() {
            "h_0" | "h" => {
                "PROJ's transverse Mercator has no height; for a raised surface give +k_0, or a short form with height="
            }
            _ => {
                "correct or remove it; the parameters are +lon_0, +lat_0, +k_0, +x_0, +y_0, for a cone +lat_1 and +lat_2, \
                 for UTM only +zone and +south, and +ellps, +a, +rf, +f, +b, +es, +datum, +pm, +units, +to_meter and +axis"
            }
        };
        Err(SystemError::invalid(
            format!("{} is not a parameter of this projection", quoted(&format!("+{key}"))),
            help,
        ))
    }
}

/// Reads an angle in the notations that PROJ reads in full: `13.5`, `13d30'0"E` and radians, as `0.2356r`.
pub(super) fn angle(value: &str) -> Option<Exact> {
    if let Some(radians) = value.strip_suffix(['r', 'R']) {
        return measures::angle_of(
            radians.parse::<f64>().ok().filter(|radians| radians.is_finite())?.to_degrees(),
        );
    }
    let body = value.strip_suffix(|c| "NSEWnsew".contains(c)).unwrap_or(value);
    let is_plain =
        !body.starts_with(char::is_alphabetic) && body.chars().all(|c| "0123456789.+-eEdD°'\"".contains(c));
    measures::angle(value).ok().filter(|_| is_plain)
}
