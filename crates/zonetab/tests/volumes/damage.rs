//! Damage that the checks must find, and must not blame on anything else.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use zonetab_check::files::{Cause, Fault, Hint};
use zonetab_engine::Engine;
use zonetab_tables::transfer::columns::{D_M, D_N1, D_Y0, Y0};
use zonetab_tables::{Calculator, Certainty, Column, Fixed, Place, Rounded, Volume};

use crate::{compare, files, job, number, rewrite};

/// A short volume of each kind.
static SAMPLES: LazyLock<[Volume; 3]> = LazyLock::new(|| {
    [
        "northing_km = { from = 4400, to = 4600 }\noriginal = { citation = 'a book' }",
        "volume = 'sigma-1956'\nlatitude = { from = 40, to = 41 }",
        "volume = 'projection'\nlatitude = { from = 40, to = 42 }",
    ]
    .map(|settings| job(settings).compute())
});

/// Changes `column` of one `line` of the file `name` by `units` of its last place.
fn assert_found_alone(volume: &Volume, name: &'static str, line: usize, column: usize, units: i64) {
    let (mut damaged, mut right, mut wrong) = (files(volume), String::new(), String::new());
    let key = damaged[name].lines().next().unwrap().split(',').nth(column).unwrap().to_owned();
    let text = rewrite(&damaged[name], ",", |index, cells| {
        if index == line {
            let value = Fixed::parse(&cells[column]).unwrap_or_default();
            wrong = (value + Fixed::new(units, value.decimals())).to_string();
            right = std::mem::replace(&mut cells[column], wrong.clone());
        }
    });
    damaged.insert(name, text);
    let comparison = compare(volume, &damaged);
    let blamed: Vec<_> = (comparison.files())
        .flat_map(|file| {
            file.wrong.iter().map(|cell| (file.table, cell.line, cell.column, &cell.found, &cell.expected))
        })
        .collect();
    assert_eq!(blamed, [(name, line + 1, key.as_str(), &wrong, &right)]);
    assert!(comparison.files().all(|file| file.rows.is_empty()) && comparison.causes.is_empty());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Each case damages every column in turn, on a line of its own.
    #[test]
    fn one_unit_in_any_cell_of_any_file_is_found_and_nothing_else(slips: [(Index, bool); 18]) {
        for volume in &*SAMPLES {
            let clean = files(volume);
            prop_assert!(compare(volume, &clean).passed());
            for name in volume.edition().data_files() {
                let (columns, lines) = (clean[name].lines().next().unwrap().split(',').count(), clean[name].lines().count());
                // The last two of a companion are its figures; the main table's key is tried too.
                let first = if name == "constants" { 0 } else { columns - 2 };
                for (column, (line, up)) in (first..columns).zip(&slips) {
                    assert_found_alone(volume, name, 1 + line.index(lines - 1), column, if *up { 1 } else { -1 });
                }
            }
        }
    }
}

#[test]
fn missing_repeated_and_misordered_rows_are_named() {
    let volume = job("northing_km = { to = 100 }").compute();
    let mut files = files(&volume);
    let mut lines: Vec<&str> = files["constants"].lines().collect();
    let moved = lines.remove(41);
    lines.insert(45, moved);
    lines.insert(31, lines[30]);
    lines.drain(11..14);
    files.insert("constants", lines.join("\n"));
    let cells = compare(&volume, &files).cells;
    let faults: Vec<_> = cells.rows.iter().map(|run| (run.kind, run.first.to_string(), run.count)).collect();
    let expected = [
        (Fault::Repeated, "x0_km 58", 1),
        (Fault::Misordered, "x0_km 80", 1),
        (Fault::Missing, "x0_km 20", 3),
    ];
    assert_eq!(faults, expected.map(|(kind, row, count)| (kind, row.to_owned(), count)));
    assert_eq!(cells.wrong_count, 0);
}

#[test]
fn patterns_give_hints() {
    let volume = job("northing_km = { from = 1900, to = 2000 }").compute();
    let table = volume.constants();
    // y₀ at 1944 km is 318632.0771.
    for (typed, hint) in [
        ("318623.0771".to_owned(), Some(Hint::SwappedDigits)),
        ("-318632.0771".to_owned(), Some(Hint::LostSign)),
        ("632.0771".to_owned(), Some(Hint::LostDigit)),
        (table.cell(23, 1).to_string(), Some(Hint::Shifted)),
        ("3l8632.0771".to_owned(), Some(Hint::Unreadable)),
        ("318632.0772".to_owned(), None),
    ] {
        let mut files = files(&volume);
        files.insert("constants", files["constants"].replace("318632.0771", &typed));
        assert_eq!(
            compare(&volume, &files).cells.wrong.iter().map(|cell| cell.hint).collect::<Vec<_>>(),
            [hint],
            "{typed}"
        );
    }
}

