//! The lines of a worksheet as a table, for a form or for a volume's examples.

use zonetab_io::Section;
use zonetab_proof::{Line, Worked};
use zonetab_tables::lambert::Surface;
use zonetab_tables::{Edition, Query};

use crate::format::{DASH, angle, last_place, measured, millimetres, minus};
use crate::sections::Holds::{Numbers, Symbols};
use crate::{Words, facts, sections};

/// A constant with this many decimals is mostly zeros, and is given as its page has it.
const MANY_DECIMALS: u8 = 13;

/// A worksheet's lines, there and back, with the result below them.
pub(crate) fn table(words: &Words, edition: &Edition, heading: &str, worked: &Worked) -> Section {
    let mut columns = vec![Numbers, Symbols, Numbers, Numbers];
    if worked.back.is_some() {
        columns.extend([Numbers, Numbers]);
    }
    let mut section = sections::with_heads(heading, columns.into_iter().zip(words.heads("worksheet.heads")));
    for (index, line) in worked.forward.steps.iter().enumerate() {
        let back = worked.back.as_ref().and_then(|back| back.steps.get(index));
        // Near 60 km, the two ways may take different forms.
        let symbol = match back.filter(|back| back.symbol != line.symbol) {
            Some(back) => format!("{}, {}", line.symbol, back.symbol),
            None => line.symbol.to_owned(),
        };
        let cells = [line.step.to_string(), words.notation().formula(&symbol)]
            .into_iter()
            .chain(value_and_page(line));
        section.row(cells.chain(back.into_iter().flat_map(value_and_page)));
    }

    if worked.mirrored {
        section.note(words.get("worksheet.mirrored"));
    }
    outcome(words, worked).into_iter().for_each(|line| section.note(line));
    if let Some(back) = &worked.back {
        let [x1, y1] = worked.query.coordinates();
        let closure = [back.x2 - x1, back.y2 - y1].map(|gap| millimetres(gap.to_f64()));
        section.note(pair(words, "worksheet.closure", closure));
    } else if facts::of(edition.kind()).has_way_back {
        section.note(words.get("worksheet.no_way_back"));
    }
    section
}

fn pair(words: &Words, key: &str, [x, y]: [String; 2]) -> String {
    words.fill(key, &[("x", &x), ("y", &y)])
}

/// Returns the lines below a worksheet: its result, the exact one, and how far apart they are.
fn outcome(words: &Words, worked: &Worked) -> [String; 3] {
    let (result, error) = ([worked.forward.x2, worked.forward.y2], worked.error_mm.map(measured));
    if matches!(worked.query, Query::Lambert(query) if query.surface == Surface::Sphere) {
        let lines = [
            ("lambert.sphere_result", result.map(angle)),
            ("lambert.sphere_exact", worked.exact.map(angle)),
            ("lambert.sphere_error", error),
        ];
        return lines.map(|(key, [u, lambda])| words.fill(key, &[("u", &u), ("lambda", &lambda)]));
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
