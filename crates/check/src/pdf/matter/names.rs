//! Checks that the pages name the right grid and no other ellipsoid, and list the right zones.

use std::collections::BTreeSet;

use super::due::Due;
use super::facts::Sources;
use super::reading::Reading;
use super::scan::{Number, Scanned, letters, name};
use super::text::Line;
use crate::pdf::report::{Fault, Finding, Subject};
use crate::unchecked::Unread;

const ELLIPSOIDS: &str = "text.ellipsoid.";
/// A foot that is cut short has at least so many letters of the grid's name.
const LEAST_ABRIDGED: usize = 80;

/// Reports each page that names another ellipsoid than the edition's, in whatever words it may be known by.
pub(super) fn compare_ellipsoids(Sources { volume, wording, .. }: Sources, reading: &mut Reading) {
    let (text, edition) = (reading.text, volume.edition());
    let own_key = format!("{ELLIPSOIDS}{}", edition.ellipsoid().name().unwrap_or("custom"));
    let (axis, inverse_flattening) = edition.ellipsoid().decimals();
    let own = wording.built_in[0].get(&own_key).filter(|entry| !entry.contains('{')).cloned();
    let own = own.unwrap_or_else(|| format!("a = {axis}, 1/f = {inverse_flattening}"));
    // The name of a system may mention an ellipsoid, and so may the name that the edition gives it.
    let systems =
        edition.design().systems().iter().flat_map(|system| [Some(system.name()), system.datum_name()]);
    let (book, language) = (edition.book(), &wording.language);
    let given = book.end_names(language).into_iter().chain([book.grid_name(language)]);
    let own_names = systems.chain(given).flatten();
    let rightful: String = own_names.flat_map(|own| [name(own), name(&wording.phrases.name(own))]).collect();
    let all = [&wording.entries].into_iter().chain(&wording.built_in).flatten();
    let is_other =
        |key: &str, entry: &str| key.starts_with(ELLIPSOIDS) && key != own_key && !entry.contains('{');
    let others: BTreeSet<String> =
        all.filter(|(key, entry)| is_other(key, entry)).map(|(_, entry)| entry.clone()).collect();

    for page in 0..text.holds_tables.len() {
        let lines = text.lines_on(page).iter().filter(|line| !reading.is_publishers(line));
        let printed: String = lines.map(|line| name(&line.printed.text())).collect();
        let is_named = |other: &String| printed.contains(&name(other)) && !rightful.contains(&name(other));
        if let Some(other) = others.iter().find(|other| is_named(other)) {
            reading.report(page, Finding::about(Fault::Value, Subject::Grid).found(other).expected(&own));
        }
    }
}

/// Judges the foot of each page of tables that is not among those `with_grid`, and so lacks the `line` that names it.
///
/// A house style may print something else there, but not on some pages only, and nothing that is nearly that line.
pub(super) fn compare_feet(line: &str, with_grid: &BTreeSet<usize>, reading: &mut Reading) {
    let (text, due) = (reading.text, letters(line).chars().collect::<Vec<_>>());
    let is_angle = |number: &&Number| number.seconds.is_some();
    let angles = Scanned::of_text(line).numbers.iter().filter(is_angle).count();
    let is_usual = with_grid.iter().any(|&page| text.holds_tables[page]);
    for page in
        (0..text.holds_tables.len()).filter(|page| text.holds_tables[*page] && !with_grid.contains(page))
    {
        let foot: Vec<&Line> = text.lines_on(page).iter().filter(|line| !line.is_upper).collect();
        let printed: String = foot.iter().map(|line| text.letters_of(line)).collect();
        let shared = due.windows(3).filter(|piece| printed.contains(&String::from_iter(*piece))).count();
        let opening = String::from_iter(due.iter().take(LEAST_ABRIDGED));
        if reading.has_finding(page, Subject::Grid)
            || due.len() > LEAST_ABRIDGED && printed.contains(&opening)
        {
            continue;
        }
        let found = foot.iter().map(|line| line.printed.text()).collect::<Vec<_>>().join(" ");
        let numbers = foot.iter().flat_map(|line| &text.numbers[line.numbers.clone()]);
        let has_its_angles = numbers.filter(is_angle).count() == angles;
        if 5 * shared >= 2 * due.len() && shared > 0 && has_its_angles {
            reading.report(page, Finding::about(Fault::Value, Subject::Grid).found(found).expected(line));
        } else if is_usual {
            reading.report(page, Finding::about(Fault::Missing, Subject::Grid).expected(line));
        }
    }
}

/// Compares the list of `zones`, each with its number, if it has one, and its meridian. It may run in any order.
pub(super) fn compare_zones(zones: &[Vec<Due>], heads: &str, reading: &mut Reading) {
    let text = reading.text;
    let heads: Vec<String> = heads.split('|').map(letters).collect();
    let Some(width) = zones.first().map(Vec::len) else { return };
    let is_head = |line: &Line| {
        !line.letters.is_empty() && line.printed.cells().iter().all(|cell| heads.contains(&letters(cell)))
    };
    let is_listed = |line: &&Line| {
        let own = &text.numbers[line.numbers.clone()];
        own.len().is_multiple_of(width) && own.last().is_some_and(|last| last.seconds.is_some())
    };
    let Some(head) = text.lines.windows(2).position(|pair| is_head(&pair[0]) && is_listed(&&pair[1])) else {
        return reading.unread(Unread::NotFound, None, "text.zones.heads");
    };
    let mut absent: Vec<&Vec<Due>> = zones.iter().collect();
    for line in text.lines[head + 1..].iter().take_while(is_listed) {
        for own in line.numbers.clone().collect::<Vec<_>>().chunks(width) {
            let agreeing = |zone: &Vec<Due>| {
                zone.iter().zip(own).filter(|(due, index)| due.is(&text.numbers[**index])).count()
            };
            let Some(best) = (0..absent.len()).rev().max_by_key(|&zone| agreeing(absent[zone])) else {
                return;
            };
            for (due, &index) in absent.remove(best).iter().zip(own) {
                match due.is(&text.numbers[index]) {
                    true => reading.compared(index),
                    false => reading.wrong(index, Subject::Grid, "zones.list", due),
                }
            }
        }
    }
    if let Some(zone) = absent.first() {
        let finding =
            Finding::about(Fault::Missing, Subject::Grid).expected(&zone[0]).at("zones.list".into());
        reading.report(text.lines[head].page, finding);
    }
}
