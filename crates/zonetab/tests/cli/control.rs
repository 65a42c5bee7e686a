//! `zonetab check --control`. The known coordinates are the books' own, or from PROJ.

use serde_json::Value;

use crate::{Desk, assert_says, run};

const ZONES: &str = "name = 'e'\nlanguage = 'en'\nnorthing_km = { from = 1940, to = 1950 }\n";

fn control(desk: &Desk, points: &str, options: &str) -> (i32, Value) {
    desk.write("points.csv", points);
    let (status, out, err) =
        run(&desk.0, &format!("check e.toml --control points.csv --no-pdf --json{options}"), "");
    (status, serde_json::from_str::<Value>(&out).expect(&err)["control"].take())
}

#[test]
fn a_point_has_one_residual_however_it_is_written() {
    let desk = Desk::new(ZONES);
    // Point P of the 1980 volume. Its table gives y₂ = −262657.438, and direct projection −262657.4370.
    for points in [
        "name,x1,y1,x2,y2\nP,1945024.114,374626.987,1943254.2542,-262657.4370\n",
        "y2,x1,name,x2,y1\nm,m,,m,m\n-262657.4370,1945024.114,P,1943254.2542,374626.987\n",
        "P 1945024.114 20874626.987 1943254.2542 21237342.5630\n",
        "Control\n\nPt;X (20);Y (20);H;X (21);Y (21)\nP;874626,987;1945024,114;12,5;237342,5630;1943254,2542\n",
    ] {
        let (status, found) = control(&desk, points, "");
        let point = &found["points"][0];
        assert_eq!(
            (status, point["name"].as_str(), point["page"].as_u64()),
            (0, Some("P"), Some(2)),
            "{points}"
        );
        for axis in 0..2 {
            let [residual, own] =
                ["residual_mm", "table_error_mm"].map(|key| point[key][axis].as_f64().unwrap());
            assert!((residual - own).abs() < 0.06 && residual.abs() < 3.0, "{points}: {point}");
        }
    }
}

#[test]
fn every_kind_takes_its_own_points() {
    for (edition, points) in [
        (
            "volume = 'sigma-1956'\nlatitude = { from = 35, to = 36 }",
            "N1,E1,N2,E2\n3917269.7011,21181721.1384,3914512.670,20727318.949",
        ),
        (
            "volume = 'projection'\nlatitude = { from = 35, to = 36 }",
            "B,L,x,y\n35:20,119.5,3917269.701,21181721.138",
        ),
        (
            "volume = 'lambert'\nsystem = 'EPSG:2154'\nlatitude = { from = 46, to = 47 }",
            "easting,northing,lon,lat\n700000.000,6600000.000,3,46.5",
        ),
        (
            "volume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:2416'\nlatitude = { from = 39, to = 40 }\n\
             longitude = { from = 119, to = 120 }",
            "x1,y1,x2,y2\n4421995.283,20730918.566,4418546.893,40474344.062\n4418546.893,40474344.062,4421995.283,20730918.566",
        ),
    ] {
        let (status, found) = control(&Desk::new(&format!("name = 'e'\n{edition}")), points, " --strict");
        assert_eq!(status, 0, "{edition}: {found}");
    }
}

#[test]
fn a_residual_fails_and_is_laid_to_the_point_or_to_the_table() {
    let desk = Desk::new(&format!("{ZONES}system = 'EPSG:21420'"));
    let points = "name,x1,y1,x2,y2\nP,1945024.114,20874626.987,1943254.254,21237342.563\n\
                  moved,1945024.114,20874626.987,1943254.304,21237342.563\n\
                  far,3914512.670,20727318.949,3917269.701,21181721.138\n";
    desk.write("points.csv", points);
    let said = desk.expect(1, "check e.toml --control points.csv --out c");
    assert_says(
        &said,
        &["points.csv, line 3: the residual is 49 mm", "the point is wrong", "not served by these tables"],
    );
    assert_says(&desk.text("c/check.pdf"), &["disagree with 1 of", "moved"]);
    assert_eq!(control(&desk, points, " --control-accuracy-mm 50").0, 0);
    assert_eq!(control(&desk, points, " --control-accuracy-mm 50 --strict").0, 1);

    desk.expect(0, "tables e.toml --out t");
    desk.write("t/constants.csv", desk.read("t/constants.csv").replace("318632.0771", "318632.1771"));
    assert_says(
        &desk.expect(1, "check t --control points.csv --no-pdf"),
        &["line 2: the residual is 20", "the tables are wrong there"],
    );
}

#[test]
fn a_file_that_could_be_misread_is_refused() {
    let desk = Desk::new(ZONES);
    for (points, cause) in [
        ("name,x,y\nP,1,2\n", "each axis needs two columns"),
        ("x1,y1,x2,y2\n1,2,3,\n", "line 2: `` under `y2`"),
        ("x1 (km),y1,x2,y2\n1,2,3,4\n", "`x1 (km)` does not count as the tables do"),
        ("x1,y1,x2,y2\n", "has 0 points"),
        ("nothing of the kind", "no header"),
    ] {
        desk.write("points.csv", points);
        assert_says(&desk.expect(2, "check e.toml --control points.csv --no-pdf"), &["points.csv", cause]);
    }
}
