//! Collating pages: as OCR gives them, as people type them, and damaged at random.

use std::collections::{BTreeSet, HashMap};

use zonetab_collate::{Cell, Collation, Hint, Reason, Verdict};
use zonetab_tables::Address;

use crate::{BOOK, LEFT, RIGHT, TRANSCRIPTION, files, number, page, try_collate};

const RAW_SPREAD: &str = include_str!("../../../../examples/collation/1980-first-spread.txt");
const OCR_PAGE: &str = include_str!("../../../../examples/collation/ocr-page-50.txt");
const LEFT_THEN_RIGHT: &str = include_str!("data/left-then-right.txt");

const PRIMARY: [&str; 7] = ["y0", "m", "n", "m1", "n1", "m2", "n2"];

fn collate(text: &str) -> Collation {
    try_collate(text.as_bytes()).unwrap()
}

fn find<'a>(collation: &'a Collation, x0: &str, column: &str) -> Option<&'a Cell> {
    collation.cells.iter().find(|cell| cell.row_key == x0 && cell.column == column)
}

fn differences(collation: &Collation) -> Vec<&Cell> {
    collation.cells.iter().filter(|cell| cell.verdict != Verdict::Identical).collect()
}

fn text(lines: &[Vec<String>]) -> String {
    lines
        .iter()
        .map(|line| line.iter().filter(|cell| !cell.is_empty()).cloned().collect::<Vec<_>>().join(" ") + "\n")
        .collect()
}

#[test]
fn the_first_spread_reads_the_same_in_every_form() {
    let constants = |collation: &Collation| {
        let cells = collation.cells.iter().filter(|cell| PRIMARY.contains(&cell.column.as_str()));
        cells
            .map(|cell| (cell.column.clone(), cell.row_key.clone(), cell.transcribed, cell.page))
            .collect::<BTreeSet<_>>()
    };
    let by_cell = constants(&collate(TRANSCRIPTION));
    for (form, text) in
        [("raw", RAW_SPREAD), ("two headers", LEFT_THEN_RIGHT), ("spaces", &RAW_SPREAD.replace('\t', " "))]
    {
        let collation = collate(text);
        assert_eq!(collation.primary_identical(), (288, 357), "{form}");
        assert_eq!(constants(&collation), by_cell, "{form}");
    }
}

#[test]
fn the_raw_spread_gives_its_side_tables_and_the_differences_between_its_rows() {
    let collation = collate(RAW_SPREAD);
    let between = find(&collation, "8", "d_m").unwrap();
    assert_eq!((between.line, between.page, between.transcribed), (8, Some(12), Some(number("-0.00001652"))));
    for (table, entries) in
        [("d_dy0", 41), ("delta_x+", 2), ("delta_y+", 16), ("delta_y-", 16), ("sigma_x", 1), ("sigma_y", 5)]
    {
        let arguments: Vec<_> =
            collation.cells.iter().filter(|cell| cell.column == format!("{table}.argument")).collect();
        assert_eq!(arguments.len(), entries, "{table}");
        assert!(
            arguments.iter().all(|cell| cell.verdict == Verdict::Identical && cell.row_key == "0"),
            "{table}"
        );
    }
    // Row 18 has its δm, so the one below it is no cell's.
    assert!(collation.unplaced.iter().any(|left| (left.line, left.text.as_str()) == (14, "1652.0")));
    assert_eq!(find(&collation, "52", "m1").unwrap().hint, Some(Hint::LeadFromAbove));
}

#[test]
fn every_row_of_a_page_from_ocr_is_placed() {
    let collation = collate(OCR_PAGE);
    let of_rows = || collation.cells.iter().filter(|cell| cell.table == "constants");
    assert_eq!(of_rows().count(), 51 * 6);
    for cell in of_rows() {
        assert_eq!((cell.row_key.clone(), cell.page), ((1900 + 2 * (cell.line - 5)).to_string(), Some(50)));
        assert_eq!(cell.verdict, Verdict::Identical, "{cell:?}");
    }
    // `45` has lost its point.
    assert_eq!(find(&collation, "1926", "d_m").unwrap().hint, Some(Hint::Ocr));
    assert!(collation.unplaced.iter().any(|left| (left.line, left.text.as_str()) == (10, "a Li")));
    // The value beside the argument 535 is 22.
    let misread = differences(&collation).into_iter().find(|cell| cell.typed == "29").unwrap();
    assert_eq!((misread.line, misread.regenerated), (14, Some(number("-0.0022"))));
}

