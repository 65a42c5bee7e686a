//! Holds a folder to the accuracy that its own report claims, and to no more.
//!
//! A folder from `tables` claims nothing. The first zonetab printed the worst error of a sample. Version 0.1
//! proved a bound for points that are given to the tables' last place. Later versions prove one for any point.

use zonetab_check::{Receipt, Remark, Report};
use zonetab_proof::{Bounds, Bracket};

use crate::folder::{ProvenErrors, StoredCheck};

/// Compares the claims of the `stored` report with the new `report`, whose digits are right.
pub(super) fn judge(report: &Report, stored: Option<&StoredCheck>, receipt: &mut Receipt) {
    let Some(main) = report.accuracy.as_ref().filter(|_| report.covers.is_none()) else { return };
    let claimed = stored.and_then(|stored| stored.proof.as_ref());
    if claimed.is_none()
        && let Some(sample) = stored.and_then(|stored| stored.sweep.as_ref())
        && let Some((x, y)) = sample.max_x_mm.zip(sample.max_y_mm)
        && let Some((bound_x, bound_y)) = main.bounds.x.overall_mm.zip(main.bounds.y.overall_mm)
    {
        let [x, y] = [x, y].map(|mm| format!("{mm:.2}"));
        receipt.warnings.push(Remark::new(
            "folder.only_sampled",
            &[("x", &x), ("y", &y), ("bound_x", &bound_x), ("bound_y", &bound_y)],
        ));
    }
    judge_table("I", &main.bounds, claimed, receipt);
    if let Some(second) = &report.table_2 {
        let claimed = stored.and_then(|stored| stored.table_2.as_ref()?.proof.as_ref());
        judge_table("II", &second.bounds, claimed, receipt);
    }
}

/// Returns the largest error that any point is known to attain in either coordinate, with its command.
pub(super) fn worst(proof: &Bounds) -> (f64, &str) {
    let [x, y] = [&proof.x, &proof.y].map(Bracket::worst);
    if x.0 > y.0 { x } else { y }
}

fn judge_table(part: &str, proof: &Bounds, claimed: Option<&ProvenErrors>, receipt: &mut Receipt) {
    for (axis, claim, bracket) in
        claimed.iter().flat_map(|claims| [("x", &claims.x, &proof.x), ("y", &claims.y, &proof.y)])
    {
        let Some(bound) = claim.bound_mm else {
            receipt.faults.push(Remark::new("folder.no_bound", &[("part", &part), ("axis", &axis)]));
            continue;
        };
        let overall = claim.overall_mm.map(|overall| (overall, bracket.worst()));
        let mut claims =
            [(bound, (bracket.attained_mm, bracket.command.as_str()))].into_iter().chain(overall);
        if let Some((bound, (error, command))) = claims.find(|(bound, (error, _))| error > bound) {
            receipt.faults.push(Remark::new(
                "folder.bound_refuted",
                &[
                    ("part", &part),
                    ("axis", &axis),
                    ("bound", &bound),
                    ("error", &error),
                    ("command", &command),
                ],
            ));
        }
    }
    if proof.passed {
        return;
    }
    let (error, command) = worst(proof);
    let remark = |kind| {
        Remark::new(
            kind,
            &[("part", &part), ("tolerance", &proof.tolerance_mm), ("error", &error), ("command", &command)],
        )
    };
    let holds_to_the_last_place =
        proof.sample_within_bound && proof.x.attained_mm.max(proof.y.attained_mm) <= proof.tolerance_mm;
    match claimed {
        None => receipt.warnings.push(remark("folder.beyond_tolerance")),
        Some(claims) if claims.x.overall_mm.is_none() && holds_to_the_last_place => {
            receipt.warnings.push(remark("folder.finer_input"));
        }
        Some(_) => receipt.faults.push(remark("folder.beyond_tolerance")),
    }
}
