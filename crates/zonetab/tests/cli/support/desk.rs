//! Running the binary in a folder of its own, and looking at what it left there.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// A short English edition, which builds quickly.
pub(crate) const SMALL: &str = "name = 'small'\nlanguage = 'en'\nnorthing_km = { from = 3000, to = 3100 }\n";

/// Returns the exit status, standard output and standard error of `command`.
pub(crate) fn finish(mut command: Command, input: &str) -> (i32, String, String) {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command may end without reading its input.
        scope.spawn(move || _ = stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

pub(crate) fn command(folder: impl AsRef<Path>, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_zonetab"));
    command.current_dir(folder).args(arguments.split(' '));
    command
}

pub(crate) fn run(folder: impl AsRef<Path>, arguments: &str, input: &str) -> (i32, String, String) {
    finish(command(folder, arguments), input)
}

/// The entries of a folder, with their bytes.
pub(crate) type Files = BTreeMap<String, Vec<u8>>;

/// A folder to work in, outside the checkout.
pub(crate) struct Desk(pub(crate) TempDir);

impl Desk {
    /// Makes a folder with `edition` as `e.toml`.
    pub(crate) fn new(edition: &str) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("e.toml", edition);
        desk
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// Runs a command that must end with `status`, and returns all that it printed, results first.
    #[track_caller]
    pub(crate) fn expect(&self, status: i32, arguments: &str) -> String {
        let (found, out, err) = run(&self.0, arguments, "");
        assert_eq!(found, status, "{arguments}\n{out}{err}\n{}", self.read("e.toml"));
        out + &err
    }

    /// Returns what one of poppler's tools says of a PDF.
    pub(crate) fn poppler(&self, tool: &str, flags: &[&str], pdf: &str) -> String {
        let mut command = Command::new(tool);
        command.args(flags).arg(self.path(pdf)).args((tool == "pdftotext").then_some("-"));
        let (status, out, err) = finish(command, "");
        assert_eq!(status, 0, "{tool}: {err}");
        out
    }

    /// Returns the text of each page of a PDF, in the order in which it was set.
    pub(crate) fn pages(&self, pdf: &str) -> Vec<String> {
        self.poppler("pdftotext", &["-raw"], pdf).split_terminator('\x0c').map(str::to_owned).collect()
    }

    /// Returns all of a PDF's text, on one line.
    pub(crate) fn text(&self, pdf: &str) -> String {
        self.pages(pdf).join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Returns every entry of a folder, with the bytes of those that are files.
    pub(crate) fn snapshot(&self, folder: &str) -> Files {
        let entries = fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap);
        entries
            .map(|entry| {
                (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap_or_default())
            })
            .collect()
    }

    /// Writes the `files` of a snapshot in `folder`.
    pub(crate) fn restore(&self, folder: &str, files: &Files) {
        files.iter().for_each(|(name, bytes)| self.write(&format!("{folder}/{name}"), bytes));
    }

    /// Replaces the file `name` in `folder`, and its hash in the manifest, as a forger would.
    pub(crate) fn forge(&self, folder: &str, name: &str, contents: impl AsRef<[u8]>) {
        let mut manifest = self.json(&format!("{folder}/manifest.json"));
        manifest["files"][name] = zonetab_io::sha256(contents.as_ref()).into();
        self.write(&format!("{folder}/manifest.json"), manifest.to_string());
        self.write(&format!("{folder}/{name}"), contents);
    }
}

#[track_caller]
pub(crate) fn assert_says(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{}", text.chars().take(3000).collect::<String>());
    }
}
