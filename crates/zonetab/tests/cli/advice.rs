//! Advice that names an option or a value is followed here, and must then work.

use std::fs;

use crate::{Desk, assert_says, run};

const FAULTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults");
const GRID: &str = "convert --from EPSG:4548 --to EPSG:4549";
const POINT: &str = "P,3382914.620,641207.315\n";

/// `arguments` with the `advice` taken: an option replaces that of its name, or is added.
fn following(arguments: &str, advice: &str) -> String {
    let mut words: Vec<&str> = arguments.split(' ').collect();
    let new: Vec<&str> = advice.trim_start_matches("leave out ").split(' ').collect();
    if let Some(at) = words.iter().position(|word| *word == new[0]) {
        let has_value = words.get(at + 1).is_some_and(|next| !next.starts_with("--"));
        words.drain(at..=at + usize::from(has_value));
    }
    if !advice.starts_with("leave out ") {
        words.extend(new);
    }
    words.join(" ")
}

/// Runs a command that must give `advice`, and `then` the arguments and input that follow it.
#[track_caller]
fn assert_mends(arguments: &str, input: &str, advice: &str, then: (&str, &str)) {
    let (_, _, messages) = run(FAULTS, arguments, input);
    assert_says(&messages, &[advice]);
    let given = messages.lines().find(|line| line.contains(advice)).unwrap();
    let (status, _, after) = run(FAULTS, then.0, then.1);
    assert!(status == 0 && !after.contains(given), "{}: {after}", then.0);
}

fn fault(name: &str) -> String {
    zonetab_io::encoding::decode(&fs::read(format!("{FAULTS}/{name}")).unwrap()).unwrap()
}

#[test]
fn each_option_that_is_advised_works() {
    let prefixed = "convert --from EPSG:4527 --to EPSG:4528";
    let utm = "convert --from EPSG:26910 --to EPSG:26911";
    let origin = "convert --from tm:117,false-easting=0 --to tm:120,false-easting=0 --ellipsoid cgcs2000";
    let zone_11 = "zone,easting,northing\n11,298600.00,5509800.00\n";
    for (arguments, input, advice) in [
        (GRID, "P,3382914.620,39641207.315\n", "--from EPSG:4527"),
        (prefixed, POINT, "--from EPSG:4548"),
        (prefixed, "P,3382914.620,40353366.087\n", "--from EPSG:4528"),
        (
            "convert --from gk3:39 --to gk3:40 --ellipsoid cgcs2000",
            "P,3382914.620,40353366.087\n",
            "--from gk3:40",
        ),
        ("convert --from gk3:39 --to gk3:40 --ellipsoid cgcs2000", POINT, "--from gk3:39,prefix=no"),
        ("project --inverse --system EPSG:4527", POINT, "--system EPSG:4548"),
        ("project --system EPSG:4548", POINT, "--inverse"),
        ("project --system EPSG:4548 --inverse", "35.5,117.5\n", "leave out --inverse"),
        ("project --system EPSG:32654", &fault("south-in-north-zone.csv"), "--system EPSG:32754"),
        ("project --system utm:54north --ellipsoid wgs84", "lat,lon\n-34.8,138.7\n", "--system utm:54south"),
        ("convert --from EPSG:31469 --to EPSG:31468", "5659752,5412867\n", "--columns ne"),
        ("convert --from EPSG:31469 --to EPSG:31468", "5412867,5659752\n", "--columns en"),
        ("convert --from EPSG:4548 --to EPSG:4549 --ellipsoid bessel", POINT, "leave out --ellipsoid"),
        ("convert --from EPSG:4548 --to EPSG:4549 --sheet A", POINT, "leave out --sheet"),
        ("convert --to EPSG:21421", "P,1945024.114,20874626.987\n", "--from EPSG:21420"),
        ("convert --from EPSG:4524 --to EPSG:4526", &fault("boundary-colon.txt"), "leave out --from"),
        ("convert --to EPSG:4526", &fault("boundary-wrong-zone.txt"), "--mixed-zones"),
        (prefixed, &fault("two-blocks.csv"), "--columns 2,3,5,6"),
        (prefixed, &fault("two-pairs-int.csv"), "--columns 4,5,2,3"),
        (utm, &fault("zone-column.csv"), "--mixed-zones"),
        (utm, &fault("zone-column.csv"), "--zone-column none"),
        (utm, zone_11, "--from EPSG:26911"),
        (GRID, &format!("39,{POINT}39,{POINT}"), "--zone-column 1"),
        (GRID, &fault("zero.csv"), "--allow-outliers"),
        ("convert --from EPSG:27700 --to tm:0", "530000,180000\n", "--columns 2,1"),
        ("project --system EPSG:4548", "B (DMS),L (DMS)\n35.2015,117.3045\n", "--packed"),
        (origin, "P1,500.000,300.000\n", "--columns ne"),
    ] {
        assert_mends(arguments, input, advice, (&following(arguments, advice), input));
    }
}

