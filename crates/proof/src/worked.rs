//! One point worked through a volume, with its pages, the check back and the exact answer.

use serde::Serialize;
use zonetab_geodesy::Axes;
use zonetab_tables::layout::Plan;
use zonetab_tables::transfer::Passage;
use zonetab_tables::worksheet::{self, Label, Measure, Position, Refusal, Remark, Step};
use zonetab_tables::{Axis, Fixed, Query, Volume};

use crate::kinds::exact;
use crate::tidy;

/// One line of a filled-in worksheet.
#[derive(Debug, Clone, Serialize)]
pub struct Line {
    /// The step's number, from 1. A line of the working between two steps has none.
    pub step: Option<usize>,
    /// The symbol of the quantity on the line.
    pub symbol: &'static str,
    /// The line's value, unless the form in use skips it.
    pub value: Option<Fixed>,
    /// The value as text, with exactly its digits.
    pub digits: Option<String>,
    /// The page on which it is read.
    pub page: Option<u32>,
    /// The decimals to which the value is rounded. None if it is copied, or keeps all its digits.
    pub decimals: Option<u8>,
    /// The key of the paragraph of the instructions that explains the line.
    pub stage: &'static str,
    /// The words after the symbol.
    pub remark: Option<Remark>,
    /// The column of the form, `x` or `y`.
    pub column: &'static str,
    /// The symbol of the unit on the form. It is empty for a pure number and for a power of ten.
    pub unit: &'static str,
    /// The form shows the value times 10 to this power.
    pub exponent: u8,
    /// All else that the form prints of the line.
    #[serde(skip)]
    pub label: Label,
}

impl Line {
    fn new(
        volume: &Volume,
        Step { label, value, decimals, .. }: Step,
        step: Option<usize>,
        page: Option<u32>,
    ) -> Self {
        let (unit, exponent) = match label.measure {
            Measure::Own(unit, exponent) => (unit, exponent),
            // An angle carries its own marks, but its rounding needs a unit.
            Measure::Angle => (if label.is_rounded { "″" } else { "" }, 0),
            Measure::Like(column) => match volume.column(column) {
                column if column.exponent() == 0 => (column.unit().symbol(), 0),
                column => ("", column.exponent()),
            },
        };
        Self {
            step,
            symbol: label.symbol(),
            value,
            digits: value.map(|value| value.to_string()),
            page,
            decimals,
            stage: label.stage,
            remark: label.remark,
            column: ["x", "y"][label.column],
            unit,
            exponent,
            label,
        }
    }
}

/// One pass through a worksheet.
#[derive(Debug, Clone, Serialize)]
pub struct Pass {
    /// The result's northing.
    pub x2: Fixed,
    /// The result's easting.
    pub y2: Fixed,
    /// The numbered steps.
    pub steps: Vec<Line>,
    /// Every line of the form: the steps, and the working between them.
    pub lines: Vec<Line>,
}

impl Pass {
    /// The value on `line`, if the worksheet has that line and does not skip it.
    pub fn value(&self, line: impl worksheet::Line) -> Option<Fixed> {
        self.lines.iter().find(|filled| filled.label.names_the_same(&line.label()))?.value
    }
}

/// A filled-in worksheet: the content of `worksheet --json`.
#[derive(Debug, Clone, Serialize)]
pub struct Worked {
    /// What was asked.
    #[serde(skip)]
    pub query: Query,
    /// The way there.
    #[serde(flatten)]
    pub forward: Pass,
    /// Whether the point is south of the equator, so that the steps are those of its mirror image.
    pub mirrored: bool,
    /// The way back, unless the result lies outside the table or the volume has no way back.
    pub back: Option<Pass>,
    /// x₂ and y₂ by direct projection.
    pub exact: [Fixed; 2],
    /// The worksheet's result minus `exact`.
    pub error_mm: [f64; 2],
}

impl Worked {
    /// Works `query` through `volume`, whose pages `plan` gives.
    ///
    /// A point south of the equator is taken by symmetry, except in a reconstruction, which
    /// covers only what its original did.
    pub fn new(volume: &Volume, plan: &Plan, query: impl Into<Query>) -> Result<Self, Refusal> {
        let (edition, query): (_, Query) = (volume.edition(), query.into());
        let mirrored = query.coordinates()[Axis::X] < Fixed::ZERO && edition.is_mirrored();
        let flip = |x: Fixed| if mirrored { -x } else { x };
        let pass = |query: Query| {
            let (mut steps, mut lines, mut first_page) = (Vec::new(), Vec::new(), None);
            let [x1, y1] = query.coordinates();
            let [x2, y2] = volume.work(query.at([flip(x1), y1]), |step| {
                let page = step.source.and_then(|source| plan.page_of(source, first_page.unwrap_or(0)));
                first_page = first_page.or(page);
                let line = Line::new(volume, step, step.label.is_step.then_some(steps.len() + 1), page);
                steps.extend(line.step.map(|_| line.clone()));
                lines.push(line);
            })?;
            Ok(Pass { x2: flip(x2), y2, steps, lines })
        };
        let forward = pass(query)?;
        let back = query.way_back([forward.x2, forward.y2]).and_then(|back| pass(back).ok());
        let truth = exact(edition, query).ok_or(Refusal::NoSuchTable)?;
        let (truth, result) = ([truth.northing, truth.easting], [forward.x2, forward.y2]);
        // Two places more than the result has, and at least hundredths of a millimetre.
        let exact_decimals = (forward.x2.decimals() + 2).max(5);
        let mm_per_unit = 1000.0 * edition.design().result_unit(query).metres.to_f64();
        Ok(Self {
            query,
            mirrored,
            back,
            exact: truth.map(|coordinate| Fixed::nearest(coordinate, exact_decimals)),
            error_mm: Axis::BOTH.map(|axis| tidy((result[axis].to_f64() - truth[axis]) * mm_per_unit)),
            forward,
        })
    }

    /// Puts the point, the results and their errors in the grid's own coordinates. The steps stay the table's.
    #[must_use]
    pub fn in_grid(mut self, passage: &Passage) -> Self {
        let in_source = |point: [Fixed; 2]| <[Fixed; 2]>::from(passage.in_source(Position::from(point)));
        let in_target = |point: [Fixed; 2]| <[Fixed; 2]>::from(passage.in_target(Position::from(point)));
        self.query = self.query.at(in_source(self.query.coordinates()));
        [self.forward.x2, self.forward.y2] = in_target([self.forward.x2, self.forward.y2]);
        self.exact = in_target(self.exact);
        if let Some(back) = &mut self.back {
            [back.x2, back.y2] = in_source([back.x2, back.y2]);
        }
        if passage.zones.axes() == Axes::SouthWest {
            self.error_mm = self.error_mm.map(|error| -error);
        }
        self
    }
}
