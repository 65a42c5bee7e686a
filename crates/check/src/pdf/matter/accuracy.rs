//! What the proof and the sample say of a volume's accuracy.

use zonetab_proof::{Accuracy, Bracket, Budget, ErrorSource, Interpolation};
use zonetab_tables::edition::Kind;
use zonetab_tables::{Axis, Fixed};

use super::due::Due;
use super::examples::point;
use super::facts::{Facts, Sources};
use super::series::Member;
use crate::pdf::report::Subject;

/// The names under which the words quote the accuracy of Table I, and that of Table II.
pub(super) const NAMES: [&[&str]; 2] =
    [&["accuracy", "there.accuracy"], &["short.accuracy", "sphere_accuracy", "back.accuracy"]];

pub(super) fn add(facts: &mut Facts, sources: Sources) {
    let report = sources.report;
    facts.known.least_bound = f64::MAX;
    for (accuracy, names) in [&report.accuracy, &report.table_2].into_iter().zip(NAMES) {
        let Some(accuracy) = accuracy else { continue };
        for name in names {
            quote_bounds(facts, name, accuracy, sources);
            quote_sample(facts, name, accuracy);
        }
        for bracket in [&accuracy.bounds.x, &accuracy.bounds.y] {
            let bounds = [bracket.bound_mm, bracket.overall_mm].into_iter().flatten();
            facts.known.bounds.extend(bounds.map(Due::bound));
            facts.known.least_bound = facts.known.least_bound.min(bracket.bound_mm.unwrap_or(f64::MAX));
        }
        if sources.volume.edition().kind() == Kind::Lattice {
            facts.add_table(Subject::Accuracy, Some("check.bracket_heads"), brackets(accuracy, sources));
        }
    }
    if let Some(accuracy) = &report.accuracy {
        facts.add_table(Subject::Accuracy, Some("sweep.heads"), statistics(accuracy));
    }
    if let Some(budget) = &report.budget {
        quote_budget(facts, budget, sources);
    }
    if let Some(counts) = &report.points_165 {
        let lines = (0..).zip(counts.x_mm.iter().zip(&counts.y_mm)).filter(|(_, (x, y))| **x + **y > 0);
        let line = |(mm, (x, y)): (u32, (&u32, &u32))| {
            [mm, *x, *y].map(|count| Member::new(format!("{mm} mm"), Due::count(count)))
        };
        facts.add_table(Subject::Accuracy, Some("check.count_heads"), lines.flat_map(line).collect());
    }
    if sources.volume.edition().kind() == Kind::Projection {
        let error = |column: &Interpolation| Member::new(column.symbol, Due::measured(column.worst_units));
        let errors = report.interpolation.iter().map(error).collect();
        facts.add_table(Subject::Accuracy, Some("explanation.interpolation_heads"), errors);
    }
}

fn quote(facts: &mut Facts, name: &str, due: Due) {
    facts.known.errors.push(due.clone());
    facts.put(Subject::Accuracy, name, due);
}

fn quote_bounds(facts: &mut Facts, name: &str, Accuracy { bounds, sweep }: &Accuracy, sources: Sources) {
    for (suffix, per_unit) in [("", 1.0), ("_m", 1000.0)] {
        for (axis, bracket) in [("x", &bounds.x), ("y", &bounds.y)] {
            for (field, bound) in [("bound", bracket.bound_mm), ("overall", bracket.overall_mm)] {
                if let Some(mm) = bound {
                    quote(facts, &format!("{name}.{axis}.{field}{suffix}"), Due::bound(mm / per_unit));
                }
            }
            let attained = Due::measured(bracket.attained_mm / per_unit);
            quote(facts, &format!("{name}.{axis}.attained{suffix}"), attained);
            facts.put_among_letters(
                Subject::Accuracy,
                &format!("{name}.{axis}.point"),
                &worst(bracket, sources),
            );
        }
        quote(facts, &format!("{name}.finer{suffix}"), Due::bound(bounds.finer_input_mm / per_unit));
    }
    quote(facts, &format!("{name}.tolerance"), Due::parameter(bounds.tolerance_mm, 0.0));
    for (field, due) in [
        ("place", Due::exact(Fixed::new(1, bounds.input_decimals))),
        ("reach", Due::reach(sweep.reach)),
        ("half_reach", Due::reach(sweep.reach / 2.0)),
    ] {
        facts.put_among_letters(Subject::Accuracy, &format!("{name}.{field}"), &[due]);
    }
}

