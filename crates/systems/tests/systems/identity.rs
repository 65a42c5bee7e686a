//! Which EPSG system a definition is taken for.

use zonetab_geodesy::GridPoint;
use zonetab_systems::GridSystem;

use crate::spellings::CITY;
use crate::system;

/// Esri's definition of EPSG:2227. EPSG rounds the false origin to 6561666.667 and 1640416.667 feet.
const STATE_PLANE: &str = r#"PROJCS["NAD_1983_StatePlane_California_III_FIPS_0403_Feet",
GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],
PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],
PARAMETER["False_Easting",6561666.666666667],PARAMETER["False_Northing",1640416.6666666667],
PARAMETER["Central_Meridian",-120.5],PARAMETER["Standard_Parallel_1",37.06666666666667],
PARAMETER["Standard_Parallel_2",38.43333333333333],PARAMETER["Latitude_Of_Origin",36.5],
UNIT["Foot_US",0.3048006096012192]]"#;

#[test]
fn a_definition_within_a_millimetre_gets_the_code_and_keeps_its_own_numbers() {
    let (read, listed) = (system(STATE_PLANE), system("2227"));
    assert_eq!((read.code(), read.bounds(), read.zone_number()), (Some(2227), listed.bounds(), Some(3)));
    assert_eq!((read.false_easting(), listed.false_easting()), (6_561_666.666_666_667, 6_561_666.667));
    assert!(read.has_grid_of(&listed));
    assert_eq!(read.in_zone(4).and_then(|next| next.code()), Some(2228));
    assert_eq!(system(&read.portable()), read);
}

#[test]
fn a_definition_further_off_gets_the_area_alone_and_then_nothing() {
    let area = system("2227").bounds();
    // EPSG's false easting, and 0.9 mm, 1.2 mm, 0.91 m and 1.2 m more.
    for (feet, expected) in [
        ("6561666.670", (Some(2227), area)),
        ("6561666.671", (None, area)),
        ("6561669.667", (None, area)),
        ("6561670.667", (None, None)),
    ] {
        let read = system(&STATE_PLANE.replace("6561666.666666667", feet));
        assert_eq!((read.code(), read.bounds()), expected, "{feet}");
    }
    // A scale that is out by 10⁻⁹ moves the far north of a UTM zone by 9 mm.
    assert_eq!(system("+proj=tmerc +lon_0=33 +k=0.999600001 +x_0=500000 +datum=WGS84").code(), None);
}

#[test]
fn among_twins_the_name_decides_and_then_the_widest_area() {
    assert_eq!(system("+proj=utm +zone=36 +datum=WGS84").code(), Some(32636));
    assert_eq!(system("+proj=utm +zone=35 +datum=WGS84").code(), Some(32635));
    for (name, code) in [
        ("CGCS2000_3_Degree_GK_CM_117E", 4548),
        ("CGCS2000 3 degree, as the bureau sent it", 4548),
        ("CGCS2000_GK_CM_117E", 4509),
        ("City", 4509),
    ] {
        let text = CITY.replace("118.833333333333", "117").replace("City", name);
        assert_eq!(system(&text).code(), Some(code), "{name}");
    }
}

#[test]
fn the_prime_meridian_tells_two_forms_of_a_datum_apart() {
    let austria = |origin| system(&format!("+proj=tmerc {origin} +y_0=-5000000 +datum=hermannskogel")).code();
    assert_eq!(austria("+lon_0=28 +pm=ferro"), Some(31251));
    assert_eq!(austria("+lon_0=10d20"), Some(31254));
}

#[test]
fn a_code_that_was_left_in_an_edited_file_is_not_believed() {
    let claiming = CITY.replace("1.0]]", "1.0],AUTHORITY[\"EPSG\",\"4548\"]]");
    let edited = system(&claiming);
    assert_eq!((edited.code(), edited.short_form().as_str()), (None, "tm:118:50"));
    let on_117 = claiming.replace("118.833333333333", "117");
    assert_eq!(system(&on_117).code(), Some(4548));
    let local = system(&on_117.replace("D_China_2000", "Town_1987"));
    assert_eq!((local.code(), local.datum_name()), (None, Some("Town_1987")));
}

#[test]
fn a_grid_on_an_ensemble_takes_the_area_that_it_has_on_a_member_but_not_the_code() {
    let norwegian = CITY
        .replace("D_China_2000", "D_ETRS_1989")
        .replace("118.833333333333],", "10.5],PARAMETER[\"Latitude_Of_Origin\",58],")
        .replace("Northing\",0.0", "Northing\",1000000")
        .replace("500000.0", "100000");
    assert_eq!((system(&norwegian).code(), system(&norwegian).bounds()), (None, system("5110").bounds()));
}

#[test]
fn the_millions_of_a_local_zone_are_its_prefix() {
    let russian = system("+proj=tmerc +lon_0=41.05 +x_0=1300000 +y_0=-5214743.5 +ellps=krass");
    assert_eq!(russian.prefix(), Some(1));
    assert!(russian.holds(GridPoint { northing: 512_340.15, easting: 1_391_220.48 }));
    assert!(!russian.holds(GridPoint { northing: 512_410.62, easting: 2_190_480.07 }));
    assert_eq!(system(&format!("{},ellipsoid=krass", russian.short_form())), russian);

    let named = |name| system(&CITY.replace("500000.0", "2500000").replace("City", name)).prefix();
    assert_eq!([named("Town_Zone_2"), named("Town_Zone_12"), named("Town 2")], [Some(2), None, None]);
}

/// `ZONETAB_DEFINITIONS` names a file such as `data/from-proj.py --esri` writes. The test lists
/// each definition that does not get its own code.
#[test]
#[ignore = "needs a file of definitions"]
fn no_definition_gets_the_code_of_another_grid() {
    let definitions = std::fs::read_to_string(std::env::var("ZONETAB_DEFINITIONS").unwrap()).unwrap();
    let mut report = String::new();
    for row in definitions.lines() {
        let [code, form, text] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        let (listed, read) = (system(code), GridSystem::parse(text));
        let outcome = match &read {
            Ok(read) if read.code() == listed.code() => continue,
            Ok(read) if read.code().is_some() => {
                let place = listed.bounds().unwrap().centre();
                let [own, other] = [&listed, read].map(|system| system.grid().forward(place));
                let apart = (own.northing - other.northing).hypot(own.easting - other.easting);
                assert!(apart * listed.unit_in_metres() < 0.002, "{listed} is taken for {read}");
                format!("twin\t{}", read.name())
            }
            Ok(read) if read.bounds().is_some() => "area only".into(),
            Ok(_) => "nothing".into(),
            Err(error) => format!("refused\t{error:?}"),
        };
        report += &format!("{listed}\t{form}\t{outcome}\n");
    }
    std::io::Write::write_all(&mut std::io::stdout(), report.as_bytes()).unwrap();
}
