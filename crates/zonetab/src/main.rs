//! The `zonetab` command: arguments, progress and messages.

mod commands;
mod console;

use std::ffi::OsString;
use std::num::NonZeroU16;
use std::process::ExitCode;

use clap::Parser;

use crate::commands::{Command, Outcome};
use crate::console::Console;

/// Computes, checks and publishes Gauss–Krüger zone-transfer tables.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 for success, 1 when a check fails or points were refused, 2 for bad usage or input."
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
fn unlike_a_flag(argument: OsString) -> OsString {
    let angle = argument.to_str().and_then(|text| text.strip_prefix('-'));
    let angle =
        angle.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()) && rest.contains([':', '°', ' ']));
    angle.map(|rest| format!("−{rest}").into()).unwrap_or(argument)
}

fn main() -> ExitCode {
    let arguments = Arguments::parse_from(std::env::args_os().map(unlike_a_flag));
    let console = Console::new(arguments.quiet);
    // Without the handler or the pool, the defaults still give a correct run.
    let _ = ctrlc::set_handler(|| {
        zonetab_io::output::abandon();
        Console::new(false).error("interrupted; unfinished output was removed and earlier files are intact");
        std::process::exit(130);
    });
    if let Some(jobs) = arguments.jobs {
        let _ = rayon::ThreadPoolBuilder::new().num_threads(jobs.get().min(256).into()).build_global();
    }
    match arguments.command.run(&console) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Failed) => ExitCode::from(1),
        Err(problem) => {
            console.error(problem);
            ExitCode::from(2)
        }
    }
}
