//! Moves everything grey in a PDF to `DeviceGray`, which prints in black ink alone.
//!
//! Typst writes grey in ICC-based colour spaces, which a printer separates into four inks. Solid greys
//! and greyscale images have a space with one component. A grey image that was saved with a palette or in
//! RGB, and a grey gradient or a transparency group of an SVG file, have one with three.
//!
//! Under PDF/A, Typst names each colour space in some dictionary, so the pages' streams need not be read.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

/// What a document paints in, besides grey.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Colours {
    None,
    /// RGB with a profile, which PDF/X-4 leaves to the printer to separate.
    Rgb,
    /// Anything that we cannot vouch for.
    Other,
}

const GREY: &str = "DeviceGray";
const OTHER_SPACES: [&[u8]; 7] =
    [b"DeviceRGB", b"DeviceCMYK", b"CalGray", b"CalRGB", b"Lab", b"Separation", b"DeviceN"];

/// Puts all that is grey in `document` into `DeviceGray`, and returns what else the document paints in.
pub(super) fn move_to_black_plate(document: &mut Document) -> Colours {
    let components = |object: &Object| object.as_stream().ok()?.dict.get(b"N").ok()?.as_i64().ok();
    let profiles: BTreeMap<ObjectId, i64> =
        document.objects.iter().filter_map(|(&id, object)| Some((id, components(object)?))).collect();
    let icc_components = |space: &Object| match &space.as_array().ok()?[..] {
        [Object::Name(family), Object::Reference(profile)] if family == b"ICCBased" => {
            Some(profiles.get(profile).copied().unwrap_or(0))
        }
        _ => None,
    };

    let in_grey = |object: &Object| {
        let entries = object.as_dict().ok().or_else(|| Some(&object.as_stream().ok()?.dict))?;
        icc_components(entries.get_deref(b"ColorSpace", document).ok()?).filter(|&count| count == 3)?;
        match object {
            Object::Stream(image) => grey_image(image).map(Object::Stream),
            _ => grey_gradient(document, entries).map(Object::Dictionary),
        }
    };
    let converted: Vec<_> =
        document.objects.iter().filter_map(|(&id, object)| Some((id, in_grey(object)?))).collect();
    document.objects.extend(converted);

    // A transparency group names a space only to blend in, and grey will do where nothing has a colour.
    let mut without_blending = document.objects.clone();
    without_blending.values_mut().for_each(|object| walk(object, &mut blend_in_grey));
    let with_blending = std::mem::replace(&mut document.objects, without_blending);
    document.prune_objects();
    let mut colours = Colours::None;
    let mut classify = |object: &mut Object| {
        colours = colours.max(match (icc_components(object), &*object) {
            (Some(1), _) => Colours::None,
            (Some(3), _) => Colours::Rgb,
            (Some(_), _) => Colours::Other,
            (None, Object::Name(name)) if OTHER_SPACES.contains(&&name[..]) => Colours::Other,
            (None, _) => Colours::None,
        });
    };
    document.objects.values_mut().for_each(|object| walk(object, &mut classify));
    if colours != Colours::None {
        document.objects = with_blending;
    }

    let mut use_black_ink = |space: &mut Object| {
        if icc_components(space) == Some(1) {
            *space = GREY.into();
        }
    };
    document.objects.values_mut().for_each(|object| walk(object, &mut use_black_ink));
    colours
}

fn blend_in_grey(object: &mut Object) {
    if let Object::Dictionary(group) = object
        && group.has_type(b"Group")
    {
        group.set("CS", GREY);
    }
}

/// Returns an RGB `image` with one component for each pixel, if every pixel is grey.
fn grey_image(image: &Stream) -> Option<Stream> {
    let number = |key: &[u8]| usize::try_from(image.dict.get(key).ok()?.as_i64().ok()?).ok();
    let samples = match image.filters().unwrap_or_default()[..] {
        [b"DCTDecode"] => JpegDecoder::new(ZCursor::new(&image.content[..])).decode().ok()?,
        _ => image.get_plain_content().ok()?,
    };
    let (pixels, _) = samples.as_chunks();
    if number(b"BitsPerComponent")? != 8 || pixels.len() != number(b"Width")? * number(b"Height")? {
        return None;
    }
    let greys: Option<Vec<u8>> =
        pixels.iter().map(|&[red, green, blue]| (red == green && green == blue).then_some(red)).collect();
    let mut grey = Stream::new(image.dict.clone(), Vec::new());
    grey.set_plain_content(greys?);
    grey.dict.set("ColorSpace", GREY);
    grey.compress().ok()?;
    Some(grey)
}

/// Returns an RGB `shading` with one component, if all of its stops are grey.
fn grey_gradient(document: &Document, shading: &Dictionary) -> Option<Dictionary> {
    let mut grey = shading.clone();
    grey.set("Function", grey_function(document, shading.get(b"Function").ok()?)?);
    grey.set("ColorSpace", GREY);
    Some(grey)
}

/// Returns a grey copy of a gradient's `function`, which runs between two stops or joins several that do.
fn grey_function(document: &Document, function: &Object) -> Option<Object> {
    let mut function = document.dereference(function).ok()?.1.as_dict().ok()?.clone();
    if let Ok(parts) = function.get(b"Functions").and_then(Object::as_array) {
        let parts: Option<Vec<Object>> = parts.iter().map(|part| grey_function(document, part)).collect();
        function.set("Functions", parts?);
    } else {
        for stop in ["C0", "C1"] {
            let [red, green, blue] = &function.get(stop.as_bytes()).ok()?.as_array().ok()?[..] else {
                return None;
            };
            let grey = (red == green && green == blue).then(|| red.clone())?;
            function.set(stop, vec![grey]);
        }
    }
    function.set("Range", vec![Object::from(0), Object::from(1)]);
    Some(function.into())
}

/// Visits `object` and then all that it holds, without following references.
fn walk(object: &mut Object, visit: &mut impl FnMut(&mut Object)) {
    visit(object);
    match object {
        Object::Array(items) => items.iter_mut().for_each(|item| walk(item, visit)),
        Object::Dictionary(entries) | Object::Stream(Stream { dict: entries, .. }) => {
            entries.iter_mut().for_each(|(_, entry)| walk(entry, visit));
        }
        _ => {}
    }
}
