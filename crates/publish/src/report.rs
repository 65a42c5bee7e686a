//! `check.pdf`: the cross-check for people.

use serde::Serialize;
use serde_json::{Value, json};
use zonetab_audit::{Agreement, Report, Sweep};
use zonetab_io::{Result, Section};
use zonetab_tables::Edition;
use zonetab_tables::edition::Kind;

use crate::plot::{Axis, Plot, limits};
use crate::press::Sheet;
use crate::sheets::{count, measured};
use crate::{Press, Words};

/// The most wrong cells, and the most runs of wrong rows, that the report lists for a file.
const MOST_LISTED: usize = 200;

/// A file that was checked.
#[derive(Debug, Clone, Serialize)]
pub struct Subject {
    /// Its name.
    pub file: String,
    /// The hash of its bytes.
    pub sha256: String,
}

/// Kilometres or degrees in a unit of the edition's rows.
fn per_unit(edition: &Edition) -> f64 {
    if edition.kind() == Kind::Transfer { 1e-3 } else { 1.0 / 60.0 }
}

impl Words {
    fn along(&self, edition: &Edition) -> Axis {
        let [from, to] =
            [edition.rows().from(), edition.rows().to()].map(|units| units as f64 * per_unit(edition));
        Axis::new(
            self.get(if edition.kind() == Kind::Transfer { "plot.northing" } else { "plot.latitude" }),
            from,
            to,
        )
    }

    /// The worst error over the whole ground of a table.
    pub(crate) fn error_map(&self, edition: &Edition, sweep: &Sweep) -> Plot {
        let across = if edition.kind() == Kind::Projection { "l (°)" } else { "Δy (km)" };
        Plot::new(self.along(edition), Axis::new(across, -sweep.reach, sweep.reach))
            .shaded(&sweep.map_mm, &limits(sweep.max_mm()))
    }

    /// Each block's worst error in x (`axis` 0) or y, with its bound and the tolerance.
    pub(crate) fn by_block(&self, edition: &Edition, report: &Report, axis: usize) -> Plot {
        let sweep = &report.sweep;
        let bounds = report.budget.iter().flat_map(|budget| &budget.blocks_mm).map(|bound| bound[axis]);
        let top = bounds
            .clone()
            .chain([sweep.max_mm(), sweep.tolerance_mm.min(3.0 * sweep.max_mm())])
            .fold(0.0, f64::max);
        let width = edition.block_length() as f64 * per_unit(edition);
        let mut plot = Plot::new(self.along(edition), Axis::covering(["x (mm)", "y (mm)"][axis], [top]))
            .stairs(self.get("plot.worst"), "heavy", width, sweep.blocks_mm.iter().map(|worst| worst[axis]));
        if report.budget.is_some() {
            plot = plot.stairs(self.get("plot.bound"), "solid", width, bounds);
        }
        if sweep.tolerance_mm <= top {
            plot.stairs(self.get("plot.tolerance"), "dashed", f64::MAX, [sweep.tolerance_mm])
        } else {
            plot
        }
    }

    fn histogram(&self, sweep: &Sweep, axis: usize) -> Plot {
        let shares = Axis::covering(self.get("plot.share"), sweep.histograms.iter().flatten().copied());
        Plot::new(Axis::new(["x (mm)", "y (mm)"][axis], 0.0, sweep.max_mm().max(1e-3)), shares)
            .bars(&sweep.histograms[axis])
    }

    /// The older methods' results against the exact method's.
    pub(crate) fn methods(&self, edition: &Edition, report: &Report) -> Option<Plot> {
        report.methods.first()?;
        let sizes = report.methods.iter().flat_map(|method| method.max_mm);
        let plot = Plot::new(self.along(edition), Axis::covering("mm", sizes));
        let lines = report
            .methods
            .iter()
            .zip([["solid", "heavy"], ["dotted", "dashed"]])
            .flat_map(|(method, styles)| [(method, 1, styles[1]), (method, 0, styles[0])]);
        Some(lines.fold(plot, |plot, (method, axis, style)| {
            let label = format!("{}, {}", self.get(&format!("method.{}", method.method)), ["x", "y"][axis]);
            plot.line(label, style, method.along.iter().map(|(km, gaps)| [*km, gaps[axis]]))
        }))
    }

