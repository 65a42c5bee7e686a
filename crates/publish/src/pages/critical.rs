//! A critical table on the page: the arguments at which a function steps, beside its values.

use std::ops::Range;

use zonetab_tables::layout::{Piece, STEPS_PER_GROUP, Slot};
use zonetab_tables::{Address, Critical, Entry, Fixed, Function, Half, PrintedCells, Side};

use super::Compositor;
use super::marks::marked;
use super::model::{PrintedColumn, RuledTable};
use crate::format::last_place;

/// What stands above a critical table, besides its function's symbol.
struct Head {
    caption: Option<String>,
    argument: &'static str,
    argument_unit: &'static str,
    value_unit: String,
}

impl Head {
    fn of(table: &Critical) -> Self {
        let by_dy = |caption: &str, value_unit: &str| Self {
            caption: Some(caption.into()),
            argument: "|Δy|",
            argument_unit: "km",
            value_unit: value_unit.into(),
        };
        match table.function() {
            Function::DeltaX(Side::Beyond) | Function::DeltaY(Side::Beyond) => by_dy("Δy > 0", "mm"),
            Function::DeltaX(Side::Short) | Function::DeltaY(Side::Short) => by_dy("Δy < 0", "mm"),
            Function::SigmaX | Function::SigmaY => by_dy("Δy ≷ 0", "mm"),
            Function::EpsilonX | Function::EpsilonY => {
                let (from, to) = table.northings_km();
                by_dy(&format!("{from}–{to}"), "m")
            }
            Function::SecondDifference => Self {
                caption: table.spread().map(|(least, most)| format!("{least}–{most}")),
                argument: "Δx",
                argument_unit: "m",
                // That of δy₀.
                value_unit: last_place(4),
            },
        }
    }
}

impl Compositor<'_> {
    /// Several whole critical tables as one: a column of arguments for each, under its own caption, and one column of
    /// values. The tables step through the same values, but not equally far, and all end on the last line.
    pub(super) fn bands(&self, pieces: &[(Piece, Slot)]) -> RuledTable {
        let steps = pieces.iter().filter_map(|(piece, _)| match piece {
            Piece::Steps { table, entries } => Some((*table, entries)),
            _ => None,
        });
        let lines = steps.clone().map(|(_, entries)| entries.len()).max().unwrap_or_default();
        let (mut columns, mut shared) = (Vec::new(), None);
        for (index, entries) in steps {
            let mut own = self.critical(index, entries, lines - entries.len());
            let values = own.columns.pop();
            shared = shared.or(values.filter(|_| entries.len() == lines));
            columns.extend(own.columns.pop().map(|arguments| arguments.under(own.caption)));
        }
        columns.extend(shared);
        RuledTable { caption: None, note: None, lines, columns }
    }

    /// Some `entries` of the critical table at `index`, with so many `blank_lines` before the last.
    pub(super) fn critical(&self, index: usize, entries: &Range<usize>, blank_lines: usize) -> RuledTable {
        let table = &self.volume.critical()[index];
        let (function, head) = (table.function(), Head::of(table));
        let format_argument = |argument| function.as_printed(Entry { argument, value: None }).0.to_string();
        let printed_value = |value| function.as_printed(Entry { argument: Fixed::ZERO, value }).1;

        let shown = &table.entries()[entries.clone()];
        let mut arguments: Vec<String> = shown.iter().map(|entry| format_argument(entry.argument)).collect();
        let values: Vec<Fixed> = shown.iter().filter_map(|entry| printed_value(entry.value)).collect();
        let PrintedCells { sign, cells: mut values, .. } =
            PrintedCells::of(&values, |i| values[i].abs().to_string());
        let sign = if values.is_empty() { "" } else { sign };

        for (line, entry) in entries.clone().enumerate() {
            let address = |half| Address::Entry { table: index, entry, half };
            if let Some(&theirs) = self.marks.get(&address(Half::Argument)) {
                arguments[line] = marked(&arguments[line], &format_argument(theirs));
            }
            let theirs = printed_value(self.marks.get(&address(Half::Value)).copied());
            if let Some((ours, theirs)) = values.get_mut(line).zip(theirs) {
                *ours = marked(ours, &theirs.to_string());
            }
        }
        let last = arguments.pop();
        arguments.extend(vec![String::new(); blank_lines].into_iter().chain(last));
        let mut note = (entries.end < table.entries().len()).then_some("table_page.continues");
        // A table with no step is zero throughout, and says so.
        if table.entries().len() == 1 {
            arguments.insert(0, format_argument(Fixed::ZERO));
            values.push("0".into());
            note = Some("table_page.always_zero");
        }
        let notation = self.words.notation();
        let column =
            |symbol: &str, below, cells| PrintedColumn::new(symbol, vec![below], cells, STEPS_PER_GROUP);
        let columns = vec![
            column(&notation.formula(head.argument), self.words.unit(head.argument_unit), &arguments),
            column(function.symbol(), format!("{sign}{}", self.words.unit(&head.value_unit)), &values),
        ];
        let caption =
            head.caption.map(|caption| notation.formula(&caption)).map(|caption| match entries.start {
                0 => caption,
                _ => self.words.fill("table_page.continued", &[("caption", &caption)]),
            });
        let note = note.map(|key| self.words.get(key).to_owned());
        RuledTable { caption, note, lines: arguments.len(), columns }
    }
}
