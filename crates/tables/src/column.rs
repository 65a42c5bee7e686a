//! What each column holds and how it is printed.

use crate::Fixed;

/// Where a column's values come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The argument by which a row is looked up.
    Key,
    /// A correctly rounded value.
    Value,
    /// The next row minus this one, of the column to the left.
    Forward,
    /// The mean of the two differences around a row, of the column to the left.
    ///
    /// It is taken from the printed values, not the exact ones, so that a reader who differences
    /// the column gets the same digits.
    Central,
}

/// How a value is written on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// With this many digits between spaces; none for 0.
    Grouped(usize),
    /// Minutes of arc, as degrees and minutes.
    Minutes,
    /// Seconds of arc, as degrees, minutes and seconds.
    Seconds,
}

/// The description of one column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Column {
    key: &'static str,
    symbol: &'static str,
    unit: &'static str,
    role: Role,
    decimals: u8,
    /// Decimals on the page; the rest go into a power of ten in the head.
    pub(crate) shown: u8,
    /// Trailing digits that every row prints; 0 if none are ever dropped.
    pub(crate) kept: u8,
    pub(crate) style: Style,
}

impl Column {
    const fn new(
        key: &'static str,
        symbol: &'static str,
        unit: &'static str,
        decimals: u8,
        shown: u8,
    ) -> Self {
        Self { key, symbol, unit, role: Role::Value, decimals, shown, kept: 0, style: Style::Grouped(3) }
    }

    const fn with(self, role: Role, style: Style) -> Self {
        Self { role, style, ..self }
    }

    const fn keep(self, kept: u8) -> Self {
        Self { kept, ..self }
    }

    const fn forward(self) -> Self {
        self.with(Role::Forward, Style::Grouped(0))
    }

    const fn argument(self) -> Self {
        self.with(Role::Key, Style::Grouped(0))
    }

    /// The same column with `extra` more digits.
    pub(crate) fn finer(self, extra: u8) -> Self {
        if self.role == Role::Key {
            return self;
        }
        let shown = if self.exponent() == 0 { self.shown + extra } else { self.shown };
        let kept = if self.kept > 0 { self.kept + extra } else { 0 };
        Self { decimals: self.decimals + extra, shown, kept, ..self }
    }

    /// Its name in a CSV header.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// Its symbol on the page.
    pub fn symbol(&self) -> &'static str {
        self.symbol
    }

    /// The unit in its head, after any power of ten.
    pub fn unit(&self) -> &'static str {
        self.unit
    }

    /// Where its values come from.
    pub fn role(&self) -> Role {
        self.role
    }

    /// The decimals of its values.
    pub fn decimals(&self) -> u8 {
        self.decimals
    }

    /// What one unit of its last digit is worth.
    pub fn last_place(&self) -> f64 {
        Fixed::new(1, self.decimals).to_f64()
    }

    /// The page shows its values in units of 10 to minus this power.
    pub fn exponent(&self) -> u8 {
        if self.role == Role::Key { 0 } else { self.decimals - self.shown }
    }
}

const X0: Column = Column::new("x0_km", "x₀", "km", 3, 3).argument();
const LATITUDE: Column = Column::new("latitude_min", "B", "", 0, 0).with(Role::Key, Style::Minutes);

/// Table I. The digits kept are those of the 1980 volume.
pub(crate) const TRANSFER: [Column; 13] = [
    X0,
    Column::new("y0", "y₀", "m", 4, 4).keep(7),
    Column::new("d_y0", "δy₀", "m/km", 4, 4).with(Role::Central, Style::Grouped(0)).keep(4),
    Column::new("m", "m", "", 8, 0).with(Role::Value, Style::Grouped(4)).keep(5),
    Column::new("d_m", "δm", "/km", 9, 1).forward().keep(2),
    Column::new("n", "n", "", 8, 0).keep(3),
    Column::new("d_n", "δn", "/km", 9, 1).forward().keep(2),
    Column::new("m1", "m₁", "/m", 14, 0).keep(3),
    Column::new("d_m1", "δm₁", "/m/km", 14, 0).forward().keep(2),
    Column::new("n1", "n₁", "/m", 14, 0).keep(3),
    Column::new("d_n1", "δn₁", "/m/km", 14, 0).forward().keep(2),
    Column::new("m2", "m₂", "/m²", 19, 0).keep(1),
    Column::new("n2", "n₂", "/m²", 19, 0).keep(1),
];

