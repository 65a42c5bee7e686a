//! The engine beside MPC, the sweep and the proof beside `cs2cs`, and the build beside Typst.

use std::fs::{self, File};
use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rug::{Complex, Float};
use zonetab::Job;
use zonetab_engine::Engine;
use zonetab_proof::{Bounds, Effort, Sweep};
use zonetab_tables::{Edition, Volume};

use crate::{MILLION, RUNS, Result, convert, megabytes, metered, run, seconds};

const ZONETAB: &str = env!("CARGO_BIN_EXE_zonetab");
const FINE: &str = "name = 'fine'\nnorthing_km = { step = 0.2 }";

/// Stands in for Typst, and keeps the folder of each document so that it can be set again alone.
const KEEPER: &str = "#!/bin/sh\n[ \"$3\" = compile ] && cp -a . \"$0-$4\" && echo \"$@\" >\"$0-$4/arguments\"\nexec typst \"$@\"\n";

fn best(mut task: impl FnMut() -> Result<()>) -> Result<f64> {
    (0..RUNS).try_fold(f64::INFINITY, |best, _| Ok(best.min(seconds(&mut task)?)))
}

/// The same for a computation that cannot fail.
fn best_of<T>(task: impl Fn() -> T) -> Result<f64> {
    best(|| {
        black_box(task());
        Ok(())
    })
}

fn compiling(edition: &Edition, threads: usize) -> Result<f64> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    best_of(|| pool.install(|| Volume::compile(edition, &Engine::new(edition))))
}

/// A line of a process's status, in megabytes; zero if the process has gone.
fn status_mb(process: &str, key: &str) -> f64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix(key)?.trim_end_matches("kB").trim().parse::<f64>().ok());
    kilobytes.unwrap_or(0.0) * 1024e-6
}

/// The most memory that a command and its children hold at once, sampled every 5 ms.
fn joint_peak_mb(command: &mut Command) -> Result<f64> {
    let mut child = command.stdout(Stdio::null()).spawn()?;
    let (parent, mut peak) = (child.id().to_string(), 0f64);
    while child.try_wait()?.is_none() {
        let in_family = |process: &String| {
            let stat = fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
            *process == parent
                || stat.rsplit(") ").next().and_then(|rest| rest.split(' ').nth(1)) == Some(&parent)
        };
        let all =
            fs::read_dir("/proc")?.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
        peak = peak.max(all.filter(in_family).map(|process| status_mb(&process, "VmRSS:")).sum());
        std::thread::sleep(Duration::from_millis(5));
    }
    if child.wait()?.success() { Ok(peak) } else { Err("a build failed".into()) }
}

pub(crate) fn measure(folder: &Path, out: &mut impl Write) -> Result<()> {
    writeln!(out, "| What | zonetab | Beside | Ratio | Target |\n| --- | --- | --- | --- | --- |")?;
    sweep(folder, out)?;
    engine(out)?;
    build(folder, out)?;
    Ok(writeln!(out)?)
}

fn sweep(folder: &Path, out: &mut impl Write) -> Result<()> {
    let volume = Job::new("1980")?.compute();
    let sweep = |points| Sweep::run(&volume, Effort(points), &|_| String::new());
    let (points, own) = (sweep(MILLION).points, best_of(|| sweep(MILLION))?);
    let small = status_mb("self", "VmHWM:");
    sweep(10 * MILLION);
    let large = status_mb("self", "VmHWM:");
    let input = folder.join("million");
    convert::ZONES.write_points(&input, MILLION)?;
    let peer = best(|| convert::ZONES.cs2cs(&input, File::create(folder.join("moved"))?))?;
    writeln!(
        out,
        "| The sweep of {points} points | {own:.2} s | `cs2cs` on a million, {peer:.2} s | {:.2} | at most 1 |",
        own / peer
    )?;
    writeln!(
        out,
        "| Its peak memory at ten times the points | {large:.0} MB | {small:.0} MB | {:.2} | no growth |",
        large / small
    )?;
    let proof = best_of(|| Bounds::of(&volume, &|_| String::new()))?;
    writeln!(
        out,
        "| Both brackets of the 1980 table | {proof:.2} s | the sweep, {own:.2} s | {:.2} | at most 1 |",
        proof / own
    )?;
    let check = best(|| {
        run(Command::new(ZONETAB).current_dir(folder).args(["check", "--no-pdf", "--quiet"])).map(drop)
    })?;
    Ok(writeln!(
        out,
        "| `check --no-pdf`: digits, proofs and sweeps | {check:.2} s | `cs2cs` on a million, {peer:.2} s | {:.2} | |",
        check / peer
    )?)
}

