//! Output folders that are built once in a run, and copied to each test that asks for them.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use super::desk::{Desk, Files};

/// The files of each build, by its edition and its options.
static BUILT: Mutex<BTreeMap<[String; 2], Arc<OnceLock<Files>>>> = Mutex::new(BTreeMap::new());

/// The options of a whole book, with every file that a build can write.
pub(crate) const WHOLE: &str = "--strict --format json,xlsx";

impl Desk {
    /// Makes a folder with `edition` as `e.toml`, and its [`WHOLE`] book in `out`.
    pub(crate) fn with_book(edition: &str) -> Self {
        let desk = Self::new(edition);
        desk.add_built("out", edition, WHOLE);
        desk
    }

    /// Puts in `folder` what a build of `edition` writes with these `options`, on three threads. The build must
    /// succeed with no warning. It runs only for the first test that asks; any others wait for it.
    pub(crate) fn add_built(&self, folder: &str, edition: &str, options: &str) {
        let built = BUILT.lock().unwrap().entry([edition.into(), options.into()]).or_default().clone();
        let files = built.get_or_init(|| {
            let desk = Self::new(edition);
            let said = desk.expect(0, &format!("build e.toml {options} --jobs 3 --out out"));
            assert!(!said.contains("warning"), "{said}");
            desk.snapshot("out")
        });
        self.restore(folder, files);
    }
}
