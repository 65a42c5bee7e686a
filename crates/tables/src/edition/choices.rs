//! The settings that an edition file chooses by a word.

use serde::Serialize;

/// Declares an enum whose variants an edition file names by these words.
macro_rules! worded {
    ($(#[$doc:meta])* $vis:vis $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
        #[non_exhaustive]
        $vis enum $name { $($(#[$variant_doc])* #[serde(rename = $word)] $variant,)* }

        impl $name {
            /// Every choice, with its word in an edition file.
            $vis const ALL: &[(&str, Self)] = &[$(($word, Self::$variant)),*];

            /// Its word in an edition file.
            $vis fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }
        }
    };
}

worded! {
    /// The kind of volume.
    pub Kind {
        /// Zone-transfer constants by northing, as in 1980.
        Transfer = "transfer",
        /// Auxiliary points by latitude with σ corrections, as in 1956.
        Sigma = "sigma-1956",
        /// Projection constants by latitude.
        Projection = "projection",
        /// A Lambert cone's radii by latitude, and Gauss's conformal sphere.
        Lambert = "lambert",
        /// A power series around each point of a lattice, between any two conformal grids.
        Lattice = "lattice",
    }
}

worded! {
    /// How the transfer constants are defined.
    pub Method {
        /// The Taylor coefficients of the zone-to-zone map.
        Exact = "exact",
        /// The 1980 volume's formula (3).
        Formula1980 = "formula-1980",
        /// Hristow's series in the longitude, which that volume used as a check.
        Hristow = "hristow",
    }
}

worded! {
    /// The trimmed size of a page.
    pub Paper {
        /// 185 × 260 mm.
        SixteenMo = "16k",
        /// 210 × 297 mm.
        A4 = "a4",
        /// 176 × 250 mm.
        B5 = "b5",
        /// 8½ × 11 inches.
        Letter = "letter",
        /// 148 × 210 mm.
        A5 = "a5",
    }
}

worded! {
    /// Whether leading digits that repeat from row to row are printed.
    pub(crate) FigureStyle {
        /// They are dropped, as in the 1980 volume.
        Short = "short",
        /// Every figure has them.
        Full = "full",
    }
}

worded! {
    /// What stands before the decimals in print.
    pub(crate) DecimalMark {
        /// 1.5
        Point = ".",
        /// 1,5
        Comma = ",",
    }
}

impl Paper {
    /// Width and height in millimetres.
    pub fn size_mm(self) -> (f64, f64) {
        match self {
            Self::SixteenMo => (185.0, 260.0),
            Self::A4 => (210.0, 297.0),
            Self::B5 => (176.0, 250.0),
            Self::Letter => (215.9, 279.4),
            Self::A5 => (148.0, 210.0),
        }
    }
}

/// One thing for each [`Kind`]. The crates above dispatch through it: unlike a `match` there, it
/// does not compile until a new kind has its own entry.
#[doc(hidden)]
pub struct EachKind<T> {
    pub transfer: T,
    pub sigma: T,
    pub projection: T,
    pub lambert: T,
    pub lattice: T,
}

impl<T> EachKind<T> {
    pub fn of(self, kind: Kind) -> T {
        match kind {
            Kind::Transfer => self.transfer,
            Kind::Sigma => self.sigma,
            Kind::Projection => self.projection,
            Kind::Lambert => self.lambert,
            Kind::Lattice => self.lattice,
        }
    }
}
