//! The bulk transfer and `zonetab convert` beside PROJ, on the same scattered points, and `zonetab project` beside
//! `convert`. It fails if our results and PROJ's differ by more than one last digit.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use zonetab_geodesy::{GridPoint, Transfer};
use zonetab_systems::GridSystem;

use crate::{MILLION, RUNS, Result, megabytes, metered, run, seconds};

const ZONETAB: &str = env!("CARGO_BIN_EXE_zonetab");
/// A run on one point is short, so it takes more of them to find the best.
const SHORT_RUNS: usize = 25;

/// Two systems, and where in the first the points lie.
pub(crate) struct Pair {
    name: &'static str,
    from: &'static str,
    to: &'static str,
    northings: Range<f64>,
    eastings: Range<f64>,
    /// Whether PROJ takes the easting first in both.
    easting_first: bool,
}

/// The overlap of two 6° zones, from 18° to 54° N.
pub(crate) const ZONES: Pair = Pair {
    name: "Gauss–Krüger",
    from: "EPSG:21420",
    to: "EPSG:21421",
    northings: 2e6..6e6,
    eastings: 20.68e6..20.98e6,
    easting_first: false,
};

/// UTM zone 31, from the Pyrenees to Dunkirk.
const FRANCE: Pair = Pair {
    name: "UTM to Lambert-93",
    from: "EPSG:25831",
    to: "EPSG:2154",
    northings: 4.7e6..5.65e6,
    eastings: 0.27e6..0.73e6,
    easting_first: true,
};

/// Times PROJ's array call alone, on a file of all the first coordinates and then all the second.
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
    for pair in [ZONES, FRANCE] {
        in_memory(&pair, folder, out)?;
        on_files(&pair, folder, lines, out)?;
    }
    projecting(folder, out)?;
    catalogue(folder, out)
}

impl Pair {
    /// Points all over the area, in no order.
    fn scattered(&self) -> impl Iterator<Item = GridPoint> {
        let mut random = fastrand::Rng::with_seed(1980);
        let mut within = move |range: &Range<f64>| range.start + (range.end - range.start) * random.f64();
        std::iter::repeat_with(move || GridPoint {
            northing: within(&self.northings),
            easting: within(&self.eastings),
        })
    }

    pub(crate) fn write_points(&self, path: &Path, lines: usize) -> Result<()> {
        let mut file = BufWriter::new(File::create(path)?);
        for point in self.scattered().take(lines) {
            writeln!(file, "{:.3} {:.3}", point.northing, point.easting)?;
        }
        Ok(file.into_inner()?.sync_all()?)
    }

    pub(crate) fn cs2cs(&self, input: &Path, output: File) -> Result<()> {
        let order: &[&str] = if self.easting_first { &["-r", "-s"] } else { &[] };
        run(Command::new("cs2cs")
            .args(order)
            .args(["-f", "%.3f", self.from, self.to])
            .arg(input)
            .stdout(output))
        .map(drop)
    }

    fn convert<'a>(&self, zonetab: &'a mut Command, input: &Path) -> &'a mut Command {
        zonetab.args(["convert", "--from", self.from, "--to", self.to]).arg(input)
    }
}

