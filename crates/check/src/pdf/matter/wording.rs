//! The words in which a volume was set, and the sentences that they make.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_io::{Phrases, Placeholder};
use zonetab_tables::edition::Kind;

use super::due::Due;
use super::pattern::{Pattern, Value, Values, paragraphs, with_placeholders};
use super::scan::{Number, Scanned};
use crate::pdf::report::Subject;

/// The most wordings of one paragraph that are looked for.
const MOST_WORDINGS: usize = 512;
/// The groups of entries that are no paragraphs of the volume: they are parts of those, or belong to other documents.
const OTHER_GROUPS: [&str; 3] = ["markup.clause.", "markup.check.", "markup.collation."];
/// The names by which a key says that its entry is for one kind of volume.
const KINDS: [&str; 5] = ["transfer", "sigma", "projection", "lambert", "lattice"];
/// The clauses that have a wording under another name, each with that name.
const OTHER_WORDINGS: [(&str, &str); 1] = [("datum_family", "datum_assumed")];
const PLURAL_FORMS: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

/// The words of a volume.
///
/// They say where each number stands, and never what it is. So they need not be trusted: a paragraph that the
/// page does not have is not found, and a number that only a changed entry has is vouched for by nothing.
#[derive(Debug, Clone)]
pub struct Wording {
    /// The language's tag.
    pub language: String,
    /// Whether the words are that language's. If none were given for it, English stands in.
    pub is_in_language: bool,
    /// The plain text, with the units, symbols and names.
    pub phrases: Phrases,
    /// Every entry by its key, such as `markup.accuracy.transfer`, with its terms filled in.
    pub entries: BTreeMap<String, String>,
    /// The same for the built-in words of the language, and for English.
    pub built_in: [BTreeMap<String, String>; 2],
}

/// Something that the volume may say, in each of the wordings that it may have.
pub(super) struct Sentence {
    /// The key of its entry.
    pub(super) key: String,
    pub(super) subject: Subject,
    pub(super) wordings: Vec<Pattern>,
    /// For a changed entry, how it departs from ours.
    pub(super) change: Option<Change>,
}

/// What a changed entry does with numbers.
#[derive(Clone)]
pub(super) struct Change {
    /// The numbers that our entry writes out. Any other that the changed one writes is its own.
    pub(super) ours: Vec<Number>,
    /// The values that our entry quotes and the changed one does not.
    pub(super) dropped: Vec<(Subject, Due)>,
}

impl Wording {
    /// Returns the word that opens the notice at the foot of a sample page.
    pub(crate) fn sample_mark(&self) -> Option<String> {
        let notice = self.entries.get("markup.sample_pages_footer")?;
        Some(notice.chars().take_while(|c| c.is_alphabetic()).collect())
            .filter(|word: &String| !word.is_empty())
    }

    /// Returns the paragraphs that a volume of this `kind` may have.
    pub(super) fn paragraphs(&self, kind: Kind, values: &Values) -> Vec<Sentence> {
        let keys = self.entries.keys().filter(|key| is_printed_in(kind, key));
        keys.flat_map(|key| self.paragraphs_of(key, values)).collect()
    }

    /// Returns the paragraphs of the entry at `key`.
    pub(super) fn paragraphs_of(&self, key: &str, values: &Values) -> Vec<Sentence> {
        let change = self.change(key, values);
        let sentence = |paragraph: String| Sentence {
            key: key.to_owned(),
            subject: Subject::Text,
            wordings: self.wordings(&paragraph).iter().map(|text| Pattern::of_markup(text, values)).collect(),
            change: change.clone(),
        };
        self.entries.get(key).into_iter().flat_map(|entry| paragraphs(entry)).map(sentence).collect()
    }

    /// Returns `paragraph` with each choice of its clauses, and of the forms of its counted nouns.
    fn wordings(&self, paragraph: &str) -> BTreeSet<String> {
        let (mut open, mut done) = (vec![with_placeholders(paragraph)], BTreeSet::new());
        // A clause that quotes itself would go on for ever.
        for _ in 0..2 * MOST_WORDINGS {
            let Some(text) = open.pop() else { break };
            let first = Placeholder::all(&text).find_map(|placeholder| self.choices(placeholder));
            match first {
                Some((written, choices)) => {
                    open.extend(choices.iter().map(|it| text.replacen(&written, it, 1)))
                }
                None => drop(done.insert(text)),
            }
        }
        done
    }

