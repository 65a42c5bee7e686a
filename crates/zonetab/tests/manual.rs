//! Runs the examples of the manual, and checks its links. `CONTRIBUTING.md` tells how to write one.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The programs that an example may run besides zonetab.
const TOOLS: [&str; 10] = ["cat", "cp", "grep", "head", "ls", "mkdir", "mv", "rm", "sed", "tail"];

/// Runs each page in a scratch folder of its own, which starts with `examples/` and the page's files.
#[test]
fn examples_print_what_the_manual_shows() {
    let scratch = tempfile::tempdir().unwrap();
    let pages = manual();
    let cases = trycmd::TestCases::new();
    cases.register_bin("zonetab", Path::new(env!("CARGO_BIN_EXE_zonetab")));
    cases.register_bins(TOOLS.map(|tool| (tool, on_path(tool))));

    for page in &pages {
        // trycmd runs the commands of `NAME.md` in the folder `NAME.in`.
        let copy = scratch.path().join(page.name());
        let folder = copy.with_extension("in");
        copy_folder(&root().join("examples"), &folder.join("examples"));
        for block in &page.blocks {
            if let Some(name) = block.file_name() {
                let path = folder.join(name);
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, &block.text).unwrap();
            }
        }
        fs::write(&copy, &page.text).unwrap();
        cases.case(copy);
    }
    cases.run();

    // Only `TRYCMD=overwrite` changes a copy.
    for page in &pages {
        let refreshed = fs::read_to_string(scratch.path().join(page.name())).unwrap();
        if refreshed != page.text {
            fs::write(&page.path, refreshed).unwrap();
        }
    }
}

/// trycmd skips an indented block and an unknown program in silence, so both are errors here.
#[test]
fn every_page_has_an_example_that_is_run() {
    let mut errors = Vec::new();
    for page in manual() {
        let name = page.name();
        let mut runs_zonetab = false;
        for block in page.blocks.iter().filter(|block| block.info.starts_with("console")) {
            if block.indented || block.info != "console" {
                errors.push(format!("{name}: a console block is indented or has options"));
            }
            for command in block.text.lines().filter_map(|line| line.strip_prefix("$ ")) {
                match command.split_whitespace().find(|word| !word.contains('=')) {
                    Some("zonetab") => runs_zonetab = true,
                    Some(tool) if TOOLS.contains(&tool) => {}
                    _ => errors.push(format!("{name}: `{command}` is not run")),
                }
            }
        }
        if !runs_zonetab {
            errors.push(format!("{name}: no console block runs zonetab"));
        }
    }
    assert!(errors.is_empty(), "{}", errors.join("\n"));
}

#[test]
fn every_page_is_listed_in_the_readme() {
    let readme = Page::read(root().join("README.md"));
    for page in docs() {
        let link = format!("docs/{}", page.name());
        assert!(readme.links().any(|target| target == link), "README.md does not link to {link}");
    }
}

#[test]
fn links_lead_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in pages_in(&root()).into_iter().chain(docs()) {
        for link in page.links().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            if !target.exists() || !(anchor.is_empty() || Page::read(target).anchors().contains(anchor)) {
                broken.push(format!("{}: {link}", page.name()));
            }
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}

/// A Markdown file, split into its fenced blocks and the prose around them.
struct Page {
    path: PathBuf,
    text: String,
    prose: String,
    blocks: Vec<Block>,
}

/// A fenced block of a page.
struct Block {
    /// The words after the opening fence, such as `console` or `toml file=mine.toml`.
    info: String,
    indented: bool,
    text: String,
}

impl Page {
    fn read(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap();
        let mut prose = String::new();
        let mut blocks = Vec::new();
        let mut lines = text.split_inclusive('\n');
        while let Some(line) = lines.next() {
            match line.trim().strip_prefix("```") {
                Some(info) => blocks.push(Block {
                    info: info.to_owned(),
                    indented: !line.starts_with('`'),
                    text: lines.by_ref().take_while(|line| line.trim() != "```").collect(),
                }),
                None => prose.push_str(line),
            }
        }
        Self { path, text, prose, blocks }
    }

    fn name(&self) -> &str {
        self.path.file_name().unwrap().to_str().unwrap()
    }

    /// Returns the target of each link and picture, leaving out whatever stands between backticks.
    fn links(&self) -> impl Iterator<Item = &str> {
        let outside_code = self.prose.split('`').step_by(2);
        outside_code.flat_map(|text| text.split("](").skip(1)).filter_map(|rest| rest.split(')').next())
    }

    /// Returns the anchor of each heading, as GitHub forms it.
    fn anchors(&self) -> BTreeSet<String> {
        let headings = self.prose.lines().filter(|line| line.starts_with('#'));
        let anchor = |heading: &str| {
            let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
        };
        headings.map(anchor).collect()
    }
}

impl Block {
    /// Returns the name under which the page's examples find this block as a file.
    fn file_name(&self) -> Option<&str> {
        self.info.split_whitespace().find_map(|word| word.strip_prefix("file="))
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn manual() -> Vec<Page> {
    let mut pages = docs();
    pages.push(Page::read(root().join("README.md")));
    pages
}

fn docs() -> Vec<Page> {
    pages_in(&root().join("docs"))
}

fn pages_in(folder: &Path) -> Vec<Page> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).map(Page::read).collect()
}

fn on_path(program: &str) -> PathBuf {
    let folders = env::var_os("PATH").unwrap_or_default();
    let file = format!("{program}{}", env::consts::EXE_SUFFIX);
    let found = env::split_paths(&folders).map(|folder| folder.join(&file)).find(|path| path.is_file());
    found.unwrap_or_else(|| panic!("`{program}` is not on the PATH"))
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (source, target) = (entry.path(), to.join(entry.file_name()));
        if source.is_dir() {
            copy_folder(&source, &target);
        } else {
            fs::copy(source, target).unwrap();
        }
    }
}
