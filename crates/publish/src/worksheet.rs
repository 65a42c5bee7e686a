//! Worksheets: as forms for the terminal and for print, and as tables for a volume's examples.

use zonetab_io::{Form, Section};
use zonetab_proof::{Line, Pass, Worked};
use zonetab_tables::lambert::Surface;
use zonetab_tables::{Edition, Fixed, Query};

use crate::format::{DASH, angle, last_place, measured, millimetres, minus};
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::{Words, describe, facts, sections};

/// A constant with this many decimals is mostly zeros, and is given as its page has it.
const MANY_DECIMALS: u8 = 13;

/// Which lines of a worksheet a table shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// The numbered steps.
    Steps,
    /// Every line of the blank form: the steps, and the working between them.
    Working,
}

impl Detail {
    fn of(self, pass: &Pass) -> &[Line] {
        if self == Self::Working { &pass.lines } else { &pass.steps }
    }
}

/// Returns a whole worksheet.
pub fn form(words: &Words, edition: &Edition, worked: &Worked, detail: Detail) -> Form {
    Form::new(title(words, edition), vec![lines(words, edition, worked, detail)])
}

/// Returns a worksheet whose point and results are in the coordinates of the edition's grid.
pub fn form_in_grid(words: &Words, edition: &Edition, worked: &Worked, detail: Detail) -> Form {
    // A house style's `sheet` may fail on a table without columns, as that of zonetab 0.1 did.
    let mut given = Section::new("", &[""]);
    given.note(pair(words, "zones.given", worked.query.coordinates().map(minus)));
    given.note(words.get(if worked.mirrored { "zones.steps_in_south" } else { "zones.steps" }));
    // The grid has its own way to count south of the equator, so no result takes a minus sign.
    let mut worked = worked.clone();
    worked.mirrored = false;
    Form::new(title(words, edition), vec![given, lines(words, edition, &worked, detail)])
}

fn title(words: &Words, edition: &Edition) -> String {
    words.fill("worksheet.title", &[("title", &describe::title(words, edition))])
}

fn lines(words: &Words, edition: &Edition, worked: &Worked, detail: Detail) -> Section {
    let mut section = table(words, edition, &describe::task(words, worked.query), worked, detail);
    section.note(describe::grid(words, edition));
    section
}

/// A worksheet's lines, there and back, with the result below them.
pub(crate) fn table(
    words: &Words,
    edition: &Edition,
    heading: &str,
    worked: &Worked,
    detail: Detail,
) -> Section {
    let mut holds = vec![Numbers, Symbols, Numbers, Numbers];
    if worked.back.is_some() {
        holds.extend([Numbers, Numbers]);
    }
    let mut columns: Vec<_> = holds.into_iter().zip(words.heads("worksheet.heads")).collect();
    let remarks = (detail == Detail::Working).then(|| (Text, String::new()));
    columns.splice(2..2, remarks.into_iter().chain([(Numbers, words.get("how_to.round_to").to_owned())]));
    let mut section = sections::with_heads(heading, columns);
    for (index, line) in detail.of(&worked.forward).iter().enumerate() {
        let back = worked.back.as_ref().and_then(|back| detail.of(back).get(index));
        // Near 60 km the two ways may take different forms, and a lattice's two tables have their own symbols.
        let of_both_ways = |text: &dyn Fn(&Line) -> Option<String>| {
            let mut texts: Vec<String> = [line].into_iter().chain(back).filter_map(text).collect();
            texts.dedup();
            texts.join(", ")
        };
        let number = line.step.map(|number| number.to_string()).unwrap_or_default();
        let cells = [number, words.notation().formula(&of_both_ways(&|line| Some(line.symbol.into())))]
            .into_iter()
            .chain((detail == Detail::Working).then(|| remark_with_column(words, line)))
            .chain([of_both_ways(&|line| line.decimals.map(place))])
            .chain(value_and_page(line));
        section.row(cells.chain(back.into_iter().flat_map(value_and_page)));
    }

    if worked.mirrored {
        section.note(words.get("worksheet.mirrored"));
    }
    outcome(words, worked).into_iter().for_each(|line| section.note(line));
    if let Some(back) = &worked.back {
        let [x1, y1] = worked.query.coordinates();
        let way_back = worked.query.way_back([worked.forward.x2, worked.forward.y2]).unwrap_or(worked.query);
        let metres = edition.design().result_unit(way_back).metres.to_f64();
        let closure = [back.x2 - x1, back.y2 - y1].map(|gap| millimetres(gap.to_f64() * metres));
        section.note(pair(words, "worksheet.closure", closure));
    } else if facts::of(edition.kind()).has_way_back {
        section.note(words.get("worksheet.no_way_back"));
    }
    section
}

/// The plain words after a line's symbols, if it has any.
pub(crate) fn remark(words: &Words, line: &Line) -> String {
    line.remark.map(|remark| words.variant("how_to", remark)).unwrap_or_default()
}

/// A line's remark. Where both columns of the form have one symbol, it also names the column.
fn remark_with_column(words: &Words, line: &Line) -> String {
    let ([for_x, for_y], remark) = (line.label.symbols, remark(words, line));
    let column = if for_x == for_y { words.get(&format!("how_to.for_{}", line.column)) } else { "" };
    format!("{remark} {column}").trim().to_owned()
}

/// The worth of the last of so many `decimals`: written out, unless its zeros would be hard to count.
pub(crate) fn place(decimals: u8) -> String {
    const MOST_WRITTEN_OUT: u8 = 4;
    if decimals <= MOST_WRITTEN_OUT { Fixed::new(1, decimals).to_string() } else { last_place(decimals) }
}

fn pair(words: &Words, key: &str, [x, y]: [String; 2]) -> String {
    words.fill(key, &[("x", &x), ("y", &y)])
}

/// Returns the lines below a worksheet: its result, the exact one, and how far apart they are.
fn outcome(words: &Words, worked: &Worked) -> [String; 3] {
    let (result, error) = ([worked.forward.x2, worked.forward.y2], worked.error_mm.map(measured));
    if matches!(worked.query, Query::Lambert(query) if query.surface == Surface::Sphere) {
        let entries = [
            ("lambert.sphere_result", result.map(angle)),
            ("lambert.sphere_exact", worked.exact.map(angle)),
            ("lambert.sphere_error", error),
        ];
        return entries.map(|(key, [u, lambda])| words.fill(key, &[("u", &u), ("lambda", &lambda)]));
    }
    [
        pair(words, "worksheet.result", result.map(minus)),
        pair(words, "worksheet.exact", worked.exact.map(minus)),
        pair(words, "worksheet.error", error),
    ]
}

fn value_and_page(line: &Line) -> [String; 2] {
    let value = match line.value {
        Some(value) if value.decimals() >= MANY_DECIMALS => {
            format!("{} × {}", minus(value.units()), last_place(value.decimals()))
        }
        Some(value) => minus(value),
        None => DASH.into(),
    };
    [value, line.page.map(|page| page.to_string()).unwrap_or_default()]
}
