//! What the user asked for, as the readers see it.

use crate::System;
use crate::layout::ColumnChoice;
use crate::operation::Notation;

/// What is to become of the points.
#[derive(Debug, Clone)]
pub(crate) enum Task {
    /// Without `from`, the file must name its own system.
    Transfer {
        from: Option<Box<System>>,
        to: System,
    },
    Forward(System, Notation),
    Inverse(System, Notation),
}

/// A task, and the options that go with it.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    pub(crate) task: Task,
    pub(crate) columns: Option<ColumnChoice>,
    pub(crate) decimals: Option<usize>,
    pub(crate) sheet: Option<String>,
    pub(crate) keep_going: bool,
}

impl Request {
    pub(crate) fn new(task: Task) -> Self {
        Self { task, columns: None, decimals: None, sheet: None, keep_going: false }
    }
}
