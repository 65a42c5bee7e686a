//! What is constant, in print, for each kind of volume.

use zonetab_tables::edition::Kind;

pub(crate) struct Facts {
    /// The template of the explanation, which `volume.typ` receives filled in.
    pub(crate) explanation_template: &'static str,
    /// The key, under `markup.check`, of what a report says of a Table II that has its own proof.
    pub(crate) table_2_words: Option<&'static str>,
    /// The parts of the tables whose rows run across two facing pages.
    pub(crate) parts_in_spreads: &'static [u8],
    /// How far a point lies to the side of the line along which the rows run: the label of a plot's
    /// axis, and the unit as it follows a number.
    pub(crate) reach_label: &'static str,
    pub(crate) reach_unit: &'static str,
    /// Whether the tables can take a result back to where it came from.
    pub(crate) has_way_back: bool,
    /// Whether readers take such a table to be good to a millimetre, so that its report must say if it is.
    pub(crate) is_taken_for_a_millimetre: bool,
}

pub(crate) fn of(kind: Kind) -> Facts {
    match kind {
        Kind::Transfer => Facts {
            explanation_template: "explain-transfer.typ",
            table_2_words: Some("short"),
            parts_in_spreads: &[1],
            reach_label: "Δy (km)",
            reach_unit: "\u{a0}km",
            has_way_back: true,
            is_taken_for_a_millimetre: true,
        },
        Kind::Sigma => Facts {
            explanation_template: "explain-sigma.typ",
            table_2_words: None,
            parts_in_spreads: &[],
            reach_label: "Δy (km)",
            reach_unit: "\u{a0}km",
            has_way_back: true,
            is_taken_for_a_millimetre: false,
        },
        Kind::Projection => Facts {
            explanation_template: "explain-projection.typ",
            table_2_words: None,
            parts_in_spreads: &[1, 2],
            reach_label: "l (°)",
            reach_unit: "°",
            has_way_back: false,
            is_taken_for_a_millimetre: false,
        },
        Kind::Lambert => Facts {
            explanation_template: "explain-lambert.typ",
            table_2_words: Some("sphere"),
            parts_in_spreads: &[],
            reach_label: "l (°)",
            reach_unit: "°",
            has_way_back: false,
            is_taken_for_a_millimetre: false,
        },
        Kind::Lattice => Facts {
            explanation_template: "explain-lattice.typ",
            table_2_words: Some("way_back"),
            parts_in_spreads: &[1, 2],
            reach_label: "y₁ − y₀ (km)",
            reach_unit: "\u{a0}km",
            has_way_back: true,
            is_taken_for_a_millimetre: false,
        },
    }
}
