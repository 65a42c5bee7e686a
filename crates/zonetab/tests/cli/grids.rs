//! `convert`, `project` and `systems` on grids that are no zones.

use std::fs;

use crate::{Desk, assert_says, command, finish, run};

/// `grid-cases.csv` has transfers on which PROJ and a computation to 40 digits agree.
const GRIDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grids");

#[test]
fn every_case_is_converted_to_a_fiftieth_of_a_millimetre() {
    let cases = fs::read_to_string(format!("{GRIDS}/grid-cases.csv")).unwrap();
    assert_eq!(cases.lines().count(), 1 + 32);
    for case in cases.lines().skip(1) {
        let [from, to, northing, easting, x, y, _] = Vec::from_iter(case.split(','))[..] else {
            panic!("{case}")
        };
        let mut convert = command(GRIDS, "convert --decimals 6 --columns ne");
        convert.args(["--from", from, "--to", to]);
        // The last line of a file takes the careful path, and those before it the fast one.
        let (status, out, messages) = finish(convert, &format!("{northing},{easting}\n").repeat(3));
        assert!(status == 0 && out.lines().count() == 3, "{case}: {messages}");
        assert!(!messages.contains("far outside"), "{case}: {messages}");
        for line in out.lines() {
            let errors = line.split(',').zip([x, y]).map(|(found, expected)| {
                (found.parse::<f64>().unwrap() - expected.parse::<f64>().unwrap()).abs()
            });
            assert!(errors.fold(0.0, f64::max) <= 2e-5, "{case}: {line}");
        }
    }
}

#[test]
fn a_prj_file_is_a_system_and_is_never_written_over() {
    let desk = Desk::new("");
    desk.write("city.prj", fs::read(format!("{GRIDS}/city.prj")).unwrap());
    desk.write("in.csv", "P,3545000.000,40391000.000\n");
    let said = desk.expect(0, "convert --from 4528 --to city.prj in.csv");
    let same = desk.expect(0, "convert -q --from 4528 --to tm:118:50 in.csv");
    assert_says(&said, &[same.lines().next().unwrap(), "city.prj names no datum"]);
    desk.expect(2, "convert --from 4528 --to city.prj in.csv -o city.prj");
    assert_says(&desk.expect(0, "systems --show city.prj"), &["118°50′00", "tm:118:50,ellipsoid=grs80"]);
}

/// The figures are those of `grid-cases.csv`.
#[test]
fn headings_follow_the_axes_and_the_unit() {
    let lo = "name,westing,southing\nA,-83535.344,3719657.020\n";
    let (_, out, _) = run(GRIDS, "convert --from 2048 --to 2049", lo);
    assert_eq!(out, "name,westing,southing\nA,102099.565,3719836.341\n");
    let (_, out, said) = run(GRIDS, "convert --from 2048 --to tm:19", lo);
    assert_eq!(out, "name,easting,northing\nA,583535.344,-3719657.020\n");
    assert_says(&said, &["as southing and westing"]);
    let (_, out, _) = run(GRIDS, "project --system 2048 --point -33.6 19.9", "");
    assert!(out.starts_with("southing\twesting\t"), "{out}");

    let feet = "Colorado Central control\nname,N (ft),E (ft)\nA,1456908.343,2276026.457\n";
    let (_, out, said) = run(GRIDS, "convert --from 2232 --to 26913", feet);
    assert!(out.ends_with("name,N (m),E (m)\nA,4327863.415,236092.432\n"), "{out}");
    assert_says(&said, &["`Colorado Central control` is not fully rewritten", "in ftUS"]);
}

#[test]
fn the_area_of_use_settles_the_order_and_shows_a_wrong_unit() {
    let (_, out, _) = run(GRIDS, "convert --from 2154 --to 3946", "843011.136,6519488.062\n");
    assert_eq!(out, "1843123.769,5174979.711\n");
    let in_metres = "N,E\n415658.524,973444.803\n";
    let (status, _, said) = run(GRIDS, "convert --from 2232 --to 26913", in_metres);
    assert!(status == 0 && said.contains("far outside"), "{said}");
    let (status, _, said) = run(GRIDS, "convert --from 2154 --to 3946", "N,E\n65194880.62,843011.136\n");
    assert!(status == 1 && said.contains("beyond the reach of EPSG:2154"), "{said}");
}

#[test]
fn zones_of_any_series_can_be_mixed() {
    let both = "N,E\n6170583.695,5646775.117\n6170856.526,6371573.173\n";
    let (status, _, said) = run(GRIDS, "convert --from 22185 --to 22186", both);
    assert!(status == 1 && said.contains("use --from EPSG:22186"), "{said}");
    let (_, out, _) = run(GRIDS, "convert --from 22185 --to 22186 --mixed-zones", both);
    assert_eq!(out, format!("N,E\n{}", "6170856.526,6371573.173\n".repeat(2)));

    let named = "zone,N,E\n8,5040000.000,400000.000\n7,5040000.000,200000.000\n";
    let (_, alone, _) = run(GRIDS, "convert --from 32188 --to 32187", "N,E\n5040000.000,400000.000\n");
    let (_, out, _) = run(GRIDS, "convert --from 32188 --to 32187 --mixed-zones", named);
    assert_eq!(out, format!("zone,N,E\n7,{}7,5040000.000,200000.000\n", &alone["N,E\n".len()..]));
}

#[test]
fn what_cannot_be_done_is_refused_before_any_point() {
    for (arguments, words) in [
        ("convert --from 2232 --to 26919", "too far apart"),
        ("convert --from 32610 --to 32633", "zonetab systems --at"),
        ("convert --from 2154 --to 27572", "different datums"),
        ("convert --from 28992 --to 25831", "Oblique Stereographic"),
        ("project --system 4326", "geographic system"),
        ("systems 3857", "Pseudo Mercator"),
    ] {
        let (status, out, said) = run(GRIDS, arguments, "");
        assert!(status == 2 && out.is_empty() && said.contains(words), "{arguments}: {said}");
    }
    let parcels = "[属性描述]\n[地块坐标]\n1,1,A,面,@\nJ1,1,63654.130,1299183.930\n";
    let cone = "lcc:105,parallel=32";
    let (status, _, said) = run(GRIDS, &format!("convert --from {cone} --to 4527"), parcels);
    assert!(status == 2 && said.contains("holds Gauss–Krüger coordinates"), "{said}");
}
