//! What the caller asked for.

use zonetab_io::encoding::Encoding;
use zonetab_systems::GridSystem;

use crate::choice::ColumnChoice;
use crate::notation::Notation;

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

/// What the remedies in a job's messages call its settings.
///
/// By default they name the methods of [`Job`](crate::Job). A program gives the names that its own users
/// know, such as those of its options.
#[derive(Debug, Clone, Copy)]
pub struct SettingNames {
    /// The system that the points are in, or that they are projected to.
    pub system: &'static str,
    /// The system that a transfer moves them to.
    pub target: &'static str,
    /// Projecting latitude and longitude.
    pub project: &'static str,
    /// Going back to latitude and longitude.
    pub inverse: &'static str,
    /// Packed angles.
    pub packed: &'static str,
    /// The choice of columns.
    pub columns: &'static str,
    /// The choice of the column that names the zone.
    pub zone_column: &'static str,
    /// Moving each row from its own zone.
    pub mixed_zones: &'static str,
    /// The choice of a sheet.
    pub sheet: &'static str,
    /// The choice of an encoding.
    pub encoding: &'static str,
    /// Leaving out the points that are refused.
    pub keep_going: &'static str,
    /// Moving the points that are unlike their neighbours.
    pub allow_outliers: &'static str,
}

const METHODS: SettingNames = SettingNames {
    system: "the system",
    target: "the target",
    project: "Job::project",
    inverse: "Job::unproject",
    packed: "Notation::Packed",
    columns: "Job::columns",
    zone_column: "Job::zone_column",
    mixed_zones: "Job::mixed_zones",
    sheet: "Job::sheet",
    encoding: "Job::encoding",
    keep_going: "Job::keep_going",
    allow_outliers: "Job::allow_outliers",
};

/// A task and its settings.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    pub(crate) task: Task,
    pub(crate) columns: Option<ColumnChoice>,
    pub(crate) decimals: Option<usize>,
    pub(crate) sheet: Option<String>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) keep_going: bool,
    pub(crate) allow_outliers: bool,
    pub(crate) mixed_zones: bool,
    pub(crate) zone_column: Option<String>,
    pub(crate) names: &'static SettingNames,
    /// Whether the input is one point, so that messages should name no lines or columns.
    pub(crate) lone_point: bool,
}

impl Request {
    pub(crate) fn new(task: Task) -> Self {
        Self {
            task,
            columns: None,
            decimals: None,
            sheet: None,
            encoding: None,
            keep_going: false,
            allow_outliers: false,
            mixed_zones: false,
            zone_column: None,
            names: &METHODS,
            lone_point: false,
        }
    }

    /// Whether the caller has said that nothing in the file names the zone.
    pub(crate) fn names_no_zone(&self) -> bool {
        self.zone_column.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("none"))
    }

    pub(crate) fn asks_for_packed(&self) -> bool {
        matches!(self.task, Task::Forward(_, Notation::Packed))
    }
}
