//! A PDF that someone hands in passes only for what was read in it.

use zonetab_check::pdf::{Extent, Fault, Outcome, read_tables};

use crate::{Book, SIGMA, TABLES, assert_outcome, changing_pages, handmade, listed};

const WHOLE: Extent = Extent::Submitted { may_be_partial: false };
const PARTIAL: Extent = Extent::Submitted { may_be_partial: true };
const THREE_SPREADS: &str = "northing_km = { from = 3000, to = 3300 }";

/// Returns `pdf` after a `change` made with another library.
fn edited(pdf: &[u8], change: impl FnOnce(&mut lopdf::Document)) -> Vec<u8> {
    let (mut document, mut bytes) = (lopdf::Document::load_mem(pdf).unwrap(), Vec::new());
    change(&mut document);
    document.save_to(&mut bytes).unwrap();
    bytes
}

/// Returns `pdf` with only the pages whose indices pass `keep`.
fn only_pages(pdf: &[u8], keep: impl Fn(usize) -> bool) -> Vec<u8> {
    edited(pdf, |document| {
        let dropped: Vec<u32> =
            document.get_pages().into_keys().filter(|&page| !keep(page as usize - 1)).collect();
        document.delete_pages(&dropped);
    })
}

#[test]
fn a_pdf_without_the_tables_is_refused_with_the_cause() {
    let book = Book::new(&format!("language = 'en'\n{THREE_SPREADS}"));
    let on_its_side = edited(&book.set(TABLES, None), |document| {
        for page in document.get_pages().into_values() {
            document.get_dictionary_mut(page).unwrap().set("Rotate", 90);
        }
    });
    let image = "500 0 0 700 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI";
    for (what, pdf, cause) in [
        ("a letter", handmade("BT /F 10 Tf 50 600 Td (Dear Sir) Tj ET"), "no columns under their headings"),
        ("a blank page", handmade(""), "it has no text"),
        ("an image", handmade(image), "it has no text"),
        (
            "text from OCR",
            handmade("BT 3 Tr /F 10 Tf 50 600 Td (3000 297 402.1) Tj ET"),
            "turned or invisible",
        ),
        ("the volume on its side", on_its_side, "turned or invisible"),
        ("another kind", Book::new(&format!("language = 'en'\n{SIGMA}")).set(TABLES, None), "no columns"),
    ] {
        for extent in [WHOLE, PARTIAL] {
            let problem = read_tables(&pdf, &book.volume, &extent).expect_err(what).to_string();
            assert!(problem.contains("as a table of `test`") && problem.contains(cause), "{problem}");
        }
    }
}

#[test]
fn a_volume_that_has_lost_pages_fails_unless_a_part_is_accepted() {
    let book = Book::new(&format!("language = 'en'\n{THREE_SPREADS}"));
    let whole = book.set(TABLES, None);
    let read = |pdf: &[u8], extent| read_tables(pdf, &book.volume, &extent).unwrap();
    assert_outcome(&read(&whole, WHOLE), Outcome::Verified, "the whole volume");
    assert_eq!(read(&whole, PARTIAL), read(&whole, WHOLE));

    // A finding shows where in the file the tables start.
    let other = Book::new(&format!("ellipsoid = 'wgs84'\n{THREE_SPREADS}"));
    let of_other_edition = read_tables(&whole, &other.volume, &WHOLE).unwrap();
    assert_outcome(&of_other_edition, Outcome::Failed, "another ellipsoid");
    let first = of_other_edition.wrong[0].pdf_page - 1;

    let tables_alone = read(&only_pages(&whole, |index| index >= first), WHOLE);
    assert_outcome(&tables_alone, Outcome::Verified, "without its front matter");
    assert!(!tables_alone.is_sample);
    for (what, kept) in [("cut short", 0..first + 2), ("one spread alone", first + 2..first + 4)] {
        let pdf = only_pages(&whole, |index| kept.contains(&index));
        let pages = read(&pdf, WHOLE);
        assert_outcome(&pages, Outcome::Failed, what);
        assert!(pages.wrong.iter().all(|finding| finding.fault == Fault::Missing), "{}", listed(&pages));
        let pages = read(&pdf, PARTIAL);
        assert_outcome(&pages, Outcome::Verified, what);
        assert_eq!((pages.is_sample, pages.pages), (true, 2));
    }
    let torn = only_pages(&whole, |index| !(first..first + 2).contains(&index));
    assert_outcome(&read(&torn, WHOLE), Outcome::Failed, "without its first spread");
    assert_outcome(&read(&torn, PARTIAL), Outcome::Verified, "without its first spread");
}

#[test]
fn sample_pages_are_known_by_their_notice() {
    for language in ["en", "zh"] {
        let book = Book::new(&format!("language = '{language}'\n{THREE_SPREADS}"));
        let spread: Vec<_> = book.plan.pages().iter().filter(|page| page.number / 2 == 2).collect();
        let pages = read_tables(&book.set(TABLES, Some(&spread)), &book.volume, &WHOLE).unwrap();
        assert_outcome(&pages, Outcome::Verified, language);
        assert_eq!((pages.is_sample, pages.pages), (true, 2));
    }
}

#[test]
fn a_page_that_is_not_recognised_is_no_excuse() {
    let book = Book::new(&format!("language = 'en'\n{THREE_SPREADS}"));
    let own_headings = "it => (..it, columns: it.columns.map(column => (..column, symbol: \"Q\")))";
    let change = format!("if data.number == 2 {{ data = in-table(data, (0,), {own_headings}) }}");
    let pdf = book.set(&changing_pages(&change), None);
    for (extent, outcome) in [(WHOLE, Outcome::Failed), (PARTIAL, Outcome::NotVerified)] {
        let pages = read_tables(&pdf, &book.volume, &extent).unwrap();
        assert_outcome(&pages, outcome, "a page under other headings");
        assert!(pages.unchecked[0].contains("not recognised on 1 of the file's pages"), "{}", listed(&pages));
    }
}
