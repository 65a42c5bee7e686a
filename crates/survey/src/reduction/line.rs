//! The line that a file gives, and the grid at its ends and its middle.

use std::ops::RangeInclusive;
use std::path::Path;

use num_complex::Complex64;
use zonetab_geodesy::{Axes, Distortion, Geographic, Grid, GridPoint};
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::GridSystem;

use crate::arc::{RHO, Seconds};
use crate::input::settings;

/// The chords that a line may have, in metres. On a shorter one, the last bits of the latitudes turn the exact
/// azimuth by more than a thousandth of a second.
const CHORDS: RangeInclusive<f64> = 1.0..=1_000_000.0;
/// Room for any zone prefix.
const COORDINATES: RangeInclusive<f64> = -1e9..=1e9;
/// Nearer to a pole than this latitude, which is about a kilometre from it, north turns too fast to count from.
const HIGHEST_LATITUDE: f64 = 89.99;

/// A line between two points of a grid.
pub(super) struct Line {
    pub(super) system: GridSystem,
    pub(super) start: Station,
    /// Of the chord.
    pub(super) middle: Station,
    pub(super) end: Station,
}

/// The grid at one point of a line.
pub(super) struct Station {
    pub(super) point: GridPoint,
    pub(super) place: Geographic,
    pub(super) distortion: Distortion,
    pub(super) g: Complex64,
}

impl Station {
    /// `step` is Δz, in the grid's unit and along its axes.
    fn at(grid: &Grid, point: GridPoint, step: Complex64) -> Option<Self> {
        let place = grid.locate(point).filter(|place| place.latitude.abs() <= HIGHEST_LATITUDE)?;
        Some(Self { point, place, distortion: grid.distortion(place), g: step * grid.scale_gradient(place) })
    }

    pub(super) fn convergence(&self) -> Seconds {
        Seconds::from_degrees(self.distortion.convergence)
    }
}

impl Line {
    /// Reads a file that is in `folder`.
    pub(super) fn read(text: &str, folder: &Path) -> Result<Self> {
        let file = Settings::parse(text)?;
        file.only(&["system", "ellipsoid", "from", "to"])?;
        let ellipsoid = file.get("ellipsoid").map(|_| settings::ellipsoid(&file)).transpose()?;
        let named = file.require("system")?;
        let system = GridSystem::parse_in(named.text()?.trim(), ellipsoid.as_ref(), folder)
            .map_err(|error| error.into_problem("the key `ellipsoid`").referred_from(named.line()))?;

        let (first, last) = (point(&file, "from", &system)?, point(&file, "to", &system)?);
        let last_line = file.require("to")?.line();
        let refuse = |why: String| Problem::new(why).at_line(last_line);
        let step = Complex64::new(last.northing - first.northing, last.easting - first.easting);
        let chord = libm::hypot(step.re, step.im) * system.unit_in_metres();
        if !CHORDS.contains(&chord) {
            let (least, most) = CHORDS.into_inner();
            return Err(refuse(format!("`from` and `to` are {chord:.3} m apart"))
                .help(format!("check both points; lines run from {least} to {most} m")));
        }
        let halfway = GridPoint {
            northing: first.northing.midpoint(last.northing),
            easting: first.easting.midpoint(last.easting),
        };
        let stations = [first, halfway, last].map(|point| Station::at(system.grid(), point, step));
        let [Some(start), Some(middle), Some(end)] = stations else {
            let label = system.label();
            return Err(refuse(format!("the line passes too near a pole, or leaves the reach of {label}"))
                .help("check both points, or divide the line"));
        };
        Ok(Self { system, start, middle, end })
    }

    /// How many metres north and east of `origin` a point of the grid lies.
    pub(super) fn metres_from(&self, origin: GridPoint, point: GridPoint) -> [f64; 2] {
        let sign = if self.system.grid().definition().axes == Axes::SouthWest { -1.0 } else { 1.0 };
        let unit = sign * self.system.unit_in_metres();
        [(point.northing - origin.northing) * unit, (point.easting - origin.easting) * unit]
    }

    /// Δz, in metres northwards and eastwards.
    pub(super) fn step(&self) -> [f64; 2] {
        self.metres_from(self.start.point, self.end.point)
    }

    /// d, in metres.
    pub(super) fn chord(&self) -> f64 {
        let [north, east] = self.step();
        libm::hypot(north, east)
    }

    /// T, from the start.
    pub(super) fn bearing(&self) -> Seconds {
        let [north, east] = self.step();
        Seconds(libm::atan2(east, north) * RHO).clockwise()
    }
}

/// The point at `key`. Its coordinates are named as the system counts them, so that no sign is guessed.
fn point(file: &Settings, key: &str, system: &GridSystem) -> Result<GridPoint> {
    let names @ [first, second] = system.axis_names();
    let table = file.get(key).ok_or_else(|| {
        Problem::new(format!("`{key}` is missing"))
            .help(format!("add `{key} = {{ {first} = …, {second} = … }}`"))
    })?;
    table.only(&names).map_err(|problem| {
        problem.help(format!("a point of {} is written {{ {first} = …, {second} = … }}", system.label()))
    })?;
    let [northing, easting] = names.map(|name| table.require(name)?.number(COORDINATES));
    let point = GridPoint { northing: northing?, easting: easting? };
    system
        .check_given(point, "the system", &format!("which coordinate is the {first}"))
        .map_err(|problem| problem.at_line(table.line()))?;
    Ok(point)
}
