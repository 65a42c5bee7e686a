//! Earlier names of items, kept so that programs which use them go on working.

use zonetab_io::Result;

use crate::Edition;

impl Edition {
    /// See [`renamed`](Self::renamed).
    #[deprecated(note = "use `renamed`")]
    pub fn offspring(&self, name: &str) -> Result<Self> {
        self.renamed(name)
    }
}
