//! `zonetab collate` on pages and on many files.

use crate::{Desk, ROOT, assert_says};

fn desk_with_samples() -> Desk {
    let desk = Desk::new("");
    for (sample, name) in [("1980-first-spread.txt", "first.txt"), ("ocr-page-50.txt", "p50.txt")] {
        desk.write(name, std::fs::read(format!("{ROOT}/examples/collation/{sample}")).unwrap());
    }
    desk
}

#[test]
fn many_files_make_one_collation_that_says_where_to_look() {
    let desk = desk_with_samples();
    desk.write("cover.txt", "A title page\n");
    for (language, parts) in [
        ("en", ["Coverage", "first.txt, line 97", "p50.txt, line 10: “a Li”", "leading digits from above"]),
        ("zh", ["校勘范围", "first.txt", "未能定位", "前几位沿自上行"]),
    ] {
        let said =
            desk.expect(0, &format!("collate 1980 cover.txt first.txt p50.txt --lang {language} --out out"));
        assert_says(
            &said,
            &[
                "Pages collated: 3 of",
                "cover.txt, line 1: no table",
                "cover.txt: no table recognised on page 1",
            ],
        );
        assert_says(&said, &["could not be placed"]);
        assert_says(&desk.text("out/collation.pdf"), &parts);
    }
    assert_says(
        &desk.read("out/collation.csv"),
        &["\n50,m1,0.00000000000024,0.00000000001024,-1000,lost-digit,13,first.txt,97,"],
    );
    assert_says(
        &desk.read("out/unplaced.csv"),
        &["file,line,file_page,reason,text\n", "\np50.txt,10,1,no-column,a Li\n"],
    );
    let page_14 =
        desk.read("out/coverage.csv").lines().find(|line| line.starts_with("14,")).map(str::to_owned);
    assert!(page_14.unwrap().ends_with(",0,0"));
    assert_says(&desk.expect(2, "collate 1980 p50.txt ./p50.txt --no-pdf"), &["named twice"]);
}

#[test]
fn a_page_of_mostly_foreign_lines_gets_a_warning() {
    let desk = desk_with_samples();
    let ten_rows: String = desk.read("p50.txt").split_inclusive('\n').take(14).collect();
    for (foreign, is_warned) in [(1, false), (30, true)] {
        desk.write("mixed.txt", ten_rows.clone() + &"7777 123.4567 89.0123 456 78 9012\n".repeat(foreign));
        let said = desk.expect(0, "collate 1980 mixed.txt --no-pdf --out out");
        assert_eq!(said.contains("another edition"), is_warned, "{said}");
    }
}

#[test]
fn a_part_can_be_asked_for() {
    let desk = desk_with_samples();
    desk.write("short.csv", "x0_km,y0,m\n0,334117.9,0\n");
    desk.expect(0, "collate 1980 short.csv --part 2 --no-pdf --out out");
    assert_says(
        &desk.read("out/collation.csv"),
        &["\n0,y0,334117.9,334117.9,0,identical,136,short.csv,2,,,table2,\n"],
    );
    assert!(desk.read("out/coverage.csv").starts_with("page,cells,given,identical\n136,"));
    assert_says(
        &desk.expect(2, "collate 1980 p50.txt --part 2 --no-pdf"),
        &["p50.txt, line 5", "those of Table I, not of Table II"],
    );
}

#[test]
fn a_long_list_says_how_much_it_leaves_out() {
    let desk = Desk::new(crate::SMALL);
    desk.write("typed.csv", "x0_km,column,value\n".to_owned() + &"3000,y0,?\n".repeat(1503));
    assert_says(
        &desk.expect(0, "collate e.toml typed.csv --out out"),
        &["1453 more like these, in collation.csv"],
    );
    assert_says(&desk.text("out/collation.pdf"), &["And 3 more, in collation.csv"]);
}

