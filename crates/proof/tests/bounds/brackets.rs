//! The brackets of the worst error against points that were found by other means, and against damage.

use std::sync::LazyLock;

use zonetab_proof::{Bounds, Bracket, Verdict, Worked};
use zonetab_tables::layout::Plan;
use zonetab_tables::transfer::columns::{D_Y0, M, N1, Y0};
use zonetab_tables::transfer::{Route, TransferQuery};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, Edition, Fixed, Query, Volume};

use crate::{built_in, number, table_2_bounds, with_settings};

static BOOK: LazyLock<Volume> = LazyLock::new(|| built_in("1980"));

fn east(x: &str, y: &str) -> TransferQuery {
    TransferQuery::new(Position { x: number(x), y: number(y) }, Direction::East)
}

fn prove(volume: &Volume) -> Bounds {
    Bounds::of(volume, &|_| String::new())
}

/// By the worksheet and the direct projection, in which the proof has no part.
fn error_mm(volume: &Volume, query: Query, axis: Axis) -> f64 {
    Worked::new(volume, &Plan::new(volume), query).unwrap().error_mm[axis].abs()
}

fn bracket(bounds: &Bounds, axis: Axis) -> &Bracket {
    [&bounds.x, &bounds.y][axis]
}

/// Each bracket's point has its error, and none is wider than `widest_mm`.
#[track_caller]
fn assert_tight(volume: &Volume, bounds: &Bounds, widest_mm: f64) {
    for axis in Axis::BOTH {
        let Bracket { attained_mm, bound_mm, query, .. } = *bracket(bounds, axis);
        let (bound_mm, error) = (bound_mm.unwrap(), error_mm(volume, query.unwrap(), axis));
        assert!(
            (attained_mm..=bound_mm).contains(&error) && error - attained_mm < 0.005,
            "{error}: {bounds:?}"
        );
        assert!(bound_mm - attained_mm <= widest_mm, "{bounds:?}");
    }
}

#[test]
fn the_brackets_hold_the_worst_points_that_are_known() {
    let (six, three) = (built_in("cgcs2000-6"), built_in("cgcs2000-3"));
    let to_120_km =
        with_settings("method = 'formula-1980'\noriginal = { citation = 'A book', table_2_reach_km = 120 }");
    let table_2 = table_2_bounds(&to_120_km);
    for (volume, bounds, route, known) in [
        (
            &*BOOK,
            prove(&BOOK),
            Route::Usual,
            [("1196656.288", "208305.249", 3.117), ("535827.114", "452698.561", 6.360)],
        ),
        (
            &six,
            prove(&six),
            Route::Usual,
            [("1153975.061", "448295.254", 3.106), ("1775989.237", "201349.666", 4.860)],
        ),
        (
            &to_120_km,
            table_2,
            Route::TableTwo,
            [("1994808.9", "197921.9", 1894.6), ("130000.1", "214647.7", 2903.7)],
        ),
    ] {
        assert_tight(volume, &bounds, if route == Route::TableTwo { 30.0 } else { 0.05 });
        for (axis, (x, y, millimetres)) in Axis::BOTH.into_iter().zip(known) {
            let (error, bracket) = (
                error_mm(volume, TransferQuery { route, ..east(x, y) }.into(), axis),
                bracket(&bounds, axis),
            );
            assert!((error / millimetres - 1.0).abs() < 3e-4, "{x}: {error}");
            assert!(
                (bracket.attained_mm..=bracket.bound_mm.unwrap()).contains(&error),
                "{error}: {bracket:?}"
            );
        }
    }
    assert!((4.70..4.77).contains(&prove(&three).y.attained_mm));
}

#[test]
fn every_built_in_edition_has_all_its_digits_proved_and_is_within_its_tolerance() {
    for name in Edition::built_in() {
        let volume = built_in(name);
        let (table, digits) = (volume.constants(), volume.digits());
        let values = table.columns().iter().filter(|column| column.role() == zonetab_tables::Role::Value);
        assert_eq!((digits.proved, digits.unproved), (table.rows() * values.count(), 0), "{name}");
        assert!(digits.undecided.is_empty() && digits.proved_in_companions > 0, "{name}");
        let bounds = prove(&volume);
        assert_eq!(bounds.verdict, Verdict::Within, "{name}");
        assert_tight(&volume, &bounds, 0.31);
    }
    assert_eq!(BOOK.digits().proved, 21_357);
}

