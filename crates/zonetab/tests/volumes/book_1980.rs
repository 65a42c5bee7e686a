//! The regenerated 1980 volume against the figures of the original.

mod as_made;

use zonetab::Job;
use zonetab_proof::Worked;
use zonetab_tables::layout::Plan;
use zonetab_tables::transfer::{Constants, Form, Route, TransferQuery, TransferTables};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Design, Fixed, Function, Side, Volume};

use self::as_made::AS_MADE;
use crate::{BOOK, TRANSCRIPTION, east, files, job, number, position};

fn tables_of(volume: &Volume) -> TransferTables<'_> {
    let Design::Transfer(design) = volume.edition().design() else { unreachable!() };
    TransferTables::new(design, volume)
}

#[test]
fn the_committed_files_are_current() {
    for (name, text) in files(&BOOK) {
        let path = format!("{}/../../generated/1980/{name}.csv", env!("CARGO_MANIFEST_DIR"));
        assert!(std::fs::read_to_string(path).unwrap() == text, "{name}.csv is out of date: run make");
    }
}

#[test]
fn the_first_spread_agrees_with_the_transcription() {
    let table = BOOK.constants();
    let cells: Vec<Vec<&str>> = TRANSCRIPTION.lines().skip(3).map(|line| line.split(',').collect()).collect();
    for (key, identical, least, most) in [
        ("y0", 13, -4, 1),
        ("m", 37, -1, 1),
        ("n", 41, -1, 1),
        ("m1", 46, -1000, 0),
        ("n1", 51, 0, 0),
        ("m2", 51, 0, 0),
        ("n2", 49, -1, 1),
    ] {
        let ours = |x0| table.cell(table.find(&[number(x0)]).unwrap(), table.column(key).unwrap());
        let apart: Vec<i64> = cells
            .iter()
            .filter(|cell| cell[1] == key)
            .map(|cell| (number(cell[4]) - ours(cell[0])).units())
            .collect();
        assert_eq!(
            (apart.len(), apart.iter().filter(|&&units| units == 0).count()),
            (51, identical),
            "{key}"
        );
        assert!(apart.iter().all(|units| (least..=most).contains(units)), "{key}: {apart:?}");
    }
}

#[test]
fn digits_are_dropped_as_the_book_drops_them() {
    let table = BOOK.constants();
    for key in ["n1", "m2"] {
        let typed = TRANSCRIPTION
            .lines()
            .map(|line| line.split(',').collect::<Vec<_>>())
            .filter(|cell| cell.get(1) == Some(&key));
        assert_eq!(
            table.printed_cells(table.column(key).unwrap(), 0..51, 5).cells,
            typed.map(|cell| cell[3]).collect::<Vec<_>>()
        );
    }
}

#[test]
fn the_first_spreads_critical_tables() {
    [&*BOOK, &*AS_MADE].map(tables_of).into_iter().for_each(assert_first_critical_tables);
}

fn assert_first_critical_tables(tables: TransferTables) {
    let arguments = |function| {
        let entries = tables.critical_for(0, function).unwrap().entries();
        entries.iter().map(|&entry| function.as_printed(entry).0.to_string()).collect::<Vec<_>>().join(" ")
    };
    for (function, expected) in [
        (Function::DeltaX(Side::Beyond), "51.8 60.0"),
        (Function::DeltaX(Side::Short), "51.7 60.0"),
        (
            Function::DeltaY(Side::Beyond),
            "19.4 28.1 33.3 37.2 40.5 43.3 45.8 48.1 50.1 52.0 53.8 55.5 57.0 58.5 59.9 60.0",
        ),
        (
            Function::DeltaY(Side::Short),
            "19.4 27.9 33.1 37.0 40.2 43.0 45.5 47.7 49.7 51.6 53.3 55.0 56.5 58.0 59.3 60.0",
        ),
        (Function::SigmaX, "120.0"),
        (Function::SigmaY, "73.6 96.8 110.0 119.7 120.0"),
    ] {
        assert_eq!(arguments(function), expected, "{function:?}");
    }
    // The transcription lacks the entry at 1770 m.
    let typed = TRANSCRIPTION.lines().filter_map(|line| line.strip_prefix("0,d_dy0,")?.split(',').next());
    assert_eq!(
        arguments(Function::SecondDifference),
        typed.collect::<Vec<_>>().join(" ").replace("1721", "1721 1770")
    );
    let bend = tables.critical_for(0, Function::SecondDifference).unwrap();
    assert_eq!(bend.spread(), Some((164, 166)));
    assert_eq!([23, 24, 2000].map(|dx| bend.value_at(dx.into())), ["0", "-0.0002", "-0.0082"].map(number));
}

