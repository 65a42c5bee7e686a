//! One point worked through a volume, with its pages, the check back and the exact answer.

use serde::Serialize;
use zonetab_tables::layout::Plan;
use zonetab_tables::worksheet::{self, Input, Position, Query, Refusal, Route};
use zonetab_tables::{Axis, Fixed, Volume};

use crate::kinds::exact;
use crate::tidy;

/// One line of a filled-in worksheet.
#[derive(Debug, Clone, Serialize)]
pub struct Line {
    /// Its place in the order of computation, from 1.
    pub step: usize,
    /// What it holds.
    pub symbol: &'static str,
    /// Its value; none where the form in use skips it.
    pub value: Option<Fixed>,
    /// The same with exactly its digits.
    pub digits: Option<String>,
    /// The page on which it is read.
    pub page: Option<u32>,
}

/// One pass through a worksheet.
#[derive(Debug, Clone, Serialize)]
pub struct Pass {
    /// The result's northing.
    pub x2: Fixed,
    /// Its easting.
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
    /// The worksheet minus that.
    pub error_mm: [f64; 2],
}

impl Worked {
    /// Works `query` through `volume`, whose pages `plan` gives.
    ///
    /// A point south of the equator is taken by symmetry, except in a reconstruction, which
    /// covers only what its original did.
    pub fn new(volume: &Volume, plan: &Plan, query: Query) -> Result<Self, Refusal> {
        let edition = volume.edition();
        let mirrored = query.position.x < Fixed::ZERO && edition.is_mirrored();
        let flip = |x: Fixed| if mirrored { -x } else { x };
        let pass = |query: Query| {
            let (mut steps, mut first_page) = (Vec::new(), None);
            let position = Position { x: flip(query.position.x), ..query.position };
            let result = volume.work(Query { position, ..query }, |step| {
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
            Ok(Pass { x2: flip(result.x), y2: result.y, steps })
        };
        let forward = pass(query)?;
        let back = Query {
            position: Position { x: forward.x2, y: forward.y2 },
            direction: query.direction.reversed(),
            route: match (edition.input(), query.route) {
                (Input::GridPoint, Route::Usual) => Route::Short,
                (Input::GridPoint, _) | (_, Route::Auxiliary(_)) => Route::Usual,
                (_, route) => route,
            },
        };
        let truth = exact(edition, query);
        let (truth, result) = ([truth.northing, truth.easting], [forward.x2, forward.y2]);
        // Two places more than the result has, and at least hundredths of a millimetre.
        let exact_decimals = (forward.x2.decimals() + 2).max(5);
        let mm_per_unit = 1000.0 * edition.result_unit(query.route).metres.to_f64();
        Ok(Self {
            query,
            mirrored,
            back: pass(back).ok().filter(|_| !edition.input().is_angles()),
            exact: truth.map(|coordinate| Fixed::nearest(coordinate, exact_decimals)),
            error_mm: Axis::BOTH.map(|axis| tidy((result[axis].to_f64() - truth[axis]) * mm_per_unit)),
            forward,
        })
    }
}
