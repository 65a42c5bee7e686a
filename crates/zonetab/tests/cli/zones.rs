//! A transfer volume that names its grid: `system`, `zones`, `worksheet --grid` and `init --system`.
//!
//! The expected coordinates are those of PROJ 9.9.

use serde_json::Value;

use crate::{Desk, assert_says};

/// The default tolerance of a transfer volume, in metres.
const TOLERANCE: f64 = 0.0055;

/// A short English edition with these keys, whose one block holds `x_km`.
fn edition(keys: &str, x_km: u32) -> String {
    let from = x_km / 100 * 100;
    format!("name = 'a'\nlanguage = 'en'\n{keys}\nnorthing_km = {{ from = {from}, to = {} }}\n", from + 100)
}

#[test]
fn grid_coordinates_go_each_way_to_projs_answer() {
    let (lo, taiwan) = ("system = 'EPSG:2048'\nzone_width = 2", "system = 'EPSG:3826'\nzone_width = 2");
    let short_form = "system = 'gk3:39'\nellipsoid = 'cgcs2000'";
    #[rustfmt::skip]
    let cases = [
        ("system = 'EPSG:4527'", 3456, "east 3456789.123 39641234.567", [3456835.0875, 40355379.3505]),
        ("system = 'EPSG:4527'", 3456, "west 3456789.123 40441234.567", [3459074.7073, 39727084.3276]),
        (short_form, 4321, "west 4321987.654 39381234.567", [4322354.8243, 38641034.8132]),
        ("system = 'EPSG:4548'", 3050, "east 3050123.456 641234.567", [3050291.0583, 344930.3575]),
        ("system = 'EPSG:4497'", 3050, "east 3050123.456 19791234.567", [3050375.0359, 20198380.7469]),
        ("system = 'EPSG:31467'", 5550, "east 5550123.456 3601234.567", [5550369.0912, 4386534.4681]),
        ("system = 'EPSG:32650'", 3050, "east 3050123.456 791234.567", [3050367.9521, 198676.8549]),
        ("system = 'EPSG:32650'", 3050, "west 6949876.544 211234.567 --hemisphere south", [6949512.4274, 803789.6067]),
        ("system = 'EPSG:32756'", 3050, "west 6949876.544 211234.567", [6949512.4274, 803789.6067]),
        (lo, 3050, "east 3050123.456 -91234.567", [3050245.0218, 106286.6917]),
        (taiwan, 2650, "west 2650123.456 161234.567", [2650307.9428, 364798.4766]),
    ];
    for (keys, x_km, arguments, expected) in cases {
        let desk = Desk::new(&edition(keys, x_km));
        let said = desk.expect(0, &format!("worksheet e.toml --grid --json -q --to {arguments}"));
        let worked: Value = serde_json::from_str(&said).unwrap();
        let number = |value: &Value| value.as_f64().unwrap();
        for (axis, key) in ["x2", "y2"].into_iter().enumerate() {
            let error = number(&worked[key]) - expected[axis];
            assert!(error.abs() <= TOLERANCE, "{keys}: {arguments}\n{said}");
            assert!((number(&worked["exact"][axis]) - expected[axis]).abs() < 0.0001, "{keys}\n{said}");
            assert!((number(&worked["error_mm"][axis]) - error * 1000.0).abs() < 0.1, "{keys}\n{said}");
            let given: f64 = arguments.split(' ').nth(axis + 1).unwrap().parse().unwrap();
            assert!((number(&worked["back"][key]) - given).abs() <= 2.0 * TOLERANCE, "{keys}\n{said}");
        }
    }
}

