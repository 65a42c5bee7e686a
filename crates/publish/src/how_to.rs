//! The page "How to use the table", and the blank form that has the same lines.
//!
//! Both are the worksheet's own record of two examples, laid out in rows of two columns. Nothing is computed
//! here, and a kind of volume only chooses its examples. `how-to.typ` sets both pages.
//!
//! The prose is in the words under `markup.how_to.KIND`: `intro` above the lines, `closing` below them, and an
//! entry for each stage, which opens with its title in bold.

use serde::Serialize;
use zonetab_io::Result;
use zonetab_proof::{Line, Pass};
use zonetab_tables::worksheet::{Label, Measure};
use zonetab_tables::{Axis, Query};

use crate::Words;
use crate::explanation::Material;
use crate::format::{DASH, angle, in_units, last_place, or_dash};
use crate::worksheet::{place, remark};

/// The keys of the heads of an example's columns, where the first is for x and the second for y.
pub(crate) const BY_AXIS: [&str; 2] = ["how_to.for_x", "how_to.for_y"];

/// A volume's procedure, worked for its examples.
#[derive(Serialize)]
pub(crate) struct HowTo {
    /// The heading of each example.
    examples: [String; 2],
    /// The heads of the two columns that each example has, such as "for x" and "for y".
    columns: [String; 2],
    #[serde(rename = "steps")]
    stages: Vec<Stage>,
}

/// A paragraph of the instructions, with the rows that it explains.
#[derive(Serialize)]
struct Stage {
    /// The key of the paragraph in the words.
    key: &'static str,
    #[serde(rename = "lines")]
    rows: Vec<Row>,
    /// Always empty. A house style's `how-to.typ` from an earlier release looks here for further tables.
    tables: [(); 0],
}

/// A row of the form: one line of the worksheet, or one for each column.
#[derive(Default, Serialize)]
struct Row {
    /// The numbers of the row's steps. A row of the working between two steps has none.
    numbers: Vec<usize>,
    /// What the row holds, or how that is worked out.
    symbols: String,
    /// Plain words after those, such as where the number is read.
    remark: String,
    unit: String,
    /// The last place to which the row is rounded, in its unit: one for both columns, one for each, or none.
    rounding: Vec<String>,
    /// For each example, the row's two columns. The form has a box only where there is a value.
    cells: [[Option<String>; 2]; 2],
    /// Whether the row is the answer.
    is_result: bool,
    /// The label of the row's first line.
    #[serde(skip)]
    label: Option<Label>,
}

/// An example's point and its result, each as X and Y in a named grid.
pub(crate) struct InGrid {
    pub(crate) given: [String; 2],
    pub(crate) result: [String; 2],
}

impl HowTo {
    /// Lays out two `examples`, each with its heading, under the heads at the keys `columns`.
    pub(crate) fn new(material: &Material, columns: [&str; 2], examples: [(String, Pass); 2]) -> Self {
        let [(first, one), (second, other)] = examples;
        let columns = columns.map(|key| material.words.get(key).to_owned());
        let mut page = Self { examples: [first, second], columns, stages: Vec::new() };
        for (line, twin) in one.lines.iter().zip(&other.lines) {
            if page.stages.last().is_none_or(|stage| stage.key != line.stage) {
                page.stages.push(Stage { key: line.stage, rows: Vec::new(), tables: [] });
            }
            if let Some(stage) = page.stages.last_mut() {
                stage.add(material, [line, twin]);
            }
        }
        if let Some(last) = page.stages.last_mut().and_then(|stage| stage.rows.last_mut()) {
            last.is_result = true;
        }
        page
    }

    /// Works and lays out two `points`: one east of the central meridian, and one west of it. The heads are at
    /// the keys `columns`.
    pub(crate) fn on_either_side(
        material: &Material,
        columns: [&str; 2],
        points: [Query; 2],
    ) -> Result<Self> {
        let example =
            |key, point| Result::Ok((material.words.get(key).to_owned(), material.work(point)?.forward));
        let east = example("how_to.east_of_meridian", points[0])?;
        let west = example("how_to.west_of_meridian", points[1])?;
        Ok(Self::new(material, columns, [east, west]))
    }

    /// Explains the stage `usual` by the paragraph `special` instead.
    pub(crate) fn explain_by(&mut self, usual: &str, special: &'static str) {
        self.stages.iter_mut().filter(|stage| stage.key == usual).for_each(|stage| stage.key = special);
    }

