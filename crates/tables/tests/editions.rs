//! Edition files, good and bad.

use zonetab_tables::Edition;
use zonetab_tables::edition::{Grids, Method};

#[test]
fn a_bad_setting_gets_its_line_its_value_and_a_remedy() {
    for (setting, expected) in [
        ("zone_widht = 3", &["unknown key `zone_widht`", "did you mean `zone_width`"][..]),
        ("zone_width = 8", &["`zone_width = 8`", "from 1 to 6"]),
        (
            "ellipsoid = { a = 6378137, inverse_flattening = 0.0033528 }",
            &["0.0033528", "250 and 350", "about 298.258"],
        ),
        (
            "ellipsoid = { a = 6378.137, inverse_flattening = 298.257 }",
            &["6378.137", "6300000 and 6400000", "kilometres", "6378137"],
        ),
        ("ellipsoid = { a = nan, inverse_flattening = 298.257 }", &["nan", "6300000"]),
        ("ellipsoid = 'clarke'", &["clarke", "krasovsky"]),
        ("northing_km = { from = 0, to = 100, step = 3 }", &["`step = 3`", "does not divide", "to = 99"]),
        ("northing_km = { to = 9400 }", &["`to = 9400`", "84°", "9334"]),
        ("northing_km = { to = 6100000 }", &["`to = 6100000`", "from 0 to 9333"]),
        ("northing_km = { from = -200 }", &["`from = -200`", "south"]),
        ("northing_km = { from = 6200 }", &["from 6200 to 6100"]),
        ("northing_km = { step = 0 }", &["`step = 0`", "0.001 to 500"]),
        ("northing_km = { step = 0.005 }", &["1220001 rows", "1000000"]),
        ("block_km = 15", &["`block_km = 15`", "such as 14"]),
        ("extra_digits = 3", &["`extra_digits = 3`", "0 to 2"]),
        ("extra_digits = 1.5", &["`extra_digits = 1.5`", "whole"]),
        ("scale_factor = 0,9996", &["scale_factor = 0,9996", "decimal point"]),
        ("latitude = { from = 10 }", &["northing_km"]),
        ("date = '2027-02-30'", &["2027-02-30", "not a date"]),
        ("zone_width\u{a0}= 3", &["U+00A0"]),
        ("format = 2", &["`format = 2`", "newer"]),
        ("figures = 'long'", &["long", "short, full"]),
        ("decimal_mark = ';'", &["`decimal_mark = ';'`", "\",\""]),
        ("paper = 'a6'", &["a6", "a5", "width_mm"]),
        ("paper = { width_mm = 170 }", &["`height_mm` is missing"]),
        ("paper = { width_mm = 17, height_mm = 24 }", &["too small", "width_mm = 140, height_mm = 184"]),
        ("authors = []", &["1 to 12 names"]),
        ("foreword = 'absent.txt'", &["absent.txt", "cannot be read"]),
        ("foreword = 'foreword.docx'", &["foreword.docx", ".txt"]),
        ("print = { cover = { leaf_mm = 80 } }", &["`leaf_mm = 80`", "0.02 to 0.5"]),
        ("print = { cover = true }", &["leaf_mm"]),
        ("language = '../x'", &["../x", "two or three letters"]),
    ] {
        let message = Edition::parse(&format!("name = 'a'\n\n{setting}\n")).unwrap_err().to_string();
        assert!(
            message.starts_with("line 3: ") && expected.iter().all(|part| message.contains(part)),
            "{message}"
        );
    }
}

#[test]
fn a_name_cannot_lead_out_of_the_output_folder() {
    for name in ["../up", "/etc", "a/b", r"a\b", "..", ".", "", "C:x"] {
        assert!(
            Edition::parse(&format!("name = '{name}'"))
                .unwrap_err()
                .to_string()
                .contains("cannot name a folder"),
            "{name}"
        );
    }
    assert_eq!(Edition::parse("name = '西安80-3'").unwrap().name(), "西安80-3");
}

#[test]
fn the_defaults_are_the_1980_volumes_but_exact() {
    let (plain, book) = (Edition::parse("name = 'a'").unwrap(), Edition::load("1980").unwrap());
    assert_eq!(plain, book.with_method(Method::Exact).unwrap().renamed("a").unwrap());
    assert_eq!((plain.tolerance_mm(), book.tolerance_mm()), (5.5, 7.0));
}

#[test]
fn a_draft_reads_back_as_the_edition_without_its_imprint() {
    let custom = "name = 'a'\npublisher = 'An office'\nellipsoid = { a = 6378140.5, inverse_flattening = 298.25700000000000001 }\n\
                  northing_km = { from = 0.5, to = 100.5, step = 0.25 }\ntolerance_mm = 9\nprint = { crop_marks = true, cover = { leaf_mm = 0.1 } }\n\
                  figures = 'full'\ndecimal_mark = ','\npaper = { width_mm = 170.5, height_mm = 240 }\nauthors = 'A. Name'";
    for edition in Edition::built_in().map(Edition::load).chain([Edition::parse(custom)]) {
        let child = edition.unwrap().renamed("child").unwrap();
        assert_eq!(Edition::parse(&child.draft()).unwrap(), child);
        assert!(!child.is_reconstruction() && child.book().publisher("en").is_none());
    }
}

