//! Turning bytes into text.
//!
//! The encoding is the one that the user names with `--encoding`; or else the one that the
//! byte-order mark shows; or else one guess by `chardetng`. Bytes that do not decode are an error.

use std::path::Path;
use std::sync::OnceLock;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
pub use encoding_rs::Encoding;
use encoding_rs::{DecoderResult, UTF_8};

use crate::{Problem, Result, text, xlsx};

/// The guess is made from this many bytes, counted from the first that is not ASCII.
const SAMPLE_BYTES: usize = 65_536;
/// A note quotes no more of a line than this many characters.
const LONGEST_QUOTATION: usize = 80;

type Listener = Box<dyn Fn(String) + Send + Sync>;
static LISTENER: OnceLock<Listener> = OnceLock::new();

/// Gives `listener` a sentence each time that a [`Decoder`] reads a file in another encoding than UTF-8.
///
/// Files name other files, so no command knows all that it reads. A process has one listener: the first.
pub fn on_other_encoding(listener: impl Fn(String) + Send + Sync + 'static) {
    LISTENER.get_or_init(|| Box::new(listener));
}

/// Returns the encoding with this WHATWG label, such as `gbk`, `cp1251` or `utf-16le`.
pub fn by_label(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Problem::new(format!("`{label}` is not the name of an encoding"))
            .help("give a name such as utf-8, utf-16le, gbk, big5, shift_jis, windows-1251 or windows-1252")
    })
}

/// Decodes a text that came from no named file, by its byte-order mark or a guess.
pub fn decode(bytes: &[u8]) -> Result<String> {
    Choice::new(bytes, None, None)?.decode(bytes)
}

/// The encoding chosen for one text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Choice {
    /// The encoding of the bytes after the byte-order mark.
    pub encoding: &'static Encoding,
    /// The length of the byte-order mark in bytes, or 0 if there is none.
    pub mark_length: usize,
    /// Whether neither the user nor a byte-order mark gave the encoding.
    is_guess: bool,
}

impl Choice {
    /// Chooses the encoding of a text that starts with `head`, which may end inside a character.
    ///
    /// `region` tilts a guess towards one country's encodings. It is a top-level domain in
    /// lower-case ASCII, such as `cn` or `ru`. With `cn`, `tw`, `jp` or `kr`, any text that is valid
    /// in that country's encoding, and is not UTF-8, is taken to be in it.
    ///
    /// # Errors
    ///
    /// Fails if the text has the byte-order mark of another encoding than the `named` one.
    pub fn new(head: &[u8], named: Option<&'static Encoding>, region: Option<&'static str>) -> Result<Self> {
        let sample = &head[..head.len().min(Encoding::ascii_valid_up_to(head) + SAMPLE_BYTES)];
        let (encoding, mark_length, is_guess) = match (named, Encoding::for_bom(head)) {
            (Some(named), Some((marked, _))) if named != marked => {
                let (marked, named) = (marked.name(), named.name());
                return Err(Problem::new(format!("the byte-order mark says {marked}, not {named}"))
                    .at_line(1)
                    .help(format!("leave out --encoding, or save the file as {named}")));
            }
            (_, Some((marked, length))) => (marked, length, false),
            (Some(named), None) => (named, 0, false),
            (None, None) => {
                let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
                detector.feed(sample, false);
                (detector.guess(region.map(str::as_bytes), Utf8Detection::Allow), 0, true)
            }
        };
        Ok(Self { encoding, mark_length, is_guess })
    }

