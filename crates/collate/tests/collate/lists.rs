//! Collating transcriptions with the 1980 volume.

use zonetab_collate::{Cell, Doubt, Hint, Verdict};

use crate::{BOOK, TRANSCRIPTION, files, number, rewrite, try_collate};

fn collate(text: &str) -> Vec<Cell> {
    try_collate(text.as_bytes()).unwrap().cells
}

#[test]
fn the_first_spread() {
    let collation = try_collate(TRANSCRIPTION.as_bytes()).unwrap();
    assert_eq!(collation.primary_identical(), (288, 357));
    let with = |verdict| collation.cells.iter().filter(move |cell| cell.verdict == verdict);
    let lost: Vec<_> =
        with(Verdict::LostDigit).map(|cell| format!("{} {}", cell.column, cell.row_key)).collect();
    assert_eq!(lost, ["m1 50", "m1 52", "m1 54", "m1 56", "m1 58"]);
    // 1000 units of 10⁻¹⁴, times (120 km)².
    assert!(with(Verdict::LostDigit).all(|cell| cell.effect_mm == Some(144.0)));
    assert_eq!(with(Verdict::Unexplained).count(), 0);
    // The book's δy₀ follows from its own y₀ in every row.
    assert!(collation.cells.iter().all(|cell| cell.column != "d_y0" || cell.doubts.is_empty()));
}

#[test]
fn the_pages_numbers_restore_to_the_values() {
    let values =
        |cells: Vec<Cell>| cells.into_iter().map(|cell| (cell.transcribed, cell.verdict)).collect::<Vec<_>>();
    let numbers_alone = rewrite(TRANSCRIPTION, ",", |_, cells| cells.truncate(4));
    assert_eq!(values(collate(&numbers_alone)), values(collate(TRANSCRIPTION)));
    // A spreadsheet takes them for numbers, and drops their spaces and their zeros.
    let saved = rewrite(&numbers_alone, ";", |_, cells| {
        if let Some(Ok(value)) = cells.get(3).map(|cell| cell.replace(' ', "").parse::<f64>()) {
            cells[3] = value.to_string().replace('.', ",");
        }
    });
    assert_eq!(values(collate(&saved)), values(collate(TRANSCRIPTION)));
}

#[test]
fn our_own_pages_and_files_collate_as_identical() {
    let mut pages = files(&BOOK)["constants"].lines().next().unwrap().to_owned();
    let zonetab_tables::Design::Transfer(design) = BOOK.edition().design() else { unreachable!() };
    for rows in design.blocks() {
        let every_column = std::array::from_fn::<_, 13, _>(|column| column);
        for cells in crate::page(every_column, *rows.start()..rows.end() + 1) {
            pages += &format!("\n{}", cells.join(","));
        }
    }
    for (text, count) in
        [(&pages, 61 * 51 * 12), (&files(&BOOK)["constants"], 3051 * 12), (&files(&BOOK)["critical"], 17_000)]
    {
        let cells = collate(text);
        assert!(cells.len() >= count);
        let odd = cells.iter().find(|cell| cell.verdict != Verdict::Identical || !cell.doubts.is_empty());
        assert!(odd.is_none(), "{odd:?}");
    }
}

#[test]
fn each_kind_of_slip_gets_its_verdict_and_the_rest_go_on() {
    let next_m = BOOK.constants().cell(974, 3).abs().units();
    let cells = collate(&format!(
        "x0_km,column,as_transcribed\n1940,n1,786 06S\n1944,y0,318 623.0771\n1946,m,{next_m}\n1950,m1,\n1951,m,1\n1960,n,12345678\n4510,n2,2\n1944,n1,900\n"
    ));
    use Verdict::*;
    let verdicts: Vec<_> = cells.iter().map(|cell| cell.verdict).collect();
    assert_eq!(
        verdicts,
        [Unreadable, SwappedDigits, Shifted, Missing, Unreadable, Unexplained, Identical, Identical]
    );
    assert_eq!(
        (cells[0].line, &cells[6].doubts[..], &cells[7].doubts[..]),
        (2, &[Doubt::AmbiguousSign][..], &[Doubt::AmbiguousLead][..])
    );
    assert_eq!(cells[7].transcribed, Some(number("0.00000000785900")));
}

