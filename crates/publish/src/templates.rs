//! The templates and words: embedded, and overridden file by file from a folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use serde::Serialize;
use serde_json::Value;
use tera::{Context, Delimiters, Kwargs, State, Tera};
use zonetab_io::{Problem, Result, text};

static EMBEDDED: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// The Typst modules that any document may import.
const MODULES: [&str; 5] = ["style.typ", "tables.typ", "matter.typ", "figures.typ", "formulas.typ"];

/// The most that a template may hold.
const LIMIT_MB: u64 = 2;

/// A set of template files, by their path within a templates folder.
#[derive(Debug, Clone)]
pub struct Templates {
    files: BTreeMap<String, String>,
    folder: Option<PathBuf>,
}

impl Templates {
    /// The embedded files, with any of the same name in `folder` in their place. The folder's
    /// `words` may add languages.
    pub fn load(folder: Option<&Path>) -> Result<Self> {
        let embedded = EMBEDDED.files().chain(EMBEDDED.dirs().flat_map(Dir::files));
        let mut files: BTreeMap<_, _> = embedded
            .filter_map(|file| Some((file.path().to_str()?.to_owned(), file.contents_utf8()?.to_owned())))
            .collect();
        if let Some(folder) = folder {
            let languages = std::fs::read_dir(folder.join("words")).into_iter().flatten().flatten();
            let languages = languages.map(|entry| format!("words/{}", entry.file_name().to_string_lossy()));
            let mut names: Vec<String> =
                files.keys().cloned().chain(languages.filter(|name| name.ends_with(".toml"))).collect();
            names.retain(|name| folder.join(name).is_file());
            if names.is_empty() {
                return Err(Problem::new(format!("there are no templates in {}", folder.display()))
                    .help("`zonetab init --templates` writes a folder of them to change"));
            }
            for name in names {
                let content = text::read(&folder.join(&name), LIMIT_MB)?;
                refuse_packages(folder, Path::new(&name), &content, 0)?;
                files.insert(name, content);
            }
        }
        Ok(Self { files, folder: folder.map(Path::to_owned) })
    }

    /// Every file's path and text.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.files.get(name).map(String::as_str)
    }

    /// The folder of a house style.
    pub(crate) fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    /// Where the user would find the file called `name`.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.as_deref().unwrap_or(Path::new("templates")).join(name)
    }

    pub(crate) fn compile(&self) -> Result<Renderer> {
        let mut tera = Tera::new();
        // Tera's own `{#` is everyday Typst, and would silently swallow text.
        let delimiters = Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<<".into(),
            variable_end: ">>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        };
        tera.set_delimiters(delimiters).map_err(broken)?;
        tera.register_filter("typst", |value: tera::Value, _: Kwargs, _: &State| {
            let mut code = String::new();
            literal(&serde_json::to_value(&value).unwrap_or_default(), &mut code);
            code
        });
        tera.add_raw_templates(self.files().filter(|(name, _)| name.ends_with(".typ"))).map_err(broken)?;
        Ok(Renderer(tera))
    }
}

/// Refuses a package that Typst would download, for the file `name` of a house style or for the Typst
/// files that it names. `depth` counts the files that led to it.
fn refuse_packages(folder: &Path, name: &Path, content: &str, depth: usize) -> Result<()> {
    /// Ends the search where files name one another.
    const DEEPEST: usize = 4;
    if let Some(line) = content.lines().position(|line| line.contains("\"@preview/")) {
        return Err(Problem::new("a Typst package would need the network")
            .in_file(folder.join(name))
            .at_line(line + 1)
            .help("copy what you need from it into style.typ"));
    }
    let is_own = |text: &&str| text.ends_with(".typ") && !EMBEDDED.contains(text);
    for named in content.split('"').filter(is_own).filter(|_| depth < DEEPEST) {
        // Typst counts a path from the file that names it or, after a slash, from its root.
        let path = named.strip_prefix('/').map_or_else(|| name.with_file_name(named), PathBuf::from);
        if folder.join(&path).is_file() {
            refuse_packages(folder, &path, &text::read(&folder.join(&path), LIMIT_MB)?, depth + 1)?;
        }
    }
    Ok(())
}

fn broken(error: tera::Error) -> Problem {
    Problem::new(format!("a template is broken:\n{error}"))
        .help("correct it, or remove it to get the built-in one")
}

/// Parsed templates.
pub(crate) struct Renderer(Tera);

impl Renderer {
    /// The Typst sources of `main` and of the modules that it may import, by their names.
    ///
    /// Tera can include only a template that is named in so many words. So the `explanation`, which
    /// depends on the kind of volume, is filled in first and handed on as a variable.
    pub(crate) fn render<'a>(
        &self,
        main: &'a str,
        explanation: Option<&str>,
        variables: &impl Serialize,
    ) -> Result<Vec<(&'a str, String)>> {
        let mut context = Context::from_serialize(variables).map_err(broken)?;
        if let Some(name) = explanation {
            let source = self.0.render(name, &context).map_err(broken)?;
            context.insert("explanation", &source);
        }
        let names = MODULES.into_iter().chain([main]);
        names.map(|name| Ok((name, self.0.render(name, &context).map_err(broken)?))).collect()
    }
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
