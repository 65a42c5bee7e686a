//! Short forms, PROJ strings, WKT and files.

use std::fs;

use zonetab_geodesy::{Ellipsoid, Geographic};
use zonetab_systems::{GridSystem, SystemError};

use crate::{assert_refused, system};

pub(crate) const CITY: &str = r#"PROJCS["City",GEOGCS["GCS_China_Geodetic_Coordinate_System_2000",DATUM["D_China_2000",
SPHEROID["CGCS2000",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
PROJECTION["Gauss_Kruger"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
PARAMETER["Central_Meridian",118.833333333333],PARAMETER["Scale_Factor",1.0],UNIT["Meter",1.0]]"#;

/// How far apart two systems put the middle of the first's area, in metres.
fn apart(listed: &GridSystem, other: &GridSystem) -> f64 {
    let place = listed.bounds().unwrap().centre();
    let [one, another] = [listed, other].map(|system| system.grid().forward(place));
    (one.northing - another.northing).hypot(one.easting - another.easting) * listed.unit_in_metres()
}

/// `ZONETAB_SPELLINGS` names a file of more, such as `data/from-proj.py --spellings` writes.
#[test]
fn each_spelling_that_proj_writes_is_the_system_of_its_code() {
    let more = std::env::var("ZONETAB_SPELLINGS").map(|path| fs::read_to_string(path).unwrap());
    let mut wrong = Vec::new();
    for row in more.as_deref().unwrap_or(include_str!("../data/spellings.tsv")).lines() {
        let [code, form, text] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        // Without its code, WKT must be known by its datum and its parameters.
        let (listed, read) =
            (system(code), GridSystem::parse(&text.replace(&format!(",ID[\"EPSG\",{code}]]"), "]")));
        let is_right = read.as_ref().is_ok_and(|read| {
            // Not all find their own: some are deprecated, and Esri has others on a datum that is not EPSG's for them.
            let is_known = form == "PROJ" || more.is_ok() || read.code() == listed.code();
            // PROJ's name for Namibia's ellipsoid rounds its axis by 0.3 mm.
            let (is_rounded, apart) = (text.contains("bess_nam"), apart(&listed, read));
            let is_same =
                if is_rounded { apart < 2e-4 } else { apart < 1e-6 && read.check_datum(&listed).is_ok() };
            is_known && is_same && system(&read.portable()) == *read
        });
        if !is_right {
            wrong.push(format!(
                "{code} {form}: {:?}",
                read.map(|read| (apart(&listed, &read), read.to_string()))
            ));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_system_reads_back_from_its_short_form_and_its_proj_string() {
    for listed in GridSystem::all() {
        let short = system(&format!("{},ellipsoid={}", listed.short_form(), listed.ellipsoid_name()));
        assert!(short.has_grid_of(listed) && short.prefix() == listed.prefix(), "{listed}: {short}");
        assert_eq!(system(&short.portable()), short);
        assert!(system(&listed.proj_string()).has_grid_of(listed), "{listed}: {}", listed.proj_string());
    }
}

#[test]
fn short_forms_are_the_grids_that_they_name() {
    for (short, code) in [
        ("lcc:3,parallels=44/49,origin-latitude=46:30,false-easting=700000,false-northing=6600000", "2154"),
        ("lcc:2:20:14.025,parallel=46.8,scale=0.99987742,false-easting=6e5,false-northing=2.2e6", "27572"),
        ("tm:81W,origin-latitude=24:20,scale=0.999941177,unit=ftUS,false-easting=656166.667", "2236"),
        ("tm:19,axes=south-west", "2048"),
        ("gk6:20", "21420"),
        ("GK6:32", "28432"),
        ("gk3:39,prefix=no", "4548"),
        ("gk3:40, false-easting=250000", "21240"),
        ("utm:18south", "32718"),
        ("18north", "32618"),
        ("utm:32N,prefix=32", "4647"),
        ("tm:117", "4548"),
        ("tm:75W,scale=0.9996,false-northing=1e7", "32718"),
    ] {
        let listed = system(code);
        let short = GridSystem::parse_in(short, Some(listed.ellipsoid()), "".as_ref()).unwrap();
        assert!(short.has_grid_of(&listed), "{short}");
        assert_eq!(system(&short.portable()).name(), short.name());
    }
}

#[test]
fn a_height_is_a_scale_about_the_origin_or_a_centre() {
    let grid = |settings: &str| system(&format!("tm:114.5,ellipsoid=cgcs2000{settings}"));
    let place = Geographic { latitude: 41.0, longitude: 114.8 };
    let raised = grid(",height=1500,height-latitude=41");
    // √(MN) = a√(1 − e²)/(1 − e² sin²B).
    let e2 = Ellipsoid::named("cgcs2000").unwrap().eccentricity_squared();
    let radius = 6_378_137.0 * (1.0 - e2).sqrt() / (1.0 - e2 * 41_f64.to_radians().sin().powi(2));
    let scale = format!("{:.12}", 1.0 + 1500.0 / radius);
    assert!(scale.starts_with("1.00023528") && raised.caution().unwrap().contains(&scale));
    assert!(raised.has_grid_of(&grid(&format!(",scale={scale}"))));

    let centre = grid("").grid().forward(place);
    let about = format!(",centre={:.4}/{:.4}", centre.northing, centre.easting);
    for settings in [format!(",height=1500{about}"), format!(",scale={scale}{about}")] {
        let system = grid(&settings);
        let same = system.grid().forward(place);
        assert!((same.northing - centre.northing).hypot(same.easting - centre.easting) < 1e-6, "{system}");
        assert_eq!(system.grid().definition().scale, raised.grid().definition().scale);
    }
}

#[test]
fn a_file_is_read_as_it_was_saved_and_needs_keeping_no_longer() {
    let folder = tempfile::tempdir().unwrap();
    let utf16 =
        format!("\u{feff}{CITY}").replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let heights = format!("# From the bureau\n{CITY},VERTCS[\"Yellow Sea\",UNIT[\"Meter\",1.0]]\n\n");
    for (name, bytes) in [("a b (1).PRJ", utf16), ("city.txt", heights.into_bytes())] {
        fs::write(folder.path().join(name), bytes).unwrap();
        let read = GridSystem::parse_in(name, None, folder.path()).unwrap();
        assert_eq!((read.label(), read.name(), read.datum_name()), (name, "City", Some("CGCS2000")));
        assert_eq!(read.short_form(), "tm:118:50");
        assert_eq!(system(&read.portable()), read);
    }
    fs::write(folder.path().join("cut.prj"), &CITY[..CITY.len() - 9]).unwrap();
    let problem = GridSystem::parse_in("cut.prj", None, folder.path()).unwrap_err().to_string();
    assert!(problem.contains("cut.prj, line 4"), "{problem}");
}

#[test]
fn a_shift_is_the_same_in_every_notation() {
    let unnamed = CITY.replace("D_China_2000", "unknown");
    let bound = |method: &str, rotation: f64| {
        let parameters =
            [1.0, 2.0, 3.0, 0.0, 0.0, rotation, 1.000_006_7].map(|value| format!("PARAMETER[\"\",{value}]"));
        let shift = format!("ABRIDGEDTRANSFORMATION[\"\",METHOD[\"{method}\"],{}]", parameters.join(","));
        system(&format!("BOUNDCRS[SOURCECRS[{unnamed}],{shift}]"))
    };
    let stated = system("+proj=tmerc +lon_0=120 +ellps=GRS80 +towgs84=1,2,3,0,0,-2.455,6.7");
    assert_eq!(bound("Position Vector transformation", -2.455).check_datum(&stated), Ok(None));
    assert_eq!(bound("Coordinate Frame rotation", 2.455).check_datum(&stated), Ok(None));
    assert!(bound("Coordinate Frame rotation", -2.455).check_datum(&stated).is_err());
}

#[test]
fn a_proj_string_within_wkt_must_agree_with_it() {
    let extended = |meridian: &str| {
        let extension = format!("EXTENSION[\"PROJ4\",\"+proj=tmerc +lon_0={meridian} +x_0=500000 +wktext\"]");
        CITY.replace("1.0]]", &format!("1.0],{extension}]"))
    };
    assert!(system(&extended("118d50")).has_grid_of(&system(CITY)));
    assert_refused(&[(&extended("117"), "does not say what its parameters say")]);
}

#[test]
fn what_other_programs_add_to_wkt_changes_nothing() {
    let axes = "PARAMETER[\"semi_major\",6378137.0],PARAMETER[\"semi_minor\",6356752.314140356],PROJECTION";
    let domain = format!("{CITY};-5123200 -10002100 10000;-100000 10000;0.001;IsHighPrecision");
    for text in [CITY.replace("PROJECTION", axes), domain, CITY.replace('[', "(").replace(']', ")")] {
        assert_eq!(system(&text), system(CITY));
    }
}

#[test]
fn a_parameter_of_wkt_2_needs_a_unit_unless_the_system_is_in_metres() {
    let own = |unit: &str| {
        format!(
            r#"PROJCRS["Own",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",ELLIPSOID["GRS 1980",6378137,
            298.257222101]]],CONVERSION["c",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",-111],
            PARAMETER["False easting",200000]],CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],UNIT[{unit}]]"#
        )
    };
    assert_eq!(system(&own("\"metre\",1")).false_easting(), 200_000.0);
    let in_feet = GridSystem::parse(&own("\"foot\",0.3048"));
    assert!(matches!(in_feet, Err(SystemError::Ambiguous(..))), "{in_feet:?}");
}

