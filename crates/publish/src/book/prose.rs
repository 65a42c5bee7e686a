//! Finds the paragraphs, headings and signature in a publisher's plain text, such as a foreword.
//!
//! Only the structure is read. Every part stays a string, and so is never taken for markup.

use serde::Serialize;

use crate::typesetter::has_cjk;

/// A signature has at most so many lines, each at most so wide. A Chinese character counts twice.
const MOST_SIGNATURE_LINES: usize = 5;
const WIDEST_SIGNATURE_LINE: usize = 60;
/// The marks with which a sentence, or a clause of one, may end.
const STOPS: [char; 11] = ['.', '!', '?', '…', ':', ';', '。', '！', '？', '：', '；'];
/// The quotes and brackets that may close after a sentence's stop.
const CLOSERS: [char; 11] = ['"', '\'', '”', '“', '’', '»', ')', ']', '）', '」', '』'];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Role {
    /// The text's own title, in place of ours.
    Title,
    Heading,
    Paragraph,
    /// One line of the names, place and date at the end.
    Signature,
}

/// The parts of a text, and the role of each.
#[derive(Debug, Default)]
pub(super) struct Prose {
    pub(super) parts: Vec<String>,
    pub(super) roles: Vec<Role>,
}

impl Prose {
    /// Reads a foreword, which would otherwise be headed by `usual_title`.
    pub(super) fn of_foreword(text: &str, usual_title: &str) -> Self {
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let has_blank_lines = lines.contains(&"");
        let (body, signature) = lines.split_at(signature_start(&lines));
        let mut prose = Self::of_lines(body, has_blank_lines);
        if opens_with_title(body, usual_title) {
            prose.roles[0] = Role::Title;
        }
        signature.iter().filter(|line| !line.is_empty()).for_each(|line| prose.push(line, Role::Signature));
        prose
    }

    /// Reads a text that has no title and no signature.
    pub(super) fn of(text: &str) -> Self {
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        Self::of_lines(&lines, lines.contains(&""))
    }

    /// Where blank lines part the paragraphs, a line runs on from the one above. If not, each is a paragraph.
    fn of_lines(lines: &[&str], has_blank_lines: bool) -> Self {
        let mut prose = Self::default();
        let mut is_open = false;
        for &line in lines {
            match (heading(line), prose.parts.last_mut()) {
                _ if line.is_empty() => {}
                (Some((_, words)), _) => prose.push(words, Role::Heading),
                (None, Some(paragraph)) if is_open && !is_list_item(line) => {
                    // Chinese has no spaces between its words.
                    let abuts =
                        paragraph.chars().next_back().is_some_and(is_wide) || line.starts_with(is_wide);
                    paragraph.extend([if abuts { "" } else { " " }, line]);
                }
                (None, _) => prose.push(line, Role::Paragraph),
            }
            is_open = has_blank_lines && !line.is_empty() && heading(line).is_none();
        }
        prose
    }

    fn push(&mut self, part: &str, role: Role) {
        self.parts.push(part.to_owned());
        self.roles.push(role);
    }
}

fn is_wide(character: char) -> bool {
    has_cjk(character.encode_utf8(&mut [0; 4]))
}

/// Returns the level and the words of a line such as `## Sources`.
fn heading(line: &str) -> Option<(usize, &str)> {
    let (marks, words) = line.split_once(char::is_whitespace)?;
    marks.chars().all(|mark| mark == '#').then(|| (marks.len(), words.trim_start()))
}

/// Whether the first line is a heading that repeats `usual_title`, or stands above all the other headings.
fn opens_with_title(lines: &[&str], usual_title: &str) -> bool {
    let Some((level, words)) = lines.first().and_then(|line| heading(line)) else { return false };
    let letters = |text: &str| text.to_lowercase().replace(char::is_whitespace, "");
    let next_level = lines[1..].iter().filter_map(|line| Some(heading(line)?.0)).min();
    letters(words) == letters(usual_title) || next_level.is_some_and(|next| level < next)
}

/// Whether `line` opens with a bullet or a small number, as in `- `, `2. `, `3、` or `（4）`.
fn is_list_item(line: &str) -> bool {
    let numbered = line.trim_start_matches(['(', '（']);
    let rest = numbered.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let is_numbered = (1..=2).contains(&(numbered.len() - rest.len()))
        && [". ", ") ", "、", "）", "．"].iter().any(|mark| rest.starts_with(mark));
    is_numbered || ["- ", "* ", "•"].iter().any(|bullet| line.starts_with(bullet))
}