    /// Decodes a whole file. Every line end becomes `\n`.
    ///
    /// # Errors
    ///
    /// Fails, naming the line, at a NUL or at bytes that are not valid in this encoding.
    pub fn decode(&self, bytes: &[u8]) -> Result<String> {
        if xlsx::is_workbook(bytes) {
            return Err(Problem::new("this is a workbook or an archive, not text").help("save it as CSV"));
        }
        let mut decoder = self.encoding.new_decoder_without_bom_handling();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or_default());
        let (outcome, _) =
            decoder.decode_to_string_without_replacement(&bytes[self.mark_length..], &mut text, true);
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let line_after = |before: &str| before.matches('\n').count() + 1;
        if let Some(nul) = text.find('\0') {
            return Err(nul_byte().at_line(line_after(&text[..nul])));
        }
        if outcome != DecoderResult::InputEmpty {
            return Err(self.undecodable().at_line(line_after(&text)));
        }
        // DOS ended a file with Ctrl-Z.
        text.truncate(text.trim_end_matches('\x1a').len());
        Ok(text)
    }

    /// Returns the error for bytes that are not valid in this encoding. The caller adds the line.
    fn undecodable(&self) -> Problem {
        Problem::new(format!("this is not valid {} text", self.encoding.name()))
            .help("mend the line, or name the file's encoding with --encoding, or save the file as UTF-8")
    }
}

/// Returns the error for a NUL in what should be text. The caller adds the line.
fn nul_byte() -> Problem {
    Problem::new("there is a NUL byte, which no text has").help(
        "if this is UTF-16 without a byte-order mark, give --encoding utf-16le; \
         otherwise save it as plain text in UTF-8",
    )
}

/// Decodes files, and [reports](on_other_encoding) each that is not UTF-8.
///
/// The default decoder is for files to which `--encoding` does not apply, so it never advises that.
#[derive(Debug, Clone, Copy, Default)]
pub struct Decoder {
    named: Option<&'static Encoding>,
    has_option: bool,
    region: Option<&'static str>,
}

impl Decoder {
    /// Makes a decoder for the files that `--encoding` applies to, with that option's value.
    pub fn new(named: Option<&'static Encoding>) -> Self {
        Self { named, has_option: true, region: None }
    }

    /// Returns a decoder that expects text in the language with this `tag`.
    /// A few words of Chinese or Russian are too little to guess from without that hint.
    #[must_use]
    pub fn expecting(&self, tag: &str) -> Self {
        let tag = tag.to_lowercase();
        let region = match tag.split(['-', '_']).collect::<Vec<_>>()[..] {
            ["zh", "hant" | "tw" | "hk" | "mo", ..] => Some("tw"),
            ["zh", ..] => Some("cn"),
            ["ja", ..] => Some("jp"),
            ["ko", ..] => Some("kr"),
            ["ru" | "uk" | "be" | "bg" | "kk", ..] => Some("ru"),
            _ => None,
        };
        Self { region, ..*self }
    }

    /// Reads and decodes a text file of at most `limit_mb` megabytes.
    pub fn read(&self, path: &Path, limit_mb: u64) -> Result<String> {
        self.decode(path, &text::read_bytes(path, limit_mb)?)
    }

    /// Decodes the `bytes` of the file at `path`. Every line end becomes `\n`.
    pub fn decode(&self, path: &Path, bytes: &[u8]) -> Result<String> {
        let in_file = |problem: Problem| match self.has_option {
            true => problem.in_file(path),
            false => problem.in_file(path).help("save it as plain text in UTF-8"),
        };
        let choice = Choice::new(bytes, self.named, self.region).map_err(in_file)?;
        let text = choice.decode(bytes).map_err(in_file)?;
        if let Some(listener) = LISTENER.get().filter(|_| choice.encoding != UTF_8) {
            listener(self.note(path, choice, &text));
        }
        Ok(text)
    }

    /// Names the encoding of the file at `path`. For a guess, it quotes the line of `text` by which to judge it.
    fn note(&self, path: &Path, choice: Choice, text: &str) -> String {
        let note = format!("{} was read as {}", path.display(), choice.encoding.name());
        if !choice.is_guess {
            return note;
        }
        let (number, quoted) = first_line_beyond_ascii(text);
        let remedy = if self.has_option { "give --encoding" } else { "save it as UTF-8" };
        format!("{note}, in which line {number} has `{quoted}`; if that is wrong, {remedy}")
    }
}

