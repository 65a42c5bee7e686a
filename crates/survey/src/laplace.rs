//! The geodetic azimuth of a line from an astronomic one, by Laplace's equation.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 8, equation 8. The book's equation is for a level
//! sight; the last term, for a sloping one, is the same rotation taken one step further.
//!
//! ```text
//! α = α′ + (λ − λ′) sin φ + (η cos α′ − ξ sin α′) cot z
//! ```
//!
//! - φ, λ, α: the geodetic latitude, longitude and azimuth; φ′, λ′, α′: the astronomic ones
//! - ξ = φ′ − φ, η = (λ′ − λ) cos φ: the deflection of the vertical; z: the sight's zenith distance
//!
//! **Domain.** Deflections up to 5′, and sights within 45° of level. α is that of the normal section.
//!
//! **Accuracy.** Terms in the square of the deflection are left out. With ξ and η up to 20″, α was within 0.02″ of an
//! exact geodesic's on sampled lines up to 30 km, as far as 70° of latitude.

use serde_json::json;
use zonetab_io::{Result, Settings};

use crate::arc::Seconds;
use crate::input::Role;
use crate::input::settings::{self, SMALL_ANGLES};
use crate::phrase::Phrase;
use crate::report::Report;

const DEFAULT_TOLERANCE: f64 = 10.0;
/// Several times the greatest deflection on the Earth, in seconds. Anything larger is a slip.
const MOST_DEFLECTION: f64 = 300.0;
const HOW_TO_CLOSE: &str =
    "check that both azimuths count from north, or set tolerance_seconds for this order of work";

/// The astronomic and the geodetic value of one coordinate.
#[derive(Clone, Copy)]
struct Coordinate {
    astronomic: Seconds,
    geodetic: Seconds,
}

impl Coordinate {
    /// Reads `astronomic_KEY` beside the `geodetic` value. On the ground, a second of it is `scale` seconds of arc.
    fn read(file: &Settings, key: &str, role: Role, geodetic: Seconds, scale: f64) -> Result<Self> {
        let own_key = format!("astronomic_{key}");
        let coordinate = Self { astronomic: settings::angle(file, &own_key, role)?, geodetic };
        let deflection = (coordinate.difference().0 * scale).abs();
        if deflection > MOST_DEFLECTION {
            return Err(file
                .require(&own_key)?
                .refuse(format!(
                    "would deflect the vertical by {deflection:.0}″, and the limit is {MOST_DEFLECTION}″"
                ))
                .help(format!("check its degrees, minutes and sign against `{key}`")));
        }
        Ok(coordinate)
    }

    /// Astronomic minus geodetic.
    fn difference(self) -> Seconds {
        (self.astronomic - self.geodetic).shortest()
    }

    fn cells(self) -> [String; 3] {
        [self.astronomic.dms(3), self.geodetic.dms(3), self.difference().signed(3)]
    }
}

struct Station {
    latitude: Seconds,
    /// Both latitudes, if the astronomic one was observed.
    latitudes: Option<Coordinate>,
    longitudes: Coordinate,
    astronomic_azimuth: Seconds,
    zenith_distance: Option<Seconds>,
    /// The geodetic azimuth that the network gives, with its line in the file.
    carried: Option<(Seconds, usize)>,
    tolerance: f64,
}

pub(crate) fn compute(text: &str) -> Result<Report> {
    Ok(Station::read(text)?.report())
}

