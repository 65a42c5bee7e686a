//! The figures, examples and plots that a volume's explanation quotes. Every one is computed.

mod projection;
mod sigma;
mod transfer;

use serde_json::{Value, json};
use zonetab_audit::{Report, Worked};
use zonetab_io::{Problem, Result, Section};
use zonetab_tables::edition::Kind;
use zonetab_tables::layout::Plan;
use zonetab_tables::worksheet::Query;
use zonetab_tables::{Role, Volume};

use crate::Words;
use crate::pages::power_of_ten;
use crate::sheets::{count, minus};
use crate::words::argument;

/// What an explanation is written from.
struct Material<'a> {
    volume: &'a Volume,
    plan: &'a Plan,
    report: &'a Report,
    words: &'a Words,
}

impl Material<'_> {
    fn work(&self, query: Query) -> Result<Worked> {
        Worked::new(self.volume, self.plan, query)
            .map_err(|refusal| Problem::new(format!("the volume's example fails: {refusal}")))
    }

    /// A worked example: its sheet, and its figures for running text.
    fn example(&self, query: Query) -> Result<Value> {
        let worked = self.work(query)?;
        Ok(json!({
            "sheet": self.words.worked("", self.volume.edition(), &worked),
            "from": ([query.position.x, query.position.y].map(minus)),
            "to": ([worked.forward.x2, worked.forward.y2].map(minus)),
        }))
    }

    /// The columns of the main table, with their last places.
    fn columns(&self) -> Section {
        let mut section = Section::new("", &self.words.heads("explanation.column_heads", "$->-"));
        for column in self.volume.constants().columns().iter().filter(|column| column.role() != Role::Key) {
            let key = if column.role() == Role::Forward {
                format!("forward-{}", self.volume.edition().kind().word())
            } else {
                column.key().into()
            };
            let unit =
                if column.key() == "theta_s" { "″" } else { column.unit().trim_start_matches("+ 10") };
            section.row([
                column.symbol(),
                self.words.get(&format!("column.{key}")),
                &power_of_ten(column.decimals()),
                unit,
            ]);
        }
        section
    }
}

pub(crate) fn figures(volume: &Volume, plan: &Plan, report: &Report, words: &Words) -> Result<Value> {
    let material = Material { volume, plan, report, words };
    let (edition, language) = (volume.edition(), words.language());
    let (rows, (axis, inverse_flattening)) = (edition.rows(), edition.ellipsoid().decimals());
    let date = edition.date().map(|[year, month, day]| {
        words.fill(
            "explanation.date",
            &[("year", &year), ("month", &format!("{month:02}")), ("day", &format!("{day:02}"))],
        )
    });
    let mut figures = json!({
        "kind": edition.kind(),
        "method": edition.method(),
        "title": words.title(edition),
        "grid": words.grid(edition),
        "publisher": edition.publisher(language),
        "imprint": edition.imprint(language),
        "original": edition.original(language),
        "date": date,
        "keeps_page_numbers": edition.first_table_page().is_some(),
        "signature": edition.print().signature,
        "ellipsoid": words.ellipsoid(edition),
        "a": axis,
        "inverse_flattening": inverse_flattening,
        "scale": edition.scale_factor().to_string(),
        "width": edition.zone_width().to_string(),
        "l0": (edition.zone_width().to_f64() / 2.0).to_string(),
        "from": argument(edition, rows.from()),
        "to": argument(edition, rows.to()),
        "step": argument(edition, rows.step()),
        "block": argument(edition, edition.block_length()),
        "rows": count(rows.count()),
        "cells": count(report.comparison.files().map(|file| file.checked).sum::<usize>()),
        "columns": material.columns(),
        "sweep": words.sweep_figures(edition, &report.sweep),
        "statistics": words.statistics(&report.sweep),
        "map": words.error_map(edition, &report.sweep),
    });
    let own = match edition.kind() {
        Kind::Sigma => sigma::figures(&material)?,
        Kind::Projection => projection::figures(&material)?,
        _ => transfer::figures(&material)?,
    };
    if let (Value::Object(all), Value::Object(own)) = (&mut figures, own) {
        all.extend(own);
    }
    Ok(figures)
}
