//! The syntax of a PROJ string: `+key=value` words, each of which must be used exactly once.

use zonetab_geodesy::Exact;
use zonetab_io::Problem;
use zonetab_io::text::quoted;

use crate::error::{Parsed, SystemError};
use crate::measures;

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
const ANGLES: [&str; 5] = ["lon_0", "lat_0", "lat_1", "lat_2", "pm"];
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
        // PROJ refuses `+PROJ=`, so a string in capitals has no second reading.
        if all.iter().any(|(key, _)| key == "proj" || key == "init") {
            all.iter().try_for_each(|(key, value)| check_spelling(key, value))?;
        }
        Ok(Self(all))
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

    pub(super) fn number(&mut self, key: &str) -> Parsed<Option<Exact>> {
        self.parsed(key, measures::number, "write a number, with a decimal point")
    }

    pub(super) fn angle(&mut self, key: &str) -> Parsed<Option<Exact>> {
        self.parsed(key, angle, "write degrees, as 13.5 or 13d30")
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

/// Refuses a word that PROJ would take for something other than it says. PROJ passes over a key in capitals,
/// and reads only the degrees of `117:30` and `117,5`.
fn check_spelling(key: &str, value: &str) -> Parsed<()> {
    // The keys that are rightly in capitals describe spheres.
    let plain_key = if key == "R" || key.starts_with("R_") { key.into() } else { key.to_lowercase() };
    let body = value.strip_suffix(|c| "NSEWnsew".contains(c)).unwrap_or(value);
    let is_read_whole =
        !body.starts_with(char::is_alphabetic) && body.chars().all(|c| "0123456789.+-eEdD°'\"".contains(c));
    let plain_value = match measures::angle(value) {
        Ok(degrees) if ANGLES.contains(&plain_key.as_str()) && !is_read_whole => degrees.to_f64().to_string(),
        _ => value.into(),
    };
    let word = |key: &str, value: &str| format!("{key}={value}").trim_end_matches('=').to_owned();
    let (given, plain) = (word(key, value), word(&plain_key, &plain_value));
    if given == plain {
        return Ok(());
    }
    let problem = Problem::new(format!("PROJ ignores or misreads {}", quoted(&format!("+{given}"))));
    Err(SystemError::rewritable(problem, "if your coordinates are as it says", &given, plain))
}

/// Reads an angle in degrees or, as `0.2356r`, in radians.
pub(super) fn angle(value: &str) -> Option<Exact> {
    let Some(radians) = value.strip_suffix(['r', 'R']) else { return measures::angle(value).ok() };
    measures::angle_of(radians.parse::<f64>().ok().filter(|radians| radians.is_finite())?.to_degrees())
}
