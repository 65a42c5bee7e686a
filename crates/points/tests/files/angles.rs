//! Files of latitudes and longitudes.

use encoding_rs::WINDOWS_1251;
use zonetab_points::{Job, Notation};

use crate::{Run, fill, system};

/// 35°20′ N, 117°30′ E in EPSG:4548, from PROJ.
const POINT: [&str; 2] = ["3911688.8256", "545458.4039"];
const ADDED: [&str; 2] = ["0.289171119", "1.0000254556"];

fn forward(notation: Notation) -> Job {
    Job::project(system("4548"), notation)
}

#[test]
fn every_form_of_angle_gives_the_same_point() {
    for (input, template, separator) in [
        ("P,35°20′00″,117°30′00″", "P,{n},{e}", ","),
        ("P 35°20'00\" 117°30'00\"", "P {n} {e}", " "),
        ("7 35 20 00 117 30 00 12.5", "7 {n} {e} 12.5", " "),
        ("117 30 00 E 35 20 00 N", "{e} {n}", " "),
        ("P\t35 20 00\t117 30 00", "P\t{n}\t{e}", "\t"),
        ("35:20:00;117:30:00", "{n};{e}", ";"),
        ("1,117.5,35.333333333333", "1,{e},{n}", ","),
        ("3.5333333333333E+01,1.175E+02", "{n},{e}", ","),
    ] {
        let expected = [&fill(template, POINT), ADDED[0], ADDED[1]].join(separator);
        assert_eq!(Run::new(&forward(Notation::Degrees), input).text(), expected);
    }
}

#[test]
fn the_header_is_renamed_and_the_new_columns_line_up() {
    let run = Run::new(&forward(Notation::Degrees), "Title\nname,Lon,Lat,note\nP,117:30,35:20\n");
    let expected = fill("Title\nname,easting,northing,note,convergence,scale\nP,{e},{n},,", POINT);
    assert_eq!(run.text(), format!("{expected}{}\n", ADDED.join(",")));
}

#[test]
fn angles_are_packed_only_when_asked() {
    let point = fill("{n},{e},", POINT);
    assert!(Run::new(&forward(Notation::Packed), "35.2000,117.3").text().starts_with(&point));
    let decimal = Run::new(&forward(Notation::Degrees), "35.2000,117.3");
    assert_eq!(decimal.text(), Run::new(&forward(Notation::Degrees), "35:12,117:18").text());
    Run::new(&forward(Notation::Packed), "35.2000,117.3\n35.6100,117.3")
        .fails("line 2: the latitude `35.6100` has 61 minutes");
}

#[test]
fn seconds_carry_in_every_notation_and_encoding() {
    // A millimetre short in both coordinates, so that the seconds are 59.9999….
    let input = "т;3911688.8246;545458.4029";
    let inverse = |notation| Job::unproject(system("4548"), notation).decimals(Some(3));
    assert!(
        Run::new(&inverse(Notation::Sexagesimal), input)
            .text()
            .starts_with("т;35°20′00.000″;117°30′00.000″;0°17′21.0")
    );
    assert!(
        Run::new(&inverse(Notation::Packed), input).text().starts_with("т;35.2000000;117.3000000;0.17210")
    );
    let legacy = Run::new(&inverse(Notation::Sexagesimal), WINDOWS_1251.encode(input).0);
    assert!(legacy.bytes().starts_with(b"\xf2;35:20:00.000;117:30:00.000;0:17:21.0"));
}

#[test]
fn mistakes_are_named_with_their_line() {
    for (input, said) in [
        ("P 35 61 00 117 30 00", "line 1: the latitude `35 61 00` has 61 minutes"),
        ("lat,lon\n95.5,117.5", "line 2: the latitude `95.5` is beyond 90°"),
        ("lat,lon\n35E,117N", "the latitude `35E` is marked E"),
        ("lat,lon\n35.5,", "line 2: the longitude is missing"),
        ("lat,lon\n0,27", "more than 1200 km"),
        ("lat,lon\n35.5,-63", "more than 1200 km"),
        ("3382914.62,641207.3", "add Job::unproject"),
        ("P,35,20,0,117,30,0", "spread over several columns"),
        ("A 35.5 117.5\nB 35.5 117.5\nC 35 117 30 00\nD 35.5 117.5", "line 3: the line has 5 cells where 3"),
    ] {
        Run::new(&forward(Notation::Degrees), input).fails(said);
    }
}

#[test]
fn a_height_that_could_be_the_latitude_is_told_by_its_decimals_or_refused() {
    let job = forward(Notation::Degrees);
    for height in ["27.4", "27.410", "27.4101"] {
        let run = Run::new(&job, format!("P,35.333333333333,117.500000000000,{height}"));
        assert!(run.quiet().starts_with(&fill("P,{n},{e},27.4", POINT)));
    }
    Run::new(&job, "P,35.3,117.5,27.4")
        .says("Job::columns 2,3 puts it at 35.3000° N")
        .fails("4,3 puts it at 27.4000° N");
    let with_errors = "lat,lon,sd_lat,sd_lon,north,east\n35.33,117.53,0.0123,0.0111,0.0123,0.0111\n";
    Run::new(&job, with_errors).says("latitude in column 1").quiet();
}
