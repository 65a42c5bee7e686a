//! All that the data says of a volume's text: the value of each placeholder, the lines that are put together
//! from several entries, and the small tables.

use zonetab_io::Placeholder;
use zonetab_proof::Worked;
use zonetab_tables::Volume;

use super::due::Due;
use super::leftovers::Known;
use super::pattern::{Value, Values, values};
use super::series::{Landmark, Member, Series};
use super::wording::{Sentence, Wording};
use crate::Report;
use crate::pdf::extent::Origin;
use crate::pdf::report::Subject;

/// What a volume's text is compared with.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    /// The volume, freshly computed.
    pub volume: &'a Volume,
    /// The check of that volume, with its proven bounds.
    pub report: &'a Report,
    /// The worksheets of [`Volume::examples`].
    pub examples: &'a [Worked],
    /// The words in which the volume was set.
    pub wording: &'a Wording,
    /// Which zonetab set the volume.
    pub origin: Origin,
}

/// Collects the facts. The modules `accuracy`, `examples`, `forms` and `grid` each add theirs.
#[derive(Default)]
pub(super) struct Facts {
    pub(super) values: Values,
    pub(super) sentences: Vec<Sentence>,
    pub(super) series: Vec<Series>,
    /// The zones of a named grid, each with its number, if it has one, and its meridian.
    pub(super) zones: Vec<Vec<Due>>,
    pub(super) known: Known,
}

impl Facts {
    /// Gives the placeholder `book.NAME` one number.
    pub(super) fn put(&mut self, subject: Subject, name: &str, due: Due) {
        self.put_value(name, Value::Numbers { subject, numbers: vec![due], has_letters: false });
    }

    /// Gives the placeholders `book.NAME.0`, `book.NAME.1` and so on a number each.
    pub(super) fn put_each(&mut self, subject: Subject, name: &str, dues: &[Due]) {
        for (index, due) in dues.iter().enumerate() {
            self.put(subject, &format!("{name}.{index}"), due.clone());
        }
    }

    /// Gives the placeholder `book.NAME` these numbers, with a unit or other letters among them.
    pub(super) fn put_among_letters(&mut self, subject: Subject, name: &str, numbers: &[Due]) {
        self.put_value(name, Value::Numbers { subject, numbers: numbers.to_vec(), has_letters: true });
    }

    pub(super) fn put_value(&mut self, name: &str, value: Value) {
        self.values.insert(format!("book.{name}"), value);
    }

    /// Returns `text` with the numbers of its placeholders written out.
    pub(super) fn filled(&self, text: &str) -> String {
        Placeholder::replace(text, |placeholder| match self.values.get(placeholder.name)? {
            Value::Numbers { numbers, .. } => Some(numbers.first()?.to_string()),
            Value::Name(_) => None,
        })
    }

    /// Adds the plain entry at `key`, with these `numbers` at its placeholders.
    pub(super) fn add_line(
        &mut self,
        wording: &Wording,
        subject: Subject,
        key: &str,
        numbers: &[(&str, Due)],
    ) {
        let wordings = wording.plain(wording.phrases.get(key), subject, &values(subject, numbers));
        let key = format!("text.{key}");
        self.sentences.push(Sentence { key, subject: Subject::Text, wordings, change: None });
    }

    /// Adds a small table, which may be known by a row that opens with the plain entry at the key `label`.
    pub(super) fn add_table(&mut self, subject: Subject, label: Option<&'static str>, members: Vec<Member>) {
        self.series.push(Series { subject, members, landmark: label.map(Landmark::Row), examples: 0 });
    }
}