#[test]
fn typed_text_cannot_become_a_formula() {
    let mut csv = Vec::new();
    try_collate(b"x0_km,column,value\n0,y0,=1+1\n").unwrap().write_csv(&mut csv).unwrap();
    assert!(
        String::from_utf8(csv)
            .unwrap()
            .ends_with("\n0,y0,'=1+1,334117.8591,,unreadable,12,book,2,,,constants,\n")
    );
}

#[test]
fn a_misspelt_column_is_listed_and_a_flood_of_empty_cells_refused() {
    let cells = collate("x0_km,y0,d_yo,note,page\n0,334117.8591,0.0000,clear,12\n");
    let verdicts: Vec<_> = cells.iter().map(|cell| (cell.column.as_str(), cell.verdict)).collect();
    assert_eq!(verdicts, [("y0", Verdict::Identical), ("d_yo", Verdict::Unreadable)]);
    let flood = "x0_km,y0,m,n,m1,n1\n".to_owned() + &"0\n".repeat(100_001);
    let problem = try_collate(flood.as_bytes()).unwrap_err().to_string();
    assert!(
        problem.contains("line 100002: the transcription is over the limit of 500000 cells"),
        "{problem}"
    );
}

#[test]
fn headings_may_be_symbols_with_units() {
    // The values of y₀ and δy₀ are those of page 50.
    let [m0, m1] = [950, 951].map(|row| BOOK.constants().cell(row, 3));
    let in_last_places = |value: zonetab_tables::Fixed| -value.units();
    for text in [
        format!("x0_km,y₀ (m),δy₀,m\n1900,319319.8863,-15.4586,{m0}\n1902,319288.9533,-15.4744,{m1}\n"),
        format!("x₀;y₀;δy₀;m\n1900;319319.8863;-15.4586;{m0}\n1902;319288.9533;-15.4744;{m1}\n"),
        format!(
            "x₀,y₀,−δy₀,−m\nkm,mm,m/km,10⁻⁸\n1900,319319886.3,15.4586,{}\n1902,319288953.3,15.4744,{}\n",
            in_last_places(m0),
            in_last_places(m1)
        ),
    ] {
        let found: Vec<_> = collate(&text).into_iter().map(|cell| (cell.column, cell.verdict)).collect();
        let row = ["y0", "d_y0", "m"].map(|column| (column.to_owned(), Verdict::Identical));
        assert_eq!(found, [row.clone(), row].concat(), "{text}");
    }
}

#[test]
fn a_list_and_a_page_restore_leading_digits_alike() {
    // The page prints 319 319.8863 in full, and shortens the four rows below it.
    for (first, below) in [
        // A 4 for a 9 does not look like a misreading, so a reader would carry it down.
        ("314 319.8863", (Verdict::Unexplained, Some(Hint::LeadFromAbove))),
        ("313 319.8863", (Verdict::Identical, None)),
    ] {
        let mut lines = crate::page(crate::LEFT, 950..1001);
        lines[0][1] = first.into();
        let page: String = lines.iter().map(|cells| cells.join("\t") + "\n").collect();
        for text in [format!("x0_km\ty0\td_y0\tm\td_m\tn\td_n\n{page}"), page] {
            let cells = collate(&text);
            let y0: Vec<_> = cells
                .iter()
                .filter(|cell| cell.column == "y0")
                .map(|cell| (cell.verdict, cell.hint))
                .collect();
            assert_eq!((y0[0].0, &y0[1..5]), (Verdict::Unexplained, &[below; 4][..]), "{first}");
            assert_eq!(y0[5], (Verdict::Identical, None));
        }
    }
}
