//! One module per command, each with its `Args` and its `run`.

mod survey;

use zonetab_io::Result;

use crate::console::Console;

/// How a command that ran to its end came out.
pub(crate) enum Outcome {
    Success,
    /// A check failed or points were refused.
    Failed,
}

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Work through a computation sheet of triangulation
    Survey(survey::Args),
}

impl Command {
    pub(crate) fn run(self, console: &Console) -> Result<Outcome> {
        match self {
            Self::Survey(args) => survey::run(args, console),
        }
    }
}