/// Returns the number and a part of the first line that depends on a guess, for the user to judge.
fn first_line_beyond_ascii(text: &str) -> (usize, String) {
    let (number, line) = (1..).zip(text.lines()).find(|(_, line)| !line.is_ascii()).unwrap_or((1, ""));
    let lead_in = Encoding::ascii_valid_up_to(line.as_bytes()).saturating_sub(LONGEST_QUOTATION / 2);
    (number, line[lead_in..].trim().chars().take(LONGEST_QUOTATION).collect())
}

#[cfg(test)]
mod tests {
    use encoding_rs::{GBK, SHIFT_JIS, UTF_16LE, WINDOWS_1250, WINDOWS_1251};

    use super::*;

    const CHINESE: &str = "title = \"某省测绘局三度带换带表\"\n";

    /// Returns the outcome of decoding `bytes`, and what the listener heard meanwhile on this thread.
    fn decode(decoder: Decoder, bytes: &[u8]) -> (Result<String>, Vec<String>) {
        thread_local!(static NOTES: std::cell::RefCell<Vec<String>> = Default::default());
        on_other_encoding(|note| NOTES.with_borrow_mut(|notes| notes.push(note)));
        (decoder.decode(Path::new("a.txt"), bytes), NOTES.take())
    }

    fn refusal(bytes: &[u8], named: Option<&'static Encoding>) -> String {
        decode(Decoder::new(named), bytes).0.unwrap_err().to_string()
    }

    fn utf16(text: &str) -> Vec<u8> {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    }

    #[test]
    fn a_mark_or_a_name_settles_the_encoding() {
        let crlf = CHINESE.replace('\n', "\r\n");
        for (bytes, named, said) in [
            (crlf.clone().into_bytes(), None, None),
            (format!("\u{feff}{crlf}").into_bytes(), None, None),
            (utf16(&format!("\u{feff}{crlf}")), None, Some("UTF-16LE")),
            (utf16(&crlf), Some(UTF_16LE), Some("UTF-16LE")),
            (GBK.encode(&crlf).0.into_owned(), Some(by_label("GB2312").unwrap()), Some("GBK")),
        ] {
            let notes = Vec::from_iter(said.map(|name| format!("a.txt was read as {name}")));
            assert_eq!(decode(Decoder::new(named), &bytes), (Ok(CHINESE.into()), notes));
        }
    }

    #[test]
    fn a_guess_is_named_with_the_line_that_shows_it() {
        for (language, encoding, line) in [
            ("zh-CN", GBK, CHINESE.trim()),
            ("en", WINDOWS_1250, "Tablice przeliczeń współrzędnych między strefami"),
            ("en", WINDOWS_1251, "Таблицы для перевычисления координат"),
            ("en", SHIFT_JIS, "座標の換算のための表"),
        ] {
            let text = format!("# first\n{line}\n");
            let (decoded, notes) = decode(Decoder::new(None).expecting(language), &encoding.encode(&text).0);
            assert_eq!(decoded.unwrap(), text);
            let said = format!("a.txt was read as {}, in which line 2 has `{line}`", encoding.name());
            assert!(matches!(&notes[..], [note] if note.starts_with(&said)), "{notes:?}");
        }
    }

    #[test]
    fn what_does_not_decode_is_refused_with_its_line() {
        assert!(
            refusal(b"a\r\nb\rc\xff\n", Some(UTF_8)).starts_with("a.txt, line 3: this is not valid UTF-8")
        );
        assert!(refusal(b"\xff\xfea\0\n\0\x00\xd8b\0", None).contains("line 2: this is not valid UTF-16LE"));
        assert!(refusal(&utf16(CHINESE), None).contains("--encoding utf-16le"));
        assert!(refusal(b"\xef\xbb\xbfa", Some(GBK)).contains("says UTF-8, not GBK"));
        assert!(refusal(b"PK\x03\x04\x14\0\x06\0\x08\0 and so on", None).contains("workbook"));
        assert!(by_label("ansi").unwrap_err().to_string().contains("windows-1252"));
    }
}
