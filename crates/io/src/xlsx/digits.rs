//! The digits that a number format lets a reader see (ECMA-376, part 1, 18.8.31).

/// A spreadsheet stores 17 digits, but shows and lets people type only this many.
pub(super) const SHOWN_DIGITS: usize = 15;

/// The sections of a format code: for positive numbers, then for negative ones, then for zero.
#[derive(Debug, Clone, Default)]
pub(super) struct Digits(Vec<Section>);

#[derive(Debug, Clone, Default)]
struct Section {
    has_placeholder: bool,
    /// The number of placeholders after the decimal point, if there is a point.
    decimals: Option<usize>,
    is_scientific: bool,
    /// The power of ten by which `%`, or a comma after the digits, multiplies the number.
    power: i32,
    /// Whether the section prints a minus sign, or an accountant's bracket.
    has_minus: bool,
    /// Whether the section is `General`, text, a fraction or conditional. The stored digits then count.
    is_as_stored: bool,
}

impl Digits {
    /// The digits of a cell that has no format.
    pub(super) const AS_STORED: Self = Self(Vec::new());

    /// Returns the digits of the built-in format with this identifier.
    pub(super) fn built_in(id: u32) -> Self {
        Self::parse(match id {
            1 | 3 | 5 | 6 | 37 | 38 | 41 | 42 => "0",
            2 | 4 | 7 | 8 | 39 | 40 | 43 | 44 => "0.00",
            9 => "0%",
            10 => "0.00%",
            11 => "0.00E+00",
            48 => "0.0E+0",
            _ => "General",
        })
    }

    pub(super) fn parse(code: &str) -> Self {
        let (mut sections, mut section, mut rest) = (Vec::new(), Section::default(), code.chars());
        let is_minus = |c: char| matches!(c, '-' | '−' | '(');
        while let Some(c) = rest.next() {
            match c {
                ';' => sections.push(std::mem::take(&mut section)),
                '0' | '#' | '?' if !section.is_scientific => {
                    section.has_placeholder = true;
                    section.decimals = section.decimals.map(|decimals| decimals + 1);
                }
                '.' => _ = section.decimals.get_or_insert(0),
                'E' | 'e' if rest.as_str().starts_with(['+', '-']) => {
                    section.is_scientific = true;
                    rest.next();
                }
                '%' => section.power += 2,
                ',' if !rest.as_str().starts_with(['0', '#', '?']) => section.power -= 3,
                'G' | 'g' | '@' | '/' => section.is_as_stored = true,
                '_' | '*' => _ = rest.next(),
                '\\' => section.has_minus |= rest.next().is_some_and(is_minus),
                '"' => {
                    let text: String = rest.by_ref().take_while(|&c| c != '"').collect();
                    section.has_minus |= text.starts_with(is_minus);
                }
                '[' if rest.as_str().starts_with(['<', '>', '=']) => return Self::AS_STORED,
                '[' => _ = rest.find(|&c| c == ']'),
                _ => section.has_minus |= is_minus(c),
            }
        }
        sections.push(section);
        Self(sections)
    }

    /// Writes `number` as the format shows it, without any label. `None` means that it is shown as it is stored.
    pub(super) fn show(&self, number: f64) -> Option<String> {
        // A format may show zero as a dash or as nothing, and a reader still takes it for zero.
        if number == 0.0 {
            return None;
        }
        let (section, signed) = match self.0.get(1).filter(|_| number < 0.0) {
            Some(own) => (own, if own.has_minus { number } else { -number }),
            None => (self.0.first()?, number),
        };
        if section.is_as_stored {
            return (signed != number).then(|| signed.to_string());
        }
        if !section.has_placeholder {
            return Some(String::new());
        }
        section.rounded(signed)
    }
}

impl Section {
    /// Rounds as a spreadsheet does: to 15 digits first, and then half away from zero.
    fn rounded(&self, number: f64) -> Option<String> {
        let text = format!("{:.*e}", SHOWN_DIGITS - 1, number.abs());
        let (mantissa, exponent) = text.split_once('e')?;
        let digits: u64 = mantissa.replace('.', "").parse().ok()?;
        let exponent = exponent.parse::<i32>().ok()?.saturating_add(self.power);
        let decimals = self.decimals.unwrap_or(0);
        let kept = 1 + decimals as i32 + if self.is_scientific { 0 } else { exponent };
        let dropped = (SHOWN_DIGITS as i32 - kept).clamp(0, SHOWN_DIGITS as i32 + 1);
        let unit = 10u64.pow(dropped as u32);
        let last_place = exponent + 1 - SHOWN_DIGITS as i32 + dropped;
        let shown =
            format!("{}e{last_place}", (digits + unit / 2) / unit).parse::<f64>().ok()?.copysign(number);
        Some(match (self.is_scientific, dropped) {
            (true, _) => format!("{shown:.*e}", decimals.min(SHOWN_DIGITS - 1)),
            (false, 0) => shown.to_string(),
            (false, _) => format!("{shown:.decimals$}"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Digits;

    #[test]
    fn a_number_is_shown_as_a_spreadsheet_shows_it() {
        for (code, number, shown) in [
            ("0.0", 143_693.103_5, Some("143693.1")),
            ("#,##0.0000\" m\"", 143_693.103_462_1, Some("143693.1035")),
            // In binary, 1.005 is a little less than the tie.
            ("0.00", 1.005, Some("1.01")),
            ("0", -2.5, Some("-3")),
            ("0.00", 1e-30, Some("0.00")),
            ("0.00E+00", -6.8449e-17, Some("-6.84e-17")),
            ("0.0;[Red]0.0", -1.26, Some("1.3")),
            ("0.0_);\\(0.0\\)", -1.26, Some("-1.3")),
            ("0.0,", 1260.0, Some("1.3")),
            (";;;", 7.0, Some("")),
            ("General", -1.26, None),
        ] {
            assert_eq!(Digits::parse(code).show(number).as_deref(), shown, "{code}");
        }
    }
}
