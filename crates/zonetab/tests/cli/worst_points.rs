//! The points that a report names as the worst, worked again by the commands that it prints.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;
use zonetab_tables::edition::Kind;

use crate::Desk;

const EDITIONS_OF_A_KIND: usize = 4;
/// A report rounds an attained error down, after taking off the width of the enclosed truth.
const ATTAINED_WITHIN_MM: f64 = 0.011;

/// The settings of a short edition of `kind`, at a random latitude.
fn settings(kind: Kind, random: &mut Rng) -> String {
    let (degree, width) = (random.u32(5..60), random.choice([3, 6]).unwrap());
    let latitudes = format!("latitude = {{ from = {degree}, to = {} }}", degree + 1);
    let own = match kind {
        Kind::Transfer => format!(
            "zone_width = {width}\nnorthing_km = {{ from = {}, to = {} }}\noriginal = {{ citation = 'a book' }}",
            degree * 100,
            degree * 100 + 40
        ),
        Kind::Sigma | Kind::Projection => format!("zone_width = {width}\n{latitudes}"),
        Kind::Lambert => {
            format!("system = '+proj=lcc +lat_0={degree} +lat_1={degree} +lon_0=3 +ellps=intl'\n{latitudes}")
        }
        Kind::Lattice => format!(
            "from = '+proj=tmerc +lon_0=9 +ellps=intl'\nto = '+proj=tmerc +lon_0={} +ellps=intl'\n\
             {latitudes}\nlongitude = {{ from = 10, to = 12 }}",
            9 + width
        ),
    };
    format!("name = 'a'\nvolume = '{kind}'\n{own}")
}

fn error_mm(desk: &Desk, command: &str) -> [f64; 2] {
    let worked: Value = serde_json::from_str(&desk.expect(0, &format!("{command} --json --quiet"))).unwrap();
    [0, 1].map(|axis| worked["error_mm"][axis].as_f64().unwrap())
}

/// The command for a point's mirror image in the central meridian, if this `kind` of volume has that symmetry.
fn mirrored(kind: &str, command: &str) -> Option<String> {
    let mut words: Vec<String> = command.split(' ').map(Into::into).collect();
    // The words are `worksheet e.toml --to east X Y`, or `worksheet e.toml LATITUDE LONGITUDE`.
    let across = match kind {
        "transfer" | "sigma-1956" => {
            words[3] = if words[3] == "east" { "west" } else { "east" }.into();
            &mut words[5]
        }
        "projection" => &mut words[3],
        _ => return None,
    };
    *across = across.strip_prefix('-').map_or(format!("-{across}"), str::to_owned);
    Some(words.join(" "))
}

/// Checks an edition, which must pass, and holds each point in its report to the worksheet and the bound.
/// Returns the commands that it ran.
fn commands_agree(edition: &str) -> Vec<String> {
    let desk = Desk::new(edition);
    desk.expect(0, "check e.toml --no-pdf --out c");
    let (report, mut commands) = (desk.json("c/check.json"), Vec::new());
    let tables = [(&report["sweep"], &report["proof"]), (&report["table_2"], &report["table_2"]["proof"])];
    for (sweep, proof) in tables.into_iter().filter(|(sweep, _)| !sweep.is_null()) {
        for (index, axis) in ["x", "y"].into_iter().enumerate() {
            let mut error_mm_at = |point: &Value| {
                let command = point["command"].as_str().unwrap().trim_start_matches("zonetab ");
                commands.push(command.to_owned());
                let error = error_mm(&desk, command)[index];
                if let Some(mirrored) = mirrored(report["volume"].as_str().unwrap(), command) {
                    assert_eq!(error_mm(&desk, &mirrored)[index].abs(), error.abs(), "{mirrored}\n{edition}");
                }
                error
            };
            let (bracket, sampled) = (&proof[axis], &sweep[format!("worst_{axis}")]);
            let [attained, bound] = ["attained_mm", "bound_mm"].map(|key| bracket[key].as_f64().unwrap());
            let (at_bracket, at_sampled) = (error_mm_at(bracket).abs(), error_mm_at(sampled));
            assert!(
                (at_bracket - attained).abs() <= ATTAINED_WITHIN_MM,
                "{at_bracket}: {bracket}\n{edition}"
            );
            assert!(attained <= bound && at_bracket <= bound, "{bracket}\n{edition}");
            if let Some(finer) = bracket["finer"]["attained_mm"].as_f64() {
                let at_finer = error_mm_at(&bracket["finer"]).abs();
                assert!((at_finer - finer).abs() <= ATTAINED_WITHIN_MM, "{at_finer}: {bracket}\n{edition}");
                assert!(attained < finer && at_finer <= bracket["overall_mm"].as_f64().unwrap(), "{bracket}");
            }
            assert_eq!(sampled["error_mm"], at_sampled, "{edition}");
            // The proof takes over the sweep's point, whichever way it goes, if that is the worse one.
            assert!(
                at_sampled.abs() <= attained + ATTAINED_WITHIN_MM,
                "{sampled} passes {bracket}\n{edition}"
            );
        }
    }
    commands
}

#[test]
fn in_every_kind_and_both_ways_the_attained_error_is_the_worksheets_and_under_the_bound() {
    let mut random = Rng::with_seed(1956);
    for (kind, ways) in [
        (Kind::Transfer, &["--to east", "--part 2"][..]),
        // The search goes only east. West is tried by each point's mirror image, and by the next test.
        (Kind::Sigma, &["--to east"]),
        (Kind::Projection, &[]),
        (Kind::Lambert, &["--part 2"]),
        (Kind::Lattice, &["--part 2"]),
    ] {
        let editions = (0..EDITIONS_OF_A_KIND).map(|_| settings(kind, &mut random));
        let commands: BTreeSet<String> = editions.flat_map(|edition| commands_agree(&edition)).collect();
        for way in ways {
            assert!(commands.iter().any(|command| command.contains(way)), "no `{way}` in {commands:?}");
        }
    }
}

/// Here the sweep finds a larger error than the proof's own search, at a point that goes west.
#[test]
fn a_westward_point_can_be_the_one_that_is_attained() {
    let commands = commands_agree("name = 'a'\nvolume = 'sigma-1956'\nlatitude = { from = 10, to = 11 }");
    assert!(commands.iter().step_by(3).any(|command| command.contains("--to west")), "{commands:?}");
}
