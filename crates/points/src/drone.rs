//! A drone survey's list of ground control points, `gcp_list.txt`, as OpenDroneMap reads it.
//!
//! The first line names the system. Each other line is `easting northing height pixel_x pixel_y image …`.

use std::path::Path;

use zonetab_io::text::quoted;
use zonetab_systems::GridSystem;

use crate::error::{Error, Result, problem};
use crate::grid_names::mention::is_same;
use crate::job::Task;
use crate::operation::Operation;
use crate::report::Tally;
use crate::text::{Text, lines};

/// The line that names a list's system.
pub(crate) struct DroneList {
    line: usize,
    written: String,
    /// The same system, in a form that [`GridSystem::parse`] reads.
    definition: String,
}

impl DroneList {
    /// Recognises a list by its first line, and by its name or the five numbers and the image on its second.
    pub(crate) fn recognise(text: &Text, file: &Path) -> Option<Self> {
        let decoded =
            (1..).zip(lines(text.head())).map(|(line, record)| (line, text.charset.decode(record.content)));
        let mut filled = decoded.filter(|(_, own)| !own.trim().is_empty() && !own.trim().starts_with('#'));
        let ((line, written), (_, second)) = (filled.next()?, filled.next()?);
        let numbers = second.split_whitespace().take_while(|word| word.parse::<f64>().is_ok()).count();
        let is_named_so =
            file.file_name().is_some_and(|name| name.to_string_lossy().to_lowercase().contains("gcp"));
        let upper = written.to_uppercase();
        let definition = match Vec::from_iter(upper.split_whitespace())[..] {
            _ if numbers < 2 || !(is_named_so || (numbers >= 5 && second.split_whitespace().count() > 5)) => {
                return None;
            }
            [code] if code.starts_with("EPSG:") => code.into(),
            [first, ..] if first.starts_with("+PROJ") || first.starts_with("+INIT") => written.trim().into(),
            ["WGS84", "UTM", zone] => {
                let (number, series) =
                    zone.strip_suffix('N').zip(Some(326)).or(zone.strip_suffix('S').zip(Some(327)))?;
                format!("EPSG:{series}{number:0>2}")
            }
            _ => return None,
        };
        Some(Self { line, written: written.trim().into(), definition })
    }

    /// Returns the transfer from the list's system, which the caller's `operation` must not contradict. With it
    /// come the number and the new text of the line that names the system.
    pub(crate) fn settle(
        self,
        operation: Option<Operation>,
        tally: &mut Tally,
    ) -> Result<(Operation, (usize, String))> {
        let (Task::Transfer { from, to }, setting) = (&tally.job.task, tally.job.names.system) else {
            let help = "copy its points to a file of their own, without the first line";
            return Err(Error::settings("a drone control list can hold only grid coordinates", help));
        };
        let ellipsoid =
            from.as_ref().map(|from| from.ellipsoid()).filter(|_| self.definition.starts_with('+'));
        let named = GridSystem::parse_in(&self.definition, ellipsoid, Path::new(""));
        let named = named.map_err(|error| error.into_problem(setting).at_line(self.line))?;
        if let Some(from) = from.as_ref().filter(|from| !is_same(&named, from)) {
            let message = format!("the file says {}, which contradicts {from}", quoted(&self.written));
            let help = format!("leave out {setting}, or correct the file");
            return Err(problem(message, help).at_line(self.line).into());
        }
        let has_old_form = self.written.starts_with(['W', 'w']) && to.name().starts_with("WGS 84 / UTM");
        let new = match to.zone_number().filter(|_| has_old_form) {
            Some(zone) => format!("WGS84 UTM {zone}{}", if to.is_southern() { 'S' } else { 'N' }),
            None => to.proj_name(),
        };
        let operation =
            operation.map_or_else(|| Operation::checked_transfer(named, to.clone(), tally), Ok)?;
        Ok((operation, (self.line, new)))
    }
}
