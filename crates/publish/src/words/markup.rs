//! From an entry under `[markup]` to Typst source. Each placeholder becomes a call into `values.typ`.

use serde_json::Value;
use zonetab_io::{Phrases, Placeholder};

use crate::tree;

/// Opens a paragraph that is a figure: `{figure book.map} The caption.`
pub(super) const FIGURE: &str = "{figure ";

/// Returns the Typst source of `entry`. The document's `variables` decide the forms of counted nouns.
pub(super) fn compile(entry: &str, phrases: &Phrases, variables: &Value) -> String {
    // Typst would take two slashes for a comment, and silently drop the rest of the line.
    let entry = if entry.contains('#') { entry.to_owned() } else { entry.replace("//", "/\\/") };
    let paragraphs: Vec<String> = entry.split("\n\n").map(figure_or_text).collect();
    Placeholder::replace(&paragraphs.join("\n\n"), |placeholder| {
        let number = match tree::find(variables, placeholder.name) {
            Some(Value::String(text)) => text.clone(),
            Some(Value::Number(number)) => number.to_string(),
            _ => String::new(),
        };
        // The semicolon ends the call, whatever the sentence goes on with.
        let call = format!("#entry-value({});", arguments(placeholder.name));
        Some(phrases.plural(placeholder, &number).replace("{n}", &call))
    })
}

fn figure_or_text(paragraph: &str) -> String {
    match paragraph.trim_start().strip_prefix(FIGURE).and_then(|rest| rest.split_once('}')) {
        Some((name, caption)) => format!("#entry-figure({})[{}]", arguments(name.trim()), caption.trim()),
        None => paragraph.to_owned(),
    }
}

/// Returns a value's `name` as a Typst string, and then the code that finds the value.
fn arguments(name: &str) -> String {
    let part = |part: &str| if part.parse::<i32>().is_ok() { format!("at({part})") } else { part.to_owned() };
    format!("{name:?}, {}", name.split('.').map(part).collect::<Vec<_>>().join("."))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn values_counts_and_figures_become_calls() {
        let phrases = Phrases::parse("text.plural.rows = { few = '{n} строки' }", "ru").unwrap();
        let compiled = |entry| compile(entry, &phrases, &json!({ "book": { "rows": "22" } }));
        assert_eq!(compiled("{book.reach.0}~км"), r#"#entry-value("book.reach.0", book.reach.at(0));~км"#);
        assert_eq!(compiled("{book.rows:rows}"), r#"#entry-value("book.rows", book.rows); строки"#);
        assert_eq!(compiled("A\n\n{figure map} B\nC\n"), "A\n\n#entry-figure(\"map\", map)[B\nC]");
        assert_eq!(compiled("a // b"), r"a /\/ b");
        assert_eq!(compiled("#if a { b }"), "#if a { b }");
    }
}