#[test]
fn a_slip_is_found_where_it_stands_and_a_lookalike_gets_its_hint() {
    let changed =
        OCR_PAGE.replace("257.9888", "257.9388").replace("9 7290", "9 7920").replace("226.9927", "226.99Z7");
    let collation = collate(&changed);
    let said =
        |x0, column| find(&collation, x0, column).map(|cell| (cell.verdict, cell.hint, cell.line)).unwrap();
    assert_eq!(said("1904", "y0"), (Verdict::Unexplained, Some(Hint::Ocr), 7));
    assert_eq!(said("1904", "m"), (Verdict::SwappedDigits, None, 7));
    assert_eq!(said("1906", "y0"), (Verdict::Identical, Some(Hint::Ocr), 8));
}

#[test]
fn a_point_in_another_place_is_not_identical() {
    let collation = collate(&OCR_PAGE.replace("257.9888", "2579.888"));
    let cell = find(&collation, "1904", "y0").unwrap();
    assert_eq!((cell.verdict, cell.hint, cell.line), (Verdict::Unreadable, Some(Hint::Ocr), 7));
}

#[test]
fn a_cell_that_ocr_has_made_a_word_of_is_listed() {
    for garbled in ["abcd", "口口", "mm"] {
        let mut lines = page(LEFT, 950..1001);
        lines[6][3] = garbled.into();
        let collation = collate(&text(&lines));
        let listed: Vec<_> = collation.unplaced.iter().map(|left| (left.line, left.text.as_str())).collect();
        assert!(matches!(listed[..], [(7, text)] if text.contains(garbled)), "{listed:?}");
    }
}

#[test]
fn a_critical_table_beside_rows_of_another_book_is_not_placed() {
    // The side tables of a real page, beside rows that no volume has.
    let foreign = |line: &str| match line.split_whitespace().count() {
        count if count > 10 => {
            let side: Vec<&str> = line.split_whitespace().skip(9).collect();
            format!("7777 123.4567 89.0123 456 78 9012 34 56 789 {}\n", side.join(" "))
        }
        _ => String::new(),
    };
    let stranger: String = OCR_PAGE.lines().map(foreign).collect();
    let collation = collate(&format!("{}\x0c{stranger}", text(&page(LEFT, 0..51))));
    assert!(collation.cells.iter().all(|cell| cell.file_page == Some(1)));
    assert_eq!(collation.unplaced.iter().map(|left| left.reason).collect::<Vec<_>>(), [Reason::NoTable]);
}

#[test]
fn differences_may_all_stand_between_the_rows() {
    let split = |line: &Vec<String>| {
        [[0, 1, 2, 3, 5].map(|at| line[at].clone()).to_vec(), [4, 6].map(|at| line[at].clone()).to_vec()]
    };
    let lines: Vec<Vec<String>> = page(LEFT, 950..1001).iter().flat_map(split).take(101).collect();
    let collation = collate(&text(&lines));
    assert_eq!(
        (collation.cells.len(), differences(&collation).len(), collation.unplaced.len()),
        (51 * 6 - 2, 0, 0)
    );
}

#[test]
fn a_line_with_numbers_of_two_rows_is_listed_and_no_cell_blamed() {
    let mut lines = page(LEFT, 950..1001);
    for column in [3, 5] {
        lines[6][column] = lines[7][column].clone();
    }
    lines[20] = vec!["1940 3l8 ~~ 77".into()];
    let collation = collate(&text(&lines));
    let listed: Vec<_> = collation.unplaced.iter().map(|left| (left.line, left.reason)).collect();
    assert_eq!(listed, [(7, Reason::TwoRows), (21, Reason::NoRow)]);
    assert_eq!((collation.cells.len(), differences(&collation).len()), (49 * 6, 0));
    let page = collation.coverage.iter().find(|page| page.page == 50).unwrap();
    assert_eq!((page.given, page.identical), (49 * 6, 49 * 6));
}

