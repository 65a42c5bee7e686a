//! Lambert volumes against PROJ, and the conformal sphere against its closed formula.

use std::f64::consts::FRAC_PI_4;

use zonetab_proof::{Bounds, Verdict};
use zonetab_tables::lambert::columns::{APEX, SPHERE_SIZE, TABLE_1, TABLE_2};
use zonetab_tables::lambert::{LambertQuery, Line, Surface};
use zonetab_tables::layout::Plan;
use zonetab_tables::{Edition, Fixed, Query, Volume};

use super::*;

fn volume(system: &str, latitudes: &str) -> Volume {
    with_settings(&format!("volume = 'lambert'\nsystem = '{system}'\nlatitude = {{ {latitudes} }}"))
}

fn at(latitude: f64, longitude: f64, surface: Surface) -> Query {
    let [latitude, longitude] = [latitude, longitude].map(|degrees| Fixed::nearest(degrees * 3600.0, 5));
    LambertQuery { latitude, longitude, surface }.into()
}

fn no_command(_: Query) -> String {
    String::new()
}

/// From PROJ 9.9: the code, the latitude and the longitude from Greenwich, the northing and the easting.
const POINTS: [(u32, f64, f64, [f64; 2]); 10] = [
    (2154, 41.387, 9.159, [6_051_823.422_65, 1_216_136.578_13]),
    (2154, 48.39, -4.486, [6_836_217.364_66, 146_636.139_52]),
    // One parallel with a scale, in grads from Paris.
    (27572, 47.2184, -1.5536, [2_253_801.150_16, 305_421.852_08]),
    // US survey feet.
    (2232, 39.0639, -108.5506, [1_462_708.790_28, 2_133_997.240_46]),
    // Southern; and across the 180th meridian, each way.
    (3112, -33.8568, 151.2153, [-3_921_693.392_53, 1_579_723.794_65]),
    (3851, -43.9535, -176.5597, [6_622_349.678_30, 3_835_578.398_60]),
    (26740, 52.8361, 173.1794, [849_946.235_92, 616_874.688_70]),
    // The origin at the pole; Indian yards; a flat cone.
    (31370, 50.8467, 4.3525, [170_639.069_73, 148_944.522_45]),
    (24370, 35.92, 74.31, [2_177_701.850_59, 2_977_956.561_51]),
    (5460, 9.36, -83.7, [-187_499.817_70, 1_083_847.167_14]),
];

#[test]
fn every_sort_of_lambert_system_gives_projs_answer_within_a_bound_under_a_millimetre() {
    for (code, latitude, longitude, expected) in POINTS {
        let volume = volume(
            &format!("EPSG:{code}"),
            &format!("from = {}, to = {}", latitude.floor(), latitude.ceil()),
        );
        let (result, bounds) = (
            volume.result(at(latitude, longitude, Surface::Cone)).unwrap(),
            Bounds::of(&volume, &no_command),
        );
        let unit_mm = 1000.0
            * volume.edition().design().result_unit(at(latitude, longitude, Surface::Cone)).metres.to_f64();
        for ((found, expected), bracket) in result.into_iter().zip(expected).zip([&bounds.x, &bounds.y]) {
            let (error_mm, bound_mm) =
                ((found.to_f64() - expected).abs() * unit_mm, bracket.bound_mm.unwrap());
            assert!(
                error_mm <= bound_mm && bound_mm < 1.0,
                "{code}: {error_mm} mm, under a bound of {bound_mm}"
            );
        }
        assert_eq!(table_2_bounds(&volume).verdict, Verdict::Within, "{code}");
    }
}

/// PROJ puts the pole at the northing 12 655 612.049 876 m, and its meridians meet there with n = 0.725 607 765 053 27.
#[test]
fn lambert_93_has_projs_constants_and_the_differences_of_its_printed_radii() {
    let volume = built_in("lambert-93");
    let constants = [TABLE_1.factor, APEX[0], APEX[1]].map(|column| volume.cell(0, column).to_string());
    assert_eq!(constants, ["0.725607765053", "12655612.0499", "700000.0000"]);

    let longer = self::volume("EPSG:2154", "from = 41, to = 52");
    for row in 0..volume.constants().rows() {
        let [this, next, after] = [0, 1, 2].map(|ahead| longer.cell(row + ahead, TABLE_1.value));
        let printed = [TABLE_1.value, TABLE_1.first, TABLE_1.second].map(|column| volume.cell(row, column));
        assert_eq!(printed, [this, next - this, after - next - (next - this)]);
    }
    // The scale is 1 on the standard parallels, at 44° and 49°.
    assert_eq!([180, 480].map(|row| volume.cell(row, TABLE_1.scale)), [Fixed::from(1); 2]);
}

#[test]
fn lambert_93_and_a_cone_of_near_parallels_are_proved_to_under_a_millimetre() {
    let near =
        volume("+proj=lcc +lat_1=45 +lat_2=45.0001 +lat_0=45 +lon_0=10 +ellps=GRS80", "from = 45, to = 45.5");
    for volume in [built_in("lambert-93"), near] {
        for bounds in [Bounds::of(&volume, &no_command), table_2_bounds(&volume)] {
            assert!(bounds.bound_mm().unwrap() < 1.0, "{:?} {:?}", bounds.x, bounds.y);
        }
    }
}

