//! Results go to standard output; messages and progress to standard error.
//!
//! Either may quote a name from a file, so both show control characters as escapes.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::Mutex;
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget, ProgressStyle};
use zonetab_io::output::write_whole;
use zonetab_io::text::printable;
use zonetab_io::{Problem, Result};

use crate::Progress;

/// The terminal, or whatever stands in its place.
#[derive(Clone)]
pub(crate) struct Console {
    quiet: bool,
    /// Two bars, one above the other. They are hidden unless standard error is a terminal.
    stage: ProgressBar,
    pages: ProgressBar,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        let target = if quiet { ProgressDrawTarget::hidden() } else { ProgressDrawTarget::stderr() };
        let bars = MultiProgress::with_draw_target(target);
        let [stage, pages] = [(); 2].map(|()| bars.add(ProgressBar::new(0)));
        Self { quiet, stage, pages }
    }

    /// From now on, names each file that is read in another encoding than UTF-8, once.
    pub(crate) fn name_encodings(&self) {
        let (console, said) = (self.clone(), Mutex::new(HashSet::new()));
        zonetab_io::encoding::on_other_encoding(move |note| {
            if said.lock().is_ok_and(|mut said| said.insert(note.clone())) {
                console.note(note);
            }
        });
    }

    /// Shows what a job is doing.
    pub(crate) fn progress(&self, progress: Progress) {
        let style = |template| {
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
        };
        match progress {
            Progress::Warning(text) => self.warning(text),
            Progress::Stage(stage) => {
                self.stage.set_style(style("{spinner} {msg} {elapsed}"));
                self.stage.set_message(stage);
                self.stage.reset();
                self.stage.set_length(0);
                self.stage.enable_steady_tick(Duration::from_millis(100));
            }
            Progress::Rows { done, asked: 0 } => self.stage.inc(done as u64),
            Progress::Rows { asked, .. } => {
                self.stage.inc_length(asked as u64);
                self.stage.set_style(style("{spinner} {msg} {bar:30} {pos}/{len} rows"));
            }
            Progress::Pages { done, all } if done == all => self.pages.finish_and_clear(),
            Progress::Pages { done, all } => {
                self.pages.set_style(style("  setting the tables {bar:30} {pos}/{len} pages"));
                self.pages.set_length(all as u64);
                self.pages.reset();
                self.pages.set_position(done as u64);
            }
        }
    }

    /// Takes the bars off the screen, until they next move on.
    fn clear(&self) {
        self.stage.finish_and_clear();
        self.pages.finish_and_clear();
    }

    /// Prints a result. A reader that has gone away is no error.
    pub(crate) fn result(&self, text: impl Display) -> Result<()> {
        self.clear();
        let mut out = io::stdout().lock();
        match write!(out, "{}", printable(&text.to_string())).and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Problem::new(format!("cannot write to standard output: {error}")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn json(&self, result: &impl serde::Serialize) -> Result<()> {
        self.result(serde_json::to_string_pretty(result).map_err(Problem::new)? + "\n")
    }

    /// Prints a line that `--quiet` leaves out.
    pub(crate) fn note(&self, text: impl Display) {
        if !self.quiet {
            self.say(text);
        }
    }

    pub(crate) fn warning(&self, text: impl Display) {
        self.say(format_args!("warning: {text}"));
    }

    /// Writes `bytes` as the file `path`, and tells the user of any file that had to make way.
    pub(crate) fn write_file(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        write_whole(path, bytes)?.into_iter().for_each(|superseded| self.warning(superseded));
        Ok(())
    }

    pub(crate) fn help(&self, text: impl Display) {
        self.say(format_args!("help: {text}"));
    }

    pub(crate) fn error(&self, text: impl Display) {
        self.say(format_args!("error: {text}"));
    }

    fn say(&self, text: impl Display) {
        self.clear();
        let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
    }
}
