//! The symbols that head a volume's columns.

use std::collections::BTreeSet;

use zonetab_io::Spelling;
use zonetab_tables::{Column, Table};

use super::legend::Legend;
use crate::pdf::contents::{Contents, Shape, down_key};
use crate::pdf::read::{Respelling, Symbols, plain};
use crate::pdf::report::{Fault, Finding};

/// Lists the symbols by which a reader recognises the tables in `contents`.
pub(crate) fn symbols(contents: &Contents, spelling: &Spelling) -> Symbols {
    let symbol = |column: &Column| plain(column.symbol());
    let mut symbols = Symbols::default();
    for (_, table) in contents.tables(Shape::Rows).chain(contents.tables(Shape::Beside)) {
        symbols.of_rows.push(table.columns().iter().map(symbol).collect());
    }
    for (_, table) in contents.tables(Shape::Matrix) {
        symbols.down.push(symbol(&table.columns()[down_key(table)]));
        symbols.captioned.extend(table.columns()[table.key_count()..].iter().map(symbol));
    }
    for series in &contents.series {
        let [argument, function] = Legend::of_critical(series.function);
        // The 1980 book writes Δy₁ for Δy.
        symbols.arguments.extend([argument.symbol, &argument.symbol.replace("Δy", "Δy₁")].map(plain));
        symbols.functions.push(plain(function.symbol));
    }
    let columns = contents.volume.tables().iter().flat_map(Table::columns).map(Legend::of);
    let critical = contents.series.iter().flat_map(|series| Legend::of_critical(series.function));
    let (mut all_symbols, units): (BTreeSet<_>, BTreeSet<_>) =
        columns.chain(critical).map(|legend| (legend.symbol, legend.unit)).unzip();
    // The captions of critical tables have this one without its bars.
    all_symbols.insert("Δy");
    Symbols {
        of_symbols: Respelling::new(all_symbols.into_iter(), |symbol| spelling.symbol(symbol)),
        of_units: Respelling::new(units.into_iter(), |unit| spelling.unit(unit)),
        ..symbols
    }
}

/// Starts a finding in the column that has this `heading`, which need not be one of the volume's.
pub(super) fn finding_under(contents: &Contents, fault: Fault, heading: &str) -> Finding {
    let columns = contents.volume.tables().iter().flat_map(Table::columns);
    let functions = contents.series.iter().map(|series| series.function);
    let mut names = (columns.map(|column| (column.key(), column.symbol())))
        .chain(functions.map(|function| (function.key(), function.symbol())));
    let (key, symbol) = names.find(|(_, symbol)| plain(symbol) == heading).unwrap_or((heading, heading));
    Finding::new(fault, key, symbol)
}
