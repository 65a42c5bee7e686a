//! What a file says of its units, angles and hemispheres is honoured or refused, and stays true.
//!
//! Expected coordinates are PROJ's.

use zonetab_points::{Job, Notation};

use crate::{GIVEN, Run, assert_rewrites, fill, system, transfer, usual};

/// A point in EPSG:2232 and in EPSG:26913, as a template has it.
const FEET_TO_METRES: &str = "<1700000.00,3140000.00|4400482.172,499822.740>";
/// 35°20′15″ N, 117°30′45″ E in EPSG:4548.
const PACKED_POINT: &str = "3912156.9173,546592.4824";

fn project(code: &str) -> Job {
    Job::project(system(code), Notation::Degrees)
}

#[test]
fn a_unit_is_rewritten_wherever_it_is_stated_of_the_coordinates() {
    for heading in [
        "N_<ft|m>,E_<ft|m>,Z_ft",
        "Northing (<US survey feet|m>),Easting (<US survey feet|m>),Elev (ft)",
        "N,E,Z\n<ft|m>,<ft|m>,ft",
        "Coordinates in <feet|m>\nHeights in feet\nN,E,Z",
        "北坐标（<英尺|m>）,东坐标（<英尺|m>）,高程（英尺）",
    ] {
        assert_rewrites(&transfer("2232", "26913"), &format!("{heading}\n{FEET_TO_METRES},5280\n"));
    }
    let spaced = format!("N (<ft|m>) E (<ft|m>)\n{}\n", FEET_TO_METRES.replace(',', " "));
    assert_rewrites(&transfer("2232", "26913"), &spaced);
    let general = Run::new(&transfer("2232", "26913"), "Units: feet\nN,E\n1700000.00,3140000.00\n");
    general.says("on line 1: `Units: feet` is not fully rewritten").text();
}

#[test]
fn a_unit_that_is_not_the_systems_is_refused() {
    for heading in [
        "N (ft),E (ft)",
        "N_km,E_km",
        "X(千米),Y(千米)",
        "N,E\nft,ft",
        "Units: feet\nN,E",
        "southing,westing",
    ] {
        Run::new(&usual().keep_going(true), fill(&format!("{heading}\n{{n}},{{e}}\n"), GIVEN))
            .fails("contradicts EPSG:4548");
    }
    Run::new(&transfer("2232", "26913"), "N (intl ft),E (intl ft)\n1700000,3140000\n")
        .fails("which is in ftUS");
}

#[test]
fn units_of_other_things_are_left_alone() {
    for heading in [
        "Heights in feet\nN,E,H (ft)",
        "单位：mm\nX(m),Y(m),dX(mm)",
        "Coordinates good to 30 ft\nN,E,H",
        "Coordinates (cm accuracy)\nN,E,H",
    ] {
        assert_rewrites(&usual(), &format!("{heading}\n{{n}},{{e}},3\n"));
    }
    Run::new(&usual(), fill("N (links),E (links)\n{n},{e}\n", GIVEN))
        .says("`(links)` in a heading is not understood")
        .quiet();
}

#[test]
fn packed_angles_are_read_wherever_the_file_says_so() {
    for heading in
        ["lat (DD.MMSS),lon (DD.MMSS)", "B(度.分秒),L(度.分秒)", "lat,lon\nD.MS,D.MS", "# angles in DD.MMSS"]
    {
        let run = Run::new(&project("4548"), format!("{heading}\n35.2015,117.3045\n"));
        assert!(run.says("angles read as packed").quiet().contains(PACKED_POINT), "{run:?}");
    }
    let (packed, doubtful) =
        (Job::project(system("4548"), Notation::Packed), "lat (DMS),lon (DMS)\n35.2015,117.3045\n");
    Run::new(&project("4548"), doubtful).fails("if it is packed, add Notation::Packed");
    assert!(Run::new(&packed, doubtful).quiet().contains(PACKED_POINT));
    assert!(
        Run::new(&project("4548"), "lat (DMS),lon (DMS)\n35 20 15,117 30 45\n")
            .quiet()
            .contains(PACKED_POINT)
    );
    Run::new(&packed, "lat_dd,lon_dd\n35.2015,117.3045\n").fails("decimal, not packed");
    Run::new(&project("4548"), "35.2015,117.3045\n# DD.MMSS\n35.2015,117.3045\n").fails("line 2");
}

#[test]
fn angles_in_another_unit_are_refused() {
    for unit in ["grad", "gon", "rad"] {
        Run::new(&project("27572"), format!("lat ({unit}),lon ({unit})\n52.0,3.0\n")).fails("not in degrees");
    }
    Run::new(&project("4548"), "Breite (Grad);Länge (Grad)\n35,3;117,5\n").quiet();
}

