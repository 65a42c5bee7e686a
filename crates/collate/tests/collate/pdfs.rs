//! Collating PDFs: turned pages, fonts without a map to Unicode, and pages that cannot be read.

use zonetab_collate::{Collation, Reason, Verdict};

use crate::{LEFT, page, try_collate};

const HELVETICA: &str = "/Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding";
/// A page of rows has 51 of them, with six values each.
const CELLS: usize = 51 * 6;

/// Writes a character as the bytes that select it in some font.
type Encode = fn(char) -> Vec<u8>;

fn ascii(character: char) -> Vec<u8> {
    vec![character as u8]
}

fn utf16(character: char) -> Vec<u8> {
    (character as u16).to_be_bytes().to_vec()
}

/// In Adobe's collections of Chinese, Japanese and Korean glyphs, the space is number 1 and ASCII follows.
fn glyph_number(character: char) -> Vec<u8> {
    vec![0, character as u8 - 31]
}

/// Returns the entries of a composite font that has this `encoding` and no `ToUnicode` map.
fn composite(encoding: &str, collection: &str) -> String {
    format!(
        "/Subtype /Type0 /Encoding {encoding} /DescendantFonts [<< /Subtype /CIDFontType0 /DW 500 \
         /CIDSystemInfo << /Registry (Adobe) /Ordering ({collection}) /Supplement 0 >> >>]"
    )
}

/// Draws page 50 of the 1980 volume in the font /F, turned by `degrees` about the middle of the paper.
fn rows(degrees: f32, encode: Encode) -> String {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let mut drawing = String::from("BT /F 7 Tf\n");
    for (line, cells) in page(LEFT, 950..1001).iter().enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let (x, y) = (70.0 * column as f32 - 240.0, 280.0 - 11.0 * line as f32);
            let (x, y) = (400.0 + x * cos - y * sin, 400.0 + x * sin + y * cos);
            let plain = cell.chars().map(|c| if c.is_whitespace() { ' ' } else { c });
            let hex: String = plain.flat_map(encode).map(|byte| format!("{byte:02x}")).collect();
            drawing += &format!("{cos:.5} {sin:.5} {:.5} {cos:.5} {x:.3} {y:.3} Tm <{hex}> Tj\n", -sin);
        }
    }
    drawing + "ET\n"
}

/// A page to put in a PDF: the entries of its font /F, its `/Rotate`, and its drawing. It also has Helvetica
/// as /H, and an image /Scan.
struct TestPage<'a>(&'a str, i32, &'a str);

/// Writes a PDF without an index of its objects, which readers rebuild. Object 4 is a CMap that only refers
/// to one of Adobe's.
fn pdf(pages: &[TestPage]) -> Vec<u8> {
    let stream = |entries: &str, data: &str| {
        format!("<< {entries} /Length {} >> stream\n{data}\nendstream", data.len())
    };
    let kids: String = (0..pages.len()).map(|index| format!("{} 0 R ", 5 + 2 * index)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Count {} /Kids [{kids}] >>", pages.len()),
        stream("/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray", "x"),
        stream("/Type /CMap", "begincmap /UniGB-UCS2-H usecmap endcmap"),
    ];
    for TestPage(font, rotate, drawing) in pages {
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 800 840] /Rotate {rotate} /Contents {} 0 R /Resources \
             << /Font << /F << {font} >> /H << {HELVETICA} >> >> /XObject << /Scan 3 0 R >> >> >>",
            objects.len() + 2
        ));
        objects.push(stream("", drawing));
    }
    let body: String =
        objects.iter().zip(1..).map(|(object, number)| format!("{number} 0 obj {object} endobj\n")).collect();
    format!("%PDF-1.4\n{body}trailer << /Root 1 0 R >>\n%%EOF\n").into_bytes()
}

#[track_caller]
fn assert_whole_page(collation: &Collation, what: &str) {
    let identical = collation.cells.iter().filter(|cell| cell.verdict == Verdict::Identical);
    assert_eq!((identical.count(), collation.cells.len()), (CELLS, CELLS), "{what}");
    assert!(collation.cells.iter().all(|cell| cell.row_key == (1898 + 2 * cell.line).to_string()), "{what}");
}

#[test]
fn a_page_is_read_whichever_way_it_is_turned() {
    let turns =
        [(0, 90.0), (0, 180.0), (0, 270.0), (90, 0.0), (90, 90.0), (180, 0.0), (270, 90.0), (-90, 270.0)];
    // These lay askew on the scanner.
    let skews = [(0, 4.0), (90, -3.0), (0, 100.0)];
    for (rotate, degrees) in turns.into_iter().chain(skews) {
        let what = format!("/Rotate {rotate}, text at {degrees}°");
        let collation =
            try_collate(&pdf(&[TestPage(HELVETICA, rotate, &rows(degrees, ascii))])).expect(&what);
        assert_whole_page(&collation, &what);
        assert_eq!(collation.warnings(), [""; 0], "{what}");
    }
}

