//! How a report names a row.

use std::fmt;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use zonetab_tables::{Fixed, Table};

/// The names and values of the key columns that identify a row, such as `x0_km 1904`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Keys(pub(crate) Vec<(&'static str, String)>);

impl Keys {
    pub(crate) fn of(table: &Table, row: usize) -> Self {
        let key = |column: usize| (table.columns()[column].key(), table.cell(row, column).to_string());
        Self((0..table.key_count()).map(key).collect())
    }
}

impl fmt::Display for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let given = self.0.iter().filter(|(_, value)| !value.is_empty());
        f.write_str(&given.map(|(name, value)| format!("{name} {value}")).collect::<Vec<_>>().join(", "))
    }
}

impl Serialize for Keys {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (name, value) in &self.0 {
            match Fixed::parse(value) {
                Some(number) => map.serialize_entry(name, &number)?,
                None => map.serialize_entry(name, value)?,
            }
        }
        map.end()
    }
}
