//! `index.html`, the volume and its report for a browser.

use zonetab_io::Result;
use zonetab_publish::{Templates, Typesetter, Words, web};

use crate::{Checked, Job};

impl Job<'_> {
    /// Returns the page for what was `checked`, in the words of the `typesetter` if the run has one.
    pub(crate) fn web_page(&self, checked: &Checked, typesetter: Option<&Typesetter>) -> Result<String> {
        let templates = Templates::load(self.templates.as_deref())?;
        let page =
            |words: &Words| web::page(&templates, words, &checked.found, &checked.report, &checked.files);
        if let Some(typesetter) = typesetter {
            return page(typesetter.words());
        }
        let language = self.edition.language();
        match Words::load(&templates, language) {
            // A check without a PDF does not need the house style that has the edition's language.
            Err(_) if self.templates.is_none() => {
                self.warn(&format!("zonetab has no words for `{language}`, so index.html is in English"));
                page(&Words::english()?)
            }
            words => page(&words?),
        }
    }
}
