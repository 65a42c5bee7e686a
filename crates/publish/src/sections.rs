//! The small tables of running text, which go to a terminal and to print alike.

use zonetab_io::Section;

use crate::Words;

/// What a column of a small table holds, which decides how it is set.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Holds {
    /// Words, flush left.
    Text,
    /// Mathematical symbols, flush left and in italics.
    Symbols,
    /// Numbers, flush right.
    Numbers,
}

/// An empty table with these columns and their heads.
pub(crate) fn with_heads(heading: &str, columns: impl IntoIterator<Item = (Holds, String)>) -> Section {
    let marked = |(holds, head)| match holds {
        Holds::Text => head,
        Holds::Symbols => format!("${head}"),
        Holds::Numbers => format!(">{head}"),
    };
    Section::new(heading, &columns.into_iter().map(marked).collect::<Vec<_>>())
}

/// An empty table whose heads are the words at `key`.
pub(crate) fn table(words: &Words, key: &str, columns: &[Holds]) -> Section {
    with_heads("", columns.iter().copied().zip(words.heads(key)))
}
