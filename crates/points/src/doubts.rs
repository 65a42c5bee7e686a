//! What deserves a look but stops nothing. Each kind is counted through a file, and reported once.

use crate::report::{Tally, counted};

/// A kind of doubt.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// A point was moved, but lies far outside the area where its system is used.
    FarOut,
    /// Something that looks like a point was copied as it stood.
    LeftBehind,
    /// A text describes the old coordinates, and could not safely be rewritten.
    Stale,
    /// A comment holds a point. The user asked for that, so only the summary mentions it.
    Commented,
}

#[derive(Debug)]
struct Seen {
    doubt: Doubt,
    count: usize,
    first_line: usize,
    /// What there is to say of the first case.
    detail: String,
}

/// The doubts about some lines.
#[derive(Debug, Default)]
pub(crate) struct Doubts([Option<Seen>; Doubt::Commented as usize + 1]);

impl Doubts {
    pub(crate) fn add(&mut self, doubt: Doubt, line: usize, detail: String) {
        self.0[doubt as usize].get_or_insert(Seen { doubt, count: 0, first_line: line, detail }).count += 1;
    }

    /// Returns the count of a doubt whose first case has been described.
    pub(crate) fn count_mut(&mut self, doubt: Doubt) -> Option<&mut usize> {
        self.0[doubt as usize].as_mut().map(|seen| &mut seen.count)
    }

    /// Takes in the doubts about later lines, which were counted from `first_line`.
    pub(crate) fn append(&mut self, later: Self, first_line: usize) {
        for seen in later.0.into_iter().flatten() {
            let first = Seen { count: 0, first_line: first_line + seen.first_line, ..seen };
            self.0[seen.doubt as usize].get_or_insert(first).count += seen.count;
        }
    }

    /// Gives one warning for each kind. `place` names the file, or the sheet.
    pub(crate) fn report(self, place: &str, tally: &mut Tally) {
        for Seen { doubt, count, first_line, detail } in self.0.into_iter().flatten() {
            let (noun, what) = match doubt {
                Doubt::FarOut => ("point", "far outside the system's area of use"),
                Doubt::LeftBehind => ("line", "with coordinates that were not moved"),
                Doubt::Stale => ("line", "that may still describe the old coordinates"),
                Doubt::Commented => {
                    tally.commented += count;
                    continue;
                }
            };
            let line = match count {
                _ if tally.job.lone_point || first_line == 0 => String::new(),
                1 => format!(", on line {first_line}"),
                _ => format!(", the first on line {first_line}"),
            };
            tally.warn(format!("{place}: {} {what}{line}: {detail}", counted(count, noun)));
        }
    }
}
