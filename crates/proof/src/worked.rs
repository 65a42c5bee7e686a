//! One point worked through a volume, with its pages, the check back and the exact answer.

use serde::Serialize;
use zonetab_geodesy::Axes;
use zonetab_tables::layout::Plan;
use zonetab_tables::transfer::Passage;
use zonetab_tables::worksheet::{self, Position, Refusal};
use zonetab_tables::{Axis, Fixed, Query, Volume};

use crate::kinds::exact;
use crate::tidy;

/// One line of a filled-in worksheet.
#[derive(Debug, Clone, Serialize)]
pub struct Line {
    /// The line's place in the order of computation, from 1.
    pub step: usize,
    /// The symbol of the quantity on the line.
    pub symbol: &'static str,
    /// The line's value, unless the form in use skips it.
    pub value: Option<Fixed>,
    /// The value as text, with exactly its digits.
    pub digits: Option<String>,
    /// The page on which it is read.
    pub page: Option<u32>,
}

/// One pass through a worksheet.
#[derive(Debug, Clone, Serialize)]
pub struct Pass {
    /// The result's northing.
    pub x2: Fixed,
    /// The result's easting.
    pub y2: Fixed,
    /// The lines.
    pub steps: Vec<Line>,
}

impl Pass {
    /// The value on `line`, if the worksheet has that line and does not skip it.
    pub fn value(&self, line: impl worksheet::Line) -> Option<Fixed> {
        self.steps.iter().find(|step| step.symbol == line.symbol())?.value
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
            let (mut steps, mut first_page) = (Vec::new(), None);
            let [x1, y1] = query.coordinates();
            let [x2, y2] = volume.work(query.at([flip(x1), y1]), |step| {
                let page = step.source.and_then(|source| plan.page_of(source, first_page.unwrap_or(0)));
                first_page = first_page.or(page);
                let digits = step.value.map(|value| value.to_string());
                steps.push(Line {
                    step: steps.len() + 1,
                    symbol: step.symbol,
                    value: step.value,
                    digits,
                    page,
                });
            })?;
            Ok(Pass { x2: flip(x2), y2, steps })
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
