//! Why cells are wrong, where their pattern shows it.

use serde::Serialize;
use zonetab_tables::{Column, Edition, Fixed, Role, Table, Volume};

use super::{Findings, Recompute};
use crate::slips;

/// How many of the cells that one cause explains are still listed.
const EXAMPLES: usize = 5;
/// How many rows are recomputed for each edition that a table might belong to.
const ROWS_SAMPLED: usize = 16;

/// The likely cause of one wrong cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Hint {
    /// The cell is empty or no number.
    Unreadable,
    /// Only the sign is wrong.
    LostSign,
    /// The value was rounded to fewer digits.
    DroppedDigits,
    /// The value has more digits than the edition.
    ExtraDigits,
    /// Two neighbouring digits are exchanged.
    SwappedDigits,
    /// The cell holds the value of the row above or below.
    Shifted,
    /// The leading digits are gone.
    LostDigit,
}

impl Hint {
    pub(super) fn of(found: Option<Fixed>, expected: Fixed) -> Option<Self> {
        let Some(found) = found else { return Some(Self::Unreadable) };
        let within_half_of =
            |coarser: Fixed| (found - expected).abs() <= Fixed::new(5, coarser.decimals() + 1);
        [
            (found == -expected, Self::LostSign),
            (found.decimals() < expected.decimals() && within_half_of(found), Self::DroppedDigits),
            (found.decimals() > expected.decimals() && within_half_of(expected), Self::ExtraDigits),
            (slips::swapped(found, expected), Self::SwappedDigits),
            (
                expected.abs().units() >= 1000
                    && found != Fixed::ZERO
                    && slips::lost_lead(found, expected, 0),
                Self::LostDigit,
            ),
        ]
        .into_iter()
        .find_map(|(shows, hint)| shows.then_some(hint))
    }

    /// Finds the hint for a cell of `table`, whose line has the values that `line` gives by column.
    pub(super) fn in_table(
        table: &Table,
        row: usize,
        column: usize,
        line: impl Fn(usize) -> Option<Fixed>,
    ) -> Option<Self> {
        let expected = table.cell(row, column);
        // Slow columns often equal their neighbours give or take a unit, so a small difference
        // counts as a shift only when the line's first value is shifted too.
        let shifted =
            [row.wrapping_sub(1), row + 1].into_iter().filter(|&other| other < table.rows()).any(|other| {
                let has = |column| line(column) == Some(table.cell(other, column));
                has(column)
                    && (slips::units_apart(table.cell(other, column), expected).abs() >= 10
                        || has(table.key_count()))
            });
        if shifted && column >= table.key_count() {
            Some(Self::Shifted)
        } else {
            Self::of(line(column), expected)
        }
    }
}

/// What explains many wrong cells at once.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Cause {
    /// The table is a correct one of another edition.
    OtherEdition {
        /// The settings that differ, as an edition file would have them.
        settings: String,
    },
    /// A spreadsheet rounded the values.
    DroppedDigits {
        /// How many cells were rounded.
        cells: usize,
        /// The columns of those cells.
        columns: String,
    },
    /// The table was made with more digits.
    ExtraDigits {
        /// How many cells have them.
        cells: usize,
    },
}

/// Finds the common causes of `files`' wrong cells, and cuts the lists of those cells short.
pub(super) fn explain(files: &mut [Findings], found: &Volume, recompute: Recompute) -> Vec<Cause> {
    let mut causes = Vec::new();
    for hint in [Hint::DroppedDigits, Hint::ExtraDigits] {
        let explained = files.iter().flat_map(|file| &file.wrong).filter(|cell| cell.hint == Some(hint));
        let mut columns: Vec<&str> = explained.map(|cell| cell.column).collect();
        let cells = columns.len();
        if cells > EXAMPLES {
            columns.sort_unstable();
            columns.dedup();
            causes.push(match hint {
                Hint::DroppedDigits => Cause::DroppedDigits { cells, columns: columns.join(", ") },
                _ => Cause::ExtraDigits { cells },
            });
            for file in files.iter_mut() {
                let mut listed = 0;
                file.wrong.retain(|cell| {
                    listed += usize::from(cell.hint == Some(hint));
                    cell.hint != Some(hint) || listed <= EXAMPLES
                });
            }
        }
    }
    if causes.is_empty()
        && files[0].wrong_count
            > EXAMPLES.max(files[0].given.legible_rows.iter().filter(|&&legible| legible).count() / 10)
        && let Some(settings) = other_edition(found, &files[0], recompute)
    {
        causes.push(Cause::OtherEdition { settings });
        for file in files {
            file.wrong.truncate(EXAMPLES);
            file.wrong.iter_mut().for_each(|cell| cell.hint = None);
        }
    }
    causes
}

/// Finds another edition that has nearly all the values in a sample of the rows, and names its settings.
fn other_edition(found: &Volume, main: &Findings, recompute: Recompute) -> Option<String> {
    let (edition, table) = (found.edition(), found.constants());
    let given: Vec<usize> = (0..table.rows()).filter(|&row| main.given.has_row(row)).collect();
    let rows: Vec<usize> = given.iter().copied().step_by(given.len().div_ceil(ROWS_SAMPLED).max(1)).collect();
    let is_given_value =
        |column: &Column| column.role() == Role::Value && main.given.has_column(column.key());
    let valued: Vec<usize> =
        (0..table.columns().len()).filter(|&column| is_given_value(&table.columns()[column])).collect();
    let sample: Vec<i64> = rows
        .iter()
        .flat_map(|&row| valued.iter().map(move |&column| table.cell(row, column).units()))
        .collect();
    // Only zones have look-alikes.
    let own_zone = edition.design().zone()?;
    let places: Vec<_> = rows.iter().map(|&row| table.place(row)).collect();
    let columns: Vec<_> = valued.iter().map(|&column| table.columns()[column]).collect();
    let count_misses = |other: &Edition| {
        recompute(other, &places, &columns).iter().zip(&sample).filter(|(a, b)| a.units != **b).count()
    };
    let scored: Vec<_> =
        edition.lookalikes().into_iter().map(|other| (count_misses(&other), other)).collect();
    let (misses, other) = scored.iter().min_by_key(|(misses, _)| *misses)?;
    // Some ellipsoids are too alike for a table to tell them apart.
    let mut ellipsoids: Vec<String> = Vec::new();
    for name in
        scored.iter().filter(|rival| rival.0 == *misses).filter_map(|rival| rival.1.ellipsoid().name())
    {
        let quoted = format!("\"{name}\"");
        if !ellipsoids.contains(&quoted) {
            ellipsoids.push(quoted);
        }
    }
    let (zone, method) = (other.design().zone()?, other.design().method());
    let settings = [
        method.filter(|_| method != edition.design().method()).map(|method| format!("method = \"{method}\"")),
        (other.ellipsoid() != edition.ellipsoid())
            .then(|| format!("ellipsoid = {}", ellipsoids.join(" or "))),
        (zone.width != own_zone.width).then(|| format!("zone_width = {}", zone.width)),
        (zone.scale_factor != own_zone.scale_factor).then(|| format!("scale_factor = {}", zone.scale_factor)),
    ];
    let settings: Vec<String> = settings.into_iter().flatten().collect();
    // The other edition's table may have a few slips of its own.
    let nearly_all = !sample.is_empty() && misses * 20 <= sample.len();
    (nearly_all && !settings.is_empty()).then(|| settings.join(", "))
}