/// Whether `line` ends a sentence. A full stop after an initial, or in the Russian "2027 г.", does not.
fn ends_sentence(line: &str) -> bool {
    let line = line.trim_end_matches(CLOSERS);
    let mut last = line.chars().rev().filter(|character| !character.is_whitespace());
    let is_abbreviation = match [last.next(), last.next(), last.next()] {
        [Some('.'), Some('г'), Some(before)] => !before.is_alphabetic(),
        [Some('.'), Some(initial), Some('.')] => initial.is_uppercase(),
        _ => false,
    };
    line.ends_with(STOPS) && !is_abbreviation
}

/// Returns the index of the signature's first line, or the number of lines if there is no signature.
///
/// A signature is the short lines that follow the text's last full sentence. One such line alone is a signature only
/// if it stands apart, since it may be the end of a paragraph that lacks its stop.
fn signature_start(lines: &[&str]) -> usize {
    let Some(last_sentence) = lines.iter().rposition(|line| ends_sentence(line)) else { return lines.len() };
    let closing: Vec<&str> =
        lines[last_sentence + 1..].iter().copied().filter(|line| !line.is_empty()).collect();
    let may_sign = |line: &&str| {
        let width = line.chars().count() + line.chars().filter(|&character| is_wide(character)).count();
        width <= WIDEST_SIGNATURE_LINE && heading(line).is_none() && !is_list_item(line)
    };
    let runs_on = closing.len() == 1 && lines.contains(&"") && !lines[last_sentence + 1].is_empty();
    let is_signed = closing.len() <= MOST_SIGNATURE_LINES
        && !runs_on
        && closing.iter().all(may_sign)
        && !lines[last_sentence].ends_with([':', '：']);
    if is_signed { last_sentence + 1 } else { lines.len() }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each part after the initial of its role.
    fn read(text: &str) -> Vec<String> {
        let Prose { parts, roles } = Prose::of_foreword(text, "Foreword");
        parts.iter().zip(roles).map(|(part, role)| format!("{:.1} {part}", format!("{role:?}"))).collect()
    }

    #[test]
    fn a_foreword_has_the_same_paragraphs_however_it_was_wrapped() {
        for text in ["One two.\nThree.", "One\ntwo.\n\nThree.", "One two.  \n \n\n  Three."] {
            assert_eq!(read(text), ["P One two.", "P Three."]);
        }
        assert_eq!(read("本表\n供换带用。\n\n又。"), ["P 本表供换带用。", "P 又。"]);
    }

    #[test]
    fn the_lines_after_the_last_sentence_are_a_signature() {
        for text in [
            "供换带用。\n\n编者\n2027年1月",
            "供换带用。\n编者\n2027年1月",
            "供换带用。\n\n编者\n\n2027年1月",
        ] {
            assert_eq!(read(text), ["P 供换带用。", "S 编者", "S 2027年1月"]);
        }
        assert_eq!(
            read("Всё.\n\nИванов И.И.\nМосква, 2027 г."),
            ["P Всё.", "S Иванов И.И.", "S Москва, 2027 г."]
        );
    }

    #[test]
    fn a_list_or_a_lone_phrase_is_no_signature() {
        assert_eq!(read("For field use"), ["P For field use"]);
        assert_eq!(read("We thank:\nOne\nTwo"), ["P We thank:", "P One", "P Two"]);
        assert_eq!(read("Two.\n\n1. One\n2. Two"), ["P Two.", "P 1. One", "P 2. Two"]);
    }

    #[test]
    fn the_end_of_a_paragraph_is_no_signature() {
        for last in ["(See page 3.)", "We call it \"new.\"", "（见第 3 页。）"] {
            assert_eq!(read(&format!("One.\n\n{last}")), ["P One.".to_owned(), format!("P {last}")]);
        }
        assert_eq!(read("One.\n\nTwo.\nSee example.org"), ["P One.", "P Two. See example.org"]);
    }

    #[test]
    fn a_signature_may_end_with_initials_or_a_quoted_name() {
        for last in ["Иванов И. И.", "Survey “North”"] {
            assert_eq!(read(&format!("One.\n\n{last}")), ["P One.".to_owned(), format!("S {last}")]);
        }
    }

    #[test]
    fn a_heading_needs_its_mark_and_a_space() {
        assert_eq!(read("# Aim\nOne.\n\n#two()."), ["H Aim", "P One.", "P #two()."]);
        assert_eq!(read("# FOREWORD\nOne."), ["T FOREWORD", "P One."]);
        assert_eq!(read("# Preface\n## Aim\nOne."), ["T Preface", "H Aim", "P One."]);
    }
}
