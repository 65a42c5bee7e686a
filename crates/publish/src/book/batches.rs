//! The tables of a long volume, set in batches while the proof runs.
//!
//! The pages of tables do not depend on the check, and Typst's memory grows with the pages that it holds. So
//! each batch is a document of its own, and the volume keeps blank pages for it. The batches depend on the
//! page plan alone, so the bytes are the same on any number of cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use serde_json::json;
use zonetab_io::{Problem, Result, process};
use zonetab_tables::Volume;
use zonetab_tables::layout::Page;

use super::title_page::TitlePage;
use crate::Typesetter;
use crate::pages::{Compositor, Marks};
use crate::typesetter::Document;

/// Typst needs about 2.5 MB for a page of tables, and each batch repeats the fonts and the setting of the heads.
const MOST_IN_A_BATCH: usize = 72;
/// Tables that cannot be set in batches stay under 4 GB with so many pages.
const MOST_IN_ONE_PIECE: usize = 1400;
/// Fewer pages than this take less time than starting Typst once more.
const FEWEST_IN_BATCHES: usize = 24;
/// Each process costs memory, and more could not be kept busy.
const MOST_PROCESSES: usize = 8;

/// The templates that decide what else stands on a page of tables, and on how many pages it falls. If a house
/// style has changed either, the volume is set in one piece.
const PAGE_TEMPLATES: [&str; 2] = ["volume.typ", "tables.typ"];

/// The batches of one volume's tables. A volume that is set in one piece has none.
pub(super) struct Batches<'a> {
    typesetter: &'a Typesetter<'a>,
    volume: &'a Volume,
    pages: Vec<&'a [Page]>,
    /// The first batch that nobody has begun.
    next: AtomicUsize,
    /// Each finished batch's index and PDF.
    finished: Mutex<Vec<(usize, Result<Vec<u8>>)>>,
}

impl<'a> Batches<'a> {
    /// Divides `all` the pages of tables into batches of about equal length, unless only a `sample` is to be set.
    ///
    /// # Errors
    ///
    /// If too many pages would have to be set in one piece.
    pub(super) fn new(
        typesetter: &'a Typesetter<'a>,
        volume: &'a Volume,
        all: &'a [Page],
        sample: Option<&[&Page]>,
    ) -> Result<Self> {
        let own_template = PAGE_TEMPLATES.into_iter().find(|name| typesetter.has_own_template(name));
        let mut pages = Vec::new();
        match (sample, own_template) {
            (Some(sample), _) => fit_one_piece(sample.len(), "sample pages", "ask for fewer")?,
            (None, Some(name)) => fit_one_piece(
                all.len(),
                &format!("the tables of a house style with its own {name}"),
                &format!("take a longer step or a shorter range, or do without that {name}"),
            )?,
            (None, None) if all.len() < FEWEST_IN_BATCHES => {}
            (None, None) => pages.extend(all.chunks(all.len().div_ceil(all.len().div_ceil(MOST_IN_A_BATCH)))),
        }
        Ok(Self { typesetter, volume, pages, next: AtomicUsize::new(0), finished: Mutex::default() })
    }

    /// Returns whether the volume is set in one piece.
    pub(super) fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    /// Runs `work` while the other cores set batches. If its result `needs` them, its own core then helps with
    /// the rest. If not, or if it fails, they are ended at once, and the typesetter's record keeps only their warnings.
    pub(super) fn set_during<T>(&self, work: impl FnOnce() -> Result<T>, needs: fn(&T) -> bool) -> Result<T> {
        let other_cores = rayon::current_num_threads().min(MOST_PROCESSES) - 1;
        let record_before = self.typesetter.record().clone();
        // These threads only wait for Typst, so they must not be among those that the proof computes on.
        thread::scope(|scope| {
            let setters = (0..other_cores.min(self.pages.len())).map(|_| scope.spawn(|| self.set_the_rest()));
            let (setters, result) = (Vec::from_iter(setters), work());
            if result.as_ref().is_ok_and(needs) {
                self.set_the_rest();
                return result;
            }
            self.begin_no_more();
            for setter in setters {
                // It may be just about to start Typst.
                while !setter.is_finished() {
                    process::end_for(setter.thread().id());
                    thread::sleep(Duration::from_millis(10));
                }
            }
            self.typesetter.record().return_to(record_before);
            result
        })
    }

    fn begin_no_more(&self) {
        self.next.store(self.pages.len(), Ordering::Relaxed);
    }

    /// Returns the PDF of each batch that has been set, in order.
    pub(super) fn into_pdfs(self) -> Result<Vec<Vec<u8>>> {
        let mut finished = self.finished.into_inner().unwrap_or_else(PoisonError::into_inner);
        finished.sort_by_key(|&(index, _)| index);
        finished.into_iter().map(|(_, pdf)| pdf).collect()
    }

    /// Sets one batch after another, until all have been begun or one has failed.
    fn set_the_rest(&self) {
        loop {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            let Some(pages) = self.pages.get(index) else { return };
            self.report(None);
            let pdf = self.set(pages).inspect_err(|_| self.begin_no_more());
            self.report(Some((index, pdf)));
        }
    }

    /// Keeps the `batch` that has just been finished, if any, and reports how many pages are set.
    fn report(&self, batch: Option<(usize, Result<Vec<u8>>)>) {
        let mut finished = self.finished.lock().unwrap_or_else(PoisonError::into_inner);
        finished.extend(batch);
        let done =
            finished.iter().filter(|(_, pdf)| pdf.is_ok()).map(|&(index, _)| self.pages[index].len()).sum();
        self.typesetter.report_pages(done, self.pages.iter().map(|pages| pages.len()).sum());
    }

    fn set(&self, pages: &[Page]) -> Result<Vec<u8>> {
        let edition = self.volume.edition();
        let words = &*self.typesetter.words_of(edition)?;
        let compositor = Compositor { volume: self.volume, words, marks: &Marks::new() };
        let variables = json!({ "pages": Vec::from_iter(pages.iter().map(|page| compositor.page(page))) });
        let setup = TitlePage::of(edition, words).setup(edition, words)?;
        let threads = (rayon::current_num_threads() / self.pages.len()).max(1);
        self.typesetter
            .set_on(threads, Document { template: "batch.typ", words, explanation: None, setup, variables })
    }
}

/// Refuses to set `what` in one piece, if its `pages` are too many for that.
fn fit_one_piece(pages: usize, what: &str, remedy: &str) -> Result<()> {
    if pages <= MOST_IN_ONE_PIECE {
        return Ok(());
    }
    let message = format!(
        "{what} are set in one piece, of at most {MOST_IN_ONE_PIECE} pages, and these would fill {pages}"
    );
    Err(Problem::new(message).help(remedy))
}
