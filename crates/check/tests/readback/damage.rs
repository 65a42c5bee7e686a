//! Pages are damaged on their way into Typst. Each damage must be named, and nothing else.
//!
//! `ZONETAB_DAMAGE_SEEDS=20` tries more of them.

use std::collections::BTreeSet;

use fastrand::Rng;
use zonetab_check::pdf::{Fault, Outcome};
use zonetab_tables::layout::{Page, Piece};
use zonetab_tables::{Address, Fixed, Half, Volume};

use crate::{Book, PROJECTION, SIGMA, SMALL, TRANSFER, assert_outcome, changing_pages, listed};

/// Something done to one page, and what it must be reported as.
#[derive(Debug)]
struct Damage {
    /// Typst code that gives the page's new data.
    code: String,
    /// The CSV names of the columns to blame.
    columns: Vec<&'static str>,
    /// The fault, if there is to be exactly one finding for each column.
    fault: Option<Fault>,
}

fn once(code: String, column: &'static str, fault: Fault) -> Option<Damage> {
    Some(Damage { code, columns: vec![column], fault: Some(fault) })
}

/// A printed table, as the page plan has it.
struct Target {
    /// The table's place, as `damage.typ` takes it.
    place: String,
    /// The CSV name and the values of each printed column.
    columns: Vec<(&'static str, Vec<Fixed>)>,
    /// The name of the argument in its headings, if it is by double entry.
    across: Option<&'static str>,
}

impl Target {
    fn new(volume: &Volume, piece: &Piece, place: String) -> Self {
        let column = |table: usize, column: usize, rows: &mut dyn Iterator<Item = usize>| {
            let table = &volume.tables()[table];
            (table.columns()[column].key(), rows.map(|row| table.cell(row, column)).collect())
        };
        let (columns, across) = match piece {
            Piece::Rows { table, columns, rows, .. } => {
                (columns.iter().map(|&index| column(*table, index, &mut rows.clone())).collect(), None)
            }
            Piece::Matrix { table, column: index, rows, across } => {
                let keys = volume.tables()[*table].key_count();
                let labels = column(*table, keys - 2, &mut rows.clone().step_by(*across));
                let under = |offset| column(*table, *index, &mut rows.clone().skip(offset).step_by(*across));
                let name = volume.tables()[*table].columns()[keys - 1].key();
                ([labels].into_iter().chain((0..*across).map(under)).collect(), Some(name))
            }
            Piece::Steps { table, entries } => {
                let table = &volume.critical()[*table];
                let (name, entries) = (table.function().key(), &table.entries()[entries.clone()]);
                let arguments = entries.iter().map(|entry| entry.argument).collect();
                (
                    vec![(name, arguments), (name, entries.iter().filter_map(|entry| entry.value).collect())],
                    None,
                )
            }
        };
        Self { place, columns, across }
    }

    /// Code that puts one of its cells through `change`, and the cell's column.
    fn in_a_cell(&self, rng: &mut Rng, change: &str) -> Option<(String, &'static str)> {
        let column = rng.usize(..self.columns.len());
        let (name, values) = &self.columns[column];
        let line = rng.choice(0..values.len())?;
        Some((format!("in-cell(data, {}, {column}, {line}, cell => {change})", self.place), name))
    }

    fn wrong_digit(&self, rng: &mut Rng) -> Option<Damage> {
        let change = slip("cell", rng);
        let (code, column) = self.in_a_cell(rng, &change)?;
        once(code, column, Fault::Value)
    }

    fn wrong_sign(&self, rng: &mut Rng) -> Option<Damage> {
        let column = rng.usize(self.columns.len().min(2) - 1..self.columns.len());
        let (name, values) = &self.columns[column];
        let in_column = |change: &str| format!("in-column(data, {}, {column}, {change})", self.place);
        match self.across {
            Some(across) => once(
                in_column(
                    "c => (..c, symbol: if \"−\" in c.symbol { c.symbol.replace(\"−\", \"\") } else { \"−1\" + c.symbol })",
                ),
                across,
                Fault::Heading,
            ),
            // Zeros read the same under either sign.
            None if values.iter().all(|value| *value == Fixed::ZERO) => None,
            None => once(in_column("other-sign"), name, Fault::Heading),
        }
    }

    fn lost_line(&self, rng: &mut Rng) -> Option<Damage> {
        let (name, arguments) = &self.columns[0];
        let last = Some(arguments.len() - 1).filter(|&last| last > 1)?;
        // The first and the last are the hard ones.
        let line = [0, last, rng.usize(..last)][rng.usize(..3)];
        once(
            format!("in-table(data, {}, it => without-lines(it, ({line},)))", self.place),
            name,
            Fault::Missing,
        )
    }

