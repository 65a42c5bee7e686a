//! The Typst compiler, as a process.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitStatus, Output, Stdio};

use zonetab_io::{Problem, Result};

use super::document::Purpose;
use super::folder::{FONTS, PACKAGE_CACHE, files_read};

/// The first release with `page(bleed:)`.
const OLDEST: (u32, u32) = (0, 15);
const INSTALL: &str = "install Typst 0.15 or later (scripts/setup does, or `cargo install --locked typst-cli`), \
                       or name it in ZONETAB_TYPST; `zonetab tables` needs none";

/// Typst touches hundreds of megabytes in a short life, and Linux hands those out sooner in huge pages. This asks
/// the GNU C library for them; any other ignores it.
const GLIBC_SETTINGS: &str = "GLIBC_TUNABLES";
const HUGE_PAGES: &str = "glibc.malloc.hugetlb=1";

/// A Typst that is new enough.
#[derive(Debug)]
pub(super) struct Typst {
    program: OsString,
    pub(super) version: String,
}

impl Typst {
    pub(super) fn find() -> Result<Self> {
        let mut program =
            std::env::var_os("ZONETAB_TYPST").filter(|path| !path.is_empty()).unwrap_or("typst".into());
        // Typst runs in the build folder, where a relative path would lead nowhere.
        if Path::new(&program).components().count() > 1 {
            program = std::path::absolute(&program).map_or(program, Into::into);
        }
        let mut typst = Self { program, version: String::new() };
        let said = typst.run(typst.command().arg("--version"))?;
        typst.version = String::from_utf8_lossy(&said.stdout)
            .split_whitespace()
            .nth(1)
            .unwrap_or("of unknown version")
            .to_owned();
        let mut numbers = typst.version.split('.').map(|part| part.parse::<u32>().ok());
        if numbers.next().flatten().zip(numbers.next().flatten()).is_none_or(|version| version < OLDEST) {
            return Err(Problem::new(format!("Typst {} is too old", typst.version)).help(INSTALL));
        }
        Ok(typst)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.stdin(Stdio::null()).args(["--color", "never"]);
        // Settings meant for other documents would change which fonts and files it finds.
        for (variable, _) in
            std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("TYPST_"))
        {
            command.env_remove(variable);
        }
        if std::env::var_os(GLIBC_SETTINGS).is_none() {
            command.env(GLIBC_SETTINGS, HUGE_PAGES);
        }
        command
    }

    fn run(&self, command: &mut Command) -> Result<Output> {
        zonetab_io::process::output(command).map_err(|error| {
            Problem::new(format!("cannot run Typst (`{}`): {error}", self.program.display())).help(INSTALL)
        })
    }

    /// Returns Typst's list of font families and their files: the system's, or else those in `folder`.
    pub(super) fn list_fonts(&self, folder: Option<&Path>) -> Result<String> {
        let mut command = self.command();
        command.args(["fonts", "--variants", "--ignore-embedded-fonts"]);
        if let Some(folder) = folder {
            command.arg("--ignore-system-fonts").arg("--font-path").arg(folder);
        }
        let Output { status, stdout, .. } = self.run(&mut command)?;
        if !status.success() {
            return Err(Problem::new(format!("Typst could not list the fonts ({status})")).help(INSTALL));
        }
        Ok(String::from_utf8_lossy(&stdout).into_owned())
    }

    /// Compiles `main` to PDF/A on so many `threads`, with no files but those of `folder`, and no fonts but those
    /// and Typst's own.
    pub(super) fn compile(
        &self,
        folder: &Path,
        main: &str,
        purpose: Purpose,
        threads: usize,
    ) -> Result<Compilation> {
        let mut command = self.command();
        // PDF/A-2u also turns a glyph that no font has into an error. Tags would multiply the
        // time and the size for pages of bare numbers.
        command.current_dir(folder).env_remove("SOURCE_DATE_EPOCH").args([
            "compile",
            main,
            "-",
            "--format=pdf",
            "--root=.",
            "--no-pdf-tags",
            "--ignore-system-fonts",
            "--package-path=packages",
            "--deps-format=zero",
            "--diagnostic-format=short",
            "--creation-timestamp=0",
        ]);
        command.args([
            "--font-path",
            FONTS,
            "--package-cache-path",
            PACKAGE_CACHE,
            "--deps",
            &files_read(main),
        ]);
        command.arg(match purpose {
            Purpose::Office => "--pdf-standard=a-2u",
            // PDF/X-4 stands on PDF 1.6.
            Purpose::Printer => "--pdf-standard=a-2u,1.6",
        });
        command.arg(format!("--jobs={threads}"));
        let output = self.run(&mut command)?;
        let said = String::from_utf8_lossy(&output.stderr);
        Ok(Compilation {
            messages: said.lines().filter(|line| !line.trim().is_empty()).map(Message::parse).collect(),
            pdf: Some(output.stdout).filter(|pdf| output.status.success() && pdf.starts_with(b"%PDF")),
            status: output.status,
        })
    }
}

/// What one run of Typst gave.
pub(super) struct Compilation {
    pub(super) pdf: Option<Vec<u8>>,
    pub(super) status: ExitStatus,
    pub(super) messages: Vec<Message>,
}

/// One line of Typst's short diagnostics, such as `volume.typ:12:4: warning: no text within stars`.
#[derive(Debug)]
pub(super) struct Message {
    pub(super) place: Option<SourcePlace>,
    pub(super) is_warning: bool,
    pub(super) text: String,
}

/// A place in a filled-in template. Lines count from 1, and columns from 0.
#[derive(Debug)]
pub(super) struct SourcePlace {
    pub(super) file: String,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Message {
    fn parse(line: &str) -> Self {
        let split = |severity| line.split_once(severity).map(|(place, text)| (place, severity, text));
        let first =
            ["warning: ", "error: "].into_iter().filter_map(split).min_by_key(|(place, ..)| place.len());
        let (place, severity, text) = first.unwrap_or(("", "", line));
        Self { place: SourcePlace::parse(place), is_warning: severity == "warning: ", text: text.to_owned() }
    }
}

impl SourcePlace {
    fn parse(place: &str) -> Option<Self> {
        let (rest, column) = place.strip_suffix(": ")?.rsplit_once(':')?;
        let (file, line) = rest.rsplit_once(':')?;
        Some(Self { file: file.to_owned(), line: line.parse().ok()?, column: column.parse().ok()? })
    }
}
