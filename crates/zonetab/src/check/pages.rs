//! Reading a volume's PDF back, for a build, a check and a verification alike.

use zonetab_check::pdf::{Extent, Origin, ReadBack, Sources, read_back};
use zonetab_check::{Report, Unchecked};
use zonetab_io::Result;
use zonetab_proof::Worked;
use zonetab_publish::{Templates, Words};
use zonetab_tables::Volume;
use zonetab_tables::layout::Plan;

use crate::Job;
use crate::export::csv_files;
use crate::folder::Manifest;

/// The words that a volume was set in, and what a person must read of them and of its templates.
pub(crate) struct HouseStyle {
    pub(crate) words: Words,
    pub(crate) unchecked: Vec<Unchecked>,
}

impl HouseStyle {
    /// Returns the house style that a folder's `manifest` records.
    ///
    /// The sender wrote the manifest, so it may hide a change. The read-back does not rely on it for any number.
    pub(crate) fn of_folder(manifest: &Manifest) -> Result<Self> {
        let edition = manifest.edition()?;
        let language = edition.language();
        let words = Words::with_changes(language, &manifest.changed_words().cloned().unwrap_or_default())?;
        let changed = manifest.templates().filter(|(name, hash)| !Templates::is_ours(name, hash));
        let unchecked = changed.filter_map(|(name, _)| match name.starts_with("words/") {
            false => Some(Unchecked::Template { file: name.to_owned() }),
            // An older manifest has only the hash of a words file.
            true if manifest.changed_words().is_none() && words.may_come_from(name) => {
                Some(Unchecked::Entries { file: name.to_owned(), keys: Vec::new() })
            }
            true => None,
        });
        Ok(Self { unchecked: unchecked.chain(words.unchecked()?).collect(), words })
    }
}

impl Job<'_> {
    /// Returns the house style of a volume that is handed in: that of the job's templates, or else of its folder.
    pub(crate) fn house_style_of_volume(&self) -> Result<HouseStyle> {
        match (&self.templates, &self.folder) {
            (None, Some(folder)) => HouseStyle::of_folder(&Manifest::read(folder)?),
            _ => self.house_style(),
        }
    }

    /// Returns the house style of the job's templates. It needs no Typst.
    pub(crate) fn house_style(&self) -> Result<HouseStyle> {
        let language = self.edition.language();
        let words = match self.templates.as_deref() {
            Some(folder) => Words::load(&Templates::load(Some(folder))?, language)?,
            None => Words::with_changes(language, &serde_json::Value::Null)?,
        };
        Ok(HouseStyle { unchecked: self.differences_from_ours(&words)?, words })
    }

    /// Lists the job's templates, and the entries of its `words`, that are not the built-in ones.
    pub(crate) fn differences_from_ours(&self, words: &Words) -> Result<Vec<Unchecked>> {
        let templates = Templates::load(self.templates.as_deref())?;
        let changed = templates.changed().map(|name| Unchecked::Template { file: name.to_owned() });
        Ok(changed.chain(words.unchecked()?).collect())
    }

    /// Reads `pdf` back, and compares it with the `proved` volume, which was set in these `words`.
    ///
    /// The volume's text quotes the accuracy of the right table. `report` gives it, unless that is a report on a
    /// wrong or a partial one.
    pub fn read_pages(
        &self,
        pdf: &[u8],
        extent: &Extent,
        origin: Origin,
        proved: &Volume,
        report: &Report,
        words: &Words,
    ) -> Result<ReadBack> {
        let is_of_proved =
            report.comparison.passed() && report.comparison.files().all(|file| file.is_whole());
        let fresh =
            if is_of_proved { None } else { Some(self.check_fresh(proved, &csv_files(proved)?)?.report) };
        let plan = Plan::new(proved);
        let examples: Vec<Worked> = proved
            .examples()
            .into_iter()
            .filter_map(|query| Worked::new(proved, &plan, query).ok())
            .collect();
        let (report, wording) = (fresh.as_ref().unwrap_or(report), words.wording(&self.edition)?);
        let sources = Sources { volume: proved, report, examples: &examples, wording: &wording, origin };
        Ok(read_back(pdf, sources, extent)?.with_effects(proved))
    }
}
