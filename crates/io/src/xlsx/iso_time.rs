//! Times stored as ISO 8601 text, as a workbook saved as "Strict Open XML" has them.
//!
//! An angle typed as `35:20:07.5` is stored as that long after the start of the workbook's calendar:
//! `1900-01-01T11:20:07.500`. It may also be stored as a duration, `PT35H20M7.5S`.

const SECONDS_PER_DAY: f64 = 86_400.0;

/// The day from which a workbook counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum DayZero {
    /// Excel's usual calendar, in which 1 January 1900 is day 1.
    December31Of1899,
    /// The calendar of a workbook that says `dateCompatibility="0"`.
    December30Of1899,
    /// The calendar of a workbook that says `date1904="1"`.
    January1Of1904,
}

impl DayZero {
    /// Counts the days to the time `text`, if it lies within the calendar's first month, as any angle does.
    pub(super) fn days_to(self, text: &str) -> Option<f64> {
        if let Some(duration) = text.strip_prefix('P') {
            return duration_in_days(duration);
        }
        let (date, time) = match text.split_once('T') {
            Some(parts) => parts,
            None if text.contains(':') => ("", text),
            None => (text, "00:00:00"),
        };
        let days = if date.is_empty() { 0 } else { self.days_to_date(date)? };
        let parts = time.trim_end_matches('Z').split(':').zip([3600.0, 60.0, 1.0]);
        let seconds =
            parts.map(|(part, size)| Some(part.parse::<f64>().ok()? * size)).sum::<Option<f64>>()?;
        Some(f64::from(days) + seconds / SECONDS_PER_DAY)
    }

    fn days_to_date(self, date: &str) -> Option<u8> {
        let (month, day) = date.rsplit_once('-')?;
        let day: u8 = day.parse().ok()?;
        match (self, month) {
            (Self::December31Of1899, "1899-12") => day.checked_sub(31),
            (Self::December31Of1899, "1900-01") => Some(day),
            (Self::December30Of1899, "1899-12") => day.checked_sub(30),
            (Self::December30Of1899, "1900-01") => day.checked_add(1),
            (Self::January1Of1904, "1904-01") => day.checked_sub(1),
            _ => None,
        }
    }
}

/// Reads what follows the `P` of a duration such as `P1DT11H20M7.5S`.
fn duration_in_days(text: &str) -> Option<f64> {
    let (days, mut rest) = text.split_once('T').unwrap_or((text, ""));
    let mut sum = if days.is_empty() { 0.0 } else { days.strip_suffix('D')?.parse().ok()? };
    for (letter, seconds) in [('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((count, after)) = rest.split_once(letter) {
            sum += count.parse::<f64>().ok()? * seconds / SECONDS_PER_DAY;
            rest = after;
        }
    }
    rest.is_empty().then_some(sum)
}

#[cfg(test)]
mod tests {
    use super::DayZero::{December30Of1899, December31Of1899, January1Of1904};

    #[test]
    fn every_spelling_of_36_hours_is_a_day_and_a_half() {
        for (calendar, text) in [
            (December31Of1899, "1900-01-01T12:00:00.000"),
            (December30Of1899, "1899-12-31T12:00:00Z"),
            (January1Of1904, "1904-01-02T12:00"),
            (January1Of1904, "PT35H59M60.0S"),
            (December31Of1899, "P1DT12H"),
        ] {
            assert!((calendar.days_to(text).unwrap() - 1.5).abs() < 1e-15, "{text}");
        }
        assert_eq!(December31Of1899.days_to("06:00:00"), Some(0.25));
        assert_eq!(December31Of1899.days_to("2024-05-01T06:00:00"), None);
    }
}
