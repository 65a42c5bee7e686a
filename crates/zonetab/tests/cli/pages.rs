//! The numbers on the pages, read back as a reader would read them, are those of the CSV files.

use zonetab_tables::Fixed;

use crate::{Desk, assert_says};

/// The symbols of Table I in the order of `constants.csv`, with the digits that the book keeps.
#[rustfmt::skip]
const COLUMNS: [(&str, usize); 13] = [
    ("x0", 1), ("y0", 7), ("δy0", 4), ("m", 5), ("δm", 2), ("n", 3), ("δn", 2),
    ("m1", 3), ("δm1", 2), ("n1", 3), ("δn1", 2), ("m2", 1), ("n2", 1),
];

/// The lines of a head, and the figures below it.
type Printed<'a> = (Vec<&'a str>, Vec<&'a str>);

fn columns(page: &str) -> Vec<Printed<'_>> {
    let is_figure = |line: &str| {
        let unsigned = line.trim_start_matches(['+', '−']);
        !unsigned.is_empty() && unsigned.chars().all(|c| c.is_ascii_digit() || matches!(c, ' ' | '.'))
    };
    let lines: Vec<&str> = page.lines().skip(1).collect();
    let runs: Vec<_> = lines.chunk_by(|a, b| is_figure(a) == is_figure(b)).collect();
    runs.chunks(2)
        .map(|pair| (pair[0].to_vec(), pair.get(1).map_or_else(Vec::new, |cells| cells.to_vec())))
        .collect()
}

/// A column's values, from its figures and the sign and unit in its head.
fn values((head, cells): &Printed, kept: usize) -> Vec<Fixed> {
    let signed = head.iter().find(|line| line.starts_with(['+', '−', '±'])).unwrap_or(&"");
    let exponent =
        signed.split_once("10−").map_or(if signed.ends_with("mm") { "3" } else { "0" }, |parts| parts.1);
    let mut above = String::new();
    let value = |(row, cell): (usize, &&str)| {
        let figures = cell.replace([' ', '+', '−'], "");
        let digits = |text: &str| text.replace('.', "").len();
        let short =
            digits(&figures) <= kept && digits(&above) > kept && row % 5 != 0 && !signed.starts_with('±');
        above = if short {
            format!("{}{figures}", &above[..above.len().saturating_sub(figures.len())])
        } else {
            figures
        };
        let minus = if signed.starts_with('−') || cell.starts_with('−') { "-" } else { "" };
        Fixed::parse(&format!("{minus}{above}e-{exponent}")).unwrap()
    };
    cells.iter().enumerate().map(value).collect()
}

/// The lines of `critical.csv` that a spread's small tables spell, in any order.
fn critical_lines(block: usize, printed: &[Printed]) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, arguments) in printed
        .iter()
        .enumerate()
        .filter(|(_, column)| column.0.contains(&"|Δy1|") || column.0.contains(&"Δx"))
    {
        let steps = &printed[index + 1];
        let names =
            [("δx", "delta_x"), ("δy", "delta_y"), ("σx", "sigma_x"), ("σy", "sigma_y"), ("d(δy0)", "d_dy0")];
        let table = names.iter().find(|name| name.0 == steps.0[0]).unwrap().1;
        let branch = [("Δy1 > 0", "+"), ("Δy1 < 0", "-")]
            .iter()
            .find(|side| arguments.0.iter().any(|line| line.starts_with(side.0)))
            .map_or("", |side| side.1);
        let metres = Fixed::from(if table == "d_dy0" { 1 } else { 1000 });
        let steps = values(steps, 0);
        for (entry, argument) in
            values(arguments, 0).into_iter().enumerate().filter(|(_, argument)| *argument != Fixed::ZERO)
        {
            let value = steps.get(entry).map(Fixed::to_string).unwrap_or_default();
            lines.push(format!("{block},{table},{branch},{},{value}", argument.times(metres, 0)));
        }
    }
    lines
}

#[test]
fn every_page_of_the_1980_volume_reads_back() {
    let desk = Desk::new("");
    assert_says(&desk.expect(0, "build"), &["generated/1980/volume.pdf"]);
    let pages = desk.pages("generated/1980/volume.pdf");
    crate::support::typography::assert_well_set(&desk, "generated/1980/volume.pdf", "1980 in Chinese");
    // Four unnumbered leaves come before page 1.
    let page = |number: usize| &pages[number + 3];
    let csv = |name: &str| desk.read(&format!("generated/1980/{name}.csv"));
    let cells = |name: &str| -> Vec<Vec<Fixed>> {
        csv(name)
            .lines()
            .skip(1)
            .map(|line| line.split(',').map(|cell| Fixed::parse(cell).unwrap()).collect())
            .collect()
    };
    let compare = |printed: &[Printed], rows: &[Vec<Fixed>], order: &[usize], dropping: bool| {
        for (printed, &column) in printed.iter().zip(order) {
            assert_eq!(printed.0[0], COLUMNS[column].0);
            let expected: Vec<Fixed> = rows.iter().map(|row| row[column]).collect();
            assert_eq!(
                values(printed, if dropping { COLUMNS[column].1 } else { 0 }),
                expected,
                "{printed:?}"
            );
        }
    };

    let (constants, mut critical) = (cells("constants"), Vec::new());
    for spread in 0..61 {
        let rows = &constants[spread * 50..=spread * 50 + 50];
        let (left, right) = (page(12 + 2 * spread), page(13 + 2 * spread));
        assert!(left.starts_with(&format!("{} ", 12 + 2 * spread)));
        assert!(right.lines().next().unwrap().ends_with(&format!(" {}", 13 + 2 * spread)));
        compare(&columns(left), rows, &[0, 1, 2, 3, 4, 5, 6], true);
        compare(&columns(right), rows, &[0, 7, 8, 9, 10, 11, 12], true);
        critical.extend([left, right].iter().flat_map(|page| critical_lines(spread * 100, &columns(page))));
    }
    let mut expected: Vec<String> = csv("critical").lines().skip(1).map(str::to_owned).collect();
    expected.sort();
    critical.sort();
    assert!(critical == expected, "{:?}", critical.iter().zip(&expected).find(|(a, b)| a != b));
    let short = cells("table2");
    for (index, first) in (0..305).step_by(50).enumerate() {
        compare(
            &columns(page(136 + index)),
            &short[first..=305.min(first + 50)],
            &[0, 1, 2, 3, 4, 5, 6],
            false,
        );
    }

    assert_says(page(103), &["±10−19"]);
    assert_says(page(11), &["表 I", "120"]);
    assert_says(page(135), &["表 II", "推定"]);
    assert_says(&pages[1], &["重算复原本", "测绘出版社"]);
}