#[test]
fn a_table_of_another_edition_is_told_so_once() {
    let range = "northing_km = { to = 400 }\n";
    let expected = job(range).compute();
    for other in [
        "method = \"formula-1980\"",
        "ellipsoid = \"iag75\"",
        "ellipsoid = \"bessel\", scale_factor = 0.9996",
    ] {
        let comparison =
            compare(&expected, &files(&job(&(range.to_owned() + &other.replace(", ", "\n"))).compute()));
        assert_eq!(comparison.causes, [Cause::OtherEdition { settings: other.into() }]);
        assert!(comparison.cells.wrong_count > 200 && comparison.cells.wrong.len() <= 5);
    }
    let causes = compare(&expected, &files(&job(&format!("{range}ellipsoid = 'grs80'")).compute())).causes;
    assert!(
        matches!(&causes[..], [Cause::OtherEdition { settings }] if settings.contains("\"cgcs2000\" or \"grs80\""))
    );
}

#[test]
fn the_sweep_alone_sees_a_damaged_constant() {
    let job = job("northing_km = { to = 200 }");
    let mut volume = job.compute();
    let slipped = volume.cell(77, Y0) + number("0.005");
    volume.set(77, Y0, slipped);
    let report = crate::checked(&job, &volume);
    let sweep = report.accuracy.unwrap().sweep;
    assert!(!report.passed && !sweep.passed && !report.witness.passed);
    let worst = sweep.worst_y.unwrap();
    assert!((154_000.0..156_000.0).contains(&worst.x1.to_f64()), "{worst:?}");
}

#[test]
fn an_uneven_column_fails_the_evenness_test_at_its_row() {
    let job = job("northing_km = { to = 40 }");
    let clean = job.compute();
    let uneven = |volume: &Volume| {
        let columns = crate::checked(&job, volume).evenness;
        assert_eq!(columns.len(), 5);
        columns
            .iter()
            .filter(|column| !column.passed)
            .map(|column| (column.column, column.at))
            .collect::<Vec<_>>()
    };
    assert_eq!(uneven(&clean), []);
    for column in [D_Y0, D_M, D_N1] {
        let (mut volume, description) = (clean.clone(), clean.column(column));
        volume.set(12, column, clean.cell(12, column) + Fixed::new(20, description.decimals()));
        assert_eq!(uneven(&volume), [(description.key(), 24.into())]);
    }
}

#[test]
fn a_wild_cell_fails_the_check_without_a_panic() {
    let job = job("northing_km = { to = 20 }");
    let clean = job.compute();
    for (column, wild) in (1..13).zip(["-334117", "99999999999999", "9e14"].into_iter().cycle()) {
        let mut volume = clean.clone();
        volume.parts_mut().0[0].set(column % 2 * 4, column, number(wild));
        let report = crate::checked(&job, &volume);
        assert!(!report.passed && serde_json::to_string(&report).is_ok());
    }
}

/// An engine with a mistake in the formula for one constant.
struct Mistaken<'a> {
    engine: Engine<'a>,
    key: &'static str,
    factor: f64,
}

impl Calculator for Mistaken<'_> {
    fn round(&self, places: &[Place], columns: &[Column]) -> Vec<Rounded> {
        let values = self.engine.round(places, columns).into_iter().zip(columns.iter().cycle());
        let mistaken = |(Rounded { units, .. }, column): (Rounded, &Column)| {
            let units =
                if column.key() == self.key { (units as f64 * self.factor).round() as i64 } else { units };
            Rounded { units, certainty: Certainty::Unproved }
        };
        values.map(mistaken).collect()
    }

    fn round_sum(&self, _: Place, _: &[(Column, i128)], _: u8) -> Rounded {
        unreachable!("no sum is asked for where the constants themselves are unproved")
    }

    fn solve_by_series(&self, middle: Fixed, function: zonetab_tables::Function, step: i64) -> Rounded {
        self.engine.solve_by_series(middle, function, step)
    }
}

#[test]
fn the_witness_catches_a_wrong_formula_that_a_recomputation_repeats() {
    let job = job("method = 'formula-1980'\nnorthing_km = { from = 3000, to = 3100 }");
    for (key, factor, critical_tables) in [
        ("m3", -1.0, &["delta_x", "sigma_x"][..]),
        ("n3", 1.5, &["delta_y", "sigma_y"]),
        ("n2", 1.02, &["delta_y"]),
        ("m1", 1.0001, &[]),
        ("y0", 1.0 + 1e-9, &[]),
    ] {
        let volume =
            Volume::compile(job.edition(), &Mistaken { engine: Engine::new(job.edition()), key, factor });
        let comparison = compare(&volume, &files(&volume));
        assert!(comparison.passed());
        let report = zonetab_check::Report::new(&volume, comparison, None, Vec::new(), &|_| String::new());
        let dissent: Vec<_> = report
            .witness
            .columns
            .iter()
            .filter(|column| !column.passed && column.table != "critical")
            .map(|column| column.column)
            .collect();
        assert_eq!((report.passed, dissent), (false, vec![key]));
        let critical =
            report.witness.columns.iter().filter(|column| !column.passed && column.table == "critical");
        assert_eq!(critical.map(|column| column.column).collect::<Vec<_>>(), critical_tables, "{key}");
    }
}