pub(crate) const BLOCKS: [Column; 3] = [
    Column::new("block_km", "x₀", "km", 3, 3).argument(),
    Column::new("m3", "m₃", "/m³", 27, 0),
    Column::new("n3", "n₃", "/m³", 27, 0),
];

/// A block's constants to about 17 digits, from which its critical tables are worked.
pub(crate) const UNPRINTED: [Column; 4] = [
    Column::new("m2", "", "", 33, 0),
    Column::new("m3", "", "", 40, 0),
    Column::new("n2", "", "", 33, 0),
    Column::new("n3", "", "", 40, 0),
];

/// Table II. Differences over 20 km need two more places to be exact.
pub(crate) const SHORT: [Column; 7] = [
    X0,
    Column::new("y0", "y₀", "m", 1, 1),
    Column::new("d_y0", "δy₀", "m/km", 3, 3).forward(),
    Column::new("m", "m", "", 6, 0),
    Column::new("d_m", "δm", "/km", 8, 2).forward(),
    Column::new("n", "n", "", 6, 0),
    Column::new("d_n", "δn", "/km", 8, 2).forward(),
];

pub(crate) const AUXILIARY: [Column; 8] = [
    Column { symbol: "φ₀", ..LATITUDE },
    Column::new("x0", "x₀", "m", 3, 3),
    Column::new("y0", "y₀", "m", 3, 3),
    Column::new("theta_s", "θ", "", 3, 3).with(Role::Value, Style::Seconds),
    Column::new("sin_theta", "sin θ", "", 8, 0).with(Role::Value, Style::Grouped(4)),
    Column::new("cos_theta", "cos θ", "", 8, 0).with(Role::Value, Style::Grouped(4)),
    Column::new("k1", "k₁", "/m", 13, 0),
    Column::new("k2", "k₂", "/m", 13, 0),
];

pub(crate) const SIGMA: [Column; 5] = [
    AUXILIARY[0],
    Column::new("dy_km", "Δy₁", "km", 0, 0).argument(),
    Column::new("dx_km", "Δx₁", "km", 0, 0).argument(),
    Column::new("sigma_x", "σx", "m", 3, 0),
    Column::new("sigma_y", "σy", "m", 3, 0),
];

pub(crate) const PROJECTION: [Column; 18] = [
    LATITUDE,
    Column::new("arc", "X", "m", 3, 3),
    Column::new("d_arc", "ΔX", "m", 3, 3).forward(),
    Column::new("a1", "a₁", "m", 3, 3),
    Column::new("d_a1", "Δa₁", "m", 3, 3).forward(),
    Column::new("a2", "a₂", "m", 3, 3),
    Column::new("b1", "b₁", "m", 7, 7),
    Column::new("d_b1", "Δb₁", "m", 7, 0).forward(),
    Column::new("b2", "b₂", "m", 7, 0),
    Column::new("meridian_radius", "M", "m", 3, 3).keep(6),
    Column::new("d_meridian_radius", "ΔM", "m", 3, 3).forward(),
    Column::new("normal_radius", "N", "m", 3, 3).keep(6),
    Column::new("d_normal_radius", "ΔN", "m", 3, 3).forward(),
    Column::new("mean_radius", "R", "m", 3, 3).keep(6),
    Column::new("d_mean_radius", "ΔR", "m", 3, 3).forward(),
    Column::new("psi", "ψ", "", 9, 9),
    Column::new("d_psi", "Δψ", "", 9, 0).forward(),
    Column::new("lg_m", "lg m", "+ 10", 6, 6).keep(3),
];

pub(crate) const REMAINDERS: [Column; 4] = [
    LATITUDE,
    Column::new("longitude_min", "l", "", 0, 0).with(Role::Key, Style::Minutes),
    Column::new("delta_x", "δx", "m", 3, 0),
    Column::new("delta_y", "δy", "m", 3, 0),
];