    /// The figures of a sweep that running text quotes.
    pub(crate) fn sweep_figures(&self, edition: &Edition, sweep: &Sweep) -> Value {
        let unit = if edition.kind() == Kind::Projection { "°" } else { "\u{a0}km" };
        let blocks_over = sweep.blocks_mm.iter().filter(|worst| worst[0].max(worst[1]) > 1.0).count();
        let metres = |pair: [f64; 2]| pair.map(|mm| format!("{:.1}", mm / 1000.0));
        json!({
            "points": count(sweep.points),
            "random": count(sweep.random_points),
            "max": ([sweep.max_x_mm, sweep.max_y_mm].map(measured)),
            "max_m": metres([sweep.max_x_mm, sweep.max_y_mm]),
            "inner": sweep.inner_max_mm.map(measured),
            "inner_m": metres(sweep.inner_max_mm),
            "rms": ([sweep.rms_x_mm, sweep.rms_y_mm].map(measured)),
            "over": sweep.over_1_mm_percent.map(|percent| format!("{percent:.1}")),
            "blocks_over": blocks_over,
            "blocks": sweep.blocks_mm.len(),
            "tolerance": sweep.tolerance_mm.to_string(),
            "reach": format!("{}{unit}", (sweep.reach * 10.0).floor() / 10.0),
            "half_reach": format!("{}{unit}", (sweep.reach * 50.0).floor() / 100.0),
            "commands": ([&sweep.worst_x, &sweep.worst_y].into_iter().flatten().map(|worst| &worst.command).collect::<Vec<_>>()),
        })
    }

    fn agreement(&self, columns: &[Agreement]) -> Section {
        let mut section = Section::new("", &self.heads("check.agreement_heads", "$->>>-"));
        for column in columns {
            let [worst, allowed] = [column.worst_units, column.allowed_units].map(measured);
            section.row([
                column.symbol.into(),
                format!("{}.csv", column.table),
                worst,
                column.at.to_string(),
                allowed,
                self.outcome(column.passed),
            ]);
        }
        section
    }
}

impl Press {
    /// Sets the report of a check of `subjects`, which claim to be tables of `edition`.
    pub fn report(&self, edition: &Edition, report: &Report, subjects: &[Subject]) -> Result<Vec<u8>> {
        let (words, sweep) = (self.words(), &report.sweep);
        let method = (edition.kind() == Kind::Transfer)
            .then(|| words.get(&format!("method.{}", edition.method().word())).to_owned());
        let figures = json!({
            "passed": report.passed,
            "kind": edition.kind(),
            "reconstruction": edition.is_reconstruction(),
            "name": edition.name(),
            "title": words.title(edition),
            "grid": words.grid(edition),
            "method": method,
            "subjects": subjects,
            "verdicts": words.verdicts(report),
            "faults": words.faults(report, MOST_LISTED),
            "sweep": words.sweep_figures(edition, sweep),
            "statistics": words.statistics(sweep),
            "map": words.error_map(edition, sweep),
            "histograms": ([0, 1].map(|axis| words.histogram(sweep, axis))),
            "by_block": ([0, 1].map(|axis| words.by_block(edition, report, axis))),
            "budget": report.budget.as_ref().map(|budget| words.budget(budget)),
            "methods": words.methods(edition, report),
            "counts": words.counts(report),
            "witness": words.agreement(&report.witness.columns),
            "evenness": (!report.evenness.is_empty()).then(|| words.agreement(&report.evenness)),
            "short": report.table_2.as_ref().map(|sweep| words.sweep_figures(edition, sweep)),
        });
        let title = words.fill("check.title", &[("name", &edition.name())]);
        self.set("check.typ", Sheet::office(&title, Some(edition)), json!({ "f": figures }))
    }
}
