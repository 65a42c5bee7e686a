//! Damaged files are refused or reported, and never pass or cause a panic.

use zonetab_check::pdf::{Extent, Outcome, read_tables};

use crate::{Book, SMALL, TABLES, assert_outcome, handmade};

#[test]
fn other_files_are_refused_and_mutations_never_panic() {
    let book = Book::new(&format!("language = 'en'\n{SMALL}"));
    let spread: Vec<_> = book.plan.pages().iter().collect();
    let pdf = book.set(TABLES, Some(&spread));
    let read = |pdf: &[u8]| read_tables(pdf, &book.volume, &Extent::Submitted { may_be_partial: false });
    for (file, says) in [
        (&b""[..], "not a PDF"),
        (b"x0_km,y0\n", "not a PDF"),
        (&pdf[..pdf.len() / 2], "cut short"),
        (b"%PDF-1.7\n%%EOF", "damaged"),
        (&handmade("BT /F 10 Tf 50 600 Td (An invoice) Tj ET"), "no page of this PDF"),
        (&handmade("/Itself Do"), "page 1 of the file draws without end"),
        (&handmade("BT /G 10 Tf (12) Tj ET"), "has lost a font"),
    ] {
        let problem = read(file).unwrap_err().to_string();
        assert!(problem.contains(says), "{problem}");
    }

    let another = Book::new(&format!("ellipsoid = 'wgs84'\n{SMALL}"));
    let pages = read_tables(&pdf, &another.volume, &Extent::Submitted { may_be_partial: false }).unwrap();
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
