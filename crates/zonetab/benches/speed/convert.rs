//! The bulk transfer and `zonetab convert` beside PROJ, on the same scattered points.
//! It fails if the results differ by more than one last digit.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::process::Command;

use zonetab_geodesy::{GridPoint, Transfer};
use zonetab_points::System;

use crate::{MILLION, RUNS, Result, megabytes, metered, run, seconds};

const FROM: &str = "EPSG:21420";
const TO: &str = "EPSG:21421";

/// Times PROJ's array call alone, on a file of all the northings and then all the eastings.
const PYPROJ: &str = "
import array, pathlib, sys, time, pyproj
file = pathlib.Path(sys.argv[1])
given = array.array('d', file.read_bytes())
transformer = pyproj.Transformer.from_crs(sys.argv[2], sys.argv[3])
times = []
for _ in range(int(sys.argv[4])):
    x, y = given[:len(given) // 2], given[len(given) // 2:]
    start = time.perf_counter()
    transformer.transform(x, y, inplace=True)
    times.append(time.perf_counter() - start)
file.write_bytes((x + y).tobytes())
print(min(times), pyproj.proj_version_str)
";

pub(crate) fn measure(folder: &Path, out: &mut impl Write) -> Result<()> {
    let lines = std::env::var("ZONETAB_BENCH_LINES").map_or(Ok(10 * MILLION), |lines| lines.parse())?;
    writeln!(
        out,
        "| What | zonetab | Beside | Ratio | Largest difference |\n| --- | --- | --- | --- | --- |"
    )?;
    in_memory(folder, out)?;
    on_files(folder, lines, out)
}

/// Points all over the overlap of the two zones, from 18° to 54° N, in no order.
fn scattered() -> impl Iterator<Item = GridPoint> {
    let mut random = fastrand::Rng::with_seed(1980);
    std::iter::repeat_with(move || GridPoint {
        northing: 2e6 + 4e6 * random.f64(),
        easting: 20.68e6 + 0.3e6 * random.f64(),
    })
}

pub(crate) fn write_points(path: &Path, lines: usize) -> Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    for point in scattered().take(lines) {
        writeln!(file, "{:.3} {:.3}", point.northing, point.easting)?;
    }
    Ok(file.into_inner()?.sync_all()?)
}

pub(crate) fn cs2cs(input: &Path, output: File) -> Result<()> {
    run(Command::new("cs2cs").args(["-f", "%.3f", FROM, TO]).arg(input).stdout(output)).map(drop)
}

fn in_memory(folder: &Path, out: &mut impl Write) -> Result<()> {
    let (from, to) = (System::parse(FROM, None)?, System::parse(TO, None)?);
    let given: Vec<GridPoint> = scattered().take(MILLION).collect();
    let flat = |points: &[GridPoint]| -> Vec<f64> {
        points.iter().map(|point| point.northing).chain(points.iter().map(|point| point.easting)).collect()
    };
    let file = folder.join("points.f64");
    fs::write(&file, flat(&given).into_iter().flat_map(f64::to_ne_bytes).collect::<Vec<_>>())?;
    let said =
        run(Command::new("python").args(["-c", PYPROJ]).arg(&file).args([FROM, TO, &RUNS.to_string()]))?;
    let (peer, version) = said.trim().split_once(' ').ok_or("pyproj printed no time")?;
    let peer: f64 = peer.parse()?;

    let mut moved = given.clone();
    let mut own = f64::INFINITY;
    for _ in 0..RUNS {
        moved.copy_from_slice(&given);
        // A new transfer each time, so that the fitting of its tiles is counted.
        own = own
            .min(seconds(|| Ok(Transfer::new(from.ellipsoid(), from.zone(), to.zone()).apply(&mut moved)?))?);
    }
    let theirs = fs::read(&file)?;
    let theirs = theirs.as_chunks().0.iter().copied().map(f64::from_ne_bytes);
    let difference = flat(&moved).into_iter().zip(theirs).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    writeln!(
        out,
        "| A million points in memory, one thread | {:.1} ns each | \
         PROJ {version} array call, {:.0} ns | {:.0}× as fast | {:.0} nm |",
        own * 1e3,
        peer * 1e3,
        peer / own,
        difference * 1e9
    )?;
    if difference > 20e-9 { Err("the results in memory differ from PROJ's".into()) } else { Ok(()) }
}

fn on_files(folder: &Path, lines: usize, out: &mut impl Write) -> Result<()> {
    let [input, ours, theirs, memory] = ["input", "ours", "theirs", "memory"].map(|name| folder.join(name));
    let convert = |jobs: &str| {
        run(metered(env!("CARGO_BIN_EXE_zonetab"), &memory)
            .args(["convert", "--from", FROM, "--to", TO, "--jobs", jobs])
            .arg(&input)
            .arg("-o")
            .arg(&ours))
        .map(drop)
    };
    // Each run writes a new file, so that none pays for freeing the one before.
    let best = |task: &dyn Fn() -> Result<()>| {
        (0..RUNS).try_fold(f64::INFINITY, |best, _| -> Result<f64> {
            let _ = fs::remove_file(&ours);
            Ok(best.min(seconds(task)?))
        })
    };

    write_points(&input, lines / 10)?;
    convert("2")?;
    let small = megabytes(&memory)?;
    write_points(&input, lines)?;
    let peer = seconds(|| cs2cs(&input, File::create(&theirs)?))?;
    fs::File::open(&theirs)?.sync_all()?;
    let copy = best(&|| plain_copy(&input, &ours))?;
    let times = [("one thread", best(&|| convert("1"))?), ("two threads", best(&|| convert("2"))?)];
    let difference = largest_difference_mm(&ours, &theirs, lines)?;
    for (threads, own) in times {
        let ratio = peer / own;
        writeln!(
            out,
            "| {lines} lines, file to file, {threads} | {own:.2} s | \
             `cs2cs`, {peer:.1} s | {ratio:.0}× as fast | {difference} mm |"
        )?;
    }
    let own = times[1].1;
    writeln!(
        out,
        "| The same, two threads | {own:.2} s | a plain copy, {copy:.2} s | {:.1}× as long | |",
        own / copy
    )?;
    writeln!(
        out,
        "| Peak memory at {} and {lines} lines | {small:.0} and {:.0} MB | | | |",
        lines / 10,
        megabytes(&memory)?
    )?;
    if difference > 1 { Err("the files differ from PROJ's".into()) } else { Ok(()) }
}

/// Reads and writes every byte, where `fs::copy` might only share the file's blocks.
fn plain_copy(from: &Path, to: &Path) -> Result<()> {
    let (mut from, mut to, mut block) = (File::open(from)?, File::create(to)?, vec![0; 1 << 18]);
    loop {
        match from.read(&mut block)? {
            0 => return Ok(()),
            length => to.write_all(&block[..length])?,
        }
    }
}

fn largest_difference_mm(ours: &Path, theirs: &Path, lines: usize) -> Result<u64> {
    let open = |path| File::open(path).map(|file| BufReader::new(file).lines());
    let (mut largest, mut compared) = (0, 0);
    for (ours, theirs) in open(ours)?.zip(open(theirs)?) {
        for (ours, theirs) in ours?.split_whitespace().zip(theirs?.split_whitespace()) {
            largest =
                largest.max(((ours.parse::<f64>()? - theirs.parse::<f64>()?).abs() * 1e3).round() as u64);
            compared += 1;
        }
    }
    if compared == 2 * lines { Ok(largest) } else { Err("an output is short of points".into()) }
}
