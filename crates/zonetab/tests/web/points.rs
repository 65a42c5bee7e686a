//! Seeded points for a volume's worksheet, most of them where two implementations are likeliest to part.

use fastrand::Rng;
use zonetab_tables::lattice::{LatticeDesign, LatticeQuery, Way};
use zonetab_tables::transfer::{Hemisphere, Passage, Route, TransferDesign, TransferQuery, TransferTables};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{DELTA_RANGE, Design, Fixed, Query, Volume};

/// A point as the page takes it, and as `zonetab worksheet` does.
pub(crate) struct Point<'a> {
    /// The query of the page's address.
    pub(crate) address: String,
    /// The table's query, and any passage that puts its results on the grid. None if the grid refuses the point.
    pub(crate) asked: Option<(Query, Option<Passage<'a>>)>,
}

pub(crate) fn draw<'a>(volume: &'a Volume, random: &mut Rng) -> Point<'a> {
    match volume.edition().design() {
        Design::Transfer(design) => for_transfer(volume, design, random),
        Design::Lattice(design) => for_lattice(design, random),
        _ => unreachable!("only transfer and lattice volumes have a live worksheet"),
    }
}

/// A distance of at most `most` to either side. A round one makes products end in a half, which are ties.
fn within(most: i64, decimals: u8, random: &mut Rng) -> Fixed {
    let any = |decimals: u8, random: &mut Rng| {
        let units = most * 10i64.pow(decimals.into());
        Fixed::new(random.i64(-units..=units), decimals)
    };
    match random.u8(..8) {
        0..3 => any(decimals, random),
        3 => any(decimals + 2, random),
        4 => any(decimals, random) + Fixed::new(5, decimals + 1),
        _ => {
            let round = random.choice([50, 100, 250, 500, 5000, 25_000]).unwrap();
            Fixed::from(random.i64(-most..=most) / round * round)
        }
    }
}

/// One of the `edges`, or just to either side of it.
fn near(edges: &[Fixed], decimals: u8, random: &mut Rng) -> Fixed {
    let tenths = random.choice([0, 0, 0, -10, 10, -5, 5, -4, 4]).unwrap();
    *random.choice(edges).unwrap() + Fixed::new(tenths, decimals + 1).trimmed()
}

fn for_transfer<'a>(volume: &Volume, design: &'a TransferDesign, random: &mut Rng) -> Point<'a> {
    let direction = random.choice([Direction::East, Direction::West]).unwrap();
    let (route, mut options) = match (random.u8(..8), design.table_two_rows()) {
        (0, _) => (Route::SigmaForm, "&form=sigma".to_owned()),
        (1 | 2, Some(_)) => (Route::TableTwo, "&part=2".to_owned()),
        _ => (Route::Usual, String::new()),
    };
    let (rows, decimals) = (design.rows, if route == Route::TableTwo { 1 } else { design.result_decimals() });
    let x = match random.u8(..12) {
        0 => near(&[rows.from().into(), rows.to().into()], decimals, random),
        1 => near(
            &[rows.at(*random.choice(Vec::from_iter(design.blocks())).unwrap().end()).into()],
            decimals,
            random,
        ),
        _ => Fixed::from(rows.at(random.usize(..rows.count()))) + within(rows.step(), decimals, random),
    };
    let y0 = TransferTables::new(design, volume).boundary(x, route).unwrap_or(200_000.into());
    let reach = design.reach(route, y0);
    let dy = match random.u8(..8) {
        0 => near(&[reach, -reach, DELTA_RANGE.into(), (-DELTA_RANGE).into(), Fixed::ZERO], decimals, random),
        _ => within((reach.to_f64() * 1.05) as i64, decimals, random),
    };
    let x = if random.u8(..8) == 0 { -x } else { x };
    let mut given = Position { x, y: direction.signed(y0 + dy) };

    let mut passage = Some(None);
    match &design.zones {
        Some(_) if random.u8(..8) == 0 => options += "&grid=no",
        Some(zones) => {
            let northings = *random.choice(zones.northings()).unwrap();
            let hemisphere = (northings != zones.northings()[0]).then_some(northings.hemisphere);
            options.extend(hemisphere.map(|side| format!("&hemisphere={side}")));
            given.x = if northings.hemisphere == Hemisphere::South { -given.x } else { given.x };
            // Now and then the zone's number is left out, or is one that the edition does not list.
            let zone = Some(*random.choice(zones.listed()).unwrap()).filter(|_| random.u8(..40) > 0);
            given = zones.put_on(given, zones.origin(zone, northings));
            given.y = given.y + Fixed::from(if random.u8(..40) == 0 { 60_000_000 } else { 0 });
            passage = Passage::of_point(zones, given, direction, hemisphere).ok().map(Some);
        }
        None => {}
    }
    let asked = passage.map(|passage: Option<Passage>| {
        let position = passage.map_or(given, |passage| passage.to_table(given));
        (TransferQuery { position, direction, route }.into(), passage)
    });
    Point { address: format!("to={direction}&x={}&y={}{options}", given.x, given.y), asked }
}

fn for_lattice<'a>(design: &LatticeDesign, random: &mut Rng) -> Point<'a> {
    let way = random.choice(Way::BOTH).unwrap();
    let lattice = design.lattice(way);
    let half = Fixed::new(5 * lattice.spacing, 1).trimmed();
    let [x, y] = lattice.origin(random.usize(..lattice.squares().len())).map(|origin| {
        Fixed::from(origin)
            + match random.u8(..12) {
                0 | 1 => near(&[half, -half], lattice.decimals, random),
                2 => within(3 * lattice.spacing, lattice.decimals, random),
                _ => within(lattice.spacing / 2, lattice.decimals, random),
            }
    });
    Point {
        address: format!("x={x}&y={y}{}", if way == Way::Back { "&part=2" } else { "" }),
        asked: Some((LatticeQuery { position: Position { x, y }, way }.into(), None)),
    }
}