#[test]
fn unread_pages_are_named_on_the_terminal_and_in_the_report() {
    let desk = desk_with_samples();
    desk.write(
        "blank.pdf",
        "%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n\
         2 0 obj << /Type /Pages /Count 1 /Kids [3 0 R] >> endobj\n\
         3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 500 700] >> endobj\n\
         trailer << /Root 1 0 R >>\n%%EOF\n",
    );
    let sentence = "blank.pdf, page 1: there is no text";
    let said = desk.expect(0, "collate 1980 blank.pdf p50.txt --lang en --out out");
    assert_says(&said, &[sentence, "warning: blank.pdf: no text on page 1"]);
    assert_says(&desk.text("out/collation.pdf"), &[sentence]);
    assert_says(&desk.read("out/unplaced.csv"), &["\nblank.pdf,1,1,no-text,\n"]);
}

#[test]
fn the_makers_arithmetic_is_marked_and_kept_out_of_the_errata() {
    let desk = desk_with_samples();
    let said = desk.expect(0, "collate 1980 first.txt --lang en --out out");
    assert_says(&said, &["As made", "288 of the 357", "makers’ own arithmetic"]);
    // The book has m = 6608 at 4 km, where correct rounding gives 6609. Its y₀ at 2 km is not explained.
    assert_says(
        &desk.read("out/collation.csv"),
        &["\n4,m,-0.00006608,-0.00006609,1,as-made,", ",1,last-digit,12,"],
    );
    let report = desk.text("out/collation.pdf");
    assert!(report.contains("334 117.8427") && !report.contains("−6608"), "{report}");
}

#[test]
fn a_misprint_of_the_makers_number_is_still_a_misprint() {
    let desk = desk_with_samples();
    // At 4 km the book has m = 6608, and correct rounding 6609.
    for (typed, verdict) in [("6608", "as-made"), ("6680", "swapped-digits"), ("6658", "unexplained")] {
        desk.write("m.csv", format!("x0_km,column,as_transcribed\n4,m,{typed}\n"));
        desk.expect(0, &format!("collate 1980 m.csv --no-pdf --out {typed}"));
        assert_says(&desk.read(&format!("{typed}/collation.csv")), &[&format!(",{verdict},")]);
    }
}

#[test]
fn a_whole_volume_as_made_has_no_misprint() {
    // On the first of these spreads, a unit in δy₀ moves nearly every argument of d(δy₀).
    let edition = |method: &str| {
        format!(
            "name = 'e'\nlanguage = 'en'\nmethod = '{method}'\nnorthing_km = {{ from = 900, to = 1000 }}\ntolerance_mm = 8"
        )
    };
    let desk = Desk::new(&edition("formula-1980"));
    desk.write("made.toml", edition("makers-1980"));
    desk.expect(0, "build made.toml --out made");
    desk.expect(0, "collate e.toml made/volume.pdf --no-pdf --out out");
    let cells = desk.read("out/collation.csv");
    let is_explained = |line: &&str| line.contains(",identical,") || line.contains(",as-made,");
    assert_eq!(cells.lines().skip(1).find(|line| !is_explained(line)), None);
    assert!(cells.lines().any(|line| line.contains("d_dy0.argument") && line.contains(",as-made,")));
}

#[test]
fn a_misprint_among_the_bands_of_table_two_is_found() {
    let desk = desk_with_samples();
    // Three rows of page 137, with εx and the εy of three bands beside them. The 9.7 has become 9.1.
    desk.write(
        "p137.txt",
        "1000 329996.2 8.310 16451 16.30 999865 0.30 29.1 0.5 5.5 5.6 5.7 0.5\n\
         1020 329830.0 8.470 16777 16.30 999859 0.25 50.4 1.0 9.6 9.1 9.8 1.0\n\
         1040 329660.6 8.635 17103 16.30 999854 0.30 60.0 12.4 12.5 12.7 1.5\n",
    );
    desk.expect(0, "collate 1980 p137.txt --no-pdf --out out");
    let cells = desk.read("out/collation.csv");
    let differing: Vec<&str> = cells.lines().skip(1).filter(|line| !line.contains(",identical,")).collect();
    assert!(matches!(differing[..], [only] if only.starts_with("1366,epsilon_y.argument,9100")), "{cells}");
    assert_eq!(cells.matches("epsilon_y.argument").count(), 9);
}
