//! What `convert` and `project` share: their options for a file, and the running of a job on it.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use zonetab_geodesy::Ellipsoid;
use zonetab_io::encoding;
use zonetab_io::output::{WholeFile, note_input, spare_inputs};
use zonetab_io::text::printable;
use zonetab_io::{Problem, Result};
use zonetab_points::{Error, Event, Job, SettingNames};
use zonetab_systems::{GridSystem, parse_ellipsoid};

use crate::commands::Outcome;
use crate::console::Console;

pub(super) const SYSTEM_HELP: &str = "\
SYSTEM is an EPSG code such as EPSG:21420 (`zonetab systems` lists them), a PROJ string, WKT, a .prj file,
or a short form:
  gk6:20  gk3:39       a 6° or 3° Gauss–Krüger zone, with its number before the easting
  utm:18south          a UTM zone, north or south
  tm:114.5             any central meridian, with scale 1 and a false easting of 500 km
  lcc:3,parallels=44/49,origin-latitude=46.5    Lambert's conformal conic
A short form may go on with ,scale=K ,false-easting=L ,false-northing=L ,prefix=N or ,prefix=no
,origin-latitude=B ,unit=ft or ,unit=ftUS ,axes=south-west and ,ellipsoid=NAME. A raised surface is
,height=M with ,height-latitude=B or ,centre=NORTHING/EASTING.";

/// The options of `convert`, for the remedies in messages.
pub(super) const OPTIONS: SettingNames = SettingNames {
    system: "--from",
    target: "--to",
    project: "`zonetab project`",
    inverse: "--inverse",
    packed: "--packed",
    columns: "--columns",
    zone_column: "--zone-column",
    mixed_zones: "--mixed-zones",
    sheet: "--sheet",
    encoding: "--encoding",
    keep_going: "--keep-going",
    allow_outliers: "--allow-outliers",
};

