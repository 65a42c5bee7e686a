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
//! With `higher_terms`, it warns from about 550 km.
//!
//! **Accuracy.** ε to 0.001″ and sides to 0.1 mm, on sampled triangles with two sides of 40 to 70 km.

mod higher_terms;

use std::array::from_fn;

use serde_json::json;
use zonetab_geodesy::Ellipsoid;
use zonetab_io::{Problem, Result, Settings};

use self::higher_terms::{HigherTerms, mean};
use crate::arc::{RHO, Seconds};
use crate::format;
use crate::input::Role;
use crate::input::settings::{self, SIDES, SMALL_ANGLES};
use crate::phrase::Phrase;
use crate::report::Report;

const DEFAULT_TOLERANCE: f64 = 10.0;

/// The sheet warns when the next term of ε is larger than this, in seconds.
const NEGLIGIBLE_EXCESS: f64 = 0.01;

/// Three observed angles and the side opposite the first.
struct Observed {
    ellipsoid: Ellipsoid,
    /// The mean latitude, and those of the corners if they are given.
    latitude: Seconds,
    corners: Option<[Seconds; 3]>,
    wants_higher_terms: bool,
    angles: [Seconds; 3],
    side: f64,
    tolerance: f64,
    line: usize,
}

struct Solution {
    lg_m: f64,
    excess: Seconds,
    higher: Option<HigherTerms>,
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
    file.only(&[
        "ellipsoid",
        "latitude",
        "alpha",
        "beta",
        "gamma",
        "a",
        "tolerance_seconds",
        "higher_terms",
    ])?;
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
        corners: latitudes.try_into().ok(),
        wants_higher_terms: file.get("higher_terms").map_or(Ok(false), Settings::flag)?,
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
    let (least, most) = SIDES.into_inner();
    Err(Problem::new(format!("these angles give a side of {side:.3e} m"))
        .at_line(line)
        .help(format!("check the angles; sides run from {least} to {most} m")))
}

fn solve(observed: &Observed) -> Result<Solution> {
    // −w/3 and −ε/3 together are a third of the surplus, so the sides need not wait for ε.
    let (closed, surplus) = close(observed.angles, observed.line)?;
    let curvature = |latitude: Seconds| observed.ellipsoid.mean_radius(latitude.degrees()).powi(-2);
    let curvatures = observed
        .corners
        .filter(|_| observed.wants_higher_terms)
        .unwrap_or([observed.latitude; 3])
        .map(curvature);
    let m = RHO * mean(curvatures) / 2.0;

    // Returns the plane angles, the sides and ε₁ that follow from these higher terms.
    let solve_with = |terms: HigherTerms| -> Result<_> {
        let (plane, _) = close(from_fn(|corner| closed[corner] - terms.of_angle(corner)), observed.line)?;
        let a = observed.side;
        let opposite = |angle: Seconds| limit_side(a * angle.sin() / plane[0].sin(), observed.line);
        let (b, c) = (opposite(plane[1])?, opposite(plane[2])?);
        Ok((plane, [a, b, c], Seconds(m * a * b * plane[2].sin())))
    };
    let (mut plane, mut sides, mut excess) = solve_with(HigherTerms::default())?;
    // The terms move the sides by millionths at most, which cannot change the terms in turn.
    let terms = HigherTerms::new(excess, sides, curvatures);
    let mut neglected = terms.excess.0;
    if observed.wants_higher_terms {
        (plane, sides, excess) = solve_with(terms)?;
        neglected = terms.neglected(excess, observed.ellipsoid.eccentricity_squared());
        excess = excess + terms.excess;
    }
    Ok(Solution {
        lg_m: libm::log10(m) + 10.0,
        excess,
        higher: observed.wants_higher_terms.then_some(terms),
        neglected,
        misclosure: surplus - excess,
        plane,
        sides,
    })
}

const ANGLE_NAMES: [&str; 3] = ["α", "β", "γ"];

