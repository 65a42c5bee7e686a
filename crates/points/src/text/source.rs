//! The bytes of a text on their way in and out.
//!
//! Only UTF-16 is recoded. Every other encoding is left as it is, so that a wrong guess at it
//! cannot damage a name.

use std::io::{self, Cursor, Read, Write};

use encoding_rs::{Decoder, DecoderResult, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};
use memchr::{memchr, memrchr2};
use zonetab_io::text::detect;
use zonetab_io::{Problem, Result};

use super::dialect::{Dialect, LINE_LIMIT, line_ending, lines};
use crate::report::{unreadable, unwritable};

/// The layout is decided within this many first bytes.
const HEAD: usize = 2_000_000;
/// Small enough to stay in a core's cache, and well over twice the longest line.
const BLOCK: usize = 4 * LINE_LIMIT;

/// The encoding is guessed from this many bytes before the first that is not ASCII, and on.
const LEAD_IN: usize = 64;

type Input<'a> = Box<dyn Read + Send + 'a>;

/// A text whose first part has been read.
pub(crate) struct Text<'a> {
    head: Vec<u8>,
    rest: Input<'a>,
    encoding: &'static Encoding,
    byte_order_mark: Vec<u8>,
}

impl<'a> Text<'a> {
    pub(crate) fn open(mut input: impl Read + Send + 'a) -> Result<Self> {
        let mut head = Vec::new();
        fill(&mut input, &mut head, HEAD)?;
        // Statistics on text are slow, and what follows the first odd byte is enough for them.
        let odd = head.iter().position(|&byte| byte == 0 || !byte.is_ascii()).unwrap_or(0);
        // The units of UTF-16 start at even offsets.
        let odd = odd - odd % 2;
        let (encoding, mark) = detect(&head[odd.saturating_sub(LEAD_IN)..head.len().min(odd + LINE_LIMIT)]);
        let byte_order_mark = head.drain(..mark).collect();
        let mut rest: Input = Box::new(input);
        if encoding == UTF_16LE || encoding == UTF_16BE {
            let input = Box::new(Cursor::new(std::mem::take(&mut head)).chain(rest));
            let decoder = Some(encoding.new_decoder_without_bom_handling());
            rest = Box::new(FromUtf16 { input, decoder, decoded: Cursor::default() });
            fill(&mut rest, &mut head, HEAD)?;
        }
        if let Some(zero) = memchr(0, &head) {
            return Err(Problem::new("there is a NUL byte, which no text has")
                .at_line(lines(&head[..=zero]).count())
                .help("save the points as CSV or as .xlsx"));
        }
        Ok(Self { head, rest, encoding, byte_order_mark })
    }

    /// The whole lines among the first bytes.
    pub(crate) fn head(&self) -> &[u8] {
        let cut = memrchr2(b'\n', b'\r', &self.head)
            .filter(|_| self.head.len() + self.byte_order_mark.len() >= HEAD);
        &self.head[..cut.unwrap_or(self.head.len())]
    }

    /// The encodings that the bytes may be in, likeliest first: a few names are little to go on.
    pub(crate) fn encodings(&self) -> Vec<&'static Encoding> {
        let mut encodings = vec![self.encoding.output_encoding()];
        if encodings != [UTF_8] {
            encodings.extend([GBK, WINDOWS_1251].into_iter().filter(|&other| other != self.encoding));
        }
        encodings
    }

    /// The text from `offset` on, and the place to write it to.
    pub(crate) fn split(self, offset: usize, output: &'a mut (dyn Write + Send)) -> (Blocks<'a>, Sink<'a>) {
        let mut head = Cursor::new(self.head);
        head.set_position(offset as u64);
        let blocks = Blocks { input: Some(Box::new(head.chain(self.rest))), carried: Vec::new() };
        (blocks, Sink { output, encoding: self.encoding, byte_order_mark: self.byte_order_mark })
    }
}

/// Reads until `buffer` has `length` bytes, and says whether it has.
fn fill(input: &mut dyn Read, buffer: &mut Vec<u8>, length: usize) -> Result<bool> {
    let wanted = length.saturating_sub(buffer.len());
    buffer.reserve(wanted);
    Ok(input.take(wanted as u64).read_to_end(buffer).map_err(unreadable)? == wanted)
}

/// A text in blocks of whole records.
pub(crate) struct Blocks<'a> {
    input: Option<Input<'a>>,
    carried: Vec<u8>,
}

impl Blocks<'_> {
    /// Puts the next block in `block`, and says whether there was one.
    ///
    /// A record that is over the limit may come cut short, but is then still over the limit.
    pub(crate) fn next(&mut self, dialect: &Dialect, block: &mut Vec<u8>) -> Result<bool> {
        block.clear();
        block.append(&mut self.carried);
        if let Some(mut input) = self.input.take()
            && fill(&mut input, block, BLOCK)?
        {
            self.input = Some(input);
            let cut = if memchr(b'"', block).is_some() {
                // Whether a quote opens a cell depends on what follows it, which must be in sight.
                let mut at = 0;
                while at + 2 * LINE_LIMIT < block.len() {
                    at += dialect.record(&block[at..]).len();
                }
                at
            } else {
                let last = memrchr2(b'\n', b'\r', &block[..block.len() - 1]);
                last.map_or(block.len(), |last| last + line_ending(&block[last..]))
            };
            self.carried.extend_from_slice(&block[cut..]);
            block.truncate(cut);
        }
        Ok(!block.is_empty())
    }
}

/// Writes whole records in the encoding that the text came in.
pub(crate) struct Sink<'a> {
    output: &'a mut (dyn Write + Send),
    encoding: &'static Encoding,
    byte_order_mark: Vec<u8>,
}

impl Sink<'_> {
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.write_all(&std::mem::take(&mut self.byte_order_mark)).map_err(unwritable)?;
        let written = if self.encoding == self.encoding.output_encoding() {
            self.output.write_all(bytes)
        } else {
            let order = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            let units: Vec<u8> = String::from_utf8_lossy(bytes).encode_utf16().flat_map(order).collect();
            self.output.write_all(&units)
        };
        written.and_then(|()| self.output.flush()).map_err(unwritable)
    }
}

/// Reads UTF-16 as UTF-8, and fails where other readers would put a replacement character.
struct FromUtf16<'a> {
    input: Input<'a>,
    decoder: Option<Decoder>,
    decoded: Cursor<String>,
}

impl Read for FromUtf16<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.position() == self.decoded.get_ref().len() as u64
            && let Some(mut decoder) = self.decoder.take()
        {
            let mut bytes = Vec::with_capacity(LINE_LIMIT);
            let last = self.input.by_ref().take(LINE_LIMIT as u64).read_to_end(&mut bytes)? < LINE_LIMIT;
            let mut text = String::with_capacity(2 * LINE_LIMIT);
            if decoder.decode_to_string_without_replacement(&bytes, &mut text, last).0
                != DecoderResult::InputEmpty
            {
                return Err(io::Error::new(io::ErrorKind::InvalidData, "it is not valid UTF-16"));
            }
            (self.decoded, self.decoder) = (Cursor::new(text), (!last).then_some(decoder));
        }
        self.decoded.read(buffer)
    }
}