impl Station {
    fn read(text: &str) -> Result<Self> {
        let file = &Settings::parse(text)?;
        file.only(&[
            "latitude",
            "longitude",
            "azimuth",
            "astronomic_latitude",
            "astronomic_longitude",
            "astronomic_azimuth",
            "zenith_distance",
            "tolerance_seconds",
        ])?;
        let angle = |key, role| settings::angle(file, key, role);
        let latitude = angle("latitude", Role::Latitude)?;
        let longitude = angle("longitude", Role::Longitude)?;
        let latitudes = file
            .get("astronomic_latitude")
            .map(|_| Coordinate::read(file, "latitude", Role::Latitude, latitude, 1.0));
        if let (Some(given), None) = (file.get("zenith_distance"), &latitudes) {
            return Err(given
                .refuse("needs `astronomic_latitude`")
                .help("add that key, or leave this one out for a level sight"));
        }
        let carried = file
            .get("azimuth")
            .map(|given| angle("azimuth", Role::Clockwise).map(|azimuth| (azimuth, given.line())));
        Ok(Self {
            latitude,
            latitudes: latitudes.transpose()?,
            longitudes: Coordinate::read(file, "longitude", Role::Longitude, longitude, latitude.cos())?,
            astronomic_azimuth: angle("astronomic_azimuth", Role::Clockwise)?,
            zenith_distance: file
                .get("zenith_distance")
                .map(|_| angle("zenith_distance", Role::Zenith))
                .transpose()?,
            carried: carried.transpose()?,
            tolerance: settings::optional(file, "tolerance_seconds", SMALL_ANGLES)?
                .unwrap_or(DEFAULT_TOLERANCE),
        })
    }

    fn report(&self) -> Report {
        let &Self { latitude, astronomic_azimuth: observed, tolerance, .. } = self;
        let eta = Seconds(self.longitudes.difference().0 * latitude.cos());
        let xi = self.latitudes.map(Coordinate::difference);
        let correction = Seconds(-self.longitudes.difference().0 * latitude.sin());
        let for_slope = (self.zenith_distance.zip(xi))
            .map(|(z, xi)| Seconds((eta.0 * observed.cos() - xi.0 * observed.sin()) * z.cot()));
        let azimuth = (observed + correction + for_slope.unwrap_or_default()).clockwise();

        let mut report = Report::new("laplace", "laplace.title");
        let station = report.table("laplace.station", "<>>>");
        let geodetic_alone = || [String::new(), latitude.dms(3), String::new()];
        station.labelled(
            Phrase::new("laplace.latitude"),
            self.latitudes.map_or_else(geodetic_alone, Coordinate::cells),
        );
        station.labelled(Phrase::new("laplace.longitude"), self.longitudes.cells());

        let deflection = report.listing("laplace.deflection");
        if let Some(xi) = xi {
            deflection.item("laplace.north", xi.signed(3));
        }
        deflection.item("laplace.east", eta.signed(3));

        let equation = report.listing("laplace.equation");
        equation.item("laplace.astronomic", observed.reading(3));
        equation.item("laplace.correction", correction.signed(3));
        if let Some((z, term)) = self.zenith_distance.zip(for_slope) {
            equation.item("laplace.zenith_distance", z.dms(0));
            equation.item("laplace.for_slope", term.signed(3));
        } else {
            equation.note(Phrase::new("laplace.level"));
        }
        equation.item("laplace.azimuth", azimuth.reading(3));

        let misclosure = self.carried.map(|(carried, line)| {
            let w = (carried - azimuth).shortest();
            report
                .listing("laplace.condition")
                .item("laplace.carried", carried.reading(3))
                .item("laplace.misclosure", w.signed(3))
                .item("laplace.tolerance", format!("{tolerance}″"));
            if !report.check(w.0, tolerance) {
                let what = Phrase::new("laplace.beyond_tolerance")
                    .with("w", w.signed(3))
                    .with("tolerance", tolerance);
                report.fail(what, Some(line), HOW_TO_CLOSE);
            }
            w
        });
        let mut results = json!({
            "azimuth_degrees": azimuth.degrees(),
            "correction_seconds": correction.0,
            "eta_seconds": eta.0,
            "tolerance_seconds": tolerance,
        });
        let optional =
            [("xi_seconds", xi), ("slope_correction_seconds", for_slope), ("misclosure_seconds", misclosure)];
        for (key, angle) in optional {
            angle.into_iter().for_each(|angle| results[key] = json!(angle.0));
        }
        report.with_results(results)
    }
}
