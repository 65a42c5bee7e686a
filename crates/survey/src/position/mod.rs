//! The far end of a line, by Legendre's series and by Karney's exact geodesic.
//!
//! Azimuths run clockwise from north. Whether a line is too long for the series is not judged
//! by a rule of thumb: the two results are compared.

mod series;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use serde_json::{Value, json};
use zonetab_io::{Result, Settings};

use crate::arc::Seconds;
use crate::figures;
use crate::input::{Role, settings};
use crate::report::{Draft, Report};
use crate::words::{Table, phrase};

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

    let mut draft = Draft::default();
    draft.add(
        Table::listing("The line", "起算数据")
            .item("Ellipsoid", "椭球", figures::ellipsoid(&ellipsoid))
            .item("Latitude φ", "纬度 φ", start.latitude.dms(5))
            .item("Longitude λ", "经度 λ", start.longitude.dms(5))
            .item("Azimuth α, from north", "大地方位角 α（自北起算）", start.azimuth.reading(5))
            .item("Length s", "大地线长 s", format!("{length:.3} m")),
    );
    let mut ends = Table::new(
        ("The far end", ["", ">Latitude", ">Longitude", ">Back azimuth"]),
        ("终点", ["", ">纬度", ">经度", ">反方位角"]),
    );
    ends.labelled(phrase!("Exact geodesic", "严密解"), exact.as_end());
    if let Some((series, miss)) = series.zip(miss) {
        let mut table = Table::new(
            ("Legendre's series", ["Order", ">Δφ", ">Δλ", ">Δα"]),
            ("勒让德级数", ["阶次", ">Δφ", ">Δλ", ">Δα"]),
        );
        for (order, term) in (1..).zip(terms) {
            table.labelled(order.to_string(), term.as_change());
        }
        table.labelled(phrase!("Sum", "总和"), series.join(start, |a, b| a - b).as_change());
        draft.add(table);
        ends.labelled(phrase!("Series", "级数解"), series.as_end());
        let difference = series.join(exact, |a, b| (a - b).shortest());
        ends.labelled(phrase!("Series − exact", "级数解 − 严密解"), difference.as_change());
        ends.note(phrase!("The two points are {miss:.4} m apart.", "两解的点位相差 {miss:.4} m。"));
    }
    draft.add(ends);
    match miss {
        None => draft.warn(phrase!(
            "the line is too long for the series, which diverges; use the exact geodesic",
            "大地线过长，级数发散，请采用严密解",
        )),
        Some(miss) if miss > NEGLIGIBLE_MISS => draft.warn(phrase!(
            "the line is too long for the series, which misses by {miss:.4} m; use the exact geodesic",
            "大地线过长，级数解的误差达 {miss:.4} m，请采用严密解",
        )),
        Some(_) => {}
    }
    let results = json!({"exact": exact.json(), "series": series.map(Heading::json), "series_miss_m": miss});
    Ok(draft.finish("position", phrase!("Geodetic position", "大地主题正算"), results))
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