/// These name an option, and leave its value to the user.
#[test]
fn each_option_that_is_advised_without_its_value_works() {
    let (headed, prefixed) = (format!("id,N,E\n{POINT}"), "P,3382914.620,39641207.315\n");
    let zoned = "id,N,E,z\nP,3382914.620,641207.315,39\n";
    let boundary = fault("boundary-colon.txt");
    let unnamed: String =
        boundary.lines().filter(|line| !line.contains("坐标系")).map(|line| format!("{line}\n")).collect();
    let short_forms = "convert --from gk3:39 --to gk3:40 --ellipsoid cgcs2000";
    for (arguments, input, advice, taken) in [
        (
            "convert --from gk3:39 --to gk3:40",
            prefixed,
            "add --ellipsoid with one of krasovsky",
            "--ellipsoid krasovsky",
        ),
        (&format!("{GRID} --columns a,b"), &headed, "give --columns their numbers", "--columns 2,3"),
        (&format!("{GRID} --columns 2"), POINT, "only their order, as ne or en", "--columns ne"),
        (&format!("{GRID} --zone-column q"), zoned, "a name in the header", "--zone-column z"),
        (&format!("{GRID} --zone-column q"), zoned, "a number from 1", "--zone-column 4"),
        (&format!("{GRID} --mixed-zones"), zoned, "with --zone-column", "--zone-column z"),
        (&format!("{GRID} --mixed-zones"), prefixed, "--from a system with a prefix", "--from EPSG:4527"),
        (
            &following(&format!("{short_forms} --mixed-zones"), "--from tm:117"),
            prefixed,
            "gk3:N",
            "--from gk3:39",
        ),
        (GRID, "P,3382914,620,641207,315\n", "give --columns", "--columns 2,4"),
        ("convert --to EPSG:32650", &boundary, "give --to as an EPSG code", "--to EPSG:4526"),
        ("convert --to EPSG:32650", &boundary, "gk3:N or gk6:N", "--to gk3:38 --ellipsoid cgcs2000"),
        ("convert --to EPSG:4526", &unnamed, "give the file's system with --from", "--from EPSG:4525"),
        (
            "project --system EPSG:4548 --packed",
            "35:30:00,117:00:00\n",
            "leave out --packed",
            "leave out --packed",
        ),
    ] {
        assert_mends(arguments, input, advice, (&following(arguments, taken), input));
    }
}

#[test]
fn keep_going_writes_the_other_points_as_advised() {
    let input = format!("Q,3382914.620,lost\n{POINT}{POINT}");
    assert_says(&run(FAULTS, GRID, &input).2, &["--keep-going leaves such lines out"]);
    let (status, moved, _) = run(FAULTS, &format!("{GRID} --keep-going"), &input);
    assert_eq!((status, moved.lines().filter(|line| line.starts_with("P,")).count()), (1, 2));
    assert!(!moved.contains("lost"));
}

#[test]
fn naming_the_sheet_and_its_columns_works_as_advised() {
    let desk = Desk::new("");
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Notes").unwrap();
    // A point so near the origin does not look like one.
    workbook.add_worksheet().set_name("Site").unwrap().write_row(0, 0, [500.0, 300.0]).unwrap();
    workbook.save(desk.path("in.xlsx")).unwrap();
    let convert = "convert --from tm:117,false-easting=0 --to tm:120,false-easting=0 --ellipsoid cgcs2000 \
                   in.xlsx -o out.xlsx";
    assert_says(&desk.expect(2, convert), &["with --sheet, and its columns with --columns"]);
    assert_says(&desk.expect(0, &format!("{convert} --sheet Site --columns 1,2")), &["1 point from"]);
}