#[test]
fn esri_turns_a_grid_by_a_negative_scale() {
    let turned = CITY.replace("Factor\",1.0", "Factor\",-1.0").replace("500000.0", "0.0");
    assert!(system(&turned).has_grid_of(&system("tm:118:50,axes=south-west,ellipsoid=grs80")));
}

#[test]
fn what_cannot_be_computed_as_written_is_refused() {
    let city = |old: &str, new: &str| CITY.replace(old, new);
    let cone = |method: &str, more: &str| {
        let parallels = "PARAMETER[\"Latitude_Of_Origin\",30],PARAMETER[\"Standard_Parallel_1\",25]";
        city("Gauss_Kruger\"]", &format!("Lambert_Conformal_Conic_{method}\"],{parallels}{more}"))
    };
    let scaled =
        cone("2SP", ",PARAMETER[\"Standard_Parallel_2\",47]").replace("Factor\",1.0", "Factor\",0.999");
    let in_grads = city("Degree\",0.0174532925199433", "Grad\",0.015707963267949");
    assert_refused(&[
        (&cone("1SP", ""), "a standard parallel besides its latitude of origin"),
        (&scaled, "is given a scale factor"),
        (&in_grads.replace("Greenwich\",0.0", "Paris\",2.596921"), "may be in degrees"),
        ("+proj=lcc +lat_1=45 +ellps=GRS80", "give +lat_0=45"),
        ("+proj=tmerc +units=us-ft +to_meter=0.3048 +ellps=GRS80", "two different units"),
        (&city("Gauss_Kruger", "Albers"), "the projection `Albers`"),
        (&city("500000.0", "500000,5"), "needs one number with a decimal point"),
        (&city("Scale_Factor", "XY_Plane_Rotation"), "`XY_Plane_Rotation` is not a parameter"),
        (&city("PARAMETER[\"Central_Meridian\",118.833333333333],", ""), "has no central meridian"),
        (&city("298.257222101", "0"), "sphere"),
        (&city("UNIT[\"Meter\"", "AXIS[\"X\",NORTH],AXIS[\"Y\",WEST],UNIT[\"Meter\""), "north and west"),
        (&format!("{CITY},{CITY}"), "more than one system"),
        (&"A[".repeat(1000), "more than 16 deep"),
        ("GEOGCS[\"WGS 84\",DATUM[\"D\"]]", "geographic system"),
        ("LOCAL_CS[\"site\",UNIT[\"m\",1]]", "no map grid"),
        ("{\"type\": \"ProjectedCRS\"", "the PROJJSON cannot be read"),
        ("{\"type\": \"GeographicCRS\"}", "geographic system"),
        (&cone("", "").replace("Conic_", "Conic"), "different ways"),
        (
            &city("PROJECTION", "PARAMETER[\"semi_major\",6378245],PROJECTION"),
            "the ellipsoid has 6378137.000",
        ),
        ("+proj=sterea +lat_0=52 +ellps=bessel", "the projection `sterea`"),
        ("+proj=longlat +datum=WGS84", "geographic system"),
        ("+proj=tmerc +lon0=117 +ellps=krass", "`+lon0` is not a parameter"),
        ("+proj=utm +zone=32 +k=1 +ellps=intl", "another origin or scale"),
        ("+proj=tmerc +k=0,9996 +ellps=krass", "decimal point"),
        ("+proj=tmerc +lon_0=9 +lon_0=12 +ellps=krass", "twice"),
        ("+proj=tmerc +R=6371000", "sphere"),
        ("+proj=tmerc +lon_0=117", "names no ellipsoid"),
        ("+proj=lcc +lat_1=30 +lat_2=-30 +ellps=GRS80", "cylinder"),
        ("lcc:3,ellipsoid=grs80", "parallels=44/49"),
        ("lcc:3,parallels=44/49,ellipsoid=grs80", "origin-latitude"),
        ("lcc:3,parallel=44,prefix=3", "prefix"),
        ("tm:81W,unit=ft", "false-easting=LENGTH"),
        ("tm:114,height=1500,ellipsoid=cgcs2000", "height-latitude"),
        ("tm:114,expansion=1500", "through XYZ is not conformal"),
        ("18S", "utm:18south or utm:18north"),
        ("utm:18", "names no hemisphere"),
        ("gk6:61", "from 1 to 60"),
        ("tm:117,scale=9996", "between 0.99 and 1.01"),
        ("tm:117,false-easting=NaN", "false origin"),
        ("gk3:7,false-easting=7500000", "no room for a prefix"),
        ("gk6:20,k=1", "the settings are"),
        ("beijing", "not a coordinate system"),
        ("missing.prj", "cannot read missing.prj"),
    ]);
}

