//! Unpacks the streams of a PDF, within a limit on their size.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use hayro_syntax::Filter;
use hayro_syntax::object::{Array, Stream};
use hayro_syntax::page::Page;

/// A page of tables takes about a thousandth of this.
const MOST_UNPACKED_BYTES: u64 = 64 << 20;

/// Why a page cannot be read, worded to end a sentence that starts "page 3 of the file".
pub(super) type Damage = &'static str;

/// Returns a stream's content.
///
/// The parser would salvage what it could of a damaged stream, whatever its size. So the usual kind of stream
/// is unpacked here instead, and its checksum is verified.
pub(super) fn unpacked<'a>(stream: &Stream<'a>) -> Result<Cow<'a, [u8]>, Damage> {
    if stream.filters()[..] != [Filter::FlateDecode] || stream.dict().contains_key("DecodeParms") {
        return stream.decoded().map_err(|_| "cannot be unpacked");
    }
    let mut content = Vec::new();
    match ZlibDecoder::new(&*stream.raw_data()).take(MOST_UNPACKED_BYTES).read_to_end(&mut content) {
        Ok(length) if (length as u64) < MOST_UNPACKED_BYTES => Ok(content.into()),
        Ok(_) => Err("unpacks to more than any page needs"),
        Err(_) => Err("cannot be unpacked"),
    }
}

/// Returns a page's drawing instructions. `Page::page_stream` would keep those of every page in memory.
pub(super) fn drawing<'a>(page: &Page<'a>) -> Result<Cow<'a, [u8]>, Damage> {
    if let Some(stream) = page.raw().get::<Stream>("Contents") {
        return unpacked(&stream);
    }
    let mut joined = Vec::new();
    match page.raw().get::<Array>("Contents") {
        Some(streams) => {
            for stream in streams.iter::<Stream>() {
                joined.extend_from_slice(&unpacked(&stream)?);
                joined.push(b'\n');
            }
        }
        None if page.raw().contains_key("Contents") => return Err("has lost its content"),
        None => {}
    }
    Ok(joined.into())
}
