//! The `zonetab` command: arguments, progress and messages.

use std::ffi::OsString;
use std::num::NonZeroU16;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::commands::{Command, Outcome};
use crate::console::Console;
use crate::interrupt;

/// The exit status when a check fails or points are refused.
const FAILED: u8 = 1;
/// The exit status for bad usage or input, as clap has it.
const BAD_INPUT: u8 = 2;
/// More threads than this only cost memory.
const MOST_THREADS: u16 = 256;

/// Computes, checks and publishes Gauss–Krüger zone-transfer tables.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 for success, 1 when a check fails, points were refused or two printings differ, 2 for bad usage or input."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print only results, warnings and errors
    #[arg(short, long, global = true, display_order = 100)]
    quiet: bool,
    /// Threads to use [default: one per core]
    #[arg(short, long, global = true, value_name = "N", display_order = 100)]
    jobs: Option<NonZeroU16>,
}

/// Gives a negative angle such as `-3:30` a true minus sign, so that it is not taken for a flag.
fn protect_negative_angle(argument: OsString) -> OsString {
    let is_angle =
        |text: &str| text.starts_with(|c: char| c.is_ascii_digit()) && text.contains([':', '°', ' ']);
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(magnitude) if is_angle(magnitude) => format!("−{magnitude}").into(),
        _ => argument,
    }
}

/// Returns the definition of every command and option.
pub fn definition() -> clap::Command {
    Arguments::command()
}

/// Runs the command that the process's arguments name, and returns its exit status.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_from(std::env::args_os().map(protect_negative_angle));
    let console = Console::new(arguments.quiet);
    console.name_encodings();
    interrupt::prepare();
    zonetab_io::output::protect_inputs();
    // Without the pool, the default still gives a correct run.
    if let Some(jobs) = arguments.jobs {
        let _ =
            rayon::ThreadPoolBuilder::new().num_threads(jobs.get().min(MOST_THREADS).into()).build_global();
    }
    match arguments.command.run(&console, definition) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Failed) => ExitCode::from(FAILED),
        Err(problem) => {
            console.error(problem);
            ExitCode::from(BAD_INPUT)
        }
    }
}
