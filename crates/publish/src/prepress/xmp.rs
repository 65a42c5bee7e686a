//! What a press file has in its XMP metadata, beyond what Typst writes for PDF/A.
//!
//! The packet is edited as text. A user's title cannot be taken for a tag, since its `<` is escaped.

use lopdf::Document;

use super::PDF_X_VERSION;

const NAMESPACE: &str = "http://www.npes.org/pdfx/ns/id/";

/// Replaces the metadata of `document` by what `change` makes of it, unless that lacks a tag.
pub(super) fn edit(
    document: &mut Document,
    change: impl FnOnce(&str) -> Result<String, &'static str>,
) -> lopdf::Result<()> {
    let metadata =
        document.get_object_mut(document.catalog()?.get(b"Metadata")?.as_reference()?)?.as_stream_mut()?;
    let packet = change(&String::from_utf8_lossy(&metadata.content))
        .map_err(|missing| lopdf::Error::Syntax(format!("its metadata has no {missing}")))?;
    metadata.set_content(packet.into_bytes());
    Ok(())
}

/// `packet` with `identifier` for its document, its instance and its version, or else the tag that it lacks.
pub(super) fn with_identifier(packet: &str, identifier: &str) -> Result<String, &'static str> {
    let version = format!("<xmpMM:VersionID>{identifier}</xmpMM:VersionID>");
    let mut packet = insert_before(packet, "</rdf:Description>", &version)?;
    for (start, end) in
        [("<xmpMM:DocumentID>", "</xmpMM:DocumentID>"), ("<xmpMM:InstanceID>", "</xmpMM:InstanceID>")]
    {
        let (before, rest) = split(&packet, start)?;
        packet = [before, start, identifier, end, split(rest, end)?.1].concat();
    }
    Ok(packet)
}

/// `packet` with the properties of PDF/X-4, or else the tag that it unexpectedly lacks.
pub(super) fn with_pdf_x(packet: &str) -> Result<String, &'static str> {
    let (_, rest) = split(packet, "<xmp:ModifyDate>")?;
    let (date, _) = split(rest, "</xmp:ModifyDate>")?;
    let properties = format!(
        "<pdfxid:GTS_PDFXVersion xmlns:pdfxid=\"{NAMESPACE}\">{PDF_X_VERSION}</pdfxid:GTS_PDFXVersion>\
         <pdf:Trapped>False</pdf:Trapped>\
         <xmp:MetadataDate>{date}</xmp:MetadataDate>"
    );
    // PDF/A wants a description of any property that it does not know. Typst describes `Trapped`.
    let schema = format!(
        "<rdf:li rdf:parseType=\"Resource\">\
           <pdfaSchema:schema>PDF/X identification schema</pdfaSchema:schema>\
           <pdfaSchema:namespaceURI>{NAMESPACE}</pdfaSchema:namespaceURI>\
           <pdfaSchema:prefix>pdfxid</pdfaSchema:prefix>\
           <pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType=\"Resource\">\
             <pdfaProperty:category>internal</pdfaProperty:category>\
             <pdfaProperty:description>The part of ISO 15930 that the file follows</pdfaProperty:description>\
             <pdfaProperty:name>GTS_PDFXVersion</pdfaProperty:name>\
             <pdfaProperty:valueType>Text</pdfaProperty:valueType>\
           </rdf:li></rdf:Seq></pdfaSchema:property>\
         </rdf:li>"
    );
    let packet = insert_before(packet, "</rdf:Bag></pdfaExtension:schemas>", &schema)?;
    let packet = insert_before(&packet, "</rdf:Description>", &properties)?;
    // Typst calls every file a proof.
    Ok(packet.replace("<xmpMM:RenditionClass>proof<", "<xmpMM:RenditionClass>default<"))
}

fn split<'a>(text: &'a str, tag: &'static str) -> Result<(&'a str, &'a str), &'static str> {
    text.split_once(tag).ok_or(tag)
}

fn insert_before(text: &str, tag: &'static str, addition: &str) -> Result<String, &'static str> {
    let (before, after) = split(text, tag)?;
    Ok([before, addition, tag, after].concat())
}