#[test]
fn a_name_with_brackets_is_not_taken_for_wkt() {
    assert_eq!(system("ETRS89-FRA [RGF93 v1] / Lambert-93").code(), Some(2154));
}

#[test]
fn a_rewrite_gives_the_grid_that_the_words_say() {
    let one_parallel = r#"Lambert_Conformal_Conic"],PARAMETER["Latitude_Of_Origin",30],
        PARAMETER["Standard_Parallel_1",25]"#;
    let in_grads = r#"PROJCRS["Own",BASEGEOGCRS["Own",DATUM["Own",ELLIPSOID["GRS 1980",6378137,298.257222101]],
        UNIT["grad",0.015707963267949]],CONVERSION["c",METHOD["Transverse Mercator"],
        PARAMETER["Longitude of natural origin",10],PARAMETER["False easting",200000]],UNIT["foot",0.3048]]"#;
    let extension = r#"1.0],EXTENSION["PROJ4","+proj=tmerc +lon_0=118:50 +X_0=500000"]]"#;
    for (mut text, meant) in [
        (
            CITY.replace("Gauss_Kruger\"]", one_parallel),
            "lcc:118:50,parallels=25,origin-latitude=30,false-easting=500000",
        ),
        (in_grads.into(), "tm:9,unit=ft,false-easting=200000"),
        (CITY.replace("1.0]]", extension), "tm:118:50"),
        (
            "+proj=tmerc +lon_0=118:50 +K=9996/10000 +datum=potsdam +ellps=GRS80".into(),
            "tm:118:50,scale=0.9996,false-easting=0",
        ),
    ] {
        assert!(GridSystem::parse(&text).is_err(), "{text}");
        while let Err(SystemError::Ambiguous(_, Some(rewrite))) = GridSystem::parse(&text) {
            assert!(text.contains(&rewrite.old), "{rewrite:?}");
            text = text.replace(&rewrite.old, &rewrite.new);
        }
        assert!(system(&text).has_grid_of(&system(&format!("{meant},ellipsoid=grs80"))), "{text}");
    }
}