/// Where a job's points come from.
pub(super) enum Input<'a> {
    /// A stream, and what messages call it.
    File(&'a Path, &'a mut (dyn Read + Send)),
    /// One point from the command line.
    Point([&'a str; 2]),
}

#[derive(clap::Args)]
pub(super) struct Options {
    /// The points: delimited text, xlsx, CASS, SIMA, land-boundary TXT or a drone control list [default: standard input]
    file: Option<PathBuf>,
    /// Write to this file, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The ellipsoid of a short form: a name such as krasovsky, or A,1/F
    #[arg(long, value_name = "NAME")]
    ellipsoid: Option<String>,
    /// The columns of the northing (or latitude) and the easting, by name or number: 4,3.
    /// Or those of tables side by side: 2,3,5,6. Or only their order: ne or en
    #[arg(long, value_name = "NORTH,EAST")]
    columns: Option<String>,
    /// The column that names the zone, by name or number; `none` if nothing does [default: found from the file]
    #[arg(long, value_name = "COLUMN")]
    zone_column: Option<String>,
    /// The one sheet of a workbook to work on [default: all that hold points]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The encoding of a text, such as gbk or windows-1251 [default: its byte-order mark, or else a guess]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// List the points that are refused, and write the others
    #[arg(long)]
    keep_going: bool,
    /// Move points that are unlike the others, instead of refusing them as mistakes
    #[arg(long)]
    allow_outliers: bool,
}

impl Options {
    pub(super) fn ellipsoid(&self) -> Result<Option<Ellipsoid>> {
        self.ellipsoid.as_deref().map(parse_ellipsoid).transpose()
    }

    /// Runs `job` on the file, or on standard input.
    pub(super) fn run(self, job: Job, console: &Console) -> Result<Outcome> {
        let Some(path) = named(self.file.clone()) else {
            if io::stdin().is_terminal() {
                console.note("reading points from the terminal; end them with Ctrl-D");
            }
            // Where the system has this link, it leads to a file given with `<`.
            note_input(Path::new("/dev/stdin"));
            return self.run_on(job, Input::File(Path::new("standard input"), &mut io::stdin()), console);
        };
        let mut file = File::open(&path).map_err(|error| Problem::io("read", &path, &error))?;
        note_input(&path);
        match named(self.output.clone()) {
            Some(output) if changes_kind(&path, &output) => {
                return Err(Problem::new(format!(
                    "{} would not be the kind of file that its name says",
                    output.display()
                ))
                .help("the output has the input's format: give it the same ending"));
            }
            Some(_) => {}
            None if has_ending(&path, &["xlsx", "xlsm"]) && io::stdout().is_terminal() => {
                return Err(Problem::new("a workbook cannot be shown on a terminal")
                    .help("name the new workbook with -o"));
            }
            // `>> FILE` would have us read what we write, without end.
            None => spare_inputs(Path::new("/dev/stdout"))?,
        }
        self.run_on(job, Input::File(&path, &mut file), console)
    }

    /// Runs `job` on `input`.
    pub(super) fn run_on(self, job: Job, input: Input, console: &Console) -> Result<Outcome> {
        let job = job
            .columns(self.columns.as_deref().map(str::parse).transpose()?)
            .encoding(self.encoding.as_deref().map(encoding::by_label).transpose()?)
            .zone_column(self.zone_column)
            .sheet(self.sheet)
            .keep_going(self.keep_going)
            .allow_outliers(self.allow_outliers);
        let listener = |event| match event {
            Event::Refused(problem) => console.error(problem.to_string()),
            Event::Warning(warning) => console.warning(warning),
            _ => {}
        };
        let mut file = named(self.output).map(|path| WholeFile::create(&path)).transpose()?;
        let mut stdout = Stdout { is_terminal: io::stdout().is_terminal(), written: false, closed: false };
        let is_point = matches!(input, Input::Point(_));
        let output: &mut (dyn Write + Send) = match &mut file {
            Some(file) => file,
            None => &mut stdout,
        };
        let result = match input {
            Input::File(name, input) => job.run(name, input, output, listener),
            Input::Point(point) => job.run_on_point("--point", point, output, listener),
        };
        let report = match result {
            Ok(report) => report,
            Err(_) if stdout.closed => return Ok(Outcome::Success),
            Err(Error::Point(problem)) if is_point => {
                console.error(problem);
                return Ok(Outcome::Failed);
            }
            Err(Error::Point(problem)) => {
                let left =
                    if file.is_some() { "no file was written" } else { "standard output may be partial" };
                console
                    .error(format_args!("{problem}\n  note: {left}; --keep-going writes the other points"));
                return Ok(Outcome::Failed);
            }
            Err(error) if stdout.written => {
                return Err(Problem::new(format!("{error}\n  note: standard output is partial")));
            }
            Err(error) => return Err(error.problem().clone()),
        };
        if let Some(superseded) = file.map(WholeFile::finish).transpose()?.flatten() {
            console.warning(superseded);
        }
        console.note(&report);
        Ok(Outcome::of(report.refused() == 0))
    }
}

/// Returns the system that `text` gives.
pub(super) fn parse_system(text: &str, ellipsoid: Option<&Ellipsoid>) -> Result<GridSystem> {
    GridSystem::parse_in(text, ellipsoid, Path::new("")).map_err(|error| error.into_problem("--ellipsoid"))
}

/// Returns the path, unless it is `-` for a standard stream.
fn named(path: Option<PathBuf>) -> Option<PathBuf> {
    path.filter(|path| path != Path::new("-"))
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// Whether one name is that of a workbook and the other that of a text.
fn changes_kind(input: &Path, output: &Path) -> bool {
    let differ =
        |one, other| has_ending(one, &["xlsx", "xlsm"]) && has_ending(other, &["csv", "tsv", "txt", "dat"]);
    differ(input, output) || differ(output, input)
}

/// Standard output, remembering whether it was used and whether its reader has gone away.
struct Stdout {
    is_terminal: bool,
    written: bool,
    closed: bool,
}

impl Stdout {
    fn watch<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.closed |= error.kind() == ErrorKind::BrokenPipe)
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written = true;
        if !self.is_terminal {
            return self.watch(io::stdout().write(bytes));
        }
        self.watch(io::stdout().write_all(&for_a_terminal(bytes)).map(|()| bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.watch(io::stdout().flush())
    }
}

/// Returns whole lines in any encoding, with nothing left in a point's name that could steer a terminal.
fn for_a_terminal(bytes: &[u8]) -> Vec<u8> {
    let mut shown = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        shown.extend(printable(&chunk.valid().replace("\r\n", "\n").replace('\r', "\n")).bytes());
        shown.extend(chunk.invalid());
    }
    shown
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_terminal_gets_names_in_their_own_encoding_but_no_escapes() {
        assert_eq!(super::for_a_terminal(b"\xb5\xe3\x1b[2J,1\r\n"), b"\xb5\xe3\\u001b[2J,1\n");
    }
}