    /// Two columns of values whose numbers differ.
    fn pair(&self, rng: &mut Rng) -> Option<(usize, usize)> {
        let (a, b) = (rng.usize(1..self.columns.len()), rng.usize(1..self.columns.len()));
        let digits = |column: usize| self.columns[column].1.iter().map(|value| value.units().abs());
        digits(a).ne(digits(b)).then_some((a, b))
    }

    fn swapped(&self, rng: &mut Rng, how: &str) -> Option<Damage> {
        let (a, b) = self.pair(rng)?;
        let mut columns = vec![self.columns[a].0, self.columns[b].0];
        columns.extend(self.across.filter(|_| how == "swap-columns"));
        Some(Damage {
            code: format!("in-table(data, {}, it => {how}(it, {a}, {b}))", self.place),
            columns,
            fault: None,
        })
    }
}

fn slip(text: &str, rng: &mut Rng) -> String {
    format!("slip({text}, {}, {})", rng.u8(..), rng.u8(1..10))
}

fn main_table(volume: &Volume, page: &Page, rng: &mut Rng) -> Option<Target> {
    let band = rng.choice(0..page.bands.len())?;
    Some(Target::new(volume, page.bands[band].main.as_ref()?, format!("({band},)")))
}

fn small_table(volume: &Volume, page: &Page, rng: &mut Rng) -> Option<Target> {
    let band = rng.choice(0..page.bands.len())?;
    let strips = &page.bands[band].strips;
    let strip = rng.choice(0..strips.len())?;
    let index = rng.choice(0..strips[strip].len())?;
    Some(Target::new(volume, &strips[strip][index].0, format!("({band}, {strip}, {index})")))
}

/// Makes a damage for a page, or none if the page or the draw does not suit it.
type Way = fn(&Volume, &Page, &mut Rng) -> Option<Damage>;

const IN_ANY_VOLUME: [Way; 10] = [
    |volume, page, rng| main_table(volume, page, rng)?.wrong_digit(rng),
    |volume, page, rng| main_table(volume, page, rng)?.wrong_sign(rng),
    |volume, page, rng| main_table(volume, page, rng)?.lost_line(rng),
    |volume, page, rng| main_table(volume, page, rng)?.swapped(rng, "swap-figures"),
    |volume, page, rng| main_table(volume, page, rng)?.swapped(rng, "swap-columns"),
    |volume, page, rng| {
        let (code, column) = main_table(volume, page, rng)?.in_a_cell(rng, "text(fill: white, cell)")?;
        once(code, column, Fault::Missing)
    },
    |volume, page, rng| {
        let overprinted = "cell + box(width: 0pt, move(dx: -0.45em, \"8\"))";
        let table = main_table(volume, page, rng).filter(|table| table.across.is_none())?;
        let (code, column) = table.in_a_cell(rng, overprinted)?;
        once(code, column, Fault::Overlap)
    },
    |volume, page, rng| {
        let table = main_table(volume, page, rng).filter(|table| table.across.is_none())?;
        let column = rng.usize(..table.columns.len());
        let (name, last) = (table.columns[column].0, table.columns[column].1.len() - 1);
        once(
            format!("in-cell(data, {}, {column}, {last}, cell => cell + \"\\n7\")", table.place),
            name,
            Fault::Stray,
        )
    },
    |_, page, rng| {
        page.bands.first()?;
        once(format!("(..data, number: data.number + {})", 10 * rng.u8(10..20)), "page", Fault::Value)
    },
    |_, page, rng| {
        page.bands.first()?;
        once(format!("(..data, range: {})", slip("data.range", rng)), "running_head", Fault::Value)
    },
];

const BESIDE_THE_ROWS: [Way; 2] = [
    |volume, page, rng| small_table(volume, page, rng)?.wrong_digit(rng),
    |volume, page, rng| small_table(volume, page, rng)?.wrong_sign(rng),
];

const IN_CRITICAL_TABLES: [Way; 2] = [
    |volume, page, rng| small_table(volume, page, rng)?.lost_line(rng),
    |volume, page, rng| {
        let table = small_table(volume, page, rng)?;
        let caption = format!("it => (..it, caption: {})", slip("it.caption", rng));
        once(format!("in-table(data, {}, {caption})", table.place), table.columns[0].0, Fault::Heading)
    },
];

/// Sets `book` with these damages, each on the page of that number, and holds the findings to them.
fn assert_named(book: &Book, damages: &[(u32, Damage)], seed: u64) {
    let change =
        damages.iter().map(|(page, damage)| format!("if number == {page} {{ data = {} }}\n", damage.code));
    let pages =
        book.read(&changing_pages(&format!("let number = data.number\n{}", change.collect::<String>())));
    let context = format!("seed {seed}: {damages:#?}\n{}", listed(&pages));
    assert_outcome(&pages, Outcome::Failed, &context);
    let blamed: BTreeSet<_> =
        pages.wrong.iter().map(|finding| (finding.page, finding.column.as_str())).collect();
    let damaged =
        damages.iter().flat_map(|(page, damage)| damage.columns.iter().map(|&column| (*page, column)));
    assert_eq!(blamed, damaged.collect(), "{context}");
    for finding in &pages.wrong {
        let right = finding.misread.and_then(|misread| match misread.address {
            Address::Cell { table, row, column } => Some(book.volume.tables()[table].cell(row, column)),
            Address::Entry { table, entry, half } => {
                let entry = book.volume.critical()[table].entries()[entry];
                if half == Half::Argument { Some(entry.argument) } else { entry.value }
            }
        });
        assert!(right.is_none_or(|right| right.to_string() == finding.expected), "{finding:?}; {context}");
    }
    for (page, damage) in damages {
        let faults: Vec<Fault> = pages.wrong.iter().filter(|f| f.page == *page).map(|f| f.fault).collect();
        assert!(damage.fault.is_none_or(|fault| faults == [fault]), "page {page} has {faults:?}; {context}");
    }
}

/// Damages the edition once in each of the `ways`. Typst is slow, so one setting takes a damage on
/// each of several spreads.
fn try_ways(settings: &str, ways: &[&[Way]]) {
    let book = Book::new(&format!("language = 'en'\n{settings}"));
    let seeds = std::env::var("ZONETAB_DAMAGE_SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let mut waiting = ways.concat();
        rng.shuffle(&mut waiting);
        while !waiting.is_empty() {
            let mut damages: Vec<(u32, Damage)> = Vec::new();
            waiting.retain(|way| {
                let is_free = |page: &&Page| damages.iter().all(|(other, _)| other / 2 != page.number / 2);
                let free: Vec<&Page> = book.plan.pages().iter().filter(is_free).collect();
                let damage = (0..100).find_map(|_| {
                    let page = rng.choice(&free)?;
                    Some((page.number, way(&book.volume, page, &mut rng)?))
                });
                damage.map(|damage| damages.push(damage)).is_none()
            });
            assert!(!damages.is_empty(), "no page suits {} of the ways", waiting.len());
            assert_named(&book, &damages, seed);
        }
    }
}

#[test]
fn damage_to_transfer_tables_is_named() {
    try_ways(TRANSFER, &[&IN_ANY_VOLUME, &BESIDE_THE_ROWS, &IN_CRITICAL_TABLES]);
}

#[test]
fn damage_to_critical_tables_on_pages_of_their_own_is_named() {
    // Over so long a step, d(δy₀) has too many entries to stand beside the rows.
    let long_step = "northing_km = { from = 0, to = 200, step = 10 }";
    assert!(
        Book::new(long_step).plan.pages().iter().flat_map(|page| &page.bands).any(|band| band.main.is_none())
    );
    try_ways(long_step, &[&BESIDE_THE_ROWS, &IN_CRITICAL_TABLES, &IN_ANY_VOLUME[9..]]);
}

#[test]
fn damage_to_blocks_that_share_a_page_is_named() {
    let short_blocks = "northing_km = { from = 3000, to = 3180, step = 1 }\nblock_km = 10\nextra_digits = 1";
    try_ways(short_blocks, &[&IN_ANY_VOLUME, &BESIDE_THE_ROWS]);
}

#[test]
fn damage_to_sigma_tables_is_named() {
    try_ways(SIGMA, &[&IN_ANY_VOLUME]);
}

#[test]
fn damage_to_projection_tables_is_named() {
    try_ways(PROJECTION, &[&IN_ANY_VOLUME]);
}

#[test]
fn a_finding_gives_the_row_and_both_values() {
    let book =
        Book::new("language = 'en'\nmethod = 'formula-1980'\nnorthing_km = { from = 1900, to = 2000 }");
    let pages = book.read_sample(&changing_pages(
        "if data.number == 2 { data = in-cell(data, (0,), 1, 1, _ => \"288.9538\") }",
    ));
    assert_eq!(listed(&pages), "page 2, y0 [x₀ = 1902 km]: Value, `319288.9538` for `319288.9533`");
}

#[test]
fn damage_to_bands_that_share_their_values_is_named() {
    let book = Book::new(
        "language = 'en'\nnorthing_km = { from = 5000, to = 5500, step = 20 }\nblock_km = 500\n\
         original = { citation = 'A book', table_2_reach_km = 60 }",
    );
    let table_2 = book.plan.pages().chunk_by(|a, b| a.part == b.part).nth(1).unwrap();
    // The εy table is in the second strip. It has three bands, and then their values.
    for (change, faults) in [
        ("in-cell(data, (0, 1, 0), 1, 4, _ => \"20.9\")", &[Fault::Value][..]),
        ("in-cell(data, (0, 1, 0), 3, 4, _ => \"2.0\")", &[Fault::Value; 3]),
        ("in-cell(data, (0, 1, 0), 2, 4, _ => \"\")", &[Fault::Missing]),
        ("in-column(data, (0, 1, 0), 0, column => (..column, caption: \"5000–5100\"))", &[Fault::Heading]),
    ] {
        let pages = book.read_pages(&changing_pages(&format!("data = {change}")), table_2);
        let found: Vec<_> = pages.wrong.iter().map(|finding| finding.fault).collect();
        assert_eq!(found, faults, "{change}\n{}", listed(&pages));
    }
}

#[test]
fn among_full_numbers_a_shortened_one_is_wrong() {
    let book = Book::new(
        "language = 'en'\nmethod = 'formula-1980'\nnorthing_km = { from = 1900, to = 2000 }\nfigures = 'full'\ndecimal_mark = ','",
    );
    let pages = book.read_sample(&changing_pages(
        "if data.number == 2 { data = in-cell(data, (0,), 1, 1, _ => \"288,9533\") }",
    ));
    assert_eq!(listed(&pages), "page 2, y0 [x₀ = 1902 km]: Value, `288.9533` for `319288.9533`");
}

#[test]
fn five_rows_dropped_from_every_page_fail_the_volume_and_its_sample() {
    let book = Book::new("language = 'en'\nnorthing_km = { from = 3000, to = 3200 }");
    let tables = changing_pages("data = in-table(data, (0,), it => without-lines(it, range(46, 51)))");
    let lost = |page, rows| format!("page {page}, x0_km []: Missing, `` for `x₀ = {rows}`");
    let (first, second) = ("3092 km to 3100 km", "3192 km to 3200 km");
    assert_eq!(listed(&book.read_sample(&tables)), [lost(2, first), lost(3, first)].join("\n"));
    assert_eq!(
        listed(&book.read(&tables)),
        [lost(2, first), lost(3, first), lost(4, second), lost(5, second)].join("\n")
    );
}

#[test]
fn a_lost_column_and_a_lost_critical_table_are_missed() {
    let book = Book::new(&format!("language = 'en'\n{SMALL}"));
    let pages = book.read_sample(&changing_pages(
        "if data.number == 2 { let _ = data.bands.at(0).main.columns.remove(4) }
         else { let _ = data.bands.at(0).strips.remove(0) }",
    ));
    let found: Vec<_> = pages.wrong.iter().map(|finding| (finding.column.as_str(), finding.fault)).collect();
    assert_eq!(found, [("d_m", Fault::Missing), ("delta_x", Fault::Missing)], "{}", listed(&pages));
}

#[test]
fn pages_left_blank_are_missed() {
    let book = Book::new(&format!("language = 'en'\n{SIGMA}"));
    let last = book.plan.pages().last().unwrap().number;
    let pages = book.read(&changing_pages(&format!("if data.number in (3, {last}) {{ data.bands = () }}")));
    let missed: Vec<_> = pages.wrong.iter().map(|finding| finding.expected.as_str()).collect();
    assert_eq!(missed, ["φ₀ = 37°35′ to 39°55′ of constants.csv", "φ₀ = 41°20′ of sigma.csv"]);
}

#[test]
fn a_unit_under_an_unknown_symbol_is_not_taken_for_the_column_m() {
    let renamed = "if data.number == 2 { data = in-column(data, (0,), 1, it => (..it, symbol: \"Q\")) }";
    let pages = Book::new(SMALL).read_sample(&changing_pages(renamed));
    let found: Vec<_> = pages.wrong.iter().map(|finding| (finding.column.as_str(), finding.fault)).collect();
    assert_eq!(found, [("Q", Fault::Stray), ("y0", Fault::Missing)]);
}
