use super::{Body, NamedColumns, Record, Rows};

const A_AND_B: NamedColumns = NamedColumns::new(&["a", "b"]);

/// Lists each row as its line and its cells under `a` and `b`.
fn listed(body: &Body) -> Vec<(usize, &str, &str)> {
    let [a, b] = ["a", "b"].map(|name| body.column(name).unwrap());
    body.records().iter().map(|record| (record.line(), record.cell(a), record.cell(b))).collect()
}

fn sheet(rows: &[&[&str]]) -> Rows {
    Rows::from_records(rows.iter().zip(1..).map(|(cells, line)| Record::new(line, *cells)))
}

#[test]
fn a_spreadsheet_export_reads_like_the_clean_file() {
    let rows = Rows::from_text("My table;;\n\nY0;X0 km;\n;;\n\n1.234,5;2;\ny0;x0_km\n");
    let body = rows.table(&NamedColumns::new(&["x0_km", "y0"])).unwrap();
    let [record] = body.records() else { panic!("one record expected") };
    assert_eq!(record.line(), 6);
    assert_eq!(body.number(record.cell(body.column("y0").unwrap())).unwrap(), "1234.5");
    assert_eq!(
        ["(0,5)", "0,5-", "(-0,5)"].map(|cell| body.number(cell)),
        [Some("-0.5".into()), Some("-0.5".into()), None]
    );
}

#[test]
fn every_form_of_a_table_gives_the_same_rows() {
    for rows in [
        Rows::from_text("title\n```csv\nb,a\n2,1\n```\n"),
        Rows::from_text("a，b\n\n\n1，2\n"),
        Rows::from_text("  a   b\n# a remark\n\n  1   2\n"),
        Rows::from_text("\"a\n(m)\",\"b\n(m)\"\n1,2\n"),
        Rows::from_text("a 5\" pipe\na|b|note|note\n\n1|2|5\" too|\n"),
        sheet(&[&["title"], &["", "A", "B"], &[], &["", "1", "2", "a remark"]]),
        sheet(&[&["a;b"], &[], &[], &["1;2"]]),
    ] {
        assert_eq!(listed(&rows.table(&A_AND_B).unwrap()), [(4, "1", "2")], "{rows:?}");
    }
}

#[test]
fn no_row_is_lost_or_read_in_the_wrong_columns() {
    for (text, said) in [
        ("a,b\n1,5,2,5\n", "line 2: the line has 4 cells"),
        ("a (m),b,a (ft)\n1,2,3\n", "line 1: the column `a` occurs twice"),
        ("a,b,note\n1,2,\"open\n3,4,\n", "line 2: a quotation mark on this line is not closed"),
        ("a,b,note\n\n1,2,\"open\nx\n5,6,\"shut\"\n", "line 3: a quotation mark on this line is not closed"),
        ("a,b,note\n1,2,x\n3,4,\"\n5,6,\"\n", "line 3: a quotation mark on this line swallows line 4"),
        ("note,a,b\n\"x,1,2\n5\",3,4\n", "line 2: a quotation mark on this line swallows line 3"),
        ("a,b,note\n# see,\"below\n3,4,\n", "line 2: a quotation mark on this line is not closed"),
        ("1,2,\na,b,note\n3,4,\n", "line 1: this row stands above the header on line 2"),
        ("1,-2\na,b\nm,m\n3,4\n", "line 1: this row stands above the header on line 2"),
    ] {
        let problem = Rows::from_text(text).table(&A_AND_B).unwrap_err().to_string();
        assert!(problem.starts_with(said), "{text}: {problem}");
    }
    let problem = sheet(&[&["a", "b"], &["", "1", "2"]]).table(&A_AND_B).unwrap_err().to_string();
    assert!(problem.starts_with("line 2: the number 2 stands in column C"), "{problem}");
}

#[test]
fn a_real_remark_may_have_several_lines() {
    let text =
        "2024,survey,\na,b,note\nA,B,\"hazy,\nthen rain, wind, \"\"hail\"\"\nand fog\"\nB,C,5\" pipe\n";
    let body = Rows::from_text(text).table(&A_AND_B).unwrap();
    assert_eq!(listed(&body), [(3, "A", "B"), (6, "B", "C")]);
}

#[test]
fn each_header_has_its_own_rows_and_separator() {
    let rows = Rows::from_text("The values of a and b\na,b\n1,2\n\nb;a\n4,5;3\n");
    let sections = rows.sections(&A_AND_B).unwrap();
    assert_eq!(sections.iter().map(listed).collect::<Vec<_>>(), [[(3, "1", "2")], [(6, "3", "4,5")]]);
    assert!(Rows::from_text("1,2\n").sections(&A_AND_B).unwrap().is_empty());
}
