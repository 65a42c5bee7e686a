//! What messages call the settings of a job.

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

pub(crate) const METHODS: SettingNames = SettingNames {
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
