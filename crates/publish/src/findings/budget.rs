//! The error budget: where the error comes from.

use zonetab_io::Section;
use zonetab_proof::{Budget, ErrorSource, Term};
use zonetab_tables::{Axis, Fixed};

use crate::format::measured;
use crate::sections::Holds::{Numbers, Text};
use crate::{Words, sections};

/// The most that the formula itself puts a result out by, in either coordinate.
pub(crate) fn formula_error_mm(budget: &Budget) -> Option<f64> {
    let [x, y] = budget.term(ErrorSource::Formula)?.sigma_form_mm;
    Some(x.max(y))
}

/// The terms of the budget, with the book's in brackets.
pub(crate) fn table(words: &Words, budget: &Budget) -> Section {
    let mut section = if budget.terms.iter().all(|term| term.delta_form_mm.is_some()) {
        sections::table(words, "budget.heads", &[Text, Numbers, Numbers, Numbers, Numbers])
    } else {
        // A volume with one form of the series has no name for it.
        let heads = words.heads("budget.heads").take(1).chain(["x", "y"].map(String::from));
        sections::with_heads("", [Text, Numbers, Numbers].into_iter().zip(heads))
    };
    for term in &budget.terms {
        let (book_delta, book_sigma) = term.book_mm.map(|[delta, sigma]| (delta, sigma)).unzip();
        let mut row = vec![words.get(&format!("budget.{}", term.source)).to_owned()];
        row.extend(cells(term, term.sigma_form_mm, book_sigma));
        row.extend(term.delta_form_mm.into_iter().flat_map(|ours| cells(term, ours, book_delta)));
        section.row(row);
    }
    if budget.terms.iter().any(|term| term.book_mm.is_some()) {
        section.note(words.get("budget.book"));
    }
    section.note(sum(words, budget));
    section
}

/// One form's numbers for x and for y.
fn cells(term: &Term, ours: [f64; 2], book: Option<[f64; 2]>) -> [String; 2] {
    Axis::BOTH.map(|axis| match book {
        // Of its formula the book says only that it is good to a millimetre.
        Some(_) if term.source == ErrorSource::Formula => format!("{} (< 1)", measured(ours[axis])),
        Some(book) => format!("{} ({})", measured(ours[axis]), measured(book[axis])),
        None => measured(ours[axis]),
    })
}

/// The sum of the terms as they are printed, in the form where that is larger, and how the sweep stands to it.
fn sum(words: &Words, budget: &Budget) -> String {
    let key = if budget.sweep_within_bound { "check.bound_holds" } else { "check.bound_exceeded" };
    let [x, y] = Axis::BOTH.map(|axis| {
        let printed = |pair: [f64; 2]| Fixed::nearest(pair[axis], 2).to_f64();
        let in_sigma_form: f64 = budget.terms.iter().map(|term| printed(term.sigma_form_mm)).sum();
        let in_delta_form: f64 = budget.terms.iter().filter_map(|term| term.delta_form_mm).map(printed).sum();
        measured(in_sigma_form.max(in_delta_form))
    });
    words.fill(key, &[("x", &x), ("y", &y)])
}
