//! The pages of tables, with every figure spelled as it will stand.

use std::collections::HashMap;
use std::ops::Range;

use serde::Serialize;
use zonetab_tables::edition::Kind;
use zonetab_tables::layout::{self, Piece};
use zonetab_tables::worksheet::Source;
use zonetab_tables::{Column, Figures, Fixed, Function, Table, Volume};

use crate::Words;
use crate::sheets::minus;

/// Stands before and after the marked digits of a cell, until it is cut into runs.
const MARK: char = '\u{1}';

/// Cells to mark where they differ from these values. The number tells an entry's argument (0)
/// from its value (1).
pub(crate) type Marks = HashMap<(Source, usize), Fixed>;

#[derive(Serialize)]
pub(crate) struct Page {
    number: u32,
    part: u8,
    /// The running head: the table's name, and the arguments on the page.
    name: String,
    range: String,
    bookmark: bool,
    bands: Vec<Band>,
}

#[derive(Serialize)]
struct Band {
    main: Option<Ruled>,
    strips: Vec<Vec<Ruled>>,
}

/// One ruled table. A caption takes the first of the three lines of its head.
#[derive(Serialize)]
struct Ruled {
    caption: Option<String>,
    /// The lines of its longest column.
    lines: usize,
    columns: Vec<Printed>,
}

#[derive(Serialize)]
struct Printed {
    symbol: String,
    /// The lines below the symbol: sign, power of ten and unit.
    below: Vec<String>,
    /// The cell that needs the most room.
    widest: String,
    /// Each group's lines as one text, in runs that are plain and marked by turns.
    groups: Vec<Vec<String>>,
}

impl Printed {
    fn new(symbol: impl Into<String>, below: Vec<String>, cells: &[String], group: usize) -> Self {
        let width = |cell: &&String| {
            cell.chars()
                .map(|c| {
                    if matches!(c, ' ' | '.') {
                        3
                    } else if matches!(c, '+' | '−') {
                        8
                    } else {
                        5
                    }
                })
                .sum::<u32>()
        };
        Self {
            symbol: symbol.into(),
            below,
            widest: cells.iter().max_by_key(width).map(|cell| cell.replace(MARK, "")).unwrap_or_default(),
            groups: cells
                .chunks(group.max(1))
                .map(|lines| lines.join("\n").split(MARK).map(str::to_owned).collect())
                .collect(),
        }
    }
}

/// `ours`, with the digits marked that differ from `theirs`, counting from the right.
fn marked(ours: &str, theirs: &str) -> String {
    let mut others = theirs.chars().rev().filter(char::is_ascii_digit);
    let pieces: Vec<String> = (ours.chars().rev())
        .map(|c| {
            if c.is_ascii_digit() && others.next().unwrap_or('0') != c {
                format!("{MARK}{c}{MARK}")
            } else {
                c.into()
            }
        })
        .collect();
    let text: String = pieces.into_iter().rev().collect();
    // A difference of sign, or a digit too many, marks the whole cell.
    if text.contains(MARK) { text } else { format!("{MARK}{ours}{MARK}") }
}

pub(crate) fn power_of_ten(exponent: u8) -> String {
    let raised = exponent
        .to_string()
        .bytes()
        .map(|digit| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')])
        .collect::<String>();
    format!("10⁻{raised}")
}

/// A key as running text has it.
fn key_text(column: &Column, value: Fixed) -> String {
    if column.unit().is_empty() { column.spell(value) } else { minus(value) }
}

pub(crate) struct Compositor<'a> {
    pub(crate) volume: &'a Volume,
    pub(crate) words: &'a Words,
    pub(crate) marks: &'a Marks,
}

