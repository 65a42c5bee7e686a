//! One module per command, each with its `Args` and its `run`.

mod build;
mod check;
mod collate;
mod convert;
mod diff;
mod editions;
mod init;
mod manual;
mod options;
mod point_file;
mod project;
mod survey;
mod systems;
mod tables;
mod translation;
mod verify;
mod worksheet;

use zonetab_io::Result;

use crate::console::Console;

/// How a command that ran to its end came out.
pub(crate) enum Outcome {
    Success,
    /// A check failed, points were refused, or two printings differ.
    Failed,
}

impl Outcome {
    fn of(passed: bool) -> Self {
        if passed { Self::Success } else { Self::Failed }
    }
}

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Compute, check and typeset a volume; a failed check publishes nothing
    Build(build::Args),
    /// Write a volume's data files alone; needs no Typst
    Tables(tables::Args),
    /// Cross-check a fresh table, or a given one, and write the report
    Check(check::Args),
    /// Tell whether a delivered folder is whole and right; needs no Typst
    Verify(verify::Args),
    /// Compare two printings, and write an errata slip
    Diff(diff::Args),
    /// Take one point through the printed table, step by step, and back
    Worksheet(worksheet::Args),
    /// Compare a transcription of a printed book with the regenerated table
    Collate(collate::Args),
    /// List the built-in editions
    Editions,
    /// Design a book for your grid and write its edition file, or write the templates
    Init(init::Args),
    /// Move a file of points to another zone
    Convert(convert::Args),
    /// List the coordinate systems that have EPSG codes
    Systems(systems::Args),
    /// Turn latitude and longitude into a zone's coordinates, or back
    Project(project::Args),
    /// Work through a computation sheet of triangulation
    Survey(survey::Args),
    /// Write the man pages into a folder
    Man(manual::ManArgs),
    /// Print a shell's completion script
    Completions(manual::CompletionArgs),
}

impl Command {
    /// Runs the command. `definition` gives the whole command line, for the man pages and completions.
    pub(crate) fn run(self, console: &Console, definition: fn() -> clap::Command) -> Result<Outcome> {
        match self {
            Self::Build(args) => build::run(args, console),
            Self::Tables(args) => tables::run(args, console),
            Self::Check(args) => check::run(args, console),
            Self::Verify(args) => verify::run(args, console),
            Self::Diff(args) => diff::run(args, console),
            Self::Worksheet(args) => worksheet::run(args, console),
            Self::Collate(args) => collate::run(args, console),
            Self::Editions => editions::run(console),
            Self::Init(args) => init::run(args, console),
            Self::Convert(args) => convert::run(args, console),
            Self::Systems(args) => systems::run(args, console),
            Self::Project(args) => project::run(args, console),
            Self::Survey(args) => survey::run(args, console),
            Self::Man(args) => manual::man(args, definition(), console),
            Self::Completions(args) => manual::completions(args, definition(), console),
        }
    }
}