#[test]
fn a_point_that_is_not_of_the_grid_is_told_what_is_wrong() {
    let desk = Desk::new(&edition("system = 'EPSG:4527'", 3456));
    for (arguments, parts) in [
        ("e.toml --grid 3456789.123 641234.567", &["no zone prefix", "25 to 45"][..]),
        ("e.toml --grid 3456789.123 20641234.567", &["in zone 20", "3° zones 25 to 45"]),
        ("e.toml --grid 39641234.567 3456789.123", &["northing first"]),
        ("e.toml --grid 3456789.123 39341234.567", &["covers -120 to 120 km", "--to"]),
        ("e.toml --grid 3456789.123 39641234.567 --hemisphere south", &["does not cover that hemisphere"]),
        ("e.toml 3456789.123 39641234.567", &["add --grid"]),
        ("1980 --grid 3456789.123 20791234.567", &["names its system", "--system"]),
    ] {
        assert_says(&desk.expect(2, &format!("worksheet --to east {arguments}")), parts);
    }
    let said = desk.expect(0, "worksheet e.toml --grid --to east 3456789.123 45641234.567");
    assert_says(
        &said,
        &["Given in the grid", "y = 46355379.351", "zone 46, which this edition does not list"],
    );
}

#[test]
fn a_point_that_could_lie_on_either_side_of_the_equator_is_told_which_was_taken() {
    let desk = Desk::new(&edition("system = 'EPSG:32650'", 3050));
    let said = desk.expect(0, "worksheet e.toml --grid --to east 3050123.456 791234.567");
    assert_says(&said, &["north of the equator", "--hemisphere south"]);
}

#[test]
fn keys_that_contradict_the_system_are_refused() {
    for (keys, parts) in [
        ("system = 'EPSG:4527'\nzone_width = 6", &["line 4", "contradicts EPSG:4527", "has 3"][..]),
        ("system = 'EPSG:32650'\nscale_factor = 1", &["line 4", "contradicts", "0.9996"]),
        ("system = 'EPSG:4527'\nellipsoid = 'krasovsky'", &["cgcs2000", "krasovsky", "the key `ellipsoid`"]),
        ("system = 'EPSG:2154'", &["not on transverse Mercator", "lattice"]),
        ("system = 'tm:114.5'\nellipsoid = 'cgcs2000'", &["add zone_width"]),
        ("system = 'EPSG:3878'\nzone_width = 1", &["another false origin than its neighbour", "lattice"]),
        ("system = 'EPSG:31258'\nzone_width = 3", &["another false origin than its neighbour", "lattice"]),
        ("system = 'EPSG:3878'\nzone_width = 1.5", &["millions in its false easting", "lattice"]),
        ("zones = { from = 25, to = 45 }", &["needs a system"]),
        ("system = 'EPSG:4527'\nzones = { from = 45, to = 25 }", &["eastwards"]),
        ("system = 'EPSG:4527'\nzones = { from = 25, to = 121 }", &["121", "120"]),
        ("system = 'EPSG:3826'\nzone_width = 2\nzones = { from = 120, to = 123 }", &["no central meridian"]),
    ] {
        assert_says(&Desk::new(&edition(keys, 3000)).expect(2, "tables e.toml"), parts);
    }
    let agreeing = "system = 'EPSG:4527'\nellipsoid = 'cgcs2000'\nzone_width = 3\nscale_factor = 1.0";
    Desk::new(&edition(agreeing, 3000)).expect(0, "tables e.toml");
}

#[test]
fn init_writes_a_system_only_when_it_is_given_one() {
    let desk = Desk::new("");
    desk.expect(0, "init plain --from cgcs2000-3");
    let plain = desk.read("plain.toml");
    assert!(!plain.contains("system =") && plain.contains("zone_width = 3"));
    assert_says(&plain, &["figures = \"full\""]);
    desk.write("e.toml", plain.replace("\"cgcs2000\"", "\"iag75\""));
    desk.expect(0, "worksheet e.toml --to east 3456789.123 141234.567");

    desk.expect(0, "init russia --system EPSG:28407");
    assert_says(&desk.read("russia.toml"), &["system = \"EPSG:28407\"", "zones = { from = 4, to = 32 }"]);
    // Its rows must run further north than those of the edition that it starts from.
    let said = desk.expect(0, "worksheet russia.toml --grid --to east 6650123.456 7661234.567");
    assert_says(&said, &["x = 6650710.665", "y = 8325818.589"]);

    desk.expect(0, "init short --system gk3:39");
    assert_says(&desk.read("short.toml"), &["gk3:39,ellipsoid=cgcs2000", "zones = { from = 1, to = 120 }"]);
    desk.expect(0, "worksheet short.toml --grid --to east 3456789.123 39641234.567");
    assert_says(&desk.expect(2, "init no --from 1956 --system EPSG:4527"), &["only a transfer volume"]);
}

