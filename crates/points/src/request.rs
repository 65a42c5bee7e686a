//! What the user asked for, as the readers see it.

use crate::GridSystem;
use crate::layout::ColumnChoice;
use crate::operation::{Notation, Operation};

/// What is to become of the points.
#[derive(Debug, Clone)]
pub(crate) enum Task {
    /// Without `from`, the file must name its own system.
    Transfer {
        from: Option<Box<GridSystem>>,
        to: GridSystem,
    },
    Forward(GridSystem, Notation),
    Inverse(GridSystem, Notation),
}

/// A task, and the options that go with it.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    pub(crate) task: Task,
    pub(crate) columns: Option<ColumnChoice>,
    pub(crate) decimals: Option<usize>,
    pub(crate) sheet: Option<String>,
    pub(crate) keep_going: bool,
    pub(crate) mixed_zones: bool,
    pub(crate) zone_column: Option<String>,
    /// Whether the input is one point from the command line, which has no lines or columns.
    pub(crate) lone_point: bool,
}

impl Request {
    pub(crate) fn new(task: Task) -> Self {
        Self {
            task,
            columns: None,
            decimals: None,
            sheet: None,
            keep_going: false,
            mixed_zones: false,
            zone_column: None,
            lone_point: false,
        }
    }

    /// "from … to …".
    pub(crate) fn describe(&self, operation: &Operation) -> String {
        match operation {
            Operation::Transfer(change) if self.mixed_zones => {
                format!("from their own zones, like {}, to {}", change.from, change.to)
            }
            _ => operation.to_string(),
        }
    }
}