#[test]
fn a_hemisphere_in_a_heading_gives_the_sign() {
    let west = "179016.1207,504106.4516";
    for table in [
        "Lat N,Long W\n51.5,0.5",
        "Lat N,Long W\n51.5,-0.5",
        "北纬,西经\n51.5,0.5",
        "Latitud,Longitud O\n51.5,0.5",
        "N,W\n51.5,0.5",
    ] {
        assert!(Run::new(&project("27700"), table).quiet().contains(west), "{table}");
    }
    assert!(
        Run::new(&project("27700"), "id Lat N Long W\nA 51.5 0.5").quiet().contains(&west.replace(',', " "))
    );
    for table in ["lat,lon (W negative)\n51.5,0.5", "Lat N,Long W\n51.5,0.5E"] {
        assert!(Run::new(&project("27700"), table).quiet().contains("180912.7141,573502.8471"), "{table}");
    }
    Run::new(&project("27700"), "Lat N,Long W\n51.5,0.5\n51.5,-0.5\n")
        .fails("line 3: the longitude `-0.5` has another sign");
    Run::new(&project("27700"), "lat,lon,NS,EW\n51.5,0.5,N,W\n").fails("the row is marked `W`");
    Run::new(&project("32736"), "lat,lon,hemisphere\n1.5,33.5,S\n").fails("the row is marked `S`");
    Run::new(&project("4548"), "lat,lon (W)\n35.3,117.5\n").fails("name a hemisphere in which");
}

#[test]
fn whatever_is_written_is_read_back_and_no_column_is_added_twice() {
    for notation in [Notation::Degrees, Notation::Sexagesimal, Notation::Packed] {
        for template in
            ["id,N,E\nA,{n},{e}\n", "id N E\nA {n} {e}\n", "# DD.MMSS\nid;N;E\n;m;m\nA;{n,};{e,}\nid;N;E\n"]
        {
            let angles = Run::new(&Job::unproject(system("4548"), notation), fill(template, GIVEN));
            let back = Run::new(&project("4548").decimals(Some(3)), angles.quiet());
            let point = fill(template.lines().find(|line| line.starts_with('A')).unwrap(), GIVEN);
            let line = back
                .quiet()
                .lines()
                .find(|line| line.starts_with(&point))
                .unwrap_or_else(|| panic!("{back:?}"));
            assert_eq!(line.matches("0002458821").count(), 1, "{line}");
            assert!(!back.text().contains("lat") && !back.text().contains("convergence (DD"), "{back:?}");
        }
    }
}

#[test]
fn convergence_and_scale_are_computed_again_by_a_transfer() {
    let (job, point) = (transfer("32632", "32633"), "P,4649254.7825,699690.5109");
    for (header, old, new) in [
        ("name,northing,easting,convergence,scale\n", "1.612198207", "-2.402538"),
        ("", "1.612198207", "-2.402538"),
        // 2.402538° is 2°24′09.14″.
        ("name,northing,easting,convergence (DD.MMSS),scale\n", "1.364391355", "-2.240913"),
        ("", "1°36′43.91355″", "-2°24′09.1"),
    ] {
        let run = Run::new(&job, format!("{header}{point},{old},1.0000907013\n"));
        assert!(
            run.quiet().contains(&format!("202524.2885,{new}")) && run.text().contains(",1.000689"),
            "{run:?}"
        );
    }
    assert_rewrites(&usual(), "N,E,convergence\n{n},{e},3.2\n");
    Run::new(&usual(), fill("N,E,convergence\n{n},{e},0.748\n", GIVEN))
        .says("`convergence` is copied")
        .text();
    assert_rewrites(&usual(), "N,E,scale\n{n},{e},500\n");
    Run::new(&usual(), fill("N,E,Scale Factor\n{n},{e},0.9996\n", GIVEN))
        .says("`Scale Factor` is copied")
        .text();
}

#[test]
fn a_title_about_angles_does_not_stay_above_projected_points() {
    let projected = |title: &str| Run::new(&project("4548"), format!("{title}\nlat,lon\n35.2015,117.3045\n"));
    for (old, new) in [
        ("Angles in DD.MMSS", "Angles in deg\n"),
        ("Coordinates in decimal degrees (EPSG:4490)", "Coordinates in m (EPSG:4548)\n"),
    ] {
        let run = projected(old);
        assert!(run.quiet().starts_with(new), "{}", run.text());
    }
    projected("经纬度格式：度.分秒").says("may still describe the old coordinates");
}