fn engine(out: &mut impl Write) -> Result<()> {
    const CALLS: usize = 20_000;
    let latitude =
        Complex::with_val(128, (Float::with_val(128, 2).sqrt() / 2, Float::with_val(128, 3).sqrt() / 40));
    let call =
        best_of(|| (0..CALLS).for_each(|_| drop(black_box(latitude.clone().sin_cos(Complex::new(128))))))?
            / CALLS as f64;
    let (book, exact) = (Edition::load("1980")?, Edition::parse("name = 'exact'")?);
    // By turns, so that a busy spell of the machine cannot fall on one side alone.
    let (mut one_thread, mut two_threads) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..RUNS {
        one_thread = one_thread.min(compiling(&exact, 1)?);
        two_threads = two_threads.min(compiling(&exact, 2)?);
    }
    for (method, time) in [("exact", one_thread), ("formula-1980", compiling(&book.renamed("plain")?, 1)?)] {
        let row = time / exact.rows().count() as f64;
        writeln!(
            out,
            "| One proven `{method}` row, one thread | {:.0} µs | MPC `sin_cos`, {:.1} µs | {:.1} calls | at most 15 |",
            row * 1e6,
            call * 1e6,
            row / call
        )?;
    }
    let fine = compiling(&Edition::parse(FINE)?, 2)?;
    writeln!(
        out,
        "| The engine on two threads | {two_threads:.2} s | one thread, {one_thread:.2} s | {:.2}× as fast | at least 1.7 |",
        one_thread / two_threads
    )?;
    Ok(writeln!(
        out,
        "| The engine at a 200 m step | {fine:.2} s | a 2 km step, {two_threads:.2} s | {:.1} | at most 11 |",
        fine / two_threads
    )?)
}

fn build(folder: &Path, out: &mut impl Write) -> Result<()> {
    let building = |edition: &str| {
        let mut command = Command::new(ZONETAB);
        command.current_dir(folder).args(["build", edition, "--quiet"]);
        command
    };
    let (keeper, record) = (folder.join("kept"), folder.join("memory"));
    fs::write(&keeper, KEEPER)?;
    run(Command::new("chmod").arg("+x").arg(&keeper))?;
    // With a volume.typ of its own, a house style has the volume set in one piece.
    fs::create_dir_all(folder.join("house"))?;
    let template = include_str!("../../../../templates/volume.typ");
    fs::write(folder.join("house/volume.typ"), format!("{template}// Changed.\n"))?;
    run(building("1980").args(["--templates", "house"]).env("ZONETAB_TYPST", &keeper))?;
    let document = folder.join("kept-volume.typ");
    let arguments = fs::read_to_string(document.join("arguments"))?;
    // By turns, so that a busy spell of the machine cannot fall on one side alone.
    let (mut typesetting, mut whole) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..RUNS {
        let mut typst = metered("typst", &record);
        typst.current_dir(&document).args(arguments.split_whitespace()).stdout(Stdio::null());
        typesetting = typesetting.min(seconds(|| run(&mut typst).map(drop))?);
        whole = whole.min(seconds(|| run(&mut building("1980")).map(drop))?);
    }
    writeln!(
        out,
        "| The whole 1980 build, proved and read back | {whole:.2} s | Typst on the volume in one piece, {typesetting:.2} s | {:.2} | at most 1.3 |",
        whole / typesetting
    )?;
    writeln!(out, "| Typst's peak memory for that volume | {:.0} MB | | | |", megabytes(&record)?)?;
    writeln!(
        out,
        "| That build's, all processes together | {:.0} MB | | | 450 MB |",
        joint_peak_mb(&mut building("1980"))?
    )?;
    fs::write(folder.join("fine.toml"), FINE)?;
    let start = Instant::now();
    let peak = joint_peak_mb(&mut building("fine.toml"))?;
    let fine = start.elapsed().as_secs_f64();
    writeln!(out, "| The same at a 200 m step | {peak:.0} MB | | | 700 MB |")?;
    Ok(writeln!(
        out,
        "| The time of that one build | {fine:.1} s | the 1980 build, {whole:.2} s | {:.1} | at most 11 |",
        fine / whole
    )?)
}
