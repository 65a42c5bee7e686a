//! Workbooks. No mutation survives a zip's checksum, so the input is the XML of three parts: the
//! sheet, the styles and the shared strings, with a form feed between them.
#![no_main]

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};
use zonetab_fuzz::{JOBS, choose, run};
use zonetab_io::rows::Rows;

const FIXED_PARTS: [(&str, &str); 3] = [
    ("_rels/.rels", "<R><Relationship Id='1' Type='officeDocument' Target='book'/></R>"),
    ("book", "<workbook><sheets><sheet name='A' id='1'/></sheets><calcPr/></workbook>"),
    (
        "_rels/book.rels",
        "<R><Relationship Id='1' Type='worksheet' Target='sheet'/>\
         <Relationship Id='2' Type='styles' Target='styles'/>\
         <Relationship Id='3' Type='sharedStrings' Target='strings'/></R>",
    ),
];

fn workbook(input: &[u8]) -> Vec<u8> {
    let given = input.split(|&byte| byte == b'\x0c').chain(std::iter::repeat(&b"<none/>"[..]));
    let fixed = FIXED_PARTS.map(|(name, xml)| (name, xml.as_bytes()));
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in fixed.into_iter().chain(["sheet", "styles", "strings"].into_iter().zip(given)) {
        let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
        writer.start_file(name, stored).unwrap();
        writer.write_all(xml).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let book = workbook(input);
    let was_readable = Rows::from_workbook(&book).is_ok();
    if let Some(output) = run(choose(&JOBS, input), &book).filter(|_| was_readable) {
        Rows::from_workbook(&output).unwrap();
    }
});
