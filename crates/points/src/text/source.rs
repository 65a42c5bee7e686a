//! The bytes of a text on their way in and out.
//!
//! Only UTF-16 is recoded. Any other encoding is edited in its own bytes, so that a wrong guess at it
//! cannot damage a name.

use std::io::{self, Cursor, Read, Write};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16LE};
use memchr::{memchr, memrchr2};

use super::Charset;
use super::dialect::{Dialect, LINE_LIMIT, line_ending, lines};
use crate::error::{Error, Result};
use crate::job::Job;

/// The layout is decided within this many first bytes.
const HEAD: usize = 2_000_000;
/// A block is small enough to stay in a core's cache, and well over twice the longest line.
const BLOCK: usize = 4 * LINE_LIMIT;

type Input<'a> = Box<dyn Read + Send + 'a>;

/// A text whose first part has been read and checked.
pub(crate) struct Text<'a> {
    head: Vec<u8>,
    rest: Input<'a>,
    pub(crate) charset: Charset,
    byte_order_mark: Vec<u8>,
}

impl<'a> Text<'a> {
    pub(crate) fn open(input: impl Read + Send + 'a, job: &Job) -> Result<Self> {
        let (mut head, mut rest): (_, Input) = (Vec::new(), Box::new(input));
        fill(&mut rest, &mut head, HEAD)?;
        let (charset, mark_length) = Charset::new(&head, job)?;
        let byte_order_mark = head.drain(..mark_length).collect();
        if charset.of_file() != charset.of_bytes() {
            let input = Box::new(Cursor::new(std::mem::take(&mut head)).chain(rest));
            let decoder = Some(charset.of_file().new_decoder_without_bom_handling());
            rest = Box::new(FromUtf16 { input, decoder, decoded: Cursor::default() });
            fill(&mut rest, &mut head, HEAD)?;
        }
        let text = Self { head, rest, charset, byte_order_mark };
        let is_sound = memchr(0, text.head()).is_none() && text.charset.is_valid(text.head());
        for (line, record) in (1..).zip(lines(text.head())) {
            if !is_sound && record.content.contains(&0) {
                return Err(text.charset.refusal(record.content).at_line(line).into());
            }
            record.check((!is_sound).then_some(&text.charset)).map_err(|problem| problem.at_line(line))?;
        }
        Ok(text)
    }

    /// Returns the whole lines among the first bytes.
    pub(crate) fn head(&self) -> &[u8] {
        let is_cut = self.head.len() + self.byte_order_mark.len() >= HEAD;
        &self.head[..memrchr2(b'\n', b'\r', &self.head).filter(|_| is_cut).unwrap_or(self.head.len())]
    }

    /// Returns the text from `offset` on, and the place to write it to.
    pub(crate) fn split(self, offset: usize, output: &'a mut (dyn Write + Send)) -> (Blocks<'a>, Sink<'a>) {
        let mut head = Cursor::new(self.head);
        head.set_position(offset as u64);
        let blocks = Blocks { input: Some(Box::new(head.chain(self.rest))), carried: Vec::new() };
        let utf16 = Some(self.charset.of_file()).filter(|&own| own != self.charset.of_bytes());
        (blocks, Sink { output, utf16, byte_order_mark: self.byte_order_mark })
    }
}

/// Reads until `buffer` has `length` bytes, and says whether it has.
fn fill(input: &mut dyn Read, buffer: &mut Vec<u8>, length: usize) -> Result<bool> {
    let wanted = length.saturating_sub(buffer.len());
    buffer.reserve(wanted);
    Ok(input.take(wanted as u64).read_to_end(buffer).map_err(Error::unreadable)? == wanted)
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
        dialect.charset.see(block);
        Ok(!block.is_empty())
    }
}

/// Writes whole records in the encoding that the text came in.
pub(crate) struct Sink<'a> {
    output: &'a mut (dyn Write + Send),
    utf16: Option<&'static Encoding>,
    byte_order_mark: Vec<u8>,
}

impl Sink<'_> {
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.write_all(&std::mem::take(&mut self.byte_order_mark)).map_err(Error::unwritable)?;
        let written = match self.utf16 {
            None => self.output.write_all(bytes),
            Some(encoding) => {
                let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
                self.output
                    .write_all(&Vec::from_iter(String::from_utf8_lossy(bytes).encode_utf16().flat_map(order)))
            }
        };
        written.and_then(|()| self.output.flush()).map_err(Error::unwritable)
    }
}

/// Reads UTF-16 as UTF-8. At a fault it ends with a byte that UTF-8 never has, so that its line is refused.
struct FromUtf16<'a> {
    input: Input<'a>,
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl Read for FromUtf16<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.position() == self.decoded.get_ref().len() as u64
            && let Some(mut decoder) = self.decoder.take()
        {
            let (mut bytes, mut text) =
                (Vec::with_capacity(LINE_LIMIT), String::with_capacity(2 * LINE_LIMIT));
            let is_last = self.input.by_ref().take(LINE_LIMIT as u64).read_to_end(&mut bytes)? < LINE_LIMIT;
            let is_sound = decoder.decode_to_string_without_replacement(&bytes, &mut text, is_last).0
                == DecoderResult::InputEmpty;
            self.decoded = Cursor::new(text.bytes().chain((!is_sound).then_some(0xff)).collect());
            self.decoder = (is_sound && !is_last).then_some(decoder);
        }
        self.decoded.read(buffer)
    }
}
