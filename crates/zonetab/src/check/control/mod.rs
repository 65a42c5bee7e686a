//! `check --control`: an office's own points, known in both grids, taken through the tables as they stand.

mod file;
mod readings;

use std::path::Path;

use zonetab_check::files::Comparison;
use zonetab_check::{Control, ControlPoint, Residual};
use zonetab_io::rows::Rows;
use zonetab_io::{Result, text};
use zonetab_proof::Worked;
use zonetab_publish::Subject;
use zonetab_tables::layout::Plan;
use zonetab_tables::{Axis, Design, Edition, Fixed, Volume};

use self::file::{KnownPoint, Source};
use self::readings::Reading;
use super::Tables;
use crate::Job;
use crate::delivery::subject;

const LIMIT_MB: u64 = 20;
/// Rounding both pairs of a point adds up to so many last places to a residual: a half for the known pair, and
/// a half times √2 for the given one, whose axes may be turned.
const ROUNDING_PLACES: f64 = 1.21;
/// The order of the axes is settled from so many points.
const POINTS_SAMPLED: usize = 50;
/// Only the right order of the axes can leave a residual as small as this.
const PLAUSIBLE_MM: f64 = 1e7;

/// A file of control points that has been read.
pub(crate) struct ControlFile {
    subject: Subject,
    points: Vec<KnownPoint>,
    /// How far the points themselves may be out, beyond their rounding.
    accuracy_mm: f64,
}

/// Returns the length in metres of the unit of each grid that the edition's points may be in.
fn units_m(edition: &Edition) -> [f64; 2] {
    let units =
        edition.design().systems().iter().map(|system| system.grid().definition().unit.metres.to_f64());
    [units.clone().next(), units.clone().next_back()].map(|metres| metres.unwrap_or(1.0))
}

/// Takes control points through the tables that a check found.
struct Reader<'a> {
    job: &'a Job<'a>,
    found: &'a Volume,
    comparison: &'a Comparison,
    plan: Plan,
    tables: Tables<'a>,
}

impl Job<'_> {
    /// Reads the control points at `path`, which may themselves be `accuracy_mm` out.
    pub(crate) fn read_control(&self, path: &Path, accuracy_mm: f64) -> Result<ControlFile> {
        let bytes = text::read_bytes(path, LIMIT_MB)?;
        let source = match self.edition.design() {
            Design::Transfer(_) | Design::Sigma(_) | Design::Lattice(_) => Source::Grid,
            Design::Projection(_) | Design::Lambert(_) => Source::Geographic,
        };
        let rows = Rows::from_file(path, &bytes, &self.decoder)?;
        let points =
            file::read(&rows, source, units_m(&self.edition)).map_err(|problem| problem.in_file(path))?;
        Ok(ControlFile { subject: subject(path, &bytes), points, accuracy_mm })
    }

    /// Takes the points of `file` through the volume that was `found` in `tables`.
    pub(super) fn control(
        &self,
        file: &ControlFile,
        found: &Volume,
        comparison: &Comparison,
        tables: Tables,
    ) -> Control {
        let reader = Reader { job: self, found, comparison, plan: Plan::new(found), tables };
        let order = reader.order_of_axes(&file.points);
        let point = |point: &KnownPoint| {
            let point = in_order(point, order);
            let residual = reader.residual(&point);
            ControlPoint { name: point.name, line: point.line, known: point.known, residual }
        };
        // A spreadsheet drops final zeros, so the finest number shows how the file was rounded.
        let decimals =
            file.points.iter().flat_map(|point| point.known).map(Fixed::decimals).max().unwrap_or(0);
        let [one, other] = units_m(&self.edition);
        let rounding_mm = ROUNDING_PLACES * Fixed::new(1000, decimals).to_f64() * one.max(other);
        let allowed_mm =
            Fixed::nearest(self.edition.tolerance_mm() + rounding_mm + file.accuracy_mm, 6).to_f64();
        let Subject { file: name, sha256 } = file.subject.clone();
        Control::new(name, sha256, allowed_mm, file.points.iter().map(point).collect())
    }
}

/// Returns `point` with the axes of its given pair, and of its known pair, exchanged where `swaps` says so.
fn in_order(point: &KnownPoint, swaps: [bool; 2]) -> KnownPoint {
    let ordered = |[x, y]: [Fixed; 2], swap| if swap { [y, x] } else { [x, y] };
    KnownPoint {
        given: ordered(point.given, swaps[0]),
        known: ordered(point.known, swaps[1]),
        ..point.clone()
    }
}

impl Reader<'_> {
    /// Finds which pairs have their axes exchanged, since x is the northing to a geodesist and the easting in a GIS.
    fn order_of_axes(&self, points: &[KnownPoint]) -> [bool; 2] {
        let sample = || points.iter().step_by(points.len().div_ceil(POINTS_SAMPLED));
        let plausible = |swaps: &[bool; 2]| {
            let residuals = sample().filter_map(|point| self.residual(&in_order(point, *swaps)));
            residuals.filter(|residual| residual.size_mm() < PLAUSIBLE_MM).count()
        };
        // Of equals the last is taken, so a file that no order suits is read as it is written.
        [[true, false], [false, true], [true, true], [false, false]]
            .into_iter()
            .max_by_key(plausible)
            .unwrap_or_default()
    }

    /// Works `point` in each way that it may be meant, and returns the least residual, or `None` if the tables do
    /// not serve the point.
    fn residual(&self, point: &KnownPoint) -> Option<Residual> {
        let design = self.found.edition().design();
        let work = |reading: &Reading| {
            let query = reading.query;
            let worked = Worked::new(self.found, &self.plan, query).ok()?;
            if self.comparison.lacking_row(self.found, query).is_some() {
                return None;
            }
            let result = reading.as_in_file([worked.forward.x2, worked.forward.y2]);
            let mm_per_unit = 1000.0 * design.result_unit(query).metres.to_f64();
            let minus = |other: [Fixed; 2]| {
                Axis::BOTH.map(|axis| {
                    Fixed::nearest((result[axis] - other[axis]).to_f64() * mm_per_unit, 4).to_f64()
                })
            };
            Some(Residual {
                result,
                residual_mm: minus(point.known),
                table_error_mm: minus(reading.as_in_file(worked.exact)),
                page: worked.forward.steps.iter().find_map(|step| step.page),
                command: self.job.command(self.tables, query),
            })
        };
        let readings = readings::of(design, point.given, point.known);
        let least = readings
            .iter()
            .filter_map(work)
            .min_by(|one, other| one.size_mm().total_cmp(&other.size_mm()))?;
        // A point that is out of reach on its own way may still be served on the other, to no purpose.
        let mut own_way =
            readings.iter().filter(|reading| reading.is_shown_by(point.known[Axis::Y])).peekable();
        let is_out_of_reach = least.size_mm() > PLAUSIBLE_MM
            && own_way.peek().is_some()
            && own_way.all(|reading| work(reading).is_none());
        (!is_out_of_reach).then_some(least)
    }
}
