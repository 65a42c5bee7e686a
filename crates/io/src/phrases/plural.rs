//! Which form of a noun goes with a number.
//!
//! The rules and the names of the forms are those of Unicode's CLDR for whole numbers, without its
//! special form for round millions. A number with decimals takes the form `other`.

/// How a language chooses among the forms of a noun.
#[derive(Debug, Clone, Copy)]
pub struct PluralRule {
    forms: &'static [&'static str],
    /// Gives the index in `forms` for a whole number.
    choose: fn(u64) -> usize,
}

/// Returns whether a number's last digit is from `least` to `most`, and it does not end in 11 to 19.
fn ends_in(n: u64, least: u64, most: u64) -> bool {
    (least..=most).contains(&(n % 10)) && !(11..=19).contains(&(n % 100))
}

/// Returns the index of the first test that holds, or else the number of tests.
fn first<const N: usize>(tests: [bool; N]) -> usize {
    tests.iter().position(|&holds| holds).unwrap_or(N)
}

impl PluralRule {
    /// Returns the rule for a language tag. A language that is not listed counts as English does.
    pub fn of(language: &str) -> Self {
        let rule = |forms: &'static [&'static str], choose: fn(u64) -> usize| Self { forms, choose };
        match language.split('-').next().unwrap_or_default() {
            "zh" | "ja" | "ko" | "vi" | "th" | "id" | "ms" | "my" | "km" | "lo" | "bo" => {
                rule(&["other"], |_| 0)
            }
            "fr" | "pt" | "hi" | "bn" | "fa" | "hy" | "am" => rule(&["one", "other"], |n| first([n <= 1])),
            "mk" | "is" => rule(&["one", "other"], |n| first([ends_in(n, 1, 1)])),
            "ru" | "uk" | "be" => {
                rule(&["one", "few", "many", "other"], |n| first([ends_in(n, 1, 1), ends_in(n, 2, 4)]))
            }
            "pl" => rule(&["one", "few", "many", "other"], |n| first([n == 1, ends_in(n, 2, 4)])),
            "sr" | "hr" | "bs" => {
                rule(&["one", "few", "other"], |n| first([ends_in(n, 1, 1), ends_in(n, 2, 4)]))
            }
            "cs" | "sk" => rule(&["one", "few", "other"], |n| first([n == 1, (2..=4).contains(&n)])),
            "lt" => rule(&["one", "few", "other"], |n| first([ends_in(n, 1, 1), ends_in(n, 2, 9)])),
            "lv" => rule(&["zero", "one", "other"], |n| first([!ends_in(n, 1, 9), ends_in(n, 1, 1)])),
            "ro" => {
                rule(&["one", "few", "other"], |n| first([n == 1, n == 0 || (1..=19).contains(&(n % 100))]))
            }
            "sl" => rule(&["one", "two", "few", "other"], |n| {
                first([n % 100 == 1, n % 100 == 2, (3..=4).contains(&(n % 100))])
            }),
            "he" => rule(&["one", "two", "other"], |n| first([n == 1, n == 2])),
            "ar" => rule(&["zero", "one", "two", "few", "many", "other"], |n| {
                first([n == 0, n == 1, n == 2, (3..=10).contains(&(n % 100)), n % 100 >= 11])
            }),
            _ => rule(&["one", "other"], |n| first([n == 1])),
        }
    }

    /// Returns the names of the forms that the language has.
    pub fn forms(self) -> &'static [&'static str] {
        self.forms
    }

    /// Returns the name of the form for a printed `number`, which may have a sign and groups of digits.
    pub fn category(self, number: &str) -> &'static str {
        let digits = number.replace(|c: char| c.is_whitespace() || matches!(c, '+' | '-' | '−'), "");
        digits.parse().map_or("other", |whole| self.forms[(self.choose)(whole)])
    }
}

#[cfg(test)]
mod tests {
    use super::PluralRule;

    #[test]
    fn numbers_take_the_forms_of_their_language() {
        for (language, form, numbers) in [
            ("ru", "one", "1;21;101;3051;10\u{a0}001;−1"),
            ("ru", "few", "2;4;22;104"),
            ("ru", "many", "0;5;11;12;14;111;1000"),
            ("ru", "other", "1.5;1.0"),
            ("pl", "many", "0;21;112"),
            ("cs", "other", "0;5;22"),
            ("lv", "zero", "0;10;11;19;20"),
            ("ro", "few", "0;2;19;101"),
            ("ar", "many", "11;99;111"),
            ("fr-CA", "one", "0;1"),
            ("de", "other", "0;2;21;1.0"),
            ("zh-TW", "other", "1"),
        ] {
            for number in numbers.split(';') {
                assert_eq!(PluralRule::of(language).category(number), form, "{language}: {number}");
            }
        }
    }
}