#[test]
fn the_spheres_table_reaches_its_closed_formula() {
    // On the International ellipsoid at 35°, worked to 40 digits: α, k and A.
    let [alpha, k, radius] = [1.001_522_540_534_263, 1.001_573_437_958_141, 6_371_002.633_586_331];
    let volume = volume("+proj=lcc +lat_1=33.75 +lat_2=36.25 +lon_0=105 +ellps=intl", "from = 25, to = 45");
    let printed = [TABLE_2.factor, SPHERE_SIZE[0], SPHERE_SIZE[1]].map(|column| volume.cell(0, column));
    assert_eq!(printed, [Fixed::nearest(alpha, 12), Fixed::nearest(k, 12), Fixed::nearest(radius, 4)]);
    assert_eq!(Plan::new(&volume).pages().iter().filter(|page| page.part == 2).count(), 3);

    let e = (593.0f64).sqrt() / 297.0;
    let (mut worst_mm, mut worst_scale) = (0.0f64, 0.0f64);
    for point in 0..=20_000 {
        let (latitude, l) = (25.0 + f64::from(point) / 1000.0, f64::from(point % 61 - 30) * 0.9876);
        let (b, mut scale) = (latitude.to_radians(), None);
        let conformal =
            (FRAC_PI_4 + b / 2.0).tan() * ((1.0 - e * b.sin()) / (1.0 + e * b.sin())).powf(e / 2.0);
        let u = 2.0 * ((k * conformal.powf(alpha)).atan() - FRAC_PI_4);
        let true_scale =
            alpha * radius * u.cos() * (1.0 - (e * b.sin()).powi(2)).sqrt() / (6_378_388.0 * b.cos());
        let keep_scale = |step: zonetab_tables::worksheet::Step| {
            scale = scale.or(step.value.filter(|_| step.is(Line::Scale(Surface::Sphere))));
        };
        let result = volume.work(at(latitude, 105.0 + l, Surface::Sphere), keep_scale).unwrap();
        for (found, exact) in [(result[0], u), (result[1], alpha * l.to_radians())] {
            worst_mm = worst_mm.max(((found.to_f64() / 3600.0).to_radians() - exact).abs() * radius * 1000.0);
        }
        worst_scale = worst_scale.max((scale.unwrap().to_f64() - true_scale).abs());
    }
    let bound_mm = table_2_bounds(&volume).bound_mm().unwrap();
    assert!(worst_mm <= bound_mm && bound_mm <= 0.55, "{worst_mm} mm, under a bound of {bound_mm}");
    assert!(worst_scale < 3e-9, "{worst_scale:e}");
}

#[test]
fn a_wrong_digit_in_any_constant_breaks_the_bound() {
    let right = volume("EPSG:2154", "from = 46, to = \"46°10'\"");
    let slips = [
        (TABLE_1.factor, 2000),
        (TABLE_1.central_meridian, 100),
        (APEX[0], 20),
        (APEX[1], 20),
        (TABLE_1.second, 200),
    ];
    for (column, units) in slips {
        let (mut wrong, cell) = (right.clone(), right.cell(0, column));
        wrong.set(0, column, cell + Fixed::new(units, cell.decimals()));
        assert_eq!(Bounds::of(&wrong, &no_command).verdict, Verdict::Beyond, "{column:?}");
    }
}

#[test]
fn a_cone_that_is_carried_near_the_pole_gets_a_tolerance_that_it_can_keep() {
    let volume = volume("EPSG:3347", "from = 86, to = 88");
    let bounds = Bounds::of(&volume, &no_command);
    assert!(
        bounds.verdict == Verdict::Within && bounds.tolerance_mm - bounds.bound_mm().unwrap() < 2.0,
        "{bounds:?}"
    );
    let on_sphere = table_2_bounds(&volume);
    assert!(on_sphere.verdict == Verdict::Within && on_sphere.finer_input_mm < 0.2, "{on_sphere:?}");
}

#[test]
fn what_no_table_can_serve_is_refused_with_the_remedy() {
    for (settings, fault, remedy) in [
        ("", "needs a `system`", "EPSG:2154"),
        ("system = 'EPSG:32632'", "is not on Lambert's", "volume = \"projection\""),
        ("system = 'EPSG:2154'\nlatitude = { from = -46, to = -45 }", "past the reach", "between 4° and 88°"),
        ("system = 'EPSG:2154'\nzone_width = 3", "does not apply", "remove it"),
        ("system = 'EPSG:2154'\nlongitude_reach = 121", "longitude_reach", "120"),
        ("system = '+proj=lcc +lat_1=20 +lat_2=60 +ellps=GRS80'", "no area of use", "latitude = {"),
    ] {
        let message =
            Edition::parse(&format!("name = 'a'\nvolume = 'lambert'\n{settings}")).unwrap_err().to_string();
        assert!(message.contains(fault) && message.contains(remedy), "{message}");
    }
}