#[test]
fn the_books_constants_give_the_books_digits() {
    // x₁ y₁, then y₀ m n m₁ n₁ m₂ n₂ in their last places, the small terms in mm, and x₂ y₂.
    #[rustfmt::skip]
    let cases = [
        (Direction::East, ["1945024.114", "374626.987"], [318615886, -3161884, -99950000, 37305, 785859, 0, 0], [-24, -9], ["1943254.254", "-262657.436"]),
        (Direction::West, ["1943254.254", "-262657.436"], [318643861, -3159100, -99950088, 37276, 785931, 0, 0], [24, 10], ["1945024.114", "374626.987"]),
        (Direction::East, ["1923011.354", "201641.064"], [318962075, -3127240, -99951090, 36938, 786754, -1356, -538], [1, 3], ["1926685.567", "-436334.085"]),
        (Direction::West, ["1926685.567", "-436334.085"], [318904557, -3133025, -99950908, 37000, 786606, -1358, -537], [1, 3], ["1923011.354", "201641.064"]),
    ];
    for (direction, [x1, y1], [y0, m, n, m1, n1, m2, n2], small, [x2, y2]) in cases {
        let series = |a, b, c| [Fixed::new(a, 8), Fixed::new(b, 14), Fixed::new(c, 19)];
        let constants = Constants { y0: Fixed::new(y0, 3), m: series(m, m1, m2), n: series(n, n1, n2) };
        let theirs = position(x2, y2);
        assert_eq!(
            constants.apply(
                position(x1, y1),
                direction,
                if m2 == 0 { Form::Delta } else { Form::Sigma },
                small.map(|mm| Fixed::new(mm, 3))
            ),
            theirs
        );
        let ours = Position::from(BOOK.result(TransferQuery::new(position(x1, y1), direction)).unwrap());
        assert!((ours.x - theirs.x).abs().max((ours.y - theirs.y).abs()) <= number("0.002"), "{ours:?}");
    }
}

#[test]
fn the_worksheet_has_eighteen_steps_and_cites_the_originals_pages() {
    let plan = Plan::new(&BOOK);
    let first: Vec<u32> = plan.pages().iter().filter(|page| page.part == 1).map(|page| page.number).collect();
    assert_eq!(first, (12..=133).collect::<Vec<_>>());
    assert_eq!(plan.pages()[122].number, 136);
    // 1900–2000 km is the twentieth spread; 2000 km itself opens the next.
    // The last point is over 60 km from the boundary, and the σ tables stand on the left-hand page.
    for (x, left, small_terms) in [("1945024.114", 50, 51), ("2000000", 52, 53), ("6100000", 132, 132)] {
        let steps = Worked::new(&BOOK, &plan, east(x, "290000")).unwrap().forward.steps;
        assert_eq!(steps.len(), 18);
        assert_eq!(
            steps[2..7].iter().map(|line| line.page.unwrap()).collect::<Vec<_>>(),
            [left, left, left, left + 1, left + 1]
        );
        assert_eq!(steps[8].page, Some(small_terms));
    }
}

#[test]
fn table_two_gives_the_books_example() {
    [&*BOOK, &*AS_MADE].into_iter().for_each(assert_short_example);
}

