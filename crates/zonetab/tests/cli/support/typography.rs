//! Faults that a typographer would not let pass, found from the places of the glyphs.

use zonetab_check::pdf::{Document, Glyph};

use crate::Desk;

/// The shares of a page's height between which its body stands, clear of the running head and foot.
const BODY: std::ops::Range<f32> = 0.085..0.94;
const LEAST_LINES: usize = 5;
/// A page with no running head and with type of this share of its height is a title or a half-title.
const TITLE_SIZE: f32 = 0.022;

/// How far the ink of a letter or digit rises above its baseline, at the least.
fn rise(glyph: &Glyph) -> f32 {
    glyph.size * if glyph.character.is_lowercase() { 0.43 } else { 0.65 }
}

/// The first two letters or digits that share a good part of their room. Accents, radicals and
/// large brackets are meant to reach over their neighbours, and are left out.
fn overprint(page: &[Glyph]) -> Option<[char; 2]> {
    let is_letter = |glyph: &&Glyph| glyph.character.is_alphanumeric() && glyph.character != 'ˆ';
    let mut letters: Vec<&Glyph> = page.iter().filter(is_letter).collect();
    letters.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    letters.iter().enumerate().find_map(|(index, lower)| {
        let mut level = letters[..index]
            .iter()
            .rev()
            .take_while(|upper| lower.baseline - upper.baseline < 0.8 * rise(lower));
        let upper = level.find(|upper| {
            let shared = (upper.x + upper.advance).min(lower.x + lower.advance) - upper.x.max(lower.x);
            shared > 0.45 * upper.advance.min(lower.advance).max(1.0)
        })?;
        Some([upper.character, lower.character])
    })
}

/// How many lines `body` has. Raised and lowered letters belong to their line.
fn line_count(mut body: Vec<&Glyph>) -> usize {
    body.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    body.dedup_by(|next, line| next.baseline - line.baseline < 0.9 * line.size.max(next.size));
    body.len()
}

/// For each page, its last line if that is mostly bold, as headings are. Poppler tells the weight.
fn bold_last_lines(desk: &Desk, pdf: &str) -> Vec<Option<String>> {
    let number = |tag: &str, name: &str| -> f32 {
        tag.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap().parse().unwrap()
    };
    let without_tags =
        |xml: &str| xml.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect::<String>();
    let of_page = |page: &str| {
        let foot = |run: &str| number(run, "top") + number(run, "height") / 2.0;
        let height = number(page, "height");
        let runs =
            || page.lines().filter(|run| run.starts_with("<text") && BODY.contains(&(foot(run) / height)));
        let lowest = runs().map(foot).reduce(f32::max)?;
        let line = || runs().filter(move |run| lowest - foot(run) < number(run, "height") / 2.0);
        let bold: String = line()
            .flat_map(|run| run.split("<b>").skip(1))
            .filter_map(|rest| rest.split('<').next())
            .collect();
        let all: String = line().map(without_tags).collect();
        (3 * bold.chars().count() > 2 * all.chars().count() && bold.contains(char::is_alphabetic))
            .then_some(all)
    };
    desk.poppler("pdftohtml", &["-xml", "-i", "-stdout"], pdf).split("<page").skip(1).map(of_page).collect()
}

/// Whatever is amiss in `pdf`, by its place in the file.
pub(crate) fn faults(desk: &Desk, pdf: &str) -> Vec<String> {
    let pages = glyphs(&std::fs::read(desk.path(pdf)).unwrap());
    let last_lines = bold_last_lines(desk, pdf);
    assert_eq!(pages.len(), last_lines.len());
    let mut faults = Vec::new();
    for (number, ((page, height), bold_last_line)) in (1..).zip(pages.iter().zip(last_lines)) {
        faults.extend(overprint(page).map(|[a, b]| format!("page {number}: {a} and {b} overprint")));
        let is_title = page.iter().all(|glyph| glyph.baseline > BODY.start * height)
            && page.iter().any(|glyph| glyph.size > TITLE_SIZE * height);
        // A copyright page has its few lines at the foot. Lines that a chapter has left over stand at the head.
        let is_imprint = page.iter().all(|glyph| glyph.baseline > height / 2.0);
        if page.is_empty() || is_title || is_imprint {
            continue;
        }
        let lines =
            line_count(page.iter().filter(|glyph| BODY.contains(&(glyph.baseline / height))).collect());
        faults.extend((lines < LEAST_LINES).then(|| format!("page {number}: only {lines} lines")));
        faults.extend(bold_last_line.map(|line| format!("page {number}: ends with the heading {line}")));
    }
    faults.extend((pages.len() % 2 == 1).then(|| format!("{} pages", pages.len())));
    faults
}

#[track_caller]
pub(crate) fn assert_well_set(desk: &Desk, pdf: &str, what: &str) {
    assert_eq!(faults(desk, pdf), [""; 0], "{what}");
}

/// Returns the visible glyphs of each page of `pdf`, with the page's height.
pub(crate) fn glyphs(pdf: &[u8]) -> Vec<(Vec<Glyph>, f32)> {
    let document = Document::open(pdf).unwrap();
    let pages = (0..document.page_count()).map(|index| document.visible_text(index).unwrap());
    pages.map(|page| (page.glyphs, page.height)).collect()
}
