//! `zonetab worksheet`.

use serde_json::Value;
use zonetab_tables::edition::Kind;

use crate::support::editions::short;
use crate::{Desk, ROOT, SMALL, assert_says};

fn result(desk: &Desk, arguments: &str) -> [f64; 2] {
    let worked: Value =
        serde_json::from_str(&desk.expect(0, &format!("worksheet {arguments} --json"))).unwrap();
    assert!(worked["steps"].as_array().unwrap().len() >= 12);
    ["x2", "y2"].map(|key| worked[key].as_f64().unwrap())
}

#[test]
fn the_books_points_there_and_back() {
    let desk = Desk::new("");
    for (arguments, expected, within) in [
        ("--to east 1945024.114 374626.987", [1943254.254, -262657.436], 0.0021),
        ("1980 --to west 1926685.567 -436334.085", [1923011.354, 201641.064], 0.0021),
        ("--part 2 --to east 1945024.114 374626.987", [1943254.1, -262656.7], 0.01),
        ("1956 --to east 3914512.670 227318.949", [3917269.701, -318278.862], 0.003),
        ("1956 --to west --auxiliary 35:20 3917269.701 -318278.862", [3914512.670, 227318.949], 0.005),
        ("projection 35:20 -3:30", [3917269.701, -318278.862], 0.002),
    ] {
        let found = result(&desk, arguments);
        assert!((0..2).all(|axis| (found[axis] - expected[axis]).abs() <= within), "{arguments}: {found:?}");
    }
    let text = desk.expect(0, "worksheet --to east 1945024.114 374626.987 --pdf p.pdf");
    assert_says(&text, &["Check back", "1943254.25423"]);
    assert_says(&desk.text("p.pdf"), &["回算", "1943254.25423", "56011.100"]);
}

#[test]
fn a_given_table_is_read_as_it_stands() {
    let desk = Desk::new("");
    let table = std::fs::read_to_string(format!("{ROOT}/generated/1980/constants.csv")).unwrap();
    desk.write("t.csv", table.replace("318632.0771", "318632.1771"));
    // y₀ enters the result twice.
    assert_says(
        &desk.expect(0, "worksheet --to east 1945024.114 374626.987 --table t.csv"),
        &["y = -262657.638", "warning"],
    );
}

#[test]
fn a_point_outside_the_table_is_given_the_range() {
    let desk = Desk::new(SMALL);
    assert_says(&desk.expect(2, "worksheet e.toml --to east 2999999 300000"), &["covers 3000 to 3100 km"]);
    assert_says(
        &desk.expect(2, "worksheet e.toml --to west 3050000 300000"),
        &["covers -120 to 120 km", "--to"],
    );
    assert_says(
        &desk.expect(2, "worksheet e.toml --to east 3050000,5 300000"),
        &["`3050000,5` is not a coordinate"],
    );
}

#[test]
fn an_option_that_the_edition_does_not_take_is_named() {
    let desk = Desk::new(SMALL);
    for (point, option) in [
        ("e.toml --to east 3050000 300000 --part 2", "--part 2"),
        ("e.toml --to east 3050000 300000 --auxiliary 35", "--auxiliary"),
        ("1956 --to east 3914512 227318 --form sigma", "--form"),
        ("1956 --to east 3914512 227318 --grid", "--grid"),
        ("projection 35 1 --part 2", "--part 2"),
        ("lambert-93 46 3 --to east", "--to"),
        ("beijing54-6-to-3 4418546 20730000 --grid --hemisphere north", "--hemisphere"),
    ] {
        let (fault, remedy) = (format!("{option} does not apply"), format!("leave out {option}"));
        assert_says(&desk.expect(2, &format!("worksheet {point}")), &[&fault, &remedy]);
    }
}

#[test]
fn a_southern_point_mirrors_a_northern_one() {
    let desk = Desk::new(SMALL);
    let [x, y] = result(&desk, "e.toml --to east 3050000 330000");
    assert_eq!(result(&desk, "e.toml --to east -3050000 330000"), [-x, y]);
}

/// The words of the row of a `page` that has this step's `number`, alone or as in `12; 11`.
fn row_of_step(page: &str, number: usize) -> Vec<&str> {
    let is_it = |line: &&str| {
        let numbers = &line[..line.find(char::is_alphabetic).unwrap_or(0)];
        numbers.split(';').any(|text| text.trim().parse() == Ok(number))
    };
    // A raised figure breaks a row's line of text, and no row has more than two of those before its values.
    let row = page.lines().skip_while(|line| !is_it(line)).take(3);
    row.flat_map(|line| line.split([' ', ';'])).collect()
}

#[test]
fn the_instructions_the_form_and_the_worksheet_have_one_numbering_and_the_same_roundings() {
    const TITLES: [&str; 2] = ["How to use the table", "Computation form"];
    for (kind, point, words) in [
        (Kind::Transfer, "--to east 3001000 300000", "Never start from the last row"),
        (Kind::Projection, "35.5 1", "It needs all ten decimals"),
    ] {
        let desk = Desk::with_book(&short(kind, "en"));
        assert_says(&desk.text("out/volume.pdf"), &[words]);
        let worked: Value =
            serde_json::from_str(&desk.expect(0, &format!("worksheet e.toml {point} --json"))).unwrap();
        let steps = worked["steps"].as_array().unwrap();

        let text = desk.poppler("pdftotext", &["-raw"], "out/volume.pdf");
        let pages: Vec<&str> = text
            .split('\u{c}')
            .filter(|page| page.contains("Round") && TITLES.iter().any(|title| page.contains(title)))
            .collect();
        assert_eq!(pages.len(), 2, "{text}");
        for page in pages {
            for (index, step) in steps.iter().enumerate() {
                let row = row_of_step(page, index + 1);
                assert!(!row.is_empty(), "no step {} in {page}", index + 1);
                let Some(decimals) = step["decimals"].as_u64() else { continue };
                let place = match decimals - step["exponent"].as_u64().unwrap() {
                    0 => "1".to_owned(),
                    few @ 1..=4 => format!("0.{:01$}", 1, few as usize),
                    many => format!("10−{many}"),
                };
                assert!(row[2..].contains(&place.as_str()), "{place} in {row:?}");
            }
        }
    }
}

#[test]
fn the_working_between_the_steps_is_shown_on_request() {
    let desk = Desk::new(SMALL);
    let [steps, working] = ["", " --working"]
        .map(|flag| desk.expect(0, &format!("worksheet e.toml --to east 3051000 300000{flag}")));
    assert!(steps.contains("Round to") && !steps.contains("d(δy₀)"));
    assert_says(&working, &["d(δy₀)", "in the next row"]);
}
