//! The encoding of a text, by the rule of [`zonetab_io::encoding`].

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8};
use zonetab_io::Problem;
use zonetab_io::encoding::Choice;

use crate::job::{Job, Task};

/// The country whose encodings to expect, by the start of the datum's name.
#[rustfmt::skip]
const REGIONS: [(&str, &str); 9] = [
    ("Pulkovo", "ru"), ("GSK", "ru"), ("UCS", "ua"), ("JGD", "jp"), ("Tokyo", "jp"), ("TWD", "tw"),
    ("KGD", "kr"), ("Korea", "kr"), ("ETRS89-POL", "pl"),
];
/// On any other datum, a northern grid whose meridian is among these is taken to be in China.
const CHINA: std::ops::RangeInclusive<f64> = 73.0..=135.0;

/// A text's encoding. While every byte so far is ASCII, there is nothing to guess from, and the choice waits.
#[derive(Debug, Clone)]
pub(crate) struct Charset {
    chosen: Arc<OnceLock<&'static Encoding>>,
    region: Option<&'static str>,
    setting: &'static str,
}

impl Charset {
    /// Returns the charset of a text that starts with `head`, and the length of its byte-order mark.
    pub(crate) fn new(head: &[u8], job: &Job) -> Result<(Self, usize), Problem> {
        let (Task::Transfer { to: system, .. } | Task::Forward(system, _) | Task::Inverse(system, _)) =
            &job.task;
        let by_datum = REGIONS
            .into_iter()
            .find(|(start, _)| system.datum_name().is_some_and(|name| name.starts_with(start)));
        let in_china = CHINA.contains(&system.central_meridian()) && !system.is_southern();
        let region = by_datum.map(|(_, region)| region).or(in_china.then_some("cn"));
        let charset = Self { chosen: Arc::default(), region, setting: job.names.encoding };
        if job.encoding.is_none() && head.is_ascii() {
            return Ok((charset, 0));
        }
        let choice = Choice::new(head, job.encoding, region)
            .map_err(|problem| problem.help(format!("leave out {}", charset.setting)))?;
        if !choice.encoding.output_encoding().is_ascii_compatible() {
            let problem =
                Problem::new(format!("a point file cannot be edited in {}", choice.encoding.name()));
            return Err(problem.help("save it as UTF-8"));
        }
        charset.chosen.get_or_init(|| choice.encoding);
        Ok((charset, choice.mark_length))
    }

    /// Makes the guess, if it is still open and the text's next `bytes` are not ASCII.
    pub(super) fn see(&self, bytes: &[u8]) {
        if self.chosen.get().is_none()
            && !bytes.is_ascii()
            && let Ok(choice) = Choice::new(bytes, None, self.region)
        {
            self.chosen.get_or_init(|| choice.encoding);
        }
    }

    /// Returns whether symbols such as ′ can be written. A guess that is still open becomes UTF-8, since the
    /// output would otherwise have symbols in one encoding and later names in another.
    pub(super) fn settle_for_symbols(&self) -> bool {
        self.chosen.get_or_init(|| UTF_8);
        self.of_bytes() == UTF_8
    }

    /// Returns the encoding of the file.
    pub(super) fn of_file(&self) -> &'static Encoding {
        self.chosen.get().copied().unwrap_or(UTF_8)
    }

    /// Returns the encoding of the bytes that are edited. UTF-16 has become UTF-8 by then.
    pub(super) fn of_bytes(&self) -> &'static Encoding {
        self.of_file().output_encoding()
    }

    /// Returns what the summary says of the encoding.
    pub(crate) fn description(&self) -> String {
        if self.of_file() == UTF_8 {
            String::new()
        } else {
            format!("; read and written as {}", self.of_file().name())
        }
    }

    pub(super) fn is_valid(&self, bytes: &[u8]) -> bool {
        self.chosen.get().is_none()
            || self.of_bytes().decode_without_bom_handling_and_without_replacement(bytes).is_some()
    }

    /// Returns the refusal of a line that has a NUL, or that is not [valid](Self::is_valid).
    pub(super) fn refusal(&self, line: &[u8]) -> Problem {
        let setting = self.setting;
        match line.contains(&0) {
            true => Problem::new("there is a NUL byte, which no text has")
                .help(format!("if this is UTF-16 without a byte-order mark, give {setting} utf-16le; if not, save the points as CSV")),
            false => Problem::new(format!("this is not valid {} text", self.of_file().name()))
                .help(format!("mend the line, or name the file's encoding with {setting}")),
        }
    }

    /// Decodes bytes that are known to be [valid](Self::is_valid).
    pub(crate) fn decode<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        self.of_bytes().decode_without_bom_handling(bytes).0
    }

    /// Whether the second byte of a character can look like a bar, or like half of a full-width comma.
    pub(super) fn has_double_bytes(&self) -> bool {
        self.of_bytes() != UTF_8 && !self.of_bytes().is_single_byte()
    }

    /// Returns how many bytes to pass over together at the start of `rest`, in the search for a separator.
    pub(super) fn step(&self, rest: &[u8]) -> usize {
        let is_kana = self.of_bytes() == SHIFT_JIS && matches!(rest, [0xa1..=0xdf, ..]);
        1 + usize::from(matches!(rest, [0x81..=0xff, 0x40..=0xff, ..]) && self.has_double_bytes() && !is_kana)
    }

    /// Encodes an edited `text`. Each character that its `old` bytes had keeps them, since an encoding can
    /// have two codes for one character, or read one that it cannot write.
    pub(crate) fn encode(&self, text: &str, old: &[u8]) -> Vec<u8> {
        let (mut known, mut start) = (Vec::new(), 0);
        for end in (1..=old.len()).filter(|_| self.of_bytes() != UTF_8) {
            if let Some(character) =
                self.of_bytes().decode_without_bom_handling_and_without_replacement(&old[start..end])
            {
                known.extend((end - start > 1).then_some((character, &old[start..end])));
                start = end;
            }
        }
        let (mut bytes, mut rest) = (Vec::new(), text);
        while !rest.is_empty() {
            let next = &rest[..rest.ceil_char_boundary(1)];
            let (taken, code) = match known.iter().find(|(own, _)| rest.starts_with(&**own)) {
                Some((own, code)) => (own.len(), Cow::from(*code)),
                None => (next.len(), self.of_bytes().encode(next).0),
            };
            bytes.extend_from_slice(&code);
            rest = &rest[taken..];
        }
        bytes
    }
}