#[test]
fn invisible_sideways_rows_are_read_under_an_upright_stamp() {
    let drawing = format!(
        "q 800 0 0 840 0 0 cm /Scan Do Q BT /H 9 Tf 30 820 Td (Survey library) Tj ET 3 Tr {}",
        rows(90.0, ascii)
    );
    assert_whole_page(&try_collate(&pdf(&[TestPage(HELVETICA, 0, &drawing)])).unwrap(), "a stamped scan");
}

#[test]
fn fonts_are_read_through_their_encodings() {
    let full_width_gbk: Encode = |c| if c.is_ascii_digit() { vec![0xa3, 0x80 + c as u8] } else { ascii(c) };
    let subset: Encode = |c| vec![" .0123456789".find(c).unwrap() as u8 + 65];
    let renamed = "/Subtype /Type1 /Encoding << /Differences \
                   [65 /space /period /zero /one /two /three /four /five /six /seven /eight /nine] >>";
    let fonts: [(String, Encode); 10] = [
        (composite("/UniGB-UCS2-H", "GB1"), utf16),
        (composite("/UniGB-UTF16-H", "GB1"), utf16),
        (composite("/GBK-EUC-H", "GB1"), ascii),
        (composite("/GBK-EUC-H", "GB1"), full_width_gbk),
        (composite("/ETen-B5-H", "CNS1"), ascii),
        (composite("/90ms-RKSJ-H", "Japan1"), ascii),
        (composite("/KSCms-UHC-H", "Korea1"), ascii),
        (composite("/Identity-H", "GB1"), glyph_number),
        (composite("4 0 R", "GB1"), utf16),
        (renamed.to_owned(), subset),
    ];
    for (font, encode) in fonts {
        let collation = try_collate(&pdf(&[TestPage(&font, 0, &rows(0.0, encode))])).expect(&font);
        assert_whole_page(&collation, &font);
    }
}

#[test]
fn every_page_that_is_not_read_is_named() {
    let (good, undecodable) = (rows(0.0, ascii), rows(0.0, glyph_number));
    let image = "q 800 0 0 840 0 0 cm /Scan Do Q";
    let stamped = format!("{image} BT /H 9 Tf 30 820 Td (Survey library) Tj ET");
    let mirrored = format!("-1 0 0 1 800 0 cm {good}");
    let (own_glyphs, unknown_cmap) = (composite("/Identity-H", "Identity"), composite("/Ours-H", "GB1"));
    let collation = try_collate(&pdf(&[
        TestPage(HELVETICA, 0, image),
        TestPage(HELVETICA, 0, &good),
        TestPage(HELVETICA, 0, ""),
        TestPage(HELVETICA, 0, &mirrored),
        TestPage(&own_glyphs, 0, &undecodable),
        TestPage(&unknown_cmap, 0, &undecodable),
        TestPage(HELVETICA, 0, "BT /Lost 7 Tf (12) Tj ET"),
        TestPage(HELVETICA, 0, &stamped),
    ]))
    .unwrap();
    assert_whole_page(&collation, "the one good page");

    use Reason::*;
    let named: Vec<_> = collation.unplaced.iter().map(|page| (page.file_page, page.reason)).collect();
    assert_eq!(
        named,
        [
            (1, NoText),
            (3, NoText),
            (4, NoText),
            (5, UnknownFont),
            (6, UnknownFont),
            (7, DamagedPage),
            (8, NoTable)
        ]
    );
    assert_eq!(
        collation.warnings(),
        [
            "book: damage to page 7",
            "book: text in a font without known characters on pages 5–6",
            "book: no text on pages 1, 3–4",
            "book: no table recognised on page 8",
        ]
    );
}

#[test]
fn a_page_that_is_only_partly_decoded_is_collated_and_named() {
    let lost_row = "BT /F 7 Tf 160 40 Td <0011001200130014001500160017001800190011001200130014> Tj ET";
    let drawing = rows(0.0, ascii).replace("/F 7", "/H 7") + lost_row;
    let collation =
        try_collate(&pdf(&[TestPage(&composite("/Identity-H", "Identity"), 0, &drawing)])).unwrap();
    assert_whole_page(&collation, "the rows in Helvetica");
    assert_eq!(collation.unplaced[0].reason, Reason::UnknownFont);
}

#[test]
fn a_pdf_without_a_readable_page_is_refused_with_the_cause() {
    let (font, undecodable) = (composite("/Identity-H", "Identity"), rows(0.0, glyph_number));
    for (pages, cause) in [
        ([TestPage(HELVETICA, 0, "/Scan Do"), TestPage(HELVETICA, 0, "")], "the PDF has no text layer"),
        (
            [TestPage(&font, 0, &undecodable), TestPage(&font, 0, "")],
            "characters on page 1; no text on page 2",
        ),
    ] {
        let problem = try_collate(&pdf(&pages)).unwrap_err().to_string();
        assert!(problem.contains(cause), "{problem}");
    }
}
