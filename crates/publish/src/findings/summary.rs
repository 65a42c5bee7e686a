//! The verdict in plain words: whether the tables may be used, and how far out a reader can be.

use zonetab_check::Report;
use zonetab_check::files::Findings;
use zonetab_proof::{Bounds, Verdict};

use super::proof::overall_mm;
use super::{cells, length};
use crate::Words;
use crate::format::count;

/// Whether the check passed with nothing left out that a program could have checked.
fn is_complete(report: &Report) -> bool {
    !report.unchecked.iter().any(zonetab_check::Unchecked::fails_strict)
}

/// Returns the keys of the verdict's headline, and of the advice that goes with it.
fn verdict(report: &Report) -> (&'static str, &'static str) {
    match report.passed {
        false => ("check.failed", "summary.do_not_use"),
        true if !report.accuracy_passed() => ("summary.passed_on_its_claims", "summary.use_with_care"),
        true if is_complete(report) => ("check.passed", "summary.use"),
        true => ("check.passed_in_part", "summary.use_in_part"),
    }
}

/// Returns the few words for the box at the top of the report.
pub(crate) fn headline<'a>(words: &'a Words, report: &Report) -> &'a str {
    let (headline, _) = verdict(report);
    words.get(headline)
}

/// Returns three paragraphs for a reader who is no geodesist: what to do, what was found, and the accuracy.
pub(crate) fn summary(words: &Words, report: &Report) -> Vec<String> {
    let paragraphs = [advice(words, report), found(words, report), accuracy(words, report)];
    paragraphs.map(|sentences| sentences.join(words.get("summary.space"))).into()
}

fn advice(words: &Words, report: &Report) -> Vec<String> {
    let (_, advice) = verdict(report);
    let needs_a_person = report.passed && report.unchecked.iter().any(|part| !part.fails_strict());
    let keys = [advice].into_iter().chain(needs_a_person.then_some("summary.read_first"));
    keys.map(|key| words.get(key).to_owned()).collect()
}

fn found(words: &Words, report: &Report) -> Vec<String> {
    let total = |part: fn(&Findings) -> usize| report.comparison.files().map(part).sum::<usize>();
    let (all, wrong) = (total(|file| file.checked), total(|file| file.wrong_count));
    let mut sentences = Vec::new();
    let mut say = |key: &str, n: usize| {
        sentences.extend((n > 0).then(|| words.fill(key, &[("n", &count(n)), ("all", &count(all))])));
    };
    say("summary.all_right", if wrong == 0 { all } else { 0 });
    say("summary.wrong_cells", wrong);
    say("summary.wrong_rows", total(Findings::misplaced));
    if let Some(pages) = &report.pages {
        say("summary.pages_right", if pages.verified { pages.read } else { 0 });
        say("summary.misprints", pages.wrong_count);
    }
    if let Some(control) = &report.control {
        say("summary.control_agrees", if control.passed { control.served } else { 0 });
        say("summary.control_differs", control.beyond);
        say("summary.control_not_served", control.points.len() - control.served);
    }
    if let Some(receipt) = &report.receipt {
        say("summary.folder_faults", receipt.faults.len());
        if let Some(required) = &receipt.against {
            let key = if required.is_met { "summary.as_ordered" } else { "summary.not_as_ordered" };
            sentences
                .push(words.fill(key, &[("name", &required.name), ("tolerance", &required.tolerance_mm)]));
        }
    }
    if report.strict && !is_complete(report) {
        sentences.push(words.get("summary.incomplete").to_owned());
    }
    sentences
}

fn accuracy(words: &Words, report: &Report) -> Vec<String> {
    let Some(main) = &report.accuracy else { return vec![words.get("summary.unmeasured").to_owned()] };
    // The proof works from the main data files, so it says nothing of a reader who has other digits.
    let has_other_copies_wrong = report.pages.as_ref().is_some_and(|pages| pages.wrong_count > 0)
        || main.bounds.passed
            && cells::by_effect(report).iter().any(|(file, cell)| {
                file.table == report.comparison.cells.table
                    && cell.effect.as_ref().is_some_and(|effect| effect.is_beyond_tolerance)
            });
    let keys = ["summary.within", "summary.beyond", "summary.cannot_tell"];
    let second_keys = ["summary.second_within", "summary.second_beyond", "summary.second_cannot_tell"];
    let mut sentences = vec![reach(words, &main.bounds, keys)];
    sentences.extend(report.table_2.as_ref().map(|second| reach(words, &second.bounds, second_keys)));
    sentences.extend(has_other_copies_wrong.then(|| words.get("summary.other_copies").to_owned()));
    sentences
}

/// Says how far out a reader of one table can be, by the entry for its verdict.
fn reach(words: &Words, proof: &Bounds, [within, beyond, cannot_tell]: [&str; 3]) -> String {
    let [x, y] = overall_mm(words, proof);
    let error = length(words, proof.x.worst().0.max(proof.y.worst().0));
    let key = match proof.verdict {
        Verdict::Within => within,
        Verdict::Beyond => beyond,
        Verdict::CannotTell => cannot_tell,
    };
    words.fill(key, &[("x", &x), ("y", &y), ("error", &error), ("tolerance", &proof.tolerance_mm)])
}
