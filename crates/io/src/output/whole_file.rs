//! One file, written whole or not at all.

use std::collections::BTreeMap;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::inputs::spare_inputs;
use super::replace::{Superseded, publish};
use super::scratch::Scratch;
use crate::{Problem, Result};

/// The longest chain of links to follow, as in Linux.
const MOST_LINKS: usize = 40;

/// Where the finished bytes go.
#[derive(Debug)]
enum Destination {
    /// A file of this name.
    File(PathBuf),
    /// The end of something that the shell has opened for us, such as `/dev/stdout`.
    /// A file behind that may be a log, which a rename would destroy.
    Descriptor(PathBuf),
}

/// A file that takes its name only when [`finish`](Self::finish)ed.
#[derive(Debug)]
pub struct WholeFile {
    file: File,
    scratch: Scratch,
    destination: Destination,
}

impl WholeFile {
    const NAME: &str = "unfinished";

    /// Starts the file that will be `target`. A link is followed, even to a file that does not
    /// exist yet, and `/dev/stdout` and its like are added to. An input, a read-only file, a
    /// device and a named pipe are refused.
    pub fn create(target: &Path) -> Result<Self> {
        spare_inputs(target)?;
        let destination = Destination::of(target)?;
        let scratch = match &destination {
            Destination::File(path) => {
                check_replaceable(path, target)?;
                Scratch::within(folder_of(path))?
            }
            Destination::Descriptor(_) => Scratch::within(&std::env::temp_dir())?,
        };
        let file = File::create(scratch.path().join(Self::NAME))
            .map_err(|error| Problem::io("write", target, &error))?;
        Ok(Self { file, scratch, destination })
    }

    /// Puts the file in place. Returns the file that had to make way, if any, of which the user must be told.
    pub fn finish(self) -> Result<Option<Superseded>> {
        drop(self.file);
        match self.destination {
            Destination::File(path) => {
                Ok(publish(&self.scratch, &[(Self::NAME, path)], &BTreeMap::new())?.pop())
            }
            Destination::Descriptor(path) => File::open(self.scratch.path().join(Self::NAME))
                .and_then(|mut whole| append(&mut whole, &path))
                .map(|()| None)
                .map_err(|error| Problem::io("write", &path, &error)),
        }
    }
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Destination {
    fn of(target: &Path) -> Result<Self> {
        let mut path = target.to_owned();
        for _ in 0..MOST_LINKS {
            let folder = folder_of(&path).canonicalize().unwrap_or_else(|_| folder_of(&path).to_owned());
            if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")) {
                return Ok(Self::Descriptor(path));
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder.join(next),
                Err(_) => return Ok(Self::File(path)),
            }
        }
        Err(Problem::new(format!("{} is a link that leads round in a circle", target.display()))
            .help("give the name of a file to write"))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Refuses a file that is read-only or not ordinary. A rename would check only the folder's permissions.
fn check_replaceable(path: &Path, given: &Path) -> Result<()> {
    let Ok(old) = fs::metadata(path) else { return Ok(()) };
    if !old.is_file() {
        return Err(Problem::new(format!("{} is not an ordinary file", given.display()))
            .help("give the name of a file to write"));
    }
    let denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
    if old.permissions().readonly() || OpenOptions::new().append(true).open(path).is_err_and(denied) {
        return Err(Problem::new(format!("{} is read-only", given.display()))
            .help("make it writable, or choose another place for the output"));
    }
    Ok(())
}

/// Copies `whole` to `descriptor`. Our own standard streams are not opened again, so that the order
/// of what is written to them is kept.
fn append(whole: &mut File, descriptor: &Path) -> io::Result<()> {
    let mut stream: Box<dyn Write> = match descriptor.file_name().and_then(|name| name.to_str()) {
        Some("1") => Box::new(io::stdout()),
        Some("2") => Box::new(io::stderr()),
        _ => Box::new(OpenOptions::new().append(true).open(descriptor)?),
    };
    io::copy(whole, &mut stream)?;
    stream.flush()
}

/// Writes `bytes` as the file `target`, through a [`WholeFile`].
pub fn write_whole(target: &Path, bytes: &[u8]) -> Result<Option<Superseded>> {
    let mut file = WholeFile::create(target)?;
    file.write_all(bytes).map_err(|error| Problem::io("write", target, &error))?;
    file.finish()
}