fn parse(settings: &str) -> Edition {
    Edition::parse(&format!("name = 'a'\n{settings}")).unwrap()
}

const LATTICE: &str =
    "volume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:2416'\nlatitude = { from = 40, to = 41 }";

#[test]
fn a_key_of_another_kind_is_refused_with_the_kind_that_takes_it() {
    for (settings, stray, expected) in [
        ("", "longitude_reach = 20", ["a transfer volume", "northing_km", "volume = \"lambert\""]),
        (
            "volume = 'sigma-1956'",
            "extra_digits = 1",
            ["a sigma-1956 volume", "latitude = {", "\"transfer\""],
        ),
        (
            "volume = 'projection'",
            "method = 'hristow'",
            ["a projection volume", "zone_width", "\"transfer\""],
        ),
        (LATTICE, "scale_factor = 1", ["a lattice volume", "`from` and `to`", "\"transfer\""]),
    ] {
        let message = Edition::parse(&format!("{stray}\nname = 'a'\n{settings}")).unwrap_err().to_string();
        assert!(message.starts_with(&format!("line 1: `{stray}` does not apply")), "{message}");
        assert!(expected.iter().all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn any_kind_may_state_the_exact_method_and_no_extra_digits() {
    for kind in [
        "volume = 'sigma-1956'",
        "volume = 'projection'",
        "volume = 'lambert'\nsystem = 'EPSG:2154'",
        LATTICE,
    ] {
        assert_eq!(parse(&format!("{kind}\nmethod = 'exact'\nextra_digits = 0")), parse(kind));
    }
}

#[test]
fn designs_differ_only_where_the_tables_do() {
    let plain = parse("");
    for same in [
        "title = 'T'\nlanguage = 'en'",
        "paper = 'a4'\nfigures = 'full'",
        "tolerance_mm = 9",
        "zone_width = 6.0",
    ] {
        assert_eq!(parse(same).design(), plain.design(), "{same}");
    }
    // A reconstruction has a Table II.
    for other in
        ["zone_width = 3", "block_km = 50", "ellipsoid = 'wgs84'", "original = { citation = 'A book' }"]
    {
        assert_ne!(parse(other).design(), plain.design(), "{other}");
    }
    // The tolerance decides the digits of a lattice.
    let coarse = parse(&format!("{LATTICE}\ntolerance_mm = 100"));
    assert_ne!(coarse.design(), parse(LATTICE).design());
    assert_eq!(parse(LATTICE).with_tolerance(100.0).unwrap(), coarse);
}

#[test]
fn a_system_from_an_option_gives_the_edition_that_its_key_gives() {
    for (system, zone_width, keys) in [
        ("EPSG:4527", None, "system = 'EPSG:4527'"),
        ("EPSG:32750", Some(6.into()), "system = 'EPSG:32750'"),
        ("EPSG:5255", Some(3.into()), "system = 'EPSG:5255'\nzone_width = 3"),
    ] {
        assert_eq!(
            parse("").for_grids(Grids { system, zone_width, ..Grids::default() }).unwrap(),
            parse(keys)
        );
    }
    // At this scale, 84° of latitude lies at about 9 236 km.
    let to_84_degrees = parse("northing_km = { to = 9330 }");
    let small = "+proj=tmerc +lon_0=20 +k=0.99 +x_0=500000 +ellps=GRS80";
    let small = Grids { system: small, zone_width: Some(3.into()), ..Grids::default() };
    assert!(to_84_degrees.for_grids(small).unwrap_err().to_string().contains("past 84°"));
}

#[test]
fn a_sentence_that_ends_like_a_file_name_is_a_foreword_with_a_warning() {
    for (text, warnings) in
        [("See the notes in README.txt", 1), ("It is online as tables.pdf", 1), ("See README.txt.", 0)]
    {
        let edition = parse(&format!("foreword = '{text}'"));
        assert_eq!((edition.book().foreword("en"), edition.warnings().len()), (Some(text), warnings));
    }
    let missing = Edition::parse("name = 'a'\nforeword = 'my foreword.txt'").unwrap_err().to_string();
    assert!(missing.contains("cannot be read") && missing.contains("full stop"), "{missing}");
}

#[test]
fn a_built_in_edition_has_the_name_of_its_file() {
    let names: Vec<String> =
        Edition::built_in().map(|name| Edition::load(name).unwrap().name().into()).collect();
    assert!(names.contains(&"1980".into()));
    assert_eq!(names, Edition::built_in().collect::<Vec<_>>());
}
