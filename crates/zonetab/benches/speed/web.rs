//! The size of `index.html`, and how soon it answers in headless Chromium.

#[path = "../../tests/web/browser.rs"]
mod browser;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use self::browser::Browser;
use crate::{RUNS, Result, run};

/// An edition of 35,000 rows.
const LONGEST: &str = "name = 'longest'\nnorthing_km = { from = 0, to = 6999.8, step = 0.2 }";

/// Does 100 `actions`, one straight after another, and times each to the frame that shows it. Returns the median
/// and the longest time.
const FRAMES: &str = "
    const times = [];
    for (let turn = 0; turn < 100; turn++) {
        const start = performance.now();
        act(turn);
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        times.push(Math.round(performance.now() - start));
    }
    const cells = [...document.querySelectorAll('.page td, #steps td')];
    if (!cells.some((cell) => cell.checkVisibility())) throw new Error('nothing is shown');
    times.sort((one, other) => one - other);
    return `${times[50]} and ${times[99]} ms`";

/// What is timed: its name, the view, and the function that acts.
const ACTIONS: [(&str, &str, &str); 3] = [
    ("scrolls of a screen", "#tables?find=3000", "scrollBy(0, innerHeight)"),
    ("searches", "#tables", "{ sought.value = (turn * 2731) % 6000; finder.requestSubmit() }"),
    (
        "points typed",
        "#worksheet",
        "{ x1.value = 1000 + turn * 59123.456; y1.value = 250000; point.dispatchEvent(new Event('input')) }",
    ),
];

pub(crate) fn measure(folder: &Path, out: &mut impl Write) -> Result<()> {
    fs::write(folder.join("longest.toml"), LONGEST)?;
    let mut pages = Vec::new();
    for (edition, report) in [("1980", "page-of-1980"), ("longest.toml", "longest-page")] {
        let mut check = Command::new(env!("CARGO_BIN_EXE_zonetab"));
        run(check.current_dir(folder).args(["check", edition, "--no-pdf", "--quiet", "--out", report]))?;
        pages.push(folder.join(report).join("index.html"));
    }
    let mut browser = Browser::start();
    writeln!(out, "| index.html | 1980 | 35,000 rows | Target |\n| --- | --- | --- | --- |")?;
    let mut line =
        |what: &str, target: &str, measure: &mut dyn FnMut(&Path) -> Result<String>| -> Result<()> {
            Ok(writeln!(out, "| {what} | {} | {} | {target} |", measure(&pages[0])?, measure(&pages[1])?)?)
        };
    line("Size", "1980 under 1.5 MB", &mut |page| {
        Ok(format!("{:.2} MB", page.metadata()?.len() as f64 / 1e6))
    })?;
    line("From opening it to tables on the screen", "1980 within 1000 ms", &mut |page| {
        let opening = |_| {
            browser.open(page, "");
            let time = browser.run("return document.querySelector('.page td') && performance.now()");
            time.as_f64().unwrap_or(f64::NAN)
        };
        Ok(format!("{:.0} ms", (0..RUNS).map(opening).fold(f64::INFINITY, f64::min)))
    })?;
    for (what, view, action) in ACTIONS {
        line(&format!("The median and the slowest of 100 {what}"), "under 200 ms", &mut |page| {
            browser.open(page, view);
            let times = browser.run(&format!("const act = (turn) => {action}; {FRAMES}"));
            Ok(times.as_str().ok_or("the page gave no times")?.to_owned())
        })?;
    }
    Ok(writeln!(out)?)
}