fn in_memory(pair: &Pair, folder: &Path, out: &mut impl Write) -> Result<()> {
    let (from, to) = (GridSystem::parse(pair.from)?, GridSystem::parse(pair.to)?);
    let given: Vec<GridPoint> = pair.scattered().take(MILLION).collect();
    let flat = |points: &[GridPoint]| {
        let mut all: Vec<f64> = points
            .iter()
            .map(|point| point.northing)
            .chain(points.iter().map(|point| point.easting))
            .collect();
        all.rotate_left(if pair.easting_first { points.len() } else { 0 });
        all
    };
    let file = folder.join("points.f64");
    fs::write(&file, flat(&given).into_iter().flat_map(f64::to_ne_bytes).collect::<Vec<_>>())?;
    let said = run(Command::new("python").args(["-c", PYPROJ]).arg(&file).args([
        pair.from,
        pair.to,
        &RUNS.to_string(),
    ]))?;
    let (peer, version) = said.trim().split_once(' ').ok_or("pyproj printed no time")?;
    let peer: f64 = peer.parse()?;

    let mut moved = given.clone();
    let mut own = f64::INFINITY;
    for _ in 0..RUNS {
        moved.copy_from_slice(&given);
        // A new transfer each time, so that the fitting of its tiles is counted.
        own = own.min(seconds(|| Ok(Transfer::new(from.grid(), to.grid()).apply(&mut moved)?))?);
    }
    let theirs = fs::read(&file)?;
    let theirs = theirs.as_chunks().0.iter().copied().map(f64::from_ne_bytes);
    let difference = flat(&moved).into_iter().zip(theirs).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    writeln!(
        out,
        "| {}: a million points in memory, one thread | {:.1} ns each | \
         PROJ {version} array call, {:.0} ns | {:.0}× as fast | {:.0} nm |",
        pair.name,
        own * 1e3,
        peer * 1e3,
        peer / own,
        difference * 1e9
    )?;
    if difference > 20e-9 { Err("the results in memory differ from PROJ's".into()) } else { Ok(()) }
}

fn on_files(pair: &Pair, folder: &Path, lines: usize, out: &mut impl Write) -> Result<()> {
    let [input, ours, theirs, memory] = ["input", "ours", "theirs", "memory"].map(|name| folder.join(name));
    let convert = |jobs: &str| {
        run(pair.convert(&mut metered(ZONETAB, &memory), &input).args(["--jobs", jobs, "-o"]).arg(&ours))
            .map(drop)
    };
    // Each run writes a new file, so that none pays for freeing the one before.
    let best = |task: &dyn Fn() -> Result<()>| {
        (0..RUNS).try_fold(f64::INFINITY, |best, _| -> Result<f64> {
            let _ = fs::remove_file(&ours);
            Ok(best.min(seconds(task)?))
        })
    };

    pair.write_points(&input, lines / 10)?;
    convert("2")?;
    let small = megabytes(&memory)?;
    pair.write_points(&input, lines)?;
    let peer = seconds(|| pair.cs2cs(&input, File::create(&theirs)?))?;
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

/// `project --inverse`, which writes four numbers for each point where `convert` writes two.
fn projecting(folder: &Path, out: &mut impl Write) -> Result<()> {
    let (input, output) = (folder.join("input"), folder.join("projected"));
    ZONES.write_points(&input, MILLION)?;
    let time = |command: &mut Command| {
        let file = File::create(&output)?;
        seconds(|| run(command.stdout(file)).map(drop))
    };
    for (angles, option) in [("decimal degrees", None), ("degrees, minutes and seconds", Some("--dms"))] {
        let (mut own, mut peer) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..RUNS {
            let mut project = Command::new(ZONETAB);
            project.args(["project", "--inverse", "--system", ZONES.from]).args(option).arg(&input);
            own = own.min(time(&mut project)?);
            peer = peer.min(time(ZONES.convert(&mut Command::new(ZONETAB), &input))?);
        }
        writeln!(
            out,
            "| `project --inverse` on a million lines, to {angles} | {own:.2} s | `convert`, {peer:.2} s | {:.1}× as long | |",
            own / peer
        )?;
    }
    Ok(())
}

/// A whole run on one point, which reads the catalogue, beside a run that does not.
fn catalogue(folder: &Path, out: &mut impl Write) -> Result<()> {
    let best = |command: &mut Command| {
        (0..SHORT_RUNS).try_fold(f64::INFINITY, |best, _| {
            seconds(|| run(command).map(drop)).map(|time| best.min(time * 1e3))
        })
    };
    let (input, bare) = (folder.join("one"), best(Command::new(ZONETAB).arg("--version"))?);
    for pair in [ZONES, FRANCE] {
        pair.write_points(&input, 1)?;
        let own = best(pair.convert(&mut Command::new(ZONETAB), &input))?;
        let (name, added) = (pair.name, own - bare);
        writeln!(
            out,
            "| {name}: one point, with the catalogue | {own:.1} ms | `--version`, {bare:.1} ms | {added:.1} ms more | |"
        )?;
    }
    Ok(())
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
