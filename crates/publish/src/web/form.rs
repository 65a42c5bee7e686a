//! The choices on the worksheet's form. Each field has the name of an option of `zonetab worksheet`.

use serde::Serialize;
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::transfer::TransferDesign;
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Design, Edition};

use crate::{Words, describe};

/// The columns of the worksheet: the step and its term, and a value and a page for each way.
const COLUMNS: usize = 6;

/// The variable `form` of `index.html`.
#[derive(Serialize)]
pub(super) struct Form {
    choices: Vec<Choice>,
    /// How a point is to be typed.
    hint: String,
    switches: Vec<Field>,
    heads: Vec<String>,
}

/// Options of which one is taken, by default the first.
#[derive(Serialize)]
struct Choice {
    legend: String,
    options: Vec<Field>,
}

#[derive(Serialize)]
struct Field {
    name: &'static str,
    value: String,
    label: String,
}

impl Field {
    fn new(name: &'static str, value: impl ToString, label: impl Into<String>) -> Self {
        Self { name, value: value.to_string(), label: label.into() }
    }
}

impl Choice {
    fn new(legend: &str, options: impl IntoIterator<Item = Field>) -> Self {
        Self { legend: legend.to_owned(), options: options.into_iter().collect() }
    }

    fn of_parts(words: &Words, edition: &Edition) -> Self {
        let option = |part| Field::new("part", part, describe::part_name(words, edition, part));
        Self::new(words.get("web.tables.part"), [1, 2].map(option))
    }
}

impl Form {
    /// Returns the form of `edition`, if its kind has a live worksheet.
    pub(super) fn of(words: &Words, edition: &Edition) -> Option<Self> {
        match edition.design() {
            Design::Transfer(design) => Some(Self::for_transfer(words, edition, design)),
            Design::Lattice(design) => Some(Self::for_lattice(words, edition, design)),
            Design::Sigma(_) | Design::Projection(_) | Design::Lambert(_) => None,
        }
    }

    fn new(words: &Words, first: Choice, hint: String) -> Self {
        let heads = words.heads("worksheet.heads").take(COLUMNS).collect();
        Self { choices: vec![first], hint, switches: Vec::new(), heads }
    }

    fn for_transfer(words: &Words, edition: &Edition, design: &TransferDesign) -> Self {
        let towards = |direction| Field::new("to", direction, describe::towards_zone(words, direction));
        let directions =
            Choice::new(words.get("web.transfer.to"), [Direction::East, Direction::West].map(towards));
        let hint = match &design.zones {
            Some(zones) if zones.is_prefixed() => "web.transfer.with_prefix",
            Some(_) => "web.transfer.in_grid",
            None => "web.transfer.from_equator",
        };
        let mut form = Self::new(words, directions, words.get(hint).to_owned());
        form.choices.extend(design.table_two.map(|_| Choice::of_parts(words, edition)));
        if let Some(zones) = &design.zones {
            if let [own, other] = zones.northings()
                && own.false_northing != other.false_northing
            {
                let side = |side| Field::new("hemisphere", side, words.get(&format!("web.transfer.{side}")));
                let sides = [own.hemisphere, other.hemisphere].map(side);
                form.choices.push(Choice::new(words.get("web.transfer.hemisphere"), sides));
            }
            form.switches.push(Field::new("grid", "no", words.get("web.transfer.without_origin")));
        }
        if design.has_critical_tables() {
            form.switches.push(Field::new("form", "sigma", words.get("web.transfer.sigma_form")));
        }
        form
    }

    fn for_lattice(words: &Words, edition: &Edition, design: &LatticeDesign) -> Self {
        let [first, second] = Way::BOTH.map(|way| words.unit(describe::source_unit(design, way)));
        let hint = words.fill("web.lattice.hint", &[("first", &first), ("second", &second)]);
        Self::new(words, Choice::of_parts(words, edition), hint)
    }
}