fn add_higher_terms(report: &mut Report, observed: &Observed, excess: Seconds, terms: &HigherTerms) {
    let table = report.table("triangle.higher_terms", "<>>>>");
    for (corner, name) in ANGLE_NAMES.into_iter().enumerate() {
        let parts = [
            excess / 3,
            terms.of_sides[corner],
            terms.of_curvature[corner],
            excess / 3 + terms.of_angle(corner),
        ];
        table.labelled(name, parts.map(|part| part.signed(6)));
    }
    table.note(Phrase::new("triangle.higher_symbols"));
    if observed.corners.is_none() {
        table.note(Phrase::new("triangle.one_latitude"));
    }
}

fn report(observed: &Observed, solution: &Solution) -> Report {
    let &Solution { lg_m, excess, higher, neglected, misclosure, plane, sides } = solution;
    let &Observed { latitude, angles, tolerance, .. } = observed;
    let spherical = angles.map(|angle| angle - misclosure / 3);
    let mut report = Report::new("triangle", "triangle.title");

    let table = report
        .listing("triangle.excess")
        .item("ellipsoid.label", format::ellipsoid(&observed.ellipsoid))
        .item("triangle.latitude", latitude.dms(0))
        .item("triangle.lg_m", format!("{lg_m:.6}"));
    match higher {
        Some(terms) => table
            .item("triangle.first_excess", format!("{:.6}″", (excess - terms.excess).0))
            .item("triangle.next_excess", format!("{:.6}″", terms.excess.0))
            .item("triangle.whole_excess", format!("{:.6}″", excess.0)),
        None => table.item("triangle.epsilon", format!("{:.3}″", excess.0)),
    };
    table.item("triangle.misclosure", misclosure.signed(3));
    table.item("triangle.tolerance", format!("{tolerance}″"));
    if let Some(terms) = &higher {
        add_higher_terms(&mut report, observed, excess, terms);
    }

    let key = if higher.is_some() { "triangle.legendre_in_full" } else { "triangle.legendre" };
    let table = report.table(key, "<>>>>>");
    let mut row = |name: Phrase, angle: Seconds, w: Seconds, e: Seconds| {
        let steps =
            [angle.dms(3), (-w).signed(3), (angle - w).dms(3), (-e).signed(3), (angle - w - e).dms(3)];
        table.labelled(name, steps);
    };
    for (corner, name) in ANGLE_NAMES.into_iter().enumerate() {
        let share_of_excess = excess / 3 + higher.unwrap_or_default().of_angle(corner);
        row(name.into(), angles[corner], misclosure / 3, share_of_excess);
    }
    row(Phrase::new("triangle.sum"), angles.into_iter().sum(), misclosure, excess);

    let table = report.table("triangle.sides", "<>>");
    for (i, name) in [Phrase::new("triangle.given_side"), "b".into(), "c".into()].into_iter().enumerate() {
        table.labelled(name, [format!("{:.9}", plane[i].sin()), format!("{:.3}", sides[i])]);
    }

    if !report.check(misclosure.0, tolerance) {
        let w = misclosure.signed(3);
        let what = Phrase::new("triangle.beyond_tolerance").with("w", w).with("tolerance", tolerance);
        let help = "check the three angles, or set tolerance_seconds for this order of work";
        report.fail(what, Some(observed.line), help);
    }
    if neglected > NEGLIGIBLE_EXCESS {
        let key = if higher.is_some() { "triangle.too_large_for_terms" } else { "triangle.too_large" };
        report.warn(Phrase::new(key).with("neglected", format!("{neglected:.2}")));
    }
    let mut results = json!({
        "latitude_degrees": latitude.degrees(),
        "lg_m": lg_m,
        "excess_seconds": excess.0,
        "misclosure_seconds": misclosure.0,
        "tolerance_seconds": tolerance,
        "spherical_degrees": spherical.map(Seconds::degrees),
        "plane_degrees": plane.map(Seconds::degrees),
        "sides_m": sides,
    });
    if let Some(terms) = higher {
        results["higher_terms"] = json!({
            "excess_seconds": terms.excess.0,
            "of_sides_seconds": terms.of_sides.map(|term| term.0),
            "of_curvature_seconds": terms.of_curvature.map(|term| term.0),
        });
    }
    report.with_results(results)
}
