//! `zonetab init --words`: the entries that a translator has to translate.

use std::path::{Path, PathBuf};

use zonetab_io::encoding::Decoder;
use zonetab_io::output::{Scratch, make_folder};
use zonetab_io::text::shell_word;
use zonetab_io::{Problem, Result};
use zonetab_publish::{Templates, Words};
use zonetab_tables::edition::{parse_tag, widening};

use super::Outcome;
use crate::console::Console;
use crate::{Job, Progress};

/// The largest words file that is read.
const LIMIT_MB: u64 = 2;

/// Writes `words/LANGUAGE.toml` in `folder`, with the entries that the edition of `job` prints, or else with all.
/// A file that exists is left as it is, and a copy of it gets the entries that it lacks.
pub(super) fn run(language: &str, job: Option<Job>, folder: &Path, console: &Console) -> Result<Outcome> {
    let language = parse_tag(language).map_err(|rule| Problem::new(format!("--words: {rule}")))?;
    let source = widening(&language).find(|tag| Words::is_built_in(tag)).unwrap_or("en");
    let path = folder.join("words").join(format!("{language}.toml"));
    let started = path.exists().then(|| Decoder::default().read(&path, LIMIT_MB)).transpose()?;
    let target = if started.is_some() { path.with_extension("toml.new") } else { path.clone() };
    if target.symlink_metadata().is_ok() {
        return Err(Problem::new(format!("{} already exists", target.display())).help("move it away"));
    }

    let progress = |progress: Progress| console.progress(progress);
    let job = job.map(|job| in_language(job.with_progress(&progress), source, folder)).transpose()?;
    let keys = job.as_ref().map(printed_entries).transpose()?;
    let systems = job.iter().flat_map(|job| job.edition().design().systems());
    let names = systems.flat_map(|system| [system.has_name().then(|| system.name()), system.datum_name()]);
    let names: Vec<&str> = names.flatten().collect();
    let words = Words::load(&Templates::default(), source)?;
    let text = words.excerpt(&language, keys.as_deref(), &names, started.as_deref());
    let text = text.map_err(|problem| problem.in_file(&path))?;

    if started.as_ref().is_some_and(|started| started.lines().eq(text.lines())) {
        console.note(format_args!("{} lacks nothing", path.display()));
        return Ok(Outcome::Success);
    }
    make_folder(&folder.join("words"))?;
    console.write_file(&target, text.as_bytes())?;
    if started.is_some() {
        console.note(format_args!(
            "{} is unchanged; translate the entries marked TO TRANSLATE in the new copy, and put that in its place",
            path.display()
        ));
    } else {
        console.note(format_args!(
            "translate the file, and then run: zonetab build {} --lang {language} --templates {} --strict",
            job.map_or("EDITION".into(), |job| shell_word(&job.argument)),
            shell_word(&folder.to_string_lossy())
        ));
    }
    console.result(format_args!("{}\n", target.display()))?;
    Ok(Outcome::Success)
}

/// Returns `job` in a built-in `language`, and in the house style of `folder` if there is one yet.
/// It is strict, since the report of a strict build has one more line.
fn in_language<'a>(job: Job<'a>, language: &str, folder: &Path) -> Result<Job<'a>> {
    let files = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let has_templates = files.map(|file| file.path()).any(|path| path.extension() == Some("typ".as_ref()));
    let templates = has_templates.then(|| PathBuf::from(folder));
    Ok(Job { edition: job.edition.in_language(language)?, templates, strict: true, ..job })
}

/// Builds the edition in a scratch folder, and returns the keys of the entries that reached a page.
fn printed_entries(job: &Job) -> Result<Vec<String>> {
    let typesetter = job.typesetter()?.watching_all()?;
    let scratch = Scratch::within(&std::env::temp_dir())?;
    if !job.build_with(&typesetter, &scratch.path().join("trial"), &[], None)?.passed {
        return Err(Problem::new(format!("{} fails its check, and so prints no book", job.argument))
            .help("`zonetab build` says why; or leave out --from, to get every entry"));
    }
    Ok(typesetter.words().printed())
}