#[test]
fn a_garbled_line_lends_no_group_to_the_next_column() {
    // As Tesseract read two rows. `8` is the rest of δn₁, and `3` is δm₁.
    for (first, line, garbled, x0, column) in [
        (2100, 24, "8 785 38 | 8 740 7 25 Ol bd", "4248", "m2"),
        (2700, 24, "8} 66 3 7] 98 > 546) 5d", "5448", "m1"),
    ] {
        let mut lines = page(RIGHT, first..first + 51);
        lines[line] = vec![garbled.into()];
        let collation = collate(&text(&lines));
        assert!(find(&collation, x0, column).is_none() && differences(&collation).is_empty(), "{garbled}");
        assert_eq!(collation.unplaced.iter().map(|left| left.line).collect::<Vec<_>>(), [line + 1]);
    }
}

/// Whatever is lost, misread or added, a number that is placed is placed in its own cell.
#[test]
fn no_damage_puts_a_number_in_a_wrong_cell() {
    let (mut placed, mut printed) = (0, 0);
    for seed in 0..8 {
        let mut random = fastrand::Rng::with_seed(seed);
        // For each line, the text of each cell that stands on it.
        let (mut all, mut truth) = (String::new(), Vec::new());
        for _ in 0..12 {
            let (columns, first) = ([LEFT, RIGHT][random.usize(..2)], 50 * random.usize(..60));
            for (row, mut line) in (first..).zip(page(columns, first..first + 51)) {
                let cell = &mut line[random.usize(..7)];
                let digits: Vec<usize> =
                    cell.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
                let at = digits[random.usize(..digits.len())];
                match random.u8(..16) {
                    0 => continue,
                    1 | 2 => cell.clear(),
                    3 | 4 => cell.replace_range(at..=at, &random.digit(10).to_string()),
                    5 => cell.replace_range(at..=at, ""),
                    6 => cell.retain(|c| c.is_ascii_digit()),
                    7 => *cell = "wm".into(),
                    _ => {}
                }
                let source = |column| Address::Cell { table: 0, row, column };
                truth.push(columns.map(source).into_iter().zip(line.clone()).collect::<HashMap<_, _>>());
                all += &text(&[line]);
            }
        }
        printed += 6 * truth.len();
        for cell in collate(&all).cells {
            let own = truth[cell.line - 1].get(&cell.address.unwrap());
            assert!(
                own.is_some_and(|own| own.contains(&cell.typed)),
                "seed {seed}: {cell:?} in {:?}",
                all.lines().nth(cell.line - 1)
            );
            placed += 1;
        }
    }
    assert!(100 * placed > 88 * printed, "{placed} of {printed}");
}

#[test]
fn a_list_of_another_table_is_recognised_or_refused() {
    let files = files(&BOOK);
    for stem in ["table2", "table2-critical", "blocks"] {
        let collation = collate(&files[stem]);
        assert!(
            collation.cells.iter().all(|cell| cell.table == stem && cell.verdict == Verdict::Identical),
            "{stem}"
        );
    }
    let without_second_header = LEFT_THEN_RIGHT.replace("x0_km\tm1\td_m1\tn1\td_n1\tm2\tn2\n", "");
    let first_rows: String = files["constants"]
        .lines()
        .take(3)
        .map(|line| line.split(',').take(7).collect::<Vec<_>>().join(",") + "\n")
        .collect();
    for (text, said) in [
        (without_second_header, "line 53: from here on, the rows are not those of their headings"),
        (first_rows + "x0_km,p,q\n0,1,2\n", "line 4: this second header names no column"),
        ("a shopping list\n1 2 3\n".to_owned(), "no header that a transcription can have, and no page"),
        ("1 ".repeat(1_000_001), "the file is over the limit of 1000000 words"),
        ("1\n".repeat(200_001), "the file is over the limit of 200000 lines"),
    ] {
        let problem = try_collate(text.as_bytes()).unwrap_err().to_string();
        assert!(problem.contains(said), "{problem}");
    }
}