#[test]
fn init_asks_for_a_width_that_the_system_does_not_give() {
    let desk = Desk::new("");
    assert_says(&desk.expect(2, "init turkey --system EPSG:5255"), &["how wide", "--zone-width"]);
    assert_says(&desk.expect(2, "init china --system EPSG:4527 --zone-width 6"), &["contradicts"]);
    desk.expect(0, "init turkey --system EPSG:5255 --zone-width 3 --from cgcs2000-6");
    // PROJ, from EPSG:5255 to EPSG:5256.
    let said = desk.expect(0, "worksheet turkey.toml --grid --to east 4400000 680000");
    assert_says(&said, &["4398280.728", "422748.760"]);
}

/// The four figures, each to the millimetre, that end the line of `page` that starts with `symbols`.
fn line(page: &str, symbols: &str) -> Vec<f64> {
    let mut lines = page.lines().map(|line| line.replace([' ', '\u{a0}'], ""));
    let line =
        lines.find(|line| line.starts_with(symbols)).unwrap_or_else(|| panic!("no {symbols} in\n{page}"));
    let mut rest = line.rsplit('m').next().unwrap();
    let mut next = || {
        let (figure, after) = rest.split_at(rest.find('.').unwrap() + 4);
        rest = after;
        figure.parse().unwrap()
    };
    (0..4).map(|_| next()).collect()
}

#[test]
fn the_first_page_works_the_grids_own_coordinates_each_way() {
    let desk = Desk::new(&edition("system = 'EPSG:4527'\nzones = { from = 38, to = 41 }", 3000));
    desk.expect(0, "build e.toml --out out");
    let pages = desk.pages("out/volume.pdf");
    let at = pages.iter().position(|page| page.contains("Take off the false origin")).unwrap();
    assert_says(&pages[at], &["How to use the table", "39 to 40", "40 to 39", "form to photocopy"]);
    assert_says(&pages[at + 1], &["Computation form", "Check back", "Computed by"]);
    assert!(pages[..at].iter().all(|page| !page.contains("analytic")));

    let number = (at + 1).to_string();
    let page = desk.poppler("pdftotext", &["-layout", "-f", &number, "-l", &number], "out/volume.pdf");
    assert_eq!(line(&page, "X1;Y1"), [3015024.115, 39704587.068, 3017611.356, 40456776.070]);
    let (found, expected) =
        (line(&page, "X2;Y2"), [3013682.0623, 40407407.5438, 3020139.2200, 39753876.3043]);
    assert!((0..4).all(|cell| (found[cell] - expected[cell]).abs() <= TOLERANCE), "{found:?}");

    let text = desk.text("out/volume.pdf");
    assert_says(&text, &["38 114° E 39 117° E 40 120° E 41 123° E", "Between 6° and 3° zones", "4892 km"]);
    assert!(!text.contains("South of the equator"));
}

#[test]
fn a_volume_has_only_the_sections_that_concern_its_grid() {
    // Germany has 3° zones and no 6° ones.
    for (system, has_south) in [("EPSG:31467", false), ("EPSG:7856", true)] {
        let desk = Desk::new(&edition(&format!("system = '{system}'"), 3000));
        desk.expect(0, "build e.toml --out out");
        let text = desk.text("out/volume.pdf");
        assert_eq!(text.contains("South of the equator"), has_south, "{system}");
        assert!(!text.contains("Between 6° and 3° zones"), "{system}");
    }
}

#[test]
fn a_reconstruction_ends_with_the_page_and_keeps_its_originals_terms() {
    let desk = Desk::new(&edition("original.citation = 'A book'", 1900));
    desk.expect(0, "build e.toml --lang zh --out out");
    let pages = desk.pages("out/volume.pdf");
    let last_with = |text: &str| pages.iter().rposition(|page| page.contains(text)).unwrap();
    assert!(last_with("去掉带号和加常数") > last_with("表 II"));
    let text = pages.concat().replace([' ', '\n'], "");
    assert_says(&text, &["补助点", "数域之函数表", "Δy1=±y1−y0"]);
    assert!(!text.contains("辅助点"));
}
