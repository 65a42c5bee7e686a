//! Every system against PROJ, and the short forms against the systems.
//!
//! `data/proj.csv` holds one point for each EPSG code, as projected by PROJ 9.9. To make it
//! again, with `projinfo` and `proj` on the PATH:
//!
//!     cargo test -p zonetab-points --test systems -- --ignored

use std::io::Write;
use std::process::{Command, Stdio};

use zonetab_geodesy::Ellipsoid;
use zonetab_points::{Job, Notation, System};

const FIXTURE: &str = include_str!("data/proj.csv");

fn first_two(job: Job, north: &str, east: &str) -> [f64; 2] {
    let (job, mut output) = (job.columns("1,2".parse().ok()), Vec::new());
    job.run("test".as_ref(), format!("{north},{east}").as_bytes(), &mut output, |_| {}).unwrap();
    let mut numbers = str::from_utf8(&output).unwrap().split(',').map(|cell| cell.parse().unwrap());
    [(); 2].map(|()| numbers.next().unwrap())
}

#[test]
fn every_code_projects_both_ways_within_20_nm_of_proj() {
    let rows: Vec<Vec<&str>> = FIXTURE.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert!(System::all().map(|system| system.code()).eq(rows.iter().map(|row| row[0].parse().ok())));
    for row in rows {
        let system = System::parse(row[0], None).unwrap();
        let [latitude, longitude, northing, easting] = [1, 2, 3, 4].map(|i| row[i].parse::<f64>().unwrap());
        let [x, y] =
            first_two(Job::project(system.clone(), Notation::Degrees).decimals(Some(10)), row[1], row[2]);
        let [b, l] = first_two(Job::unproject(system, Notation::Degrees).decimals(Some(15)), row[3], row[4]);
        let l = if l - longitude < -180.0 { l + 360.0 } else { l };
        let degrees = (b - latitude).hypot((l - longitude) * latitude.to_radians().cos());
        let errors = [(x - northing).hypot(y - easting), degrees * 111_700.0];
        assert!(errors.iter().all(|&error| error < 20e-9), "{row:?}: {errors:?} m");
    }
}

#[test]
fn the_irregular_codes_are_the_right_zones() {
    for (code, meridian, false_easting) in [
        (2549, 99.0, 33.5e6),
        (2551, 102.0, 34.5e6),
        (4656, 87.0, 29.5e6),
        (4766, 90.0, 30.5e6),
        (4812, 132.0, 0.5e6),
        (4822, 135.0, 0.5e6),
        (5520, 3.0, 1.5e6),
        (5680, 3.0, 1.5e6),
        (4647, 9.0, 32.5e6),
        (3389, 180.0, 60.5e6),
        (21340, 120.0, 0.25e6),
    ] {
        let zone = System::parse(&format!("epsg:{code}"), None).unwrap().zone();
        assert_eq!(
            (zone.central_meridian(), zone.false_origin().easting),
            (meridian, false_easting),
            "{code}"
        );
    }
}

#[test]
fn short_forms_are_the_zones_that_they_name() {
    for (short, code) in [
        ("gk6:20", 21420),
        ("GK6:32", 28432),
        ("gk3:39,prefix=no", 4548),
        ("gk3:40, false-easting=250000", 21240),
        ("utm:18south", 32718),
        ("18north", 32618),
        ("utm:32N,prefix=32", 4647),
        ("tm:117", 4548),
        ("tm:75W,scale=0.9996,false-northing=1e7", 32718),
    ] {
        let registered = System::parse(&code.to_string(), None).unwrap();
        assert_eq!(
            System::parse(short, Some(registered.ellipsoid())).unwrap().zone(),
            registered.zone(),
            "{short}"
        );
    }
}

#[test]
fn what_is_no_system_is_refused_with_a_remedy() {
    let bessel = Ellipsoid::named("bessel");
    for (text, said) in [
        ("EPSG:2577", "use EPSG:3389"),
        ("EPSG:2694", "use EPSG:3390"),
        ("EPSG:2550", "not among the known"),
        ("EPSG:2600", "not among the known"),
        ("EPSG:21420", "on the ellipsoid krasovsky, not bessel"),
        ("18S", "utm:18south or utm:18north"),
        ("utm:18", "names no hemisphere"),
        ("gk6:61", "from 1 to 60"),
        ("tm:117,scale=9996", "between 0.99 and 1.01"),
        ("tm:117,false-easting=NaN", "false origin"),
        ("gk3:7,false-easting=7500000", "no room for a prefix"),
        ("gk6:20,k=1", "the settings are"),
        ("beijing", "not a coordinate system"),
    ] {
        let problem = System::parse(text, bessel.as_ref()).unwrap_err().to_string();
        assert!(problem.contains(said), "{text}: {problem}");
    }
    assert!(System::parse("gk6:20", None).unwrap_err().to_string().contains("--ellipsoid"));
}

/// The release had `System` in this crate, and programs written against it import it from here.
#[test]
fn a_system_keeps_its_path_and_its_methods() {
    let system: zonetab_points::System = zonetab_systems::System::parse("EPSG:28403", None).unwrap();
    assert_eq!((system.code(), system.is_deprecated()), (Some(28403), true));
    assert_eq!(system.name(), "Pulkovo 1942 / Gauss-Kruger zone 3");
    assert_eq!((system.ellipsoid().name(), system.zone().central_meridian()), (Some("krasovsky"), 15.0));
    assert!(zonetab_points::System::all().any(|other| other.to_string() == system.clone().to_string()));
}

#[test]
#[ignore = "rewrites data/proj.csv from the PROJ on the PATH"]
fn make_the_fixture() {
    let mut random = fastrand::Rng::with_seed(9807);
    let mut table = String::from("code,latitude,longitude,northing,easting\n");
    for system in System::all() {
        let code = system.code().unwrap();
        let latitude = random.i32(-800..=840);
        let longitude = system.zone().longitude(f64::from(random.i32(-16..=32)) / 8.0);
        let latitude = f64::from(latitude) / 10.0;
        let definition =
            Command::new("projinfo").args(["-q", "-o", "PROJ", &format!("EPSG:{code}")]).output();
        let definition = String::from_utf8(definition.unwrap().stdout).unwrap();
        let mut proj = Command::new("proj");
        proj.args(["-s", "-f", "%.9f"])
            .args(definition.split_whitespace().filter(|word| *word != "+type=crs"));
        let proj = proj.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        writeln!(proj.stdin.as_ref().unwrap(), "{longitude} {latitude}").unwrap();
        let point = String::from_utf8(proj.wait_with_output().unwrap().stdout).unwrap().replace('\t', ",");
        table += &format!("{code},{latitude},{longitude},{point}");
    }
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/proj.csv"), table).unwrap();
}