impl Compositor<'_> {
    pub(crate) fn page(&self, page: &layout::Page) -> Page {
        let all = |pieces: &Vec<Piece>| pieces.iter().map(|piece| self.ruled(piece)).collect();
        let band = |band: &layout::Band| Band {
            main: band.main.as_ref().map(|piece| self.ruled(piece)),
            strips: band.strips.iter().map(all).collect(),
        };
        let kind = self.volume.edition().kind();
        Page {
            number: page.number,
            part: page.part,
            name: part_name(self.volume, self.words, page.part),
            range: self.range(page),
            bookmark: !page.bands.is_empty()
                && (page.number.is_multiple_of(2)
                    || kind == Kind::Sigma
                    || kind == Kind::Transfer && page.part == 2),
            bands: page.bands.iter().map(band).collect(),
        }
    }

    fn range(&self, page: &layout::Page) -> String {
        let Some((from, to)) = extent(self.volume, page) else { return String::new() };
        let key = &self.volume.constants().columns()[0];
        let [from, to] = [from, to].map(|value| key_text(key, value));
        let range = if from == to { from } else { format!("{from} – {to}") };
        format!("{} = {range} {}", key.symbol(), key.unit()).trim_end().to_owned()
    }

    fn ruled(&self, piece: &Piece) -> Ruled {
        match piece {
            Piece::Rows { table, columns, rows, group } => Ruled {
                caption: None,
                lines: rows.len(),
                columns: columns.iter().map(|&column| self.column(*table, column, rows, *group)).collect(),
            },
            Piece::Matrix { table, column, rows, across } => {
                matrix(&self.volume.tables()[*table], *column, rows, *across, self.words)
            }
            Piece::Steps { table, entries } => self.steps(*table, entries),
        }
    }

    fn column(&self, index: usize, column: usize, rows: &Range<usize>, group: usize) -> Printed {
        let table = &self.volume.tables()[index];
        let description = &table.columns()[column];
        let Figures { sign, mut cells, .. } = table.figures(column, rows.clone(), group);
        for (row, cell) in rows.clone().zip(&mut cells) {
            if let Some(&theirs) = self.marks.get(&(Source::Cell { table: index, row, column }, 0)) {
                let own_sign: String = cell.chars().take_while(|c| matches!(c, '+' | '−')).collect();
                *cell = own_sign
                    + &marked(&description.spell(table.cell(row, column)), &description.spell(theirs));
            }
        }
        let power =
            if description.exponent() > 0 { power_of_ten(description.exponent()) } else { String::new() };
        Printed::new(
            description.symbol(),
            vec![format!("{sign}{power}"), description.unit().into()],
            &cells,
            group,
        )
    }

    fn steps(&self, index: usize, entries: &Range<usize>) -> Ruled {
        let table = &self.volume.critical()[index];
        let function = table.function();
        let printed: Vec<_> =
            table.entries()[entries.clone()].iter().map(|&entry| function.as_printed(entry)).collect();
        let values: Vec<Fixed> = printed.iter().filter_map(|entry| entry.1).collect();
        let Figures { sign, cells: mut values, .. } = Figures::of(&values, |i| values[i].abs().to_string());
        let mut arguments: Vec<String> = printed.iter().map(|entry| entry.0.to_string()).collect();
        for (offset, entry) in entries.clone().enumerate() {
            let mark = |part| self.marks.get(&(Source::Entry { table: index, entry }, part)).copied();
            let theirs = function
                .as_printed(zonetab_tables::Entry { argument: mark(0).unwrap_or_default(), value: mark(1) });
            if mark(0).is_some() {
                arguments[offset] = marked(&arguments[offset], &theirs.0.to_string());
            }
            if let Some((value, theirs)) = values.get_mut(offset).zip(theirs.1) {
                *value = marked(value, &theirs.to_string());
            }
        }
        let (from, to) = table.northings_km();
        let (caption, argument, unit) = match function {
            Function::SecondDifference => {
                (table.spread().map(|(least, most)| format!("{least}–{most}")), ["Δx", "m"], power_of_ten(4))
            }
            Function::EpsilonX | Function::EpsilonY => {
                (Some(format!("{from}–{to}")), ["|Δy|", "km"], "m".into())
            }
            Function::SigmaX | Function::SigmaY => (Some("Δy ≷ 0".into()), ["|Δy|", "km"], "mm".into()),
            _ => (
                Some(if function.branch() == "+" { "Δy > 0" } else { "Δy < 0" }.into()),
                ["|Δy|", "km"],
                "mm".into(),
            ),
        };
        // A table with no step is zero throughout, and says so.
        if table.entries().len() == 1 {
            arguments.insert(
                0,
                function
                    .as_printed(zonetab_tables::Entry { argument: Fixed::ZERO, value: None })
                    .0
                    .to_string(),
            );
            values.push("0".into());
        }
        let sign = if values.is_empty() || table.entries().len() == 1 { "" } else { sign };
        let columns = vec![
            Printed::new(argument[0], vec![argument[1].into()], &arguments, usize::MAX),
            Printed::new(function.symbol(), vec![format!("{sign}{unit}")], &values, usize::MAX),
        ];
        Ruled { caption, lines: arguments.len(), columns }
    }
}

fn matrix(table: &Table, column: usize, rows: &Range<usize>, across: usize, words: &Words) -> Ruled {
    let keys = table.key_count();
    let [down_key, across_key] = [keys - 2, keys - 1].map(|key| &table.columns()[key]);
    let starts = || rows.clone().step_by(across);
    let in_degrees = down_key.unit().is_empty();
    let label = |row| {
        if in_degrees {
            format!("{}°", table.cell(row, 0).units() / 60)
        } else {
            minus(table.cell(row, keys - 2))
        }
    };
    let labels: Vec<String> = starts().map(label).collect();
    let mut columns = vec![Printed::new(down_key.symbol(), vec![down_key.unit().into()], &labels, 5)];
    for offset in 0..across {
        let cells: Vec<String> =
            starts().map(|row| minus(table.cell(row + offset, column).units())).collect();
        let head = table.cell(rows.start + offset, keys - 1);
        let (above, below) = if in_degrees {
            (format!("{}°", head.units() / 60), format!("{:02}′", head.units() % 60))
        } else {
            (minus(head), "km".into())
        };
        columns.push(Printed::new(above, vec![below], &cells, 5));
    }
    let caption = words.fill(
        "page.matrix",
        &[
            ("symbol", &table.columns()[column].symbol()),
            ("down", &down_key.symbol()),
            ("across", &across_key.symbol()),
        ],
    );
    Ruled { caption: Some(caption), lines: labels.len(), columns }
}

/// The name of a part of the tables, for its half-title and running heads.
pub(crate) fn part_name(volume: &Volume, words: &Words, part: u8) -> String {
    let edition = volume.edition();
    let alone = edition.kind() == Kind::Transfer && edition.short_rows().is_none();
    words
        .get(&if alone { "part.alone".into() } else { format!("part.{}-{part}", edition.kind().word()) })
        .to_owned()
}

/// The least and greatest main argument that a page serves.
pub(crate) fn extent(volume: &Volume, page: &layout::Page) -> Option<(Fixed, Fixed)> {
    let ends = page
        .bands
        .iter()
        .flat_map(|band| band.main.iter().chain(band.pieces().filter(|_| band.main.is_none())))
        .map(|piece| match piece {
            Piece::Rows { table, rows, .. } | Piece::Matrix { table, rows, .. } => {
                let table = &volume.tables()[*table];
                (table.cell(rows.start, 0), table.cell(rows.end - 1, 0))
            }
            Piece::Steps { table, .. } => volume.critical()[*table].northings_km(),
        });
    ends.reduce(|all, next| (all.0.min(next.0), all.1.max(next.1)))
}
