//! The names of grids in headings, titles, comments, sheet names, page headers and number formats.

use std::sync::atomic::Ordering;

use zonetab_io::Result;
use zonetab_io::heading::Heading;
use zonetab_io::text::quoted;
use zonetab_io::vocabulary::{Term, Token, tokens};
use zonetab_systems::GridSystem;

use super::columns::{is_near, is_utm};
use super::mention::{self, Aspect, Mention, TELLING_NUMBER};
use super::{GridNames, contradiction};
use crate::table::{Role, splice};

impl GridNames<'_> {
    /// Checks and rewrites the `texts` of one line. `is_above` says that no point stands before it. Returns
    /// `false` if a name of the old grid is left in it.
    ///
    /// The name of another grid is refused, unless the line names the source too: it then tells of both.
    pub(crate) fn in_line(&self, texts: &mut [(String, Role)], is_above: bool) -> Result<bool> {
        let (from, to, job) = (self.reader.system(), self.reader.operation.target(), self.reader.job);
        if job.names_no_zone() {
            return Ok(true);
        }
        let mentions = Vec::from_iter(texts.iter().map(|(text, role)| self.believed(text, *role, is_above)));
        let (own, others): (Vec<_>, Vec<_>) = mentions.concat().into_iter().partition(|one| self.is_own(one));
        if let Some(zone) = mentions.iter().flatten().find_map(|mention| mention.number(from)) {
            self.section.store(zone, Ordering::Relaxed);
        }
        // Then the line describes the points, whichever zone it names.
        let is_any_zone_right = job.mixed_zones || self.reader.reads_angles();
        // A width does not say which zone is meant.
        let is_width = |mention: &Mention| mention.aspect == Aspect::Width;
        let names_target =
            others.iter().any(|other| !is_width(other) && to.is_some_and(|to| other.suits(to)));
        let mut is_true = true;
        for ((text, role), mut mentions) in texts.iter_mut().zip(mentions) {
            let is_heading = *role == Role::CoordinateHeading;
            let is_excused =
                |other: &Mention| !is_heading && own.iter().any(|own| is_width(own) == is_width(other));
            let wrong = mentions.iter().find(|one| !self.is_own(one) && !is_excused(one)).cloned();
            let target = to
                .filter(|to| own.is_empty() && !to.has_grid_of(from))
                .and_then(|to| mention::named(text, to));
            let wrong = wrong.or(target.filter(|name| name.is_sure || is_heading));
            if let Some(wrong) = wrong.filter(|_| !is_any_zone_right && job.zone_column.is_none()) {
                return Err(contradiction(&format!("the file says {}", quoted(text)), &wrong, self.reader));
            }
            // A title that names both grids is as true after the transfer as before it.
            let stays = names_target && !is_heading;
            mentions
                .retain(|one| if self.is_own(one) { !stays } else { is_any_zone_right && !is_excused(one) });
            is_true &= to.is_none_or(|to| mention::rewrite(text, &mentions, from, to));
            if self.reader.reads_angles() && *role == Role::Title {
                is_true &= replace_geographic_code(text, from);
            }
        }
        Ok(is_true)
    }

    /// Whether a mention is true of the source, with its hemisphere or band if it has one.
    fn is_own(&self, mention: &Mention) -> bool {
        let from = self.reader.system();
        let has_hemisphere = is_utm(from) && matches!(mention.letter, Some(('N' | 'S', _)));
        mention.suits(from) && (!has_hemisphere || mention.northings(from).contains(&self.northing))
    }

    /// Returns the mentions in `text` that are taken to be about the points' grid.
    ///
    /// A bare `zone 3` may be part of a site. It is believed in a coordinate's heading; above the points if
    /// it is the source's; and anywhere if it is 10 or more and is that of a nearby zone.
    fn believed(&self, text: &str, role: Role, is_above: bool) -> Vec<Mention> {
        // The heading of a coordinate that is not moved stays true.
        if role == Role::OtherHeading && names_coordinate(text) {
            return Vec::new();
        }
        let (system, is_heading) = (self.reader.system(), role == Role::CoordinateHeading);
        let is_alone = !Heading::read(text).tokens().iter().any(Token::is_unknown);
        let mut mentions = mention::in_text(text, system);
        mentions.retain_mut(|mention| {
            // In `MGA55 North`, the last word names the coordinate.
            mention.letter.take_if(|(_, at)| {
                is_heading && !names_coordinate(&[&text[..at.start], &text[at.end..]].join(" "))
            });
            mention.is_sure |= is_heading && is_near(mention, system, true);
            mention.is_sure
                || (mention.suits(system) && (is_above || mention.aspect == Aspect::Name))
                || (mention.value >= TELLING_NUMBER && is_near(mention, system, is_alone && is_utm(system)))
                || (self.reader.job.mixed_zones && is_alone && is_near(mention, system, true))
        });
        mentions
    }
}

/// Puts the code of `grid` in place of an EPSG code that is no grid's, such as 4326, in the title of points
/// that are projected. Returns `false` if `grid` has no code to put there.
fn replace_geographic_code(text: &mut String, grid: &GridSystem) -> bool {
    let words = tokens(text);
    let is_geographic = |code: f64| GridSystem::with_code(code as u32).is_none();
    let found =
        words.windows(2).find(|two| two[0].is(Term::Epsg) && two[1].number.is_some_and(is_geographic));
    let Some([_, old]) = found else { return true };
    grid.code().inspect(|code| splice(text, old.range.clone(), &code.to_string())).is_some()
}

fn names_coordinate(text: &str) -> bool {
    let heading = Heading::read(text);
    heading.grid_axis().is_some() || heading.has(Term::X) || heading.has(Term::Y)
}
