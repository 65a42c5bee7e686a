//! Speed and memory, as ratios to a peer in the same run, printed as Markdown tables.
//!
//! It needs Linux, Typst, Chromium, `cs2cs`, GNU `time` and a `python` with pyproj on the PATH. The argument
//! `tables`, `web` or `convert` runs one part alone, and `ZONETAB_BENCH_LINES` shortens the last.

mod convert;
mod tables;
#[cfg(unix)]
mod web;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{fs, io};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const MILLION: usize = 1_000_000;
const RUNS: usize = 5;

fn main() -> Result<()> {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    let is_named = |part: &str| std::env::args().any(|argument| argument == part);
    let is_wanted = |part| is_named(part) || !["tables", "web", "convert"].into_iter().any(is_named);
    if is_wanted("tables") {
        tables::measure(folder.path(), &mut io::stdout())?;
    }
    #[cfg(unix)]
    if is_wanted("web") {
        web::measure(folder.path(), &mut io::stdout())?;
    }
    if is_wanted("convert") {
        convert::measure(folder.path(), &mut io::stdout())?;
    }
    Ok(())
}

fn seconds(task: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    task()?;
    Ok(start.elapsed().as_secs_f64())
}

fn run(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {name}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{name} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// A command for `program` that leaves its peak memory in the file `record`.
fn metered(program: &str, record: &Path) -> Command {
    let mut command = Command::new("time");
    command.args(["-f", "%M", "-o"]).arg(record).arg(program);
    command
}

/// The peak memory in such a record, in megabytes.
fn megabytes(record: &Path) -> Result<f64> {
    Ok(fs::read_to_string(record)?.trim().parse::<f64>()? * 1024e-6)
}
