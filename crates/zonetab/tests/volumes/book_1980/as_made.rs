//! The 1980 volume as its makers computed it, and Table II as it stood, against the figures of the original.

use std::sync::LazyLock;

use zonetab::Job;
use zonetab_engine::Engine;
use zonetab_proof::{GivenTable, Witness, Worked};
use zonetab_tables::layout::{Piece, Plan};
use zonetab_tables::transfer::columns::{M, M1, N2, Y0};
use zonetab_tables::transfer::{Line, Route, TransferQuery};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, Edition, Fixed, Function, Volume};

use crate::{BOOK, TRANSCRIPTION, east, job, number, position};

pub(super) static AS_MADE: LazyLock<Volume> = LazyLock::new(|| Job::new("1980-as-made").unwrap().compute());

/// The columns of `volume` to which the witness objects.
fn dissent(volume: &Volume) -> Vec<&'static str> {
    let rows = volume.tables().iter().map(|table| table.rows()).max().unwrap();
    let whole = GivenTable { legible_rows: vec![true; rows], ..GivenTable::default() };
    let given = volume.edition().data_files().into_iter().map(|name| (name, &whole)).collect();
    let witness = Witness::of(volume, &given);
    witness.columns.iter().filter(|column| !column.passed).map(|column| column.column).collect()
}

#[test]
fn the_procedure_gives_317_constants_of_the_first_spread() {
    let table = AS_MADE.constants();
    let cells: Vec<Vec<&str>> = TRANSCRIPTION.lines().skip(3).map(|line| line.split(',').collect()).collect();
    let identical = ["y0", "m", "n", "m1", "n1", "m2", "n2"].map(|key| {
        let ours = |x0| table.cell(table.find(&[number(x0)]).unwrap(), table.column(key).unwrap());
        cells.iter().filter(|cell| cell[1] == key && number(cell[4]) == ours(cell[0])).count()
    });
    assert_eq!(identical, [18, 50, 51, 46, 51, 51, 50]);
}

#[test]
fn q_and_its_check_back_have_the_books_digits() {
    let lines = [Line::Y0, Line::Linear(Axis::Y), Line::CubicProduct(Axis::X), Line::X2, Line::Y2];
    for (direction, [x, y], book) in [
        (Direction::East, ["1923011.354", "201641.064"], [318962075, -99951090, 1591, 1926685567, 436334085]),
        (
            Direction::West,
            ["1926685.567", "-436334.085"],
            [318904557, -99950908, -1595, 1923011354, 201641064],
        ),
    ] {
        let query = TransferQuery::new(position(x, y), direction);
        let pass = Worked::new(&AS_MADE, &Plan::new(&AS_MADE), query).unwrap().forward;
        assert_eq!(lines.map(|line| pass.value(line).unwrap().units()), book);
    }
}

#[test]
fn the_witness_wants_the_procedures_very_digits() {
    let settings = "northing_km = { from = 3000, to = 3100 }";
    let (makers, formula) =
        ["makers-1980", "formula-1980"].map(|method| job(&format!("method = '{method}'\n{settings}"))).into();
    let volume = makers.compute();
    assert_eq!(dissent(&volume), [""; 0]);
    // Each of these is within what the method may depart from the projection, on one side or the other.
    for (column, units) in [Y0, M, M1, N2].into_iter().flat_map(|column| [(column, -1), (column, 1)]) {
        let (mut changed, cell) = (volume.clone(), volume.cell(17, column));
        changed.set(17, column, cell + Fixed::new(units, cell.decimals()));
        assert_eq!(dissent(&changed), [volume.column(column).key()]);
    }
    // Correctly rounded values are nearer to the truth, and yet are not the makers'.
    let rounded = Volume::compile(makers.edition(), &Engine::new(formula.edition()));
    assert!(["y0", "m", "n"].iter().all(|key| dissent(&rounded).contains(key)));
    let mut with_true_steps = volume.clone();
    with_true_steps.parts_mut().1.clone_from_slice(formula.compute().critical());
    assert!(dissent(&with_true_steps).contains(&"delta_x"));
}

#[test]
fn the_procedure_serves_other_zones_and_steps() {
    for settings in [
        "ellipsoid = 'wgs84'\nscale_factor = 0.9996\nnorthing_km = { from = 9230, to = 9330 }",
        "zone_width = 3\nnorthing_km = { from = 4400, to = 4600, step = 20 }",
        "zone_width = 1\nblock_km = 1\nnorthing_km = { to = 3, step = 0.125 }",
    ] {
        let volume = job(&format!("method = 'makers-1980'\n{settings}")).compute();
        assert_eq!((dissent(&volume), volume.digits().unproved), (Vec::new(), 0), "{settings}");
    }
}

#[test]
fn settings_that_the_procedure_or_table_two_cannot_have_are_refused() {
    for (settings, says) in [
        ("method = 'makers-1980'\nextra_digits = 1", "needs extra_digits = 0"),
        ("method = 'makers-1980'\nnorthing_km = { step = 50 }", "at most 20 km"),
        ("original = { citation = 'A book', table_2_reach_km = 90 }", "write 60"),
        (
            "volume = 'sigma-1956'\noriginal = { citation = 'A paper', table_2_reach_km = 60 }",
            "does not apply",
        ),
    ] {
        let refusal = Edition::parse(&format!("name = 'a'\n{settings}")).unwrap_err().to_string();
        assert!(refusal.contains(says), "{refusal}");
    }
}

#[test]
fn table_two_ends_on_the_originals_last_page_with_its_bands_beside_the_rows() {
    for volume in [&*BOOK, &*AS_MADE] {
        let plan = Plan::new(volume);
        let is_band = |piece: &&Piece| matches!(piece, Piece::Steps { table, .. } if volume.critical()[*table].function() == Function::EpsilonY);
        let pages = plan.pages().iter().filter(|page| page.part == 2);
        let bands: Vec<_> =
            pages.map(|page| (page.number, page.bands[0].pieces().filter(is_band).count())).collect();
        assert_eq!(bands, [(136, 1), (137, 3), (138, 3), (139, 5), (140, 5), (141, 6), (142, 1)]);

        let by_table_two =
            |x, y| Worked::new(volume, &plan, TransferQuery { route: Route::TableTwo, ..east(x, y) });
        // The first band stands on two pages, and the reader stays on the page of the row.
        let steps = by_table_two("1200000", "300000").unwrap().forward.steps;
        assert!(steps.iter().filter_map(|step| step.page).all(|page| page == 137));
        // The book leaves Q out of this table's example.
        assert!(by_table_two("1923011.354", "201641.064").is_err());
        assert!((by_table_two("170858.0", "393394.9").unwrap().error_mm[1] - 1637.0).abs() < 1.0);
    }
}

#[test]
fn an_edition_that_names_no_reach_keeps_the_table_of_version_0_1() {
    let volume = job("method = 'formula-1980'\noriginal = { citation = 'A book' }").compute();
    let band =
        volume.critical().iter().filter(|table| table.function() == Function::EpsilonY).nth(2).unwrap();
    assert_eq!(band.northings_km(), (1940.into(), 2383.into()));
    assert_eq!(band.entries().last().unwrap().argument, 120_000.into());
    assert_eq!(volume.tables(), BOOK.tables());
}
