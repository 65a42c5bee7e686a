//! Filling in the templates with Tera. Data becomes Typst literals, so a user's text is never markup.

use std::collections::BTreeMap;

use serde_json::Value;
use tera::{Context, Delimiters, Kwargs, State, Tera};

/// Parsed templates.
pub(crate) struct Renderer(Tera);

impl Renderer {
    /// Parses `templates`, each a name and a text.
    pub(crate) fn new<'a>(templates: impl Iterator<Item = (&'a str, &'a str)>) -> Result<Self, tera::Error> {
        let mut tera = Tera::new();
        // Tera's own `{#` is everyday Typst, and would silently swallow text.
        tera.set_delimiters(Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<<".into(),
            variable_end: ">>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        })?;
        tera.register_filter("typst", |value: tera::Value, _: Kwargs, _: &State| {
            typst_literal(&serde_json::to_value(&value).unwrap_or_default())
        });
        tera.add_raw_templates(templates)?;
        Ok(Self(tera))
    }

    /// Returns the Typst source of each template in `names`.
    ///
    /// Tera can include only a template whose name is written out. So the `explanation`, which depends
    /// on the kind of volume, is filled in first and handed on as a variable.
    pub(crate) fn render<'a>(
        &self,
        names: impl Iterator<Item = &'a str>,
        explanation: Option<&str>,
        variables: &Value,
    ) -> Result<Vec<(&'a str, String)>, tera::Error> {
        let mut context = Context::from_serialize(variables)?;
        if let Some(name) = explanation {
            let source = self.0.render(name, &context)?;
            context.insert("explanation", &source);
        }
        names.map(|name| Ok((name, self.0.render(name, &context)?))).collect()
    }
}

/// Returns Typst code that evaluates to `value`.
pub(super) fn typst_literal(value: &Value) -> String {
    let mut code = String::new();
    literal(value, &mut code);
    code
}

/// Appends `value` as a Typst literal.
fn literal(value: &Value, code: &mut String) {
    match value {
        Value::Null => code.push_str("none"),
        Value::Bool(_) | Value::Number(_) => code.push_str(&value.to_string()),
        Value::String(text) => {
            code.push('"');
            for c in text.chars() {
                match c {
                    '"' | '\\' => code.extend(['\\', c]),
                    '\n' => code.push_str("\\n"),
                    _ => code.push(if c.is_control() { ' ' } else { c }),
                }
            }
            code.push('"');
        }
        Value::Array(items) => {
            code.push('(');
            for item in items {
                literal(item, code);
                code.push(',');
            }
            code.push(')');
        }
        Value::Object(entries) => {
            // Tera's maps have no order, and the same inputs must give the same bytes.
            code.push_str("(:");
            for (key, item) in entries.iter().collect::<BTreeMap<_, _>>() {
                literal(&key.as_str().into(), code);
                code.push(':');
                literal(item, code);
                code.push(',');
            }
            code.push(')');
        }
    }
}
