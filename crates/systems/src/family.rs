//! The families of numbered zones, and the meridians that their numbers stand for.

/// A way of dividing the globe into numbered zones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// 3° Gauss–Krüger zones: zone 1 is on 3° E.
    Gauss3,
    /// 6° Gauss–Krüger zones: zone 1 is on 3° E.
    Gauss6,
    /// UTM and MGA: zone 1 is on 177° W.
    Utm,
}

/// One zone of a family.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct NumberedZone {
    /// The zone's family.
    pub family: Family,
    /// The zone's number, from 1.
    pub number: u32,
}

impl Family {
    /// The width of a zone, in degrees.
    pub fn width(self) -> u32 {
        match self {
            Self::Gauss3 => 3,
            Self::Gauss6 | Self::Utm => 6,
        }
    }

    /// The number of the last zone.
    pub fn last(self) -> u32 {
        360 / self.width()
    }

    fn first_meridian(self) -> f64 {
        match self {
            Self::Gauss3 | Self::Gauss6 => 3.0,
            Self::Utm => -177.0,
        }
    }

    /// The zone whose central meridian is nearest to `longitude`.
    pub fn zone_at(self, longitude: f64) -> NumberedZone {
        let zones_east = ((longitude - self.first_meridian()) / f64::from(self.width())).round();
        NumberedZone { family: self, number: zones_east.rem_euclid(self.last().into()) as u32 + 1 }
    }
}

impl NumberedZone {
    /// The zone's central meridian, in degrees east. Those of Gauss–Krüger zones run on to 360°.
    pub fn meridian(self) -> f64 {
        self.family.first_meridian() + f64::from(self.family.width()) * (f64::from(self.number) - 1.0)
    }
}
