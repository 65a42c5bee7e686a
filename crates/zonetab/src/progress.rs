//! How a job tells its caller what it is doing. The library itself prints nothing.

/// What a run is doing, for a progress display.
#[derive(Clone, Copy)]
pub(crate) enum Progress<'a> {
    /// A stage begins.
    Stage(&'static str),
    /// The engine has finished rows, or has been given more.
    Rows {
        /// How many rows were finished since the last message.
        done: usize,
        /// How many rows were added to the work since then.
        asked: usize,
    },
    /// Pages of tables are being set, beside whatever stage is running.
    Pages {
        /// How many have been set.
        done: usize,
        /// How many there are.
        all: usize,
    },
    /// Something that the user should know.
    Warning(&'a str),
}