#[test]
fn any_step_and_digits_get_a_bracket_within_a_hundredth_of_the_tolerance() {
    for settings in [
        "extra_digits = 1\nnorthing_km = { from = 7000, to = 7600 }",
        "extra_digits = 2\nnorthing_km = { from = 9000, to = 9330, step = 0.5 }",
        "extra_digits = 2\nmethod = 'hristow'\nnorthing_km = { to = 600, step = 50 }",
        "zone_width = 1\nnorthing_km = { from = 5000, to = 5001, step = 0.001 }",
        "northing_km = { from = 8820, to = 9800, step = 490 }",
    ] {
        let volume = with_settings(settings);
        assert_tight(&volume, &prove(&volume), volume.edition().tolerance_mm() / 100.0);
    }
}

#[test]
fn a_damaged_cell_moves_the_bracket_and_its_point_there() {
    let clean = with_settings("northing_km = { from = 3000, to = 3200 }");
    let before = prove(&clean);
    // Row 77 is x₀ = 3154 km, in the middle of its block. Each change is worth about 6 mm.
    for (column, units, axis) in [(Y0, 30, Axis::Y), (D_Y0, -15, Axis::Y), (M, 5, Axis::X), (N1, 42, Axis::Y)]
    {
        let (mut volume, cell) = (clean.clone(), clean.cell(77, column));
        volume.set(77, column, cell + Fixed::new(units, cell.decimals()));
        let after = prove(&volume);
        let (was, is) = (bracket(&before, axis), bracket(&after, axis));
        assert!(is.attained_mm > was.bound_mm.unwrap() + 2.0 && after.verdict == Verdict::Beyond, "{is:?}");
        assert!(number("3154000") <= is.x1 && is.x1 < number("3156000"), "{is:?}");
        assert_tight(&volume, &after, 0.055);
    }
}

#[test]
fn a_bracket_around_the_tolerance_is_narrowed_and_cannot_tell_fails() {
    let range = "ellipsoid = 'cgcs2000'\nnorthing_km = { from = 1700, to = 1800 }";
    // The worst error is 4.860 mm, and the usual bracket ends at 4.90. Finer input adds 0.516 mm.
    for (tolerance, verdict) in
        [("5.385", Verdict::Within), ("5.376", Verdict::CannotTell), ("5.36", Verdict::Beyond)]
    {
        let bounds = prove(&with_settings(&format!("{range}\ntolerance_mm = {tolerance}")));
        assert_eq!((bounds.verdict, bounds.passed), (verdict, verdict == Verdict::Within), "{bounds:?}");
    }
    // What an earlier report claimed is decided as closely.
    let holds = |tolerance| {
        prove(&with_settings(&format!("{range}\ntolerance_mm = {tolerance}"))).holds_without_finer_input()
    };
    assert_eq!([4.87, 4.85].map(holds), [true, false]);
}

#[test]
fn the_verdict_counts_a_point_with_more_decimals() {
    let volume =
        with_settings("system = 'EPSG:4497'\nnorthing_km = { from = 1700, to = 1800 }\ntolerance_mm = 5");
    let (bounds, error) =
        (prove(&volume), error_mm(&volume, east("1775989.237", "201349.6655").into(), Axis::Y));
    assert!((5.35..=bounds.y.overall_mm.unwrap()).contains(&error), "{error}: {bounds:?}");
    assert!(bounds.verdict == Verdict::Beyond && bounds.holds_without_finer_input());
    let finer = bounds.y.finer.unwrap();
    assert!((error_mm(&volume, finer.query, Axis::Y) - finer.attained_mm).abs() < 0.005);
}

#[test]
fn the_older_formulas_hold_their_default_tolerance_in_utm_zones() {
    let bounds = prove(&with_settings(
        "method = 'formula-1980'\nellipsoid = 'grs80'\nscale_factor = 0.9996\nnorthing_km = { from = 600, to = 700 }",
    ));
    assert!(bounds.passed && bounds.y.worst().0 > 7.0, "{bounds:?}");
}

#[test]
fn a_false_origin_finer_than_the_last_place_is_within_the_bound() {
    let volume = with_settings(
        "system = '+proj=tmerc +lon_0=111 +x_0=500000.0005 +ellps=GRS80'\nzone_width = 6\n\
         northing_km = { from = 1700, to = 1800 }",
    );
    // The grid's Y = 701349.666, which is given to the millimetre.
    let (bounds, error) =
        (prove(&volume), error_mm(&volume, east("1775989.237", "201349.6655").into(), Axis::Y));
    assert!((5.35..=bounds.y.bound_mm.unwrap()).contains(&error), "{error}: {bounds:?}");
    assert_eq!(bounds.y.overall_mm, bounds.y.bound_mm);
}

#[test]
fn the_number_of_threads_changes_no_bracket() {
    let volume = with_settings("northing_km = { from = 1000, to = 1600 }");
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        serde_json::to_string(&pool.install(|| prove(&volume))).unwrap()
    });
    assert_eq!(one, five);
}
