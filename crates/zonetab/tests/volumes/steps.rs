//! The one list of steps: that every point has the same, and that each line is what its label says.

use zonetab_proof::{Bounds, Line, Pass, Worked};
use zonetab_tables::Query;
use zonetab_tables::layout::Plan;
use zonetab_tables::projection::ProjectionQuery;
use zonetab_tables::transfer::columns::{D_Y0, Y0};

use super::*;

fn work(volume: &Volume, query: impl Into<Query>) -> Worked {
    Worked::new(volume, &Plan::new(volume), query).unwrap()
}

fn line<'a>(pass: &'a Pass, symbol: &str) -> &'a Line {
    pass.lines.iter().find(|line| line.symbol == symbol).unwrap_or_else(|| panic!("no line for {symbol}"))
}

fn numbered(pass: &Pass) -> String {
    pass.steps
        .iter()
        .map(|line| format!("{} {}", line.step.unwrap(), line.symbol))
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn the_steps_of_1980_have_the_books_numbers_in_either_form() {
    let [near, far] = [east("1945024.114", "374626.987"), east("1923011.354", "201641.064")];
    let [near, far] = [near, far].map(|query| work(&BOOK, query).forward);
    let book = "1 x₁, 2 y₁, 3 y₀, 4 m, 5 n, 6 m₁, 7 n₁, 8 Δy, 9 δx, 10 δy, 11 n₂Δy, 12 m₂Δy, 13 N₁Δy, 14 M₁Δy, \
                15 NΔy, 16 MΔy, 17 x₂, 18 ∓y₂";
    assert_eq!([numbered(&near), numbered(&far)], [book.to_owned(), book.replace('δ', "σ")]);
    // The form is one, so a line that a point skips is still there, with its rounding.
    let form = |pass: &Pass| -> Vec<_> {
        pass.lines
            .iter()
            .map(|line| (line.step, line.stage, line.remark, line.decimals, line.exponent))
            .collect()
    };
    assert_eq!(form(&near), form(&far));
}

#[test]
fn y0_is_rounded_twice_and_both_roundings_are_on_the_form() {
    let row = BOOK.constants().find(&[1944.into()]).unwrap();
    let [y0, slope] = [Y0, D_Y0].map(|column| BOOK.cell(row, column));
    let mut differing = 0;
    for millimetres in 1..400 {
        // So near the row, d(δy₀) is zero.
        let x = Fixed::new(1_944_000_000 + millimetres, 3);
        let pass = work(&BOOK, TransferQuery::new(Position { x, y: y0.round(3) }, Direction::East)).forward;
        let (change, step) = (line(&pass, "Δx × (δy₀ + d(δy₀))"), &pass.steps[2]);
        assert_eq!([change.decimals, step.decimals], [Some(4), Some(3)]);
        let [twice, once] =
            [4, 10].map(|decimals| (y0 + slope.times(Fixed::new(millimetres, 6), decimals)).round(3));
        assert_eq!(step.value, Some(twice));
        differing += usize::from(once != twice);
    }
    assert!(differing > 0);
}

#[test]
fn with_extra_digits_the_bend_and_sigma_have_their_roundings() {
    let volume = job("extra_digits = 1\nnorthing_km = { from = 3000, to = 3020, step = 4 }").compute();
    let pass = work(&volume, east("3001234.56785", "400000")).forward;
    let decimals = ["x₁", "d(δy₀)", "σx", "σy"].map(|symbol| line(&pass, symbol).decimals);
    assert_eq!(decimals, [4, 5, 4, 4].map(Some));
    assert_eq!(line(&pass, "x₁").digits.as_deref(), Some("3001234.5678"));
}

#[test]
fn a_form_has_no_lines_that_its_edition_never_needs() {
    let has = |settings: &str, y: &str, symbols: [&str; 3]| {
        let volume = job(&format!("{settings}\nnorthing_km = {{ from = 3000, to = 3020 }}")).compute();
        let pass = work(&volume, east("3001000", y)).forward;
        symbols.map(|symbol| pass.lines.iter().any(|line| line.symbol == symbol))
    };
    let symbols = ["m₂Δy", "m₃", "δy₀′"];
    assert_eq!(has("zone_width = 6", "300000", symbols), [true, false, false]);
    assert_eq!(has("extra_digits = 1", "300000", symbols), [true, true, true]);
    // In zones of 1°, y₀ is under 60 km, and the δ tables serve every point.
    assert_eq!(has("zone_width = 1", "50000", symbols), [false; 3]);
    assert_eq!(
        has("zone_width = 1\noriginal = { citation = 'a book' }", "50000", symbols),
        [true, false, false]
    );
}

#[test]
fn a_point_just_past_a_blocks_last_row_is_worked_from_the_next_block() {
    let volume =
        job("system = 'EPSG:4497'\nblock_km = 250\nnorthing_km = { from = 1750, to = 2250, step = 5 }")
            .compute();
    let worked = work(&volume, east("2002457.898", "377688.237"));
    // The row 2000 km ends pages 2 and 3, and opens pages 4 and 5.
    assert_eq!(["x₀", "δx"].map(|symbol| line(&worked.forward, symbol).page), [Some(4), Some(5)]);
    assert!(worked.error_mm[0].abs() < 1.0);
}

#[test]
fn the_fraction_of_a_projection_volume_has_the_decimals_that_its_bound_needs() {
    let volume = job("volume = 'projection'\nlatitude = { from = 3, to = 4 }").compute();
    // 3°19′59.39506″ and 3°29′59.99826″, which is 7 mm out with six decimals in s.
    let worked =
        work(&volume, ProjectionQuery { latitude: number("11999.39506"), longitude: number("12599.99826") });
    let value = |symbol| line(&worked.forward, symbol).value.unwrap();
    assert_eq!((value("s"), line(&worked.forward, "s").decimals), (number("0.9979835333"), Some(10)));
    assert!(worked.error_mm[0].abs() <= Bounds::of(&volume, &|_| String::new()).x.bound_mm.unwrap());

    // No float takes part: X is its formula in whole numbers, rounded once.
    let [s, q, arc, first, next] =
        ["s", "q", "X", "ΔX", "ΔX′"].map(|symbol| i128::from(value(symbol).units()));
    let exact = arc * 10_i128.pow(10) + s * first + q * (next - first);
    let interpolated = i128::from(worked.forward.steps[3].value.unwrap().units());
    assert!((interpolated * 10_i128.pow(9) - exact).abs() <= 10_i128.pow(9) / 2);
}