fn assert_short_example(volume: &Volume) {
    let worked = Worked::new(
        volume,
        &Plan::new(volume),
        TransferQuery { route: Route::TableTwo, ..east("1945024.114", "374626.987") },
    )
    .unwrap();
    let digits = |pass: &zonetab_proof::Pass| {
        pass.steps.iter().map(|line| line.digits.clone().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        digits(&worked.forward),
        "1945024.1 374627.0 318615.6 -0.031619 -0.999500 56011.4 1.0 24.5 -55983.4 -1771.0 1943254.1 262656.7"
    );
    assert_eq!(
        digits(&worked.back.unwrap()),
        "1943254.1 -262656.7 318643.6 -0.031591 -0.999501 -55986.9 1.0 24.5 55959.0 1768.7 1945023.8 374627.1"
    );
    let band = volume
        .critical()
        .iter()
        .filter(|table| table.function() == Function::EpsilonY)
        .nth(2)
        .unwrap()
        .northings_km();
    assert_eq!(band, (1938.into(), 2382.into()));
}

#[test]
fn the_known_worst_points_reproduce() {
    for (volume, x, y, millimetres) in [
        (BOOK.clone(), "353726.315", "453281.674", 6.07),
        (job("method = 'hristow'").compute(), "4877993.878", "359964.228", 4.98),
        (job("ellipsoid = 'cgcs2000'").compute(), "4199994.356", "145594.837", 4.65),
    ] {
        let error = Worked::new(&volume, &Plan::new(&volume), east(x, y)).unwrap().error_mm[1];
        assert!((error.abs() - millimetres).abs() < 0.02, "{x}: {error}");
    }
}

#[test]
fn the_check_measures_what_is_known_of_the_table() {
    let report = crate::checked(&Job::new("1980").unwrap(), &BOOK);
    let (sweep, budget) = (&report.accuracy.as_ref().unwrap().sweep, report.budget.as_ref().unwrap());
    assert!(report.passed && sweep.random_points >= 1_000_000 && budget.sweep_within_bound);
    assert_eq!(report.comparison.cells.checked, 3051 * 12);
    assert_eq!([sweep.rms_x_mm, sweep.rms_y_mm].map(|rms| format!("{rms:.1}")), ["0.5", "0.9"]);
    assert!((2.5..3.5).contains(&sweep.max_x_mm) && (5.5..6.8).contains(&sweep.max_y_mm));
    let formula = &budget.terms[0];
    assert_eq!(
        format!("{:.2} {:.1}", formula.delta_form_mm.unwrap()[1], formula.sigma_form_mm[1]),
        "0.44 2.0"
    );
    // The book's own worst cases for the rounding of its constants.
    assert_eq!(budget.terms[1].sigma_form_mm.map(|mm| format!("{mm:.2}")), ["0.76", "0.86"]);
    // The counts vary a little with the order of rounding.
    let counts = report.points_165.unwrap();
    for (ours, known) in [(counts.x_mm, [94, 69, 2, 0]), (counts.y_mm, [71, 83, 10, 1])] {
        assert!(
            ours.len() == 4 && ours.iter().zip(known).all(|(ours, known)| ours.abs_diff(known) <= 4),
            "{ours:?}"
        );
    }
    let short = report.table_2.unwrap().sweep;
    assert!((1637.0..1700.0).contains(&short.max_y_mm));
}

#[test]
fn more_digits_make_the_millimetre_a_bound() {
    for (digits, limit) in [(1, 0.7), (2, 0.3)] {
        let job = job(&format!(
            "ellipsoid = 'wgs84'\nscale_factor = 0.9996\nnorthing_km = {{ to = 9330 }}\nextra_digits = {digits}"
        ));
        let report = crate::checked(&job, &job.compute());
        assert!(report.passed && report.accuracy.unwrap().sweep.tolerance_mm == limit);
        let budget = report.budget.unwrap();
        assert!(budget.sweep_within_bound && budget.bound_x_mm.max(budget.bound_y_mm) < limit);
    }
}