#[test]
fn each_system_that_is_advised_works() {
    for (wrong, advice, input) in [
        ("convert --from EPSG:21420 --to {}|EPSG:21421", "EPSG:21461", "3400000,20440000\n"),
        ("convert --from {} --to EPSG:2578|EPSG:2577", "EPSG:3389", "7200000,60500000\n"),
        ("convert --from EPSG:32718 --to {}|19S", "utm:19south", "8618148,778269\n"),
        ("convert --from gk6:20 --to gk6:21 --ellipsoid {}|moon", "6378245,298.3", "3400000,20700000\n"),
        ("convert --from EPSG:4548 --to {}|beijing", "tm:114.5", POINT),
    ] {
        let (template, value) = wrong.split_once('|').unwrap();
        assert_mends(&template.replace("{}", value), input, advice, (&template.replace("{}", advice), input));
    }
}

#[test]
fn each_change_to_a_file_that_is_advised_works() {
    let boundary = "convert --to EPSG:4526";
    for (arguments, input, advice, old, new) in [
        (GRID, format!("{POINT}Q,lost,\n"), "start it with `# `", "Q,", "# Q,"),
        (GRID, fault("ditto.csv"), "`do.`", "\"", "do."),
        (boundary, fault("boundary-wrong-zone.txt"), "带号=39", "带号=38", "带号=39"),
        (boundary, fault("boundary-utm.txt"), "write 高斯克吕格", "UTM", "高斯克吕格"),
        (
            boundary,
            fault("boundary-section.txt"),
            "head its section [地块坐标]",
            "[地块2]",
            "[地块坐标]\n2,0.5,B,@",
        ),
        (boundary, fault("boundary-at.txt"), "remove the @", "000,@", "000"),
    ] {
        assert_mends(arguments, &input, advice, (arguments, &input.replace(old, new)));
    }
}

#[test]
fn every_advised_spelling_of_an_angle_is_the_angle_that_it_claims_to_be() {
    let project = |arguments: &str| run(FAULTS, &format!("project -q --system 4548 {arguments} 117"), "");
    let grid = |arguments: &str| project(arguments).1.lines().nth(1).map(|line| line[..24].to_owned());
    for (flag, spellings) in
        [("--point", &["35.5", "35:30:00", "35°30′"][..]), ("--packed --point", &["35.3000"])]
    {
        let (_, _, advice) = project(&format!("{flag} north"));
        assert_says(&advice, spellings);
        for spelling in spellings {
            assert_eq!(grid(&format!("{flag} {spelling}")).unwrap(), grid("--point 35°30′00″").unwrap());
        }
    }
}

#[test]
fn a_point_on_the_command_line_has_no_lines_or_columns() {
    for point in [
        "--point 95 117",
        "--point 35 10",
        "--point -40 117",
        "--inverse --point x 5",
        "--inverse --point 641207 33829140",
    ] {
        let (_, _, messages) = run(FAULTS, &format!("project -q --system 4548 {point}"), "");
        assert_says(&messages, &["--point: "]);
        assert!(
            !["line", "--columns", "--keep-going"].iter().any(|word| messages.contains(word)),
            "{messages}"
        );
    }
}

#[test]
fn a_gis_file_gets_the_command_that_moves_it() {
    for (arguments, command) in [
        (
            "--from 25832 --to 25833 points.shp",
            "-s_srs EPSG:25832 -t_srs EPSG:25833 points-moved.shp points.shp",
        ),
        (
            "--from 25832 --to tm:15 points.dxf",
            "-t_srs '+proj=tmerc +lon_0=15 +k=1 +x_0=500000 +y_0=0 +a=6378137 +rf=298.257222101' points-moved.dxf",
        ),
    ] {
        assert_says(&run(FAULTS, &format!("convert {arguments}"), "").2, &["ogr2ogr", command]);
    }
    assert_says(&run(FAULTS, GRID, "SQLite format 3\0").2, &["GeoPackage", "FILE.gpkg"]);
}
