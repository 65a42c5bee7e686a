//! The page "How to use the table", and the blank form that has the same lines.
//!
//! A kind of volume lists its steps, and under each the lines that a reader writes down, with their
//! values in one or two examples. `how-to.typ` sets both pages from that list.
//!
//! The prose is Typst, in the words under `markup.how_to.KIND`: `intro` above the steps, `closing`
//! below them, and an entry for each step, which opens with its title in bold.

mod square;

use serde::Serialize;
use zonetab_io::Section;
use zonetab_proof::Pass;
use zonetab_tables::{Axis, Fixed, worksheet};

pub(crate) use self::square::Square;
use crate::Words;
use crate::format::DASH;
use crate::notation::Notation;

/// The steps of a volume's procedure, worked for its examples.
#[derive(Serialize)]
pub(crate) struct HowTo {
    /// The heading of each example.
    examples: Vec<String>,
    /// The heads of the two columns that each example has, such as "for x" and "for y".
    columns: [String; 2],
    steps: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    /// The key of the step's instruction in the words.
    key: &'static str,
    lines: Vec<Line>,
    /// Tables below the lines, each in a copy for every example.
    tables: Vec<Vec<Section>>,
}

#[derive(Serialize)]
struct Line {
    /// What it holds, or how that is worked out.
    symbols: String,
    /// Plain words after those, such as where the number is read.
    remark: String,
    unit: String,
    /// For each example, the line's two columns. The form has a box only where there is a value.
    cells: Vec<[Option<String>; 2]>,
    /// Whether it is the answer.
    is_result: bool,
}

/// Writes a [`HowTo`] line by line. An `Example` is whatever a kind keeps of a worked point.
pub(crate) struct Writer<Example> {
    examples: Vec<Example>,
    /// The unit of the lines to come.
    unit: String,
    page: HowTo,
}

impl HowTo {
    /// Returns these steps with their formulas in another `notation`.
    pub(crate) fn in_notation(mut self, notation: Notation) -> Self {
        for line in self.steps.iter_mut().flat_map(|step| &mut step.lines) {
            line.symbols = notation.formula(&line.symbols);
        }
        self
    }
}

impl<Example> Writer<Example> {
    /// For one or two `examples`, each with its heading.
    pub(crate) fn new(columns: [&str; 2], examples: impl IntoIterator<Item = (String, Example)>) -> Self {
        let (headings, examples) = examples.into_iter().unzip();
        let page = HowTo { examples: headings, columns: columns.map(str::to_owned), steps: Vec::new() };
        Self { examples, unit: String::new(), page }
    }

    /// Begins the step whose instruction has this `key`. Steps are numbered from 1.
    pub(crate) fn step(&mut self, key: &'static str) {
        self.page.steps.push(Step { key, lines: Vec::new(), tables: Vec::new() });
        self.unit.clear();
    }

    /// Gives the step's further lines this unit, such as `m` or `10⁻⁸`.
    pub(crate) fn unit(&mut self, unit: &str) {
        unit.clone_into(&mut self.unit);
    }

    /// Adds a line with a value in both columns.
    pub(crate) fn pair(&mut self, symbols: &str, remark: &str, value: impl Fn(&Example, Axis) -> String) {
        self.line(symbols, remark, false, |example, axis| Some(value(example, axis)));
    }

    /// Adds a line with a value in one `column`: the first for [`Axis::X`], the second for [`Axis::Y`].
    pub(crate) fn single(
        &mut self,
        symbols: &str,
        remark: &str,
        column: Axis,
        value: impl Fn(&Example) -> String,
    ) {
        self.line(symbols, remark, false, |example, axis| (axis == column).then(|| value(example)));
    }

    /// Adds a table for each example below the step's lines, for work that needs more than two
    /// columns. The form keeps its heads and its first column, and has a box for each other cell.
    pub(crate) fn table(&mut self, table: impl Fn(&Example) -> Section) {
        let copies = self.examples.iter().map(table).collect();
        self.present_step().tables.push(copies);
    }

    /// Adds the last line, which holds the answer.
    pub(crate) fn result(
        mut self,
        symbols: &str,
        remark: &str,
        value: impl Fn(&Example, Axis) -> String,
    ) -> HowTo {
        self.line(symbols, remark, true, |example, axis| Some(value(example, axis)));
        self.page
    }

    fn line(
        &mut self,
        symbols: &str,
        remark: &str,
        is_result: bool,
        value: impl Fn(&Example, Axis) -> Option<String>,
    ) {
        let cells = self.examples.iter().map(|example| Axis::BOTH.map(|axis| value(example, axis))).collect();
        let (symbols, remark, unit) = (symbols.into(), remark.into(), self.unit.clone());
        self.present_step().lines.push(Line { symbols, remark, unit, cells, is_result });
    }

    fn present_step(&mut self) -> &mut Step {
        self.page.steps.last_mut().expect("a step is begun before its lines")
    }
}

/// The heads of an example's columns, where the first is for x and the second for y.
pub(crate) fn by_axis(words: &Words) -> [&str; 2] {
    ["how_to.for_x", "how_to.for_y"].map(|key| words.get(key))
}

/// The value on a `line` of a worksheet. One that is skipped adds nothing to a sum, and counts as zero.
pub(crate) fn value_on(pass: &Pass, line: impl worksheet::Line) -> Fixed {
    pass.value(line).unwrap_or_default()
}

/// The page on which a `line` of a worksheet is read.
pub(crate) fn page_of(pass: &Pass, line: impl worksheet::Line) -> String {
    let page = pass.steps.iter().find(|step| step.symbol == line.symbol()).and_then(|step| step.page);
    page.map_or_else(|| DASH.into(), |page| page.to_string())
}
