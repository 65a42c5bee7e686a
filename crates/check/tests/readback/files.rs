//! Files that are not the volume's PDF.

use zonetab_check::pdf::{Extent, Outcome, read_back};

use crate::{Book, SMALL, TABLES, assert_outcome};

/// A PDF of one page, which has this drawing. Readers rebuild the index that it lacks.
fn handmade(drawing: &str) -> Vec<u8> {
    let length = drawing.len();
    let resources = "/Resources << /Font << /F << /Subtype /Type1 >> >> /XObject << /Itself 4 0 R >> >>";
    format!(
        "%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n\
         2 0 obj << /Type /Pages /Count 1 /Kids [3 0 R] >> endobj\n\
         3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 500 700] /Contents 4 0 R {resources} >> endobj\n\
         4 0 obj << /Subtype /Form /Length {length} >> stream\n{drawing}\nendstream endobj\n\
         trailer << /Root 1 0 R >>\n%%EOF\n"
    )
    .into_bytes()
}

#[test]
fn other_files_are_refused_and_mutations_never_panic() {
    let book = Book::new(&format!("language = 'en'\n{SMALL}"));
    let spread: Vec<_> = book.plan.pages().iter().collect();
    let pdf = book.set(TABLES, Some(&spread));
    let read = |pdf: &[u8]| read_back(pdf, &book.volume, &Extent::Unknown);
    for (file, says) in [
        (&b""[..], "not a PDF"),
        (b"x0_km,y0\n", "not a PDF"),
        (&pdf[..pdf.len() / 2], "cut short"),
        (b"%PDF-1.7\n%%EOF", "damaged"),
        (&handmade("BT /F 10 Tf 50 600 Td (An invoice) Tj ET"), "zonetab did not make it"),
        (&handmade("/Itself Do"), "page 1 of the file draws without end"),
        (&handmade("BT /G 10 Tf (12) Tj ET"), "has lost a font"),
    ] {
        let problem = read(file).unwrap_err().to_string();
        assert!(problem.contains(says), "{problem}");
    }

    let another = Book::new(&format!("ellipsoid = 'wgs84'\n{SMALL}"));
    let pages = read_back(&pdf, &another.volume, &Extent::Unknown).unwrap();
    assert_outcome(&pages, Outcome::Failed, "another ellipsoid");

    let intact = read(&pdf).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut noticed = 0;
    for _ in 0..300 {
        let mut mutant = pdf.clone();
        for _ in 0..rng.usize(1..6) {
            mutant[rng.usize(..pdf.len())] = if rng.bool() { rng.u8(..) } else { rng.u8(b'0'..=b'9') };
        }
        // A byte of a glyph's outline may change unnoticed, but then no figure may go unread.
        match read(&mutant) {
            Ok(pages) if pages.verified => assert_eq!(pages.read, intact.read),
            _ => noticed += 1,
        }
    }
    assert!(noticed > 30, "{noticed}");
}
