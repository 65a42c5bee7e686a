//! The syntax of well-known text: `KEYWORD["text", 1.5, WORD, KEYWORD[…]]`.

use zonetab_geodesy::Exact;
use zonetab_io::text::quoted;
use zonetab_io::{Problem, Result};

use crate::{SystemError, measures};

/// The deepest that any system's brackets go is 7.
const DEEPEST: usize = 16;
const EXPORT_AGAIN: &str = "correct the WKT, or export it again from the program that made it";

/// A keyword, and what stands in its brackets.
#[derive(Default)]
pub(super) struct Node {
    /// The keyword, in upper case.
    pub(super) keyword: String,
    /// The node's texts, numbers and bare words, in order.
    pub(super) values: Vec<String>,
    pub(super) children: Vec<Node>,
    /// The node as it is written, without the white space between its parts.
    pub(super) source: String,
    line: usize,
}

impl Node {
    /// The nodes at the top of `text`, and that text on one line. Esri puts a system of heights beside the first.
    pub(super) fn parse(text: &str) -> Result<(Self, String)> {
        let mut reader = Reader { rest: text, line: 1, compact: String::new() };
        let mut top = Self { line: 1, ..Self::default() };
        reader.items(&mut top, 0)?;
        match top.values.first() {
            Some(word) => {
                Err(top.problem(format!("{} stands outside the brackets of the WKT", quoted(word))))
            }
            // ArcGIS appends the domain and tolerance of its coordinates, after a semicolon.
            None if reader.rest.is_empty() || reader.rest.starts_with(';') => Ok((top, reader.compact)),
            None => Err(reader.expected("the end")),
        }
    }

    /// The node's children with one of the `keywords`.
    pub(super) fn all<'a>(&'a self, keywords: &'a [&str]) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(|child| keywords.contains(&child.keyword.as_str()))
    }

    pub(super) fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| keywords.contains(&child.keyword.as_str()))
    }

    pub(super) fn require(&self, keywords: &[&str]) -> Result<&Self> {
        self.child(keywords).ok_or_else(|| self.problem(format!("{} has no {}", self.keyword, keywords[0])))
    }

    pub(super) fn name(&self) -> &str {
        self.values.first().map_or("", String::as_str)
    }

    /// The numbers after the node's name. A decimal comma would make one more, so there must be just so many.
    pub(super) fn numbers<const N: usize>(&self) -> Result<[Exact; N]> {
        let given = self.values.get(1..).unwrap_or_default();
        let numbers: Option<Vec<_>> = given.iter().map(|value| measures::number(value)).collect();
        numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| {
            let wanted = if N == 1 { "one number".into() } else { format!("{N} numbers") };
            self.problem(format!(
                "{} {} needs {wanted} with a decimal point, and has {}",
                self.keyword,
                quoted(self.name()),
                quoted(&given.join(","))
            ))
        })
    }

    /// The code that EPSG has given the node.
    pub(super) fn epsg_code(&self) -> Option<u32> {
        let authority = self.all(&["AUTHORITY", "ID"]).find(|id| id.name().eq_ignore_ascii_case("epsg"))?;
        authority.values.get(1)?.parse().ok()
    }

    /// Refuses the node, which programs read in different ways.
    pub(super) fn ambiguous(&self, message: String, remedy: &str) -> SystemError {
        SystemError::Ambiguous(self.problem(message).help(remedy), None)
    }

    pub(super) fn problem(&self, message: String) -> Problem {
        Problem::new(message).at_line(self.line).help(EXPORT_AGAIN)
    }
}

struct Reader<'a> {
    rest: &'a str,
    line: usize,
    /// The text read so far, without the white space between its parts.
    compact: String,
}

impl<'a> Reader<'a> {
    /// Takes `length` bytes, and the white space after them.
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, after) = self.rest.split_at(length);
        let rest = after.trim_start();
        self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
        self.compact.extend(taken.chars().map(|c| if c.is_control() { ' ' } else { c }));
        self.rest = rest;
        taken
    }

    fn skip(&mut self, marks: &[char]) -> bool {
        let found = self.rest.starts_with(marks);
        self.advance(usize::from(found));
        found
    }

    fn expected(&self, what: &str) -> Problem {
        let found = self.rest.lines().next().map_or("ends".into(), |line| format!("has {}", quoted(line)));
        Problem::new(format!("the WKT {found} where {what} should come"))
            .at_line(self.line)
            .help(EXPORT_AGAIN)
    }

    /// Reads items, separated by commas, into `parent`.
    fn items(&mut self, parent: &mut Node, depth: usize) -> Result<()> {
        self.advance(0);
        if depth > DEEPEST {
            return Err(parent.problem(format!("the brackets of the WKT go more than {DEEPEST} deep")));
        }
        loop {
            self.item(parent, depth)?;
            if !self.skip(&[',']) {
                return Ok(());
            }
        }
    }

    fn item(&mut self, parent: &mut Node, depth: usize) -> Result<()> {
        if self.rest.starts_with('"') {
            parent.values.push(self.text()?);
            return Ok(());
        }
        let (line, is_end) = (self.line, |c: char| c.is_whitespace() || "[](),\"".contains(c));
        let start = self.compact.len();
        let word = self.advance(self.rest.find(is_end).unwrap_or(self.rest.len()));
        if word.is_empty() {
            return Err(self.expected("a value"));
        }
        if !self.skip(&['[', '(']) {
            parent.values.push(word.into());
            return Ok(());
        }
        let mut node = Node { keyword: word.to_uppercase(), line, ..Node::default() };
        self.items(&mut node, depth + 1)?;
        if !self.skip(&[']', ')']) {
            return Err(self.expected(&format!("a comma or the closing bracket of {}", quoted(word))));
        }
        parent.children.push(Node { source: self.compact[start..].into(), ..node });
        Ok(())
    }

    /// A text between quotation marks, in which a mark is written twice.
    fn text(&mut self) -> Result<String> {
        let mut end = 0;
        while self.rest[end..].starts_with('"') {
            let length = self.rest[end + 1..]
                .find('"')
                .ok_or_else(|| self.expected("a text in two quotation marks"))?;
            end += length + 2;
        }
        Ok(self.advance(end)[1..end - 1].replace("\"\"", "\"").replace(char::is_control, " "))
    }
}
