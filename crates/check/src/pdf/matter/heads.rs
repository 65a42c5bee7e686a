//! Compares the latitudes and northings that a running head states beside its range of rows.

use zonetab_tables::ColumnUnit;

use super::due::Due;
use super::facts::Sources;
use super::ground::{self, Ground};
use super::reading::Reading;
use super::scan::letters;
use crate::pdf::compare::Covered;
use crate::pdf::report::{Fault, Finding, Subject};

/// The keys of the entries in which a head may state each range.
const NORTHINGS: &[&str] = &["table_page.northings", "table_page.southings"];
const LATITUDES: &[&str] = &["table_page.latitudes"];

/// Removes from `free` the neighbours that are the ends of `range`, and returns whether it has them.
fn take(range: &[Due], free: &mut Vec<usize>, reading: &mut Reading) -> bool {
    let is_range =
        |own: &[usize]| range.iter().zip(own).all(|(due, &index)| due.is(&reading.text.numbers[index]));
    let Some(start) = free.windows(range.len().max(1)).position(is_range) else { return false };
    free.drain(start..start + range.len()).for_each(|index| reading.compared(index));
    true
}

/// Compares the head of each of the `pages` with its ground. A house style may state none, but not on some pages only.
pub(super) fn compare(pages: &[(Covered, Ground)], sources: Sources, reading: &mut Reading) {
    let (text, wording) = (reading.text, sources.wording);
    let key = &sources.volume.constants().columns()[0];
    let (mut is_stated, mut absent) = ([false; 2], Vec::new());
    for (page, ground) in pages {
        let Some(keys) = page.keys.filter(|_| !reading.has_finding(page.index, Subject::RunningHead)) else {
            continue;
        };
        let head = || text.lines_on(page.index).iter().filter(|line| line.is_upper);
        let mut free: Vec<usize> = head()
            .flat_map(|line| line.numbers.clone())
            .filter(|&index| !reading.is_claimed[index])
            .collect();
        // The comparison of the tables has seen to the range of rows and the page's number.
        take(&ground::range(keys.map(|end| Due::key(key, end))), &mut free, reading);
        // Where the rows go by northing or by latitude, their range is all that a head says of that.
        let ranges: [(_, &[Due]); 2] = [
            (NORTHINGS, if key.unit() == ColumnUnit::Kilometres { &[] } else { &ground.northings }),
            (LATITUDES, if key.is_in_minutes() { &[] } else { &ground.latitudes }),
        ];
        let has = ranges.map(|(_, range)| range.is_empty() || take(range, &mut free, reading));
        take(&[Due::count(page.number)], &mut free, reading);

        for (which, (keys, range)) in ranges.into_iter().enumerate() {
            if has[which] {
                is_stated[which] |= !range.is_empty();
                continue;
            }
            let name = |key: &&str| letters(&wording.phrases.fill(key, &[("range", &""), ("unit", &"")]));
            let is_in_head =
                |name: String| !name.is_empty() && head().any(|line| text.letters_of(line).contains(&name));
            let is_named = keys.iter().map(name).any(is_in_head);
            let is_such = |index: &mut usize| text.numbers[*index].seconds.is_some() == (which == 1);
            let found: Vec<usize> = free.extract_if(.., is_such).filter(|_| is_named || which == 1).collect();
            let ends: Vec<String> = range.iter().map(Due::to_string).collect();
            let finding = |fault| Finding::about(fault, Subject::RunningHead).expected(ends.join(" – "));
            if found.is_empty() {
                is_stated[which] |= is_named;
                absent.push((which, page.index, finding(Fault::Missing)));
            } else if is_named || found.len() == range.len() && found.len() > 1 {
                let found: Vec<&str> = found.iter().map(|&index| text.numbers[index].text.as_str()).collect();
                reading.report(page.index, finding(Fault::Value).found(found.join(" – ")));
            }
        }
        // An angle with minutes is no width of a zone, as the name of a table may have.
        for index in free {
            let number = &text.numbers[index];
            if number.seconds.is_some() && number.place > 1.0 {
                reading.stray(index, Subject::RunningHead);
            }
        }
    }
    for (_, page, finding) in absent.into_iter().filter(|(which, ..)| is_stated[*which]) {
        reading.report(page, finding);
    }
}
