//! The words of the forms. Each is written in both languages at once, so that neither can be left out.

use zonetab_io::Section;

/// A language in which the forms come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    English,
    /// Chinese, in simplified characters.
    Chinese,
}

impl Language {
    /// The language of a tag such as `en` or `zh-CN`, if the forms come in it.
    pub fn from_tag(tag: &str) -> Option<Self> {
        match tag.split(['-', '_']).next()?.to_ascii_lowercase().as_str() {
            "en" => Some(Self::English),
            "zh" => Some(Self::Chinese),
            _ => None,
        }
    }
}

/// Some text, in each language. A figure, a symbol or a user's name for a point is the same in both.
#[derive(Debug, Clone)]
pub(crate) struct Phrase {
    pub(crate) english: String,
    pub(crate) chinese: String,
}

/// A [`Phrase`] from its English and its Chinese, each filled in as by `format!`.
macro_rules! phrase {
    ($english:literal, $chinese:literal $(,)?) => {
        $crate::words::Phrase { english: format!($english), chinese: format!($chinese) }
    };
}
pub(crate) use phrase;

impl<T: Into<String>> From<T> for Phrase {
    fn from(text: T) -> Self {
        let text = text.into();
        Self { english: text.clone(), chinese: text }
    }
}

/// One [`Section`] of a form, in each language.
pub(crate) struct Table {
    pub(crate) english: Section,
    pub(crate) chinese: Section,
}

impl Table {
    /// An empty table, from its heading and its columns' heads in English and then in Chinese.
    pub(crate) fn new<const N: usize>(english: (&str, [&str; N]), chinese: (&str, [&str; N])) -> Self {
        Self { english: Section::new(english.0, &english.1), chinese: Section::new(chinese.0, &chinese.1) }
    }

    /// An empty table of labelled values, for [`item`](Self::item).
    pub(crate) fn listing(english: &str, chinese: &str) -> Self {
        Self::new((english, ["", ">"]), (chinese, ["", ">"]))
    }

    /// Adds a labelled value.
    pub(crate) fn item(mut self, english: &str, chinese: &str, value: impl Into<Phrase>) -> Self {
        self.labelled(Phrase { english: english.into(), chinese: chinese.into() }, [value]);
        self
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Phrase>>) {
        let cells = cells.into_iter().map(Into::into);
        let (english, chinese): (Vec<_>, Vec<_>) = cells.map(|cell| (cell.english, cell.chinese)).unzip();
        self.english.row(english);
        self.chinese.row(chinese);
    }

    /// Adds a row that starts with `label`.
    pub(crate) fn labelled(
        &mut self,
        label: impl Into<Phrase>,
        cells: impl IntoIterator<Item = impl Into<Phrase>>,
    ) {
        self.row([label.into()].into_iter().chain(cells.into_iter().map(Into::into)));
    }

    pub(crate) fn note(&mut self, note: Phrase) {
        self.english.note(note.english);
        self.chinese.note(note.chinese);
    }
}
