//! Results go to standard output; messages and progress to standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use zonetab_io::{Problem, Result};

pub(crate) struct Console {
    quiet: bool,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        Self { quiet }
    }

    /// Prints a result as it is. A reader that has gone away is no error.
    pub(crate) fn result(&self, text: impl Display) -> Result<()> {
        let mut out = io::stdout().lock();
        match write!(out, "{text}").and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Problem::new(format!("cannot write to standard output: {error}")))
            }
            _ => Ok(()),
        }
    }

    /// A line that `--quiet` leaves out.
    pub(crate) fn note(&self, text: impl Display) {
        if !self.quiet {
            self.say(text);
        }
    }

    pub(crate) fn warning(&self, text: impl Display) {
        self.say(format_args!("warning: {text}"));
    }

    pub(crate) fn error(&self, text: impl Display) {
        self.say(format_args!("error: {text}"));
    }

    fn say(&self, text: impl Display) {
        let _ = writeln!(io::stderr(), "{text}");
    }
}
