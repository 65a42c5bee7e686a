//! Which two systems a transfer can join.

use zonetab_io::Problem;

use crate::system;

const GREEK: &str = "+proj=tmerc +lon_0=24 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=-199.87,74.79,246.62";

fn datums(one: &str, other: &str) -> String {
    let said = |one, other| match system(one).check_datum(&system(other)) {
        Ok(None) => "same".into(),
        Ok(Some(warning)) => format!("warning: {warning}"),
        Err(error) => format!("error: {}", Problem::from(error)),
    };
    assert_eq!(said(one, other)[..4], said(other, one)[..4]);
    said(one, other)
}

#[test]
fn datums_are_compared_by_their_codes() {
    let expanded = "+proj=tmerc +lon_0=114.5 +x_0=500000 +a=6379637 +rf=298.257222101";
    for (one, other, kind, words) in [
        ("2154", "3946", "same", ""),
        // The first has no datum in its name, and the second counts from Ferro.
        ("3006", "3007", "same", ""),
        ("31251", "31254", "same", ""),
        ("2154", "25831", "warning", "one realisation of the ensemble ETRS89"),
        // Two members of ETRS89.
        ("2154", "9793", "error", "different datums"),
        ("25832", "32632", "error", "ETRS89 and WGS 84"),
        ("26913", "6342", "error", "different datums"),
        ("4526", "+proj=tmerc +lon_0=114.5 +ellps=GRS80", "warning", "taken to be on CGCS2000"),
        ("4526", "+proj=tmerc +lon_0=114.5 +ellps=WGS84", "error", "different ellipsoids"),
        ("4526", "+proj=tmerc +lon_0=114.5 +datum=NAD83", "error", "different datums"),
        ("25834", GREEK, "error", "shifts to WGS 84"),
        (GREEK, GREEK, "same", ""),
        (GREEK, &format!("{GREEK},0,0,0,0"), "same", ""),
        (
            "32633",
            "+proj=utm +zone=32 +ellps=WGS84 +towgs84=0,0,0,0,0,0.814,-0.38",
            "error",
            "shifts to WGS 84",
        ),
        ("4526", expanded, "error", "tm:114.5,scale=1.000235178391"),
    ] {
        let said = datums(one, other);
        assert!(said.starts_with(kind) && said.contains(words), "{one}, {other}: {said}");
    }
}

#[test]
fn systems_far_apart_are_refused_and_those_that_share_ground_are_not() {
    let near = |one, other| system(one).check_near(&system(other));
    for (one, other) in
        [("21413", "21423"), ("21420", "21423"), ("2232", "26919"), ("2227", "2263"), ("32610", "32733")]
    {
        let problem = Problem::from(near(one, other).unwrap_err()).to_string();
        assert!(problem.contains("too far apart") && problem.contains("zonetab systems --at"), "{problem}");
        assert!(near(other, one).is_err());
    }
    // The last two pairs meet near the pole.
    for (one, other) in [
        ("21420", "21422"),
        // Without prefixes, eastings may pass 500 km.
        ("21460", "21463"),
        // These share only a narrow strip, north of China.
        ("4527", "4532"),
        ("3851", "3793"),
        ("2154", "25832"),
        ("32631", "32640"),
        ("tm:0,ellipsoid=wgs84", "tm:80,ellipsoid=wgs84"),
    ] {
        assert_eq!((near(one, other), near(other, one)), (Ok(()), Ok(())));
    }
}
