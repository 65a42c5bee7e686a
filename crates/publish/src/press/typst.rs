//! The Typst compiler, as a process.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use zonetab_io::{Problem, Result};

use super::document::Purpose;
use super::folder::{FILES_READ, FONTS, Folder, PACKAGE_CACHE};

/// The first release with `page(bleed:)`.
const OLDEST: (u32, u32) = (0, 15);
const INSTALL: &str = "install Typst 0.15 or later (scripts/setup does, or `cargo install --locked typst-cli`), \
                       or name it in ZONETAB_TYPST; `zonetab tables` needs none";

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
        // It runs in the build folder, where a relative path would lead nowhere.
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
        command
    }

    fn run(&self, command: &mut Command) -> Result<Output> {
        zonetab_io::process::output(command).map_err(|error| {
            Problem::new(format!("cannot run Typst (`{}`): {error}", self.program.display())).help(INSTALL)
        })
    }

    /// Its list of font families and their files: the system's, or else those in `folder`.
    pub(super) fn list_fonts(&self, folder: Option<&Path>) -> Result<String> {
        let mut command = self.command();
        command.args(["fonts", "--variants", "--ignore-embedded-fonts"]);
        if let Some(folder) = folder {
            command.arg("--ignore-system-fonts").arg("--font-path").arg(folder);
        }
        Ok(String::from_utf8_lossy(&self.run(&mut command)?.stdout).into_owned())
    }

    /// Compiles `main` to PDF/A, with no files but those of `folder`, and no fonts but those and
    /// its own.
    pub(super) fn compile(&self, folder: &Folder, main: &str, purpose: Purpose) -> Result<Vec<u8>> {
        let mut command = self.command();
        // PDF/A-2u also turns a glyph that no font has into an error. Tags would multiply the
        // time and the size for pages of bare figures.
        command.current_dir(folder.path()).env_remove("SOURCE_DATE_EPOCH").args([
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
        command.args(["--font-path", FONTS, "--package-cache-path", PACKAGE_CACHE, "--deps", FILES_READ]);
        command.arg(match purpose {
            Purpose::Office => "--pdf-standard=a-2u",
            // PDF/X-4 stands on PDF 1.6.
            Purpose::Printer => "--pdf-standard=a-2u,1.6",
        });
        command.arg(format!("--jobs={}", rayon::current_num_threads()));
        let output = self.run(&mut command)?;
        // Typst only warns of an unknown font or a layout that will not settle.
        if output.status.success() && output.stderr.is_empty() && output.stdout.starts_with(b"%PDF") {
            return Ok(output.stdout);
        }
        let said = String::from_utf8_lossy(&output.stderr);
        let lines: Vec<String> = said
            .lines()
            .take(6)
            .map(|line| format!("\n  {}", line.chars().take(300).collect::<String>()))
            .collect();
        let help = if said.contains("could not be displayed") {
            "no font has that character: change the text, or name a folder with a font that has it in ZONETAB_FONTS"
        } else if ["decode image", "SVG", "process image"].iter().any(|words| said.contains(words)) {
            "the logo, or an image of the house style, is damaged or of a rare sort: save it anew as PNG"
        } else if said.contains("file not found") {
            "put the file in the --templates folder, and name it from there: `logo.svg`, or `images/logo.svg`"
        } else if output.status.code().is_none() {
            "it was stopped from outside, perhaps for want of memory"
        } else {
            "if you changed a template or its words, look there; line numbers are those after Tera has filled it in"
        };
        Err(Problem::new(format!("Typst could not set {main} ({}){}", output.status, lines.concat()))
            .help(help))
    }
}