fn quote_sample(facts: &mut Facts, name: &str, Accuracy { sweep, .. }: &Accuracy) {
    let largest = || sweep.blocks_mm.iter().map(|[x, y]| x.max(*y));
    for (field, due) in [
        ("points", Due::count(sweep.points)),
        ("random", Due::count(sweep.random_points)),
        ("blocks", Due::count(largest().filter(|&mm| mm > 0.0).count())),
        ("blocks_over", Due::count(largest().filter(|&mm| mm > 1.0).count())),
    ] {
        facts.put(Subject::Accuracy, &format!("{name}.sample.{field}"), due);
    }
    for (field, pair) in [
        ("found", [sweep.max_x_mm, sweep.max_y_mm].map(Due::measured)),
        ("rms", [sweep.rms_x_mm, sweep.rms_y_mm].map(Due::measured)),
        ("inner", sweep.inner_max_mm.map(Due::measured)),
        ("inner_m", sweep.inner_max_mm.map(|mm| Due::rounded(mm / 1000.0, 1))),
        ("over", sweep.over_1_mm_percent.map(|percent| Due::rounded(percent, 1))),
    ] {
        (0..).zip(pair).for_each(|(axis, due)| quote(facts, &format!("{name}.sample.{field}.{axis}"), due));
    }
}

fn pair(name: &str, dues: [Due; 2]) -> impl Iterator<Item = Member> + use<> {
    let names = ["x", "y"].map(|axis| format!("{name}, {axis}"));
    names.into_iter().zip(dues).map(|(name, due)| Member::new(name, due))
}

fn statistics(Accuracy { bounds, sweep }: &Accuracy) -> Vec<Member> {
    let mut members: Vec<Member> = pair("rms", [sweep.rms_x_mm, sweep.rms_y_mm].map(Due::measured)).collect();
    for share in &sweep.percentiles {
        members.extend(pair(&format!("{}%", share.percent), [share.x_mm, share.y_mm].map(Due::measured)));
    }
    members.extend(pair("inner", sweep.inner_max_mm.map(Due::measured)));
    members.extend(pair("found", [sweep.max_x_mm, sweep.max_y_mm].map(Due::measured)));
    if let (Some(x), Some(y)) = (bounds.x.bound_mm, bounds.y.bound_mm) {
        members.extend(pair("bound", [x, y].map(Due::bound)));
    }
    members
}

/// Returns the numbers that name the point which attains the error of `bracket`, if one is known.
fn worst(bracket: &Bracket, sources: Sources) -> Vec<Due> {
    bracket.query.map(|query| point(query, sources)).unwrap_or_default()
}

/// Each bound beside the error that a known point attains, and that point.
fn brackets(accuracy: &Accuracy, sources: Sources) -> Vec<Member> {
    let mut members = Vec::new();
    for (axis, bracket) in [("x", &accuracy.bounds.x), ("y", &accuracy.bounds.y)] {
        let member = |name: &str, due| Member::new(format!("{name}, {axis}"), due);
        members.extend(bracket.bound_mm.map(|mm| member("bound", Due::bound(mm))));
        members.push(member("attained", Due::measured(bracket.attained_mm)));
        members.extend(worst(bracket, sources).into_iter().map(|due| member("point", due)));
    }
    members
}

fn quote_budget(facts: &mut Facts, budget: &Budget, sources: Sources) {
    let forms = budget.terms.iter().flat_map(|term| {
        [Some(term.sigma_form_mm), term.delta_form_mm].into_iter().flatten().map(|mm| (term.source, mm))
    });
    let members = forms.flat_map(|(source, mm)| pair(&source.to_string(), mm.map(Due::measured)));
    facts.add_table(Subject::Accuracy, Some("budget.rounding"), members.collect());
    if let Some([x, y]) = budget.term(ErrorSource::Formula).map(|term| term.sigma_form_mm) {
        quote(facts, "formula_error", Due::measured(x.max(y)));
    }
    // The note below the table adds up the rounded terms, in the form where they come to more.
    let [x, y] = Axis::BOTH.map(|axis| {
        let rounded = |mm: [f64; 2]| Fixed::nearest(mm[axis], 2).to_f64();
        let in_sigma_form: f64 = budget.terms.iter().map(|term| rounded(term.sigma_form_mm)).sum();
        let in_delta_form: f64 = budget.terms.iter().filter_map(|term| term.delta_form_mm).map(rounded).sum();
        Due::measured(in_sigma_form.max(in_delta_form))
    });
    let key = if budget.sweep_within_bound { "check.bound_holds" } else { "check.bound_exceeded" };
    facts.known.errors.extend([x.clone(), y.clone()]);
    facts.add_line(sources.wording, Subject::Accuracy, key, &[("x", x), ("y", y)]);
}