    /// Adds a first and a last row in the coordinates of a named grid, from each example's point as it is given and
    /// its result. Their stages then have the paragraphs that tell of the false origin.
    pub(crate) fn add_grid_rows(&mut self, words: &Words, [one, other]: [InGrid; 2]) {
        let (given, result) = ([one.given, other.given], [one.result, other.result]);
        let row = |symbols: &str, cells: [[String; 2]; 2]| Row {
            symbols: symbols.into(),
            unit: words.unit("m"),
            cells: cells.map(|example| example.map(Some)),
            ..Row::default()
        };
        if let [first, .., last] = &mut self.stages[..] {
            (first.key, last.key) = ("grid_point", "grid_result");
            first.rows.insert(0, Row { remark: words.get("how_to.given").into(), ..row("X₁; Y₁", given) });
            last.rows.iter_mut().for_each(|row| row.is_result = false);
            last.rows.push(Row { is_result: true, ..row("X₂; Y₂", result) });
        }
    }
}

impl Stage {
    /// Adds one line of the worksheet, as each example has it.
    fn add(&mut self, material: &Material, lines: [&Line; 2]) {
        let (label, words) = (lines[0].label, material.words);
        let values = lines.map(|line| Some(shown(line)));
        let pages = lines.map(|line| Some(or_dash(line.page)));
        let is_alone = label.symbols.contains(&"");
        if label.cites_page && !is_alone {
            let page = words.get("how_to.page");
            if self.rows.iter().all(|row| row.remark != page) {
                self.rows.push(Row { remark: page.into(), ..Row::default() });
            }
            self.rows
                .iter_mut()
                .filter(|row| row.remark == page)
                .for_each(|row| row.fill(label.column, pages.clone()));
        }

        let shares_row = |other: Label| (other.symbols, other.remark) == (label.symbols, label.remark);
        let index = self.rows.iter().position(|row| row.label.is_some_and(shares_row)).unwrap_or_else(|| {
            self.rows.push(Row::new(material, lines));
            self.rows.len() - 1
        });
        let row = &mut self.rows[index];
        row.fill(label.column, values);
        // Numbers and roundings stand in the order of the columns, whichever is worked first.
        let at = |present: usize| if label.column == Axis::X { 0 } else { present };
        if let Some(number) = lines[0].step {
            row.numbers.insert(at(row.numbers.len()), number);
        }
        if let Some(place) = rounding(lines).filter(|place| !row.rounding.contains(place)) {
            row.rounding.insert(at(row.rounding.len()), place);
        }
        if label.cites_page && is_alone {
            row.remark = words.get("how_to.and_page").into();
            row.fill(Axis::Y, pages);
        }
    }
}

impl Row {
    /// An empty row for a line, as each example has it.
    fn new(Material { volume, words, .. }: &Material, lines: [&Line; 2]) -> Self {
        let line @ Line { label, exponent, .. } = lines[0];
        let mut symbols: Vec<&str> = label.symbols.into_iter().filter(|symbol| !symbol.is_empty()).collect();
        symbols.dedup();
        // A product comes out in the unit of its factor, and is wanted in its own.
        let divisor = label
            .factor
            .map(|factor| last_place(volume.column(factor).exponent() - exponent).replace('⁻', ""));
        Self {
            symbols: words
                .notation()
                .formula(&label.formula.map_or_else(|| symbols.join("; "), str::to_owned)),
            remark: divisor.map_or_else(|| remark(words, line), |divisor| format!("÷ {divisor}")),
            unit: if line.unit.is_empty() && *exponent > 0 {
                last_place(*exponent)
            } else {
                words.unit(line.unit)
            },
            label: Some(*label),
            ..Self::default()
        }
    }

    fn fill(&mut self, column: Axis, examples: [Option<String>; 2]) {
        for (cells, value) in self.cells.iter_mut().zip(examples) {
            cells[column] = value;
        }
    }
}

/// The last place of a line in the unit of its row. The two tables of a lattice may have different ones.
fn rounding(lines: [&Line; 2]) -> Option<String> {
    match lines.map(|line| line.decimals.map(|decimals| place(decimals - line.exponent))) {
        [Some(one), Some(other)] if one != other => Some(format!("{one} ({other})")),
        [one, other] => one.or(other),
    }
}

/// A line's value in the unit of its row.
fn shown(line: &Line) -> String {
    match (line.value, line.label.measure) {
        (None, _) => DASH.into(),
        (Some(seconds), Measure::Angle) => angle(seconds),
        (Some(value), _) => in_units(value, line.exponent),
    }
}
