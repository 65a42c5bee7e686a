//! `zonetab diff`: what a second printing changes.

use std::path::PathBuf;

use serde_json::Value;
use zonetab_io::{Result, Section};
use zonetab_publish::Words;

use super::Outcome;
use super::options::Typesetting;
use crate::console::Console;
use crate::diff::{Difference, Printing};
use crate::folder::Staging;
use crate::names::ERRATA;
use crate::{Job, Progress};

/// The most cells, and the most characters of a setting, that the terminal is shown.
const MOST_CELLS: usize = 50;
const LONGEST_SETTING: usize = 60;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of the earlier printing
    old: PathBuf,
    /// The folder of the later printing
    new: PathBuf,
    /// Print every difference as JSON
    #[arg(long)]
    json: bool,
    /// Write an errata slip for the press, errata.pdf, into this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    typesetting: Typesetting,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let (old, new) = (Printing::read(&args.old, &progress)?, Printing::read(&args.new, &progress)?);
    let difference = Difference::between(&old, &new);
    if let Some(folder) = &args.out {
        let job = Job::of(new.volume.edition().clone(), "").with_progress(&progress);
        let job = args.typesetting.apply(job)?;
        let typesetter = job.typesetter()?;
        let slip = typesetter.errata(job.edition(), &difference.errata())?;
        job.judge_words(typesetter.words(), true)?;
        let mut staging = Staging::open(folder, &progress)?;
        staging.add(ERRATA, &slip)?;
        staging.publish(None)?;
    }
    if args.json {
        console.json(&difference)?;
    } else {
        let verdict = if difference.same { "have the same tables and pages" } else { "differ" };
        console.result(format_args!("{} and {} {verdict}\n", args.old.display(), args.new.display()))?;
        console.result(details(&difference)?)?;
    }
    if let Some(folder) = &args.out {
        console.note(format_args!("the errata slip is {}", folder.join(ERRATA).display()));
    }
    Ok(Outcome::of(difference.same))
}

fn details(difference: &Difference) -> Result<String> {
    let (words, errata) = (Words::english()?, difference.errata());
    let mut settings = Section::new("", &["Setting", "Old", "New"]);
    for (key, values) in &difference.settings {
        let [old, new] = excerpts([&values["old"], &values["new"]].map(on_one_line));
        settings.row([key.clone(), old, new]);
    }
    let settings = (!difference.settings.is_empty()).then_some(settings);
    let tables = settings.into_iter().chain(errata.corrections(&words, MOST_CELLS));
    let remarks = errata.remarks(&words).into_iter().map(|remark| remark + "\n");
    Ok(tables.map(|table| table.to_string()).chain(remarks).collect())
}

/// Writes a setting's value on one line.
fn on_one_line(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::Object(entries) => {
            entries.iter().map(|(key, value)| format!("{key} {value}")).collect::<Vec<_>>().join(", ")
        }
        other => other.to_string(),
    }
}

/// Cuts the old and the new text of a setting short, around the place where they begin to differ.
fn excerpts(texts: [String; 2]) -> [String; 2] {
    let in_common = texts[0].chars().zip(texts[1].chars()).take_while(|(old, new)| old == new).count();
    let are_short = texts.iter().all(|text| text.chars().count() <= LONGEST_SETTING);
    let start = if are_short { 0 } else { in_common.saturating_sub(LONGEST_SETTING / 3) };
    texts.map(|text| {
        let shown: String = text.chars().skip(start).take(LONGEST_SETTING).collect();
        let ellipsis = |is_cut| if is_cut { "…" } else { "" };
        format!("{}{shown}{}", ellipsis(start > 0), ellipsis(text.chars().count() > start + LONGEST_SETTING))
    })
}

#[cfg(test)]
mod tests {
    use super::excerpts;

    #[test]
    fn a_long_setting_is_shown_where_it_changes() {
        let [old, new] = excerpts(["2027", "2028"].map(|year| format!("{}{year}", "Office. ".repeat(20))));
        assert!(old.starts_with('…') && old.ends_with("Office. 2027") && new.ends_with("Office. 2028"));
        assert_eq!(excerpts(["step 4".into(), "step 5".into()]), ["step 4", "step 5"]);
    }
}
