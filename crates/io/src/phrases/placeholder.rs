//! The places in an entry at which values are printed.

/// `{name}`, or `{name:noun}` for a number that is printed with the right form of a noun.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Placeholder<'a> {
    /// The value's name, such as `n` or `book.accuracy.x.bound`.
    pub name: &'a str,
    /// The key of the noun under `text.plural`.
    pub noun: Option<&'a str>,
}

impl<'a> Placeholder<'a> {
    /// Reads the text between two braces.
    fn parse(inside: &'a str) -> Option<Self> {
        let (name, noun) = inside.split_once(':').map_or((inside, None), |(name, noun)| (name, Some(noun)));
        let is_name = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
        };
        (is_name(name) && noun.is_none_or(is_name)).then_some(Self { name, noun })
    }

    /// Returns `entry` with what `value` gives for each of its placeholders. One for which that is
    /// nothing stays as it is written.
    pub fn replace(entry: &'a str, mut value: impl FnMut(Self) -> Option<String>) -> String {
        let mut parts = entry.split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let filled =
                part.split_once('}').and_then(|(inside, rest)| Some(value(Self::parse(inside)?)? + rest));
            text += &filled.unwrap_or_else(|| format!("{{{part}"));
        }
        text
    }

    /// Lists the placeholders of `entry`.
    pub fn all(entry: &'a str) -> impl Iterator<Item = Self> {
        entry.split('{').skip(1).filter_map(|part| Self::parse(part.split_once('}')?.0))
    }
}