    /// If the words decide what stands for `placeholder`, returns it as it is written, and what may stand for it.
    fn choices(&self, Placeholder { name, noun }: Placeholder) -> Option<(String, BTreeSet<String>)> {
        if let Some(noun) = noun {
            let forms =
                PLURAL_FORMS.iter().filter_map(|form| self.phrases.find(&format!("plural.{noun}.{form}")));
            let choices = forms.chain(["{n}"]).map(|form| form.replace("{n}", &format!("{{{name}}}")));
            return Some((format!("{{{name}:{noun}}}"), choices.collect()));
        }
        let clause = name.strip_prefix("clause.")?;
        let others = OTHER_WORDINGS.iter().filter(|(own, _)| *own == clause).map(|(_, other)| *other);
        let wordings =
            [clause].into_iter().chain(others).flat_map(|clause| wordings_of(&self.entries, clause));
        let mut choices: BTreeSet<String> = wordings.collect();
        // A clause is printed only where it applies.
        (!choices.is_empty()).then(|| {
            choices.insert(String::new());
            (format!("{{{name}}}"), choices)
        })
    }

    /// Compares the entry at `key`, with its clauses, with ours.
    fn change(&self, key: &str, values: &Values) -> Option<Change> {
        let all = [&self.entries, &self.built_in[0], &self.built_in[1]];
        let [theirs, ours, english] = all.map(|entries| with_clauses(entries, key));
        if theirs == ours {
            return None;
        }
        let kept: Vec<&str> = Placeholder::all(&theirs).map(|placeholder| placeholder.name).collect();
        let dropped = Placeholder::all(&ours).filter(|placeholder| !kept.contains(&placeholder.name));
        let dropped = dropped.filter_map(|placeholder| match values.get(placeholder.name)? {
            Value::Numbers { subject, numbers, .. } => {
                Some(numbers.iter().map(|due| (*subject, due.clone())))
            }
            Value::Name(_) => None,
        });
        // A number of one of our clauses, such as the 0.5 mm of rounding, vouches for none in the entry itself.
        let [in_theirs, in_ours, in_english] = all
            .map(|entries| written_numbers(&with_placeholders(entries.get(key).map_or("", String::as_str))));
        let has = |numbers: &[Number], number: &Number| numbers.iter().any(|own| own.value == number.value);
        let mut ours = written_numbers(&format!("{ours}, {english}"));
        ours.retain(|number| !has(&in_theirs, number) || has(&in_ours, number) || has(&in_english, number));
        Some(Change { dropped: dropped.flatten().collect(), ours })
    }

    /// Returns the patterns of a line of plain `text`: as it is written, and with the symbols of the language.
    pub(super) fn plain(&self, text: &str, subject: Subject, values: &Values) -> Vec<Pattern> {
        /// A longer word is no symbol.
        const LONGEST_SYMBOL: usize = 2;
        let respell = |piece: &str| {
            let is_symbol = piece.chars().filter(|c| c.is_alphabetic()).count() <= LONGEST_SYMBOL;
            if is_symbol && !piece.contains('{') {
                self.phrases.spelling().symbol(piece)
            } else {
                piece.to_owned()
            }
        };
        let texts = BTreeSet::from([
            text.to_owned(),
            text.split_inclusive([' ', '\u{a0}', '：', '，']).map(respell).collect(),
        ]);
        texts.iter().map(|text| Pattern::of_text(text, subject, values)).collect()
    }

    /// Returns the numbers that the built-in words write out.
    pub(super) fn built_in_numbers(&self) -> impl Iterator<Item = Number> {
        self.built_in[1].values().flat_map(|entry| written_numbers(entry))
    }
}

fn written_numbers(markup: &str) -> Vec<Number> {
    Scanned::of_text(&Placeholder::replace(markup, |_| Some(",".into())).replace('~', " ")).numbers
}

/// Returns the wordings of a `clause`: the entry of that name, or else those of the table of that name.
fn wordings_of(entries: &BTreeMap<String, String>, clause: &str) -> Vec<String> {
    let key = format!("markup.clause.{clause}");
    let rests =
        entries.range(key.clone()..).map_while(|(other, text)| Some((other.strip_prefix(&key)?, text)));
    rests
        .filter(|(rest, _)| rest.is_empty() || rest.starts_with('.'))
        .map(|(_, text)| with_placeholders(text))
        .collect()
}

/// Returns the entry at `key`, followed by every wording of its clauses.
fn with_clauses(entries: &BTreeMap<String, String>, key: &str) -> String {
    let entry = with_placeholders(entries.get(key).map_or("", String::as_str));
    let clauses = Placeholder::all(&entry).filter_map(|placeholder| placeholder.name.strip_prefix("clause."));
    let wordings = clauses.flat_map(|clause| wordings_of(entries, clause));
    wordings.fold(entry.clone(), |all, wording| format!("{all}, {wording}"))
}

/// Whether the entry at `key` is markup that a volume of this `kind` may print.
fn is_printed_in(kind: Kind, key: &str) -> bool {
    let named = key.split(['.', '-']).find(|part| KINDS.contains(part));
    key.starts_with("markup.")
        && !OTHER_GROUPS.iter().any(|group| key.starts_with(group))
        && named.is_none_or(|named| <&str>::from(kind).starts_with(named))
}
