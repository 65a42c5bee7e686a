//! A TOML file whose values remember their line and their exact spelling.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::text::narrow;
use crate::{Problem, Result, nearest};

/// A message quotes no more of a line than this many characters.
const LONGEST_QUOTATION: usize = 80;

/// A TOML value: the whole file, a table or list within it, or a single setting.
#[derive(Debug, Clone)]
pub struct Settings {
    key: String,
    line: usize,
    written: String,
    value: Value,
}

#[derive(Debug, Clone)]
enum Value {
    /// A string, a number or a date.
    Text(String),
    Flag(bool),
    List(Vec<Settings>),
    Table(Vec<Settings>),
}

impl Settings {
    /// Parses a file. Keys match in any case.
    pub fn parse(text: &str) -> Result<Self> {
        let ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line_of = |offset: usize| ends.partition_point(|&end| end < offset) + 1;
        let table = DeTable::parse(text).map_err(|error| {
            let line = line_of(error.span().map_or(0, |span| span.start));
            let shown: String = text.lines().nth(line - 1).unwrap_or("").trim().chars().take(LONGEST_QUOTATION).collect();
            let help = match shown.chars().find(|&c| narrow(c) != c || matches!(c, '“' | '”' | '‘' | '’')) {
                Some(odd) => format!("the line has `{odd}` (U+{:04X}); outside quotes, type its plain form", odd as u32),
                None => "write `key = value`, with text in \"quotes\", a decimal point in numbers, and # before a comment".into(),
            };
            Problem::new(format!("`{shown}` is not valid TOML: {}", error.message().trim())).at_line(line).help(help)
        })?;
        Self::convert("", &Spanned::new(0..0, DeValue::Table(table.into_inner())), text, &line_of)
    }

    fn convert(
        key: &str,
        value: &Spanned<DeValue>,
        text: &str,
        line_of: &dyn Fn(usize) -> usize,
    ) -> Result<Self> {
        let child = |key: &str, value| Self::convert(key, value, text, line_of);
        Ok(Self {
            key: key.to_lowercase(),
            line: line_of(value.span().start),
            written: text.get(value.span()).unwrap_or("").chars().take(LONGEST_QUOTATION).collect(),
            value: match value.get_ref() {
                DeValue::String(text) => Value::Text(text.to_string()),
                DeValue::Integer(number) => Value::Text(number.to_string()),
                DeValue::Float(number) => Value::Text(number.as_str().to_owned()),
                DeValue::Boolean(flag) => Value::Flag(*flag),
                DeValue::Datetime(date) => Value::Text(date.to_string()),
                DeValue::Array(items) => {
                    Value::List(items.iter().map(|v| child(key, v)).collect::<Result<_>>()?)
                }
                DeValue::Table(table) => {
                    let mut entries =
                        table.iter().map(|(k, v)| child(k.get_ref(), v)).collect::<Result<Vec<_>>>()?;
                    entries.sort_by(|a, b| (&a.key, a.line).cmp(&(&b.key, b.line)));
                    if let Some(pair) = entries.windows(2).find(|pair| pair[0].key == pair[1].key) {
                        return Err(pair[1].refuse("is given twice").help("remove one of them"));
                    }
                    entries.sort_by_key(|entry| entry.line);
                    Value::Table(entries)
                }
            },
        })
    }

    /// Returns the line on which the value starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Makes an error about this value: "line 3: `step = 0` " and then `why`.
    pub fn refuse(&self, why: impl std::fmt::Display) -> Problem {
        Problem::new(format!("`{} = {}` {why}", self.key, self.written)).at_line(self.line)
    }

    /// Returns this entry of `table` under its dotted key, so that a refusal names both: `title.zh`.
    #[must_use]
    pub fn within(&self, table: &Self) -> Self {
        Self { key: format!("{}.{}", table.key, self.key), ..self.clone() }
    }

    /// Requires a table with no keys but the `known` ones.
    pub fn only(&self, known: &[&str]) -> Result<&Self> {
        let Value::Table(entries) = &self.value else {
            return Err(self
                .refuse("is not a table")
                .help(format!("write {{ {} = … }}", known.join(" = …, "))));
        };
        let Some(unknown) = entries.iter().find(|entry| !known.contains(&entry.key.as_str())) else {
            return Ok(self);
        };
        let help = match nearest(&unknown.key, known.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the keys here are {}", known.join(", ")),
        };
        Err(Problem::new(format!("unknown key `{}`", unknown.key.replace('\n', "\\n")))
            .at_line(unknown.line)
            .help(help))
    }

    /// Returns the entry `key` of a table.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entries().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    /// Lists the keys and values of a table. Any other value has none.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Self)> {
        let entries = if let Value::Table(entries) = &self.value { &entries[..] } else { &[] };
        entries.iter().map(|entry| (entry.key.as_str(), entry))
    }

    /// Returns the entry `key` of a table, which must be there.
    pub fn require(&self, key: &str) -> Result<&Self> {
        self.get(key).ok_or_else(|| {
            let problem = |text: String| Problem::new(text).help(format!("add `{key} = …`"));
            match self.key.as_str() {
                "" => problem(format!("`{key}` is missing")),
                table => problem(format!("`{key}` is missing from `{table}`")).at_line(self.line),
            }
        })
    }

    /// Whether this is a table.
    pub fn is_table(&self) -> bool {
        matches!(self.value, Value::Table(_))
    }

    /// Returns the items of a list, or of a run of `[[tables]]`.
    pub fn items(&self) -> Result<&[Self]> {
        match &self.value {
            Value::List(items) => Ok(items),
            _ => Err(self.refuse("is not a list").help("write [first, second, …]")),
        }
    }

    /// Returns a string, or a number or date as it was written. Nothing passes through `f64`.
    pub fn text(&self) -> Result<&str> {
        match &self.value {
            Value::Text(text) => Ok(text),
            _ => Err(self.refuse("is not a single value").help("write a number, or text in \"quotes\"")),
        }
    }

    /// Reads a number within `range`.
    pub fn number(&self, range: std::ops::RangeInclusive<f64>) -> Result<f64> {
        let allowed = format!("give a number from {} to {}", range.start(), range.end());
        match self.text()?.trim().parse::<f64>() {
            Ok(number) if range.contains(&number) => Ok(number),
            Ok(_) => Err(self.refuse("is out of range").help(allowed)),
            Err(_) => Err(self.refuse("is not a number").help(allowed)),
        }
    }

    /// Reads `true` or `false`.
    pub fn flag(&self) -> Result<bool> {
        match self.value {
            Value::Flag(flag) => Ok(flag),
            _ => Err(self.refuse("is not a switch").help("write true or false, without quotes")),
        }
    }

    /// Returns the value that goes with this word among `choices`.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        let help = format!("choose from {}", names.join(", "));
        let word = self.text().map_err(|problem| problem.help(&help))?.trim();
        let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(word));
        found.map(|choice| choice.1).ok_or_else(|| self.refuse("is not known").help(help))
    }
}

#[cfg(test)]
mod tests {
    use super::Settings;

    #[test]
    fn values_keep_their_digits_and_their_line() {
        let file = Settings::parse("# note\nf = 298.257_222_101_000_000_000_1\n[grid]\nstpe = 2\n").unwrap();
        assert_eq!(file.require("f").unwrap().text().unwrap(), "298.2572221010000000001");
        let problem = file.require("grid").unwrap().only(&["from", "step"]).unwrap_err();
        assert_eq!(problem.to_string(), "line 4: unknown key `stpe`\n  help: did you mean `step`?");
    }
}
