//! One triangle on the ellipsoid: its excess, its misclosure and its sides.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 8, section 2. The book corrects the
//! angles by adjusting a whole network; here each takes a third of the misclosure.
//!
//! - α, β, γ: the angles on the ellipsoid, opposite the sides a, b, c
//! - α′, β′, γ′: those of the plane triangle with the same sides
//! - ε = m·ab·sin γ′, with m = ρ/2MN: the spherical excess
//! - w = α + β + γ − 180° − ε: the misclosure
//!
//! **Domain.** Sides up to 1,000 km; the form warns from about 200 km, where the next term of ε passes 0.01″.
//!
//! **Accuracy.** ε to 0.001″ and sides to 0.1 mm, on sampled triangles with two sides of 40 to 70 km.

use serde_json::json;
use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Problem, Result, Settings};

use crate::arc::{RHO, Seconds};
use crate::format;
use crate::input::Role;
use crate::input::settings::{self, SIDES, SMALL_ANGLES};
use crate::phrase::{Phrase, Table};
use crate::report::{Draft, Failure, Report};

const DEFAULT_TOLERANCE: f64 = 10.0;

/// The sheet warns when the next term of ε is larger than this, in seconds.
const NEGLIGIBLE_EXCESS: f64 = 0.01;

/// Three observed angles and the side opposite the first.
struct Observed {
    ellipsoid: Ellipsoid,
    latitude: Seconds,
    angles: [Seconds; 3],
    side: f64,
    tolerance: f64,
    line: usize,
}

struct Solution {
    lg_m: f64,
    excess: Seconds,
    /// The next term of ε, which is left out.
    neglected: f64,
    misclosure: Seconds,
    plane: [Seconds; 3],
    sides: [f64; 3],
}

pub(crate) fn compute(text: &str) -> Result<Report> {
    let observed = read(text)?;
    Ok(report(&observed, &solve(&observed)?))
}

fn read(text: &str) -> Result<Observed> {
    let file = Settings::parse(text)?;
    file.only(&["ellipsoid", "latitude", "alpha", "beta", "gamma", "a", "tolerance_seconds"])?;
    let latitudes = settings::angles(&file, "latitude", Role::Latitude)?;
    if !matches!(latitudes.len(), 1 | 3) {
        return Err(file
            .require("latitude")?
            .refuse(format!("has {} values", latitudes.len()))
            .help("give the mean latitude, or a list of those of the three corners"));
    }
    let angle = |key| settings::angle(&file, key, Role::Interior);
    Ok(Observed {
        ellipsoid: settings::ellipsoid(&file)?,
        latitude: latitudes.iter().copied().sum::<Seconds>() / latitudes.len(),
        angles: [angle("alpha")?, angle("beta")?, angle("gamma")?],
        side: file.require("a")?.number(SIDES)?,
        tolerance: settings::optional(&file, "tolerance_seconds", SMALL_ANGLES)?.unwrap_or(DEFAULT_TOLERANCE),
        line: file.require("alpha")?.line(),
    })
}

/// Takes a third of the surplus over 180° from each angle, and returns the surplus too.
pub(crate) fn close(angles: [Seconds; 3], line: usize) -> Result<([Seconds; 3], Seconds)> {
    let sum: Seconds = angles.into_iter().sum();
    let surplus = sum - Seconds::HALF_TURN;
    let closed = angles.map(|angle| angle - surplus / 3);
    if closed.iter().all(|angle| angle.0 > 0.0) {
        return Ok((closed, surplus));
    }
    Err(Problem::new(format!("angles that add up to {} make no triangle", sum.dms(0)))
        .at_line(line)
        .help("check the degrees of all three"))
}

/// Refuses a computed side that is outside the sheets' range.
pub(crate) fn limit_side(side: f64, line: usize) -> Result<f64> {
    if SIDES.contains(&side) {
        return Ok(side);
    }
    Err(Problem::new(format!("these angles give a side of {side:.3e} m")).at_line(line).help(format!(
        "check the angles; sides run from {} to {} m",
        SIDES.start(),
        SIDES.end()
    )))
}

fn solve(observed: &Observed) -> Result<Solution> {
    // −w/3 and −ε/3 together are a third of the surplus, so the sides need not wait for ε.
    let (plane, surplus) = close(observed.angles, observed.line)?;
    let a = observed.side;
    let opposite = |angle: Seconds| limit_side(a * angle.sin() / plane[0].sin(), observed.line);
    let (b, c) = (opposite(plane[1])?, opposite(plane[2])?);
    let radius = observed.ellipsoid.mean_radius(observed.latitude.degrees());
    let m = RHO / (2.0 * radius * radius);
    let excess = Seconds(m * a * b * plane[2].sin());
    Ok(Solution {
        lg_m: libm::log10(m) + 10.0,
        excess,
        neglected: excess.0 * (a * a + b * b + c * c) / (24.0 * radius * radius),
        misclosure: surplus - excess,
        plane,
        sides: [a, b, c],
    })
}

fn report(observed: &Observed, solution: &Solution) -> Report {
    let &Solution { lg_m, excess, neglected, misclosure, plane, sides } = solution;
    let &Observed { latitude, angles, tolerance, .. } = observed;
    let spherical = angles.map(|angle| angle - misclosure / 3);
    let mut draft = Draft::default();

    draft.add(
        Table::listing("triangle.excess")
            .item("ellipsoid.label", format::ellipsoid(&observed.ellipsoid))
            .item("triangle.latitude", latitude.dms(0))
            .item("triangle.lg_m", format!("{lg_m:.6}"))
            .item("triangle.epsilon", format!("{:.3}″", excess.0))
            .item("triangle.misclosure", misclosure.signed(3))
            .item("triangle.tolerance", format!("{tolerance}″")),
    );

    let mut table = Table::new("triangle.legendre", "<>>>>>");
    let mut row = |name: Phrase, angle: Seconds, parts: usize| {
        let (w, e) = (misclosure / parts, excess / parts);
        let steps =
            [angle.dms(3), (-w).signed(3), (angle - w).dms(3), (-e).signed(3), (angle - w - e).dms(3)];
        table.labelled(name, steps);
    };
    ["α", "β", "γ"].into_iter().zip(angles).for_each(|(name, angle)| row(name.into(), angle, 3));
    row(Phrase::new("triangle.sum"), angles.into_iter().sum(), 1);
    draft.add(table);

    let mut table = Table::new("triangle.sides", "<>>");
    for (i, name) in [Phrase::new("triangle.given_side"), "b".into(), "c".into()].into_iter().enumerate() {
        table.labelled(name, [format!("{:.9}", plane[i].sin()), format!("{:.3}", sides[i])]);
    }
    draft.add(table);

    draft.check(misclosure.0, tolerance, || {
        let w = misclosure.signed(3);
        Failure {
            what: Phrase::new("triangle.beyond_tolerance").with("w", w).with("tolerance", tolerance),
            line: Some(observed.line),
            help: "check the three angles, or set tolerance_seconds for this order of work".into(),
        }
    });
    if neglected > NEGLIGIBLE_EXCESS {
        draft.warn(Phrase::new("triangle.too_large").with("neglected", format!("{neglected:.2}")));
    }
    let results = json!({
        "latitude_degrees": latitude.degrees(),
        "lg_m": lg_m,
        "excess_seconds": excess.0,
        "misclosure_seconds": misclosure.0,
        "tolerance_seconds": tolerance,
        "spherical_degrees": spherical.map(Seconds::degrees),
        "plane_degrees": plane.map(Seconds::degrees),
        "sides_m": sides,
    });
    draft.finish("triangle", Phrase::new("triangle.title"), results)
}
