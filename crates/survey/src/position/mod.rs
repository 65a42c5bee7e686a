//! The far end of a line, by Legendre's series and by Karney's exact geodesic
//! (*Algorithms for geodesics*, 2013, <https://doi.org/10.1007/s00190-012-0578-z>).
//!
//! Azimuths run clockwise from north. Whether a line is too long for the series is not judged
//! by a rule of thumb: the two results are compared.

mod series;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use serde_json::{Value, json};
use zonetab_io::{Result, Settings};

use crate::arc::Seconds;
use crate::format;
use crate::input::{Role, settings};
use crate::phrase::Phrase;
use crate::report::Report;

/// Half a meridian, in metres.
const LONGEST: f64 = 20_000_000.0;

/// The sheet warns when the series misses by more than this, in metres.
const NEGLIGIBLE_MISS: f64 = 0.001;

/// A point with the direction of travel there, or a change in them.
#[derive(Clone, Copy)]
struct Heading {
    latitude: Seconds,
    longitude: Seconds,
    azimuth: Seconds,
}

impl Heading {
    fn join(self, other: Self, with: impl Fn(Seconds, Seconds) -> Seconds) -> Self {
        Self {
            latitude: with(self.latitude, other.latitude),
            longitude: with(self.longitude, other.longitude),
            azimuth: with(self.azimuth, other.azimuth),
        }
    }

    fn back_azimuth(self) -> Seconds {
        (self.azimuth + Seconds::HALF_TURN).clockwise()
    }

    /// The cells for the end of the line.
    fn as_end(self) -> [String; 3] {
        [self.latitude.dms(5), self.longitude.shortest().dms(5), self.back_azimuth().reading(5)]
    }

    /// The cells for a change.
    fn as_change(self) -> [String; 3] {
        [self.latitude.signed(5), self.longitude.signed(5), self.azimuth.signed(5)]
    }

    fn json(self) -> Value {
        json!({
            "latitude_degrees": self.latitude.degrees(),
            "longitude_degrees": self.longitude.shortest().degrees(),
            "azimuth_degrees": self.azimuth.clockwise().degrees(),
            "back_azimuth_degrees": self.back_azimuth().degrees(),
        })
    }
}

pub(crate) fn compute(text: &str) -> Result<Report> {
    let file = Settings::parse(text)?;
    file.only(&["ellipsoid", "latitude", "longitude", "azimuth", "length"])?;
    let ellipsoid = settings::ellipsoid(&file)?;
    let start = Heading {
        latitude: settings::angle(&file, "latitude", Role::Latitude)?,
        longitude: settings::angle(&file, "longitude", Role::Longitude)?,
        azimuth: settings::angle(&file, "azimuth", Role::Clockwise)?,
    };
    let length = file.require("length")?.number(0.001..=LONGEST)?;

    let geodesic = Geodesic::new(ellipsoid.axis(), ellipsoid.flattening());
    let exact = exact_end(&geodesic, start, length);
    let terms = series::terms(&ellipsoid, start, length);
    let summed = terms.iter().fold(start, |sum, &term| sum.join(term, |a, b| a + b));
    // Near a pole, or over a very long line, the sum is no place at all.
    let sound = |term: &Heading| term.longitude.0.abs() < Seconds::TURN.0;
    let series = (summed.latitude.degrees().abs() <= 90.0 && terms.iter().all(sound)).then_some(summed);
    let miss = series.map(|end| distance(&geodesic, end, exact));

    let mut report = Report::new("position", "position.title");
    report
        .listing("position.line")
        .item("ellipsoid.label", format::ellipsoid(&ellipsoid))
        .item("position.latitude", start.latitude.dms(5))
        .item("position.longitude", start.longitude.dms(5))
        .item("position.azimuth", start.azimuth.reading(5))
        .item("position.length", Phrase::metres(length, 3));
    if let Some(series) = series {
        let table = report.table("position.terms", "<>>>");
        for (order, term) in (1..).zip(terms) {
            table.labelled(order, term.as_change());
        }
        table.labelled(Phrase::new("position.sum"), series.join(start, |a, b| a - b).as_change());
    }
    let ends = report.table("position.far_end", "<>>>");
    ends.labelled(Phrase::new("position.exact"), exact.as_end());
    if let Some((series, miss)) = series.zip(miss) {
        ends.labelled(Phrase::new("position.series"), series.as_end());
        let difference = series.join(exact, |a, b| (a - b).shortest());
        ends.labelled(Phrase::new("position.difference"), difference.as_change());
        ends.note(Phrase::new("position.apart").with("miss", format!("{miss:.4}")));
    }
    match miss {
        None => report.warn(Phrase::new("position.diverges")),
        Some(miss) if miss > NEGLIGIBLE_MISS => {
            report.warn(Phrase::new("position.misses").with("miss", format!("{miss:.4}")))
        }
        Some(_) => {}
    }
    let results = json!({"exact": exact.json(), "series": series.map(Heading::json), "series_miss_m": miss});
    Ok(report.with_results(results))
}

fn exact_end(geodesic: &Geodesic, start: Heading, length: f64) -> Heading {
    let end: (f64, f64, f64) =
        geodesic.direct(start.latitude.degrees(), start.longitude.degrees(), start.azimuth.degrees(), length);
    let [latitude, longitude, azimuth] = <[f64; 3]>::from(end).map(Seconds::from_degrees);
    Heading { latitude, longitude, azimuth }
}

fn distance(geodesic: &Geodesic, a: Heading, b: Heading) -> f64 {
    geodesic.inverse(a.latitude.degrees(), a.longitude.degrees(), b.latitude.degrees(), b.longitude.degrees())
}
