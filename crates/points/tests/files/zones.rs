//! Whatever names the zone is checked against the source and rewritten for the target.

use encoding_rs::GBK;

use crate::{GIVEN, MOVED, Run, assert_rewrites, before_and_after, fill, transfer, usual};

#[test]
fn a_zone_is_rewritten_wherever_it_is_named() {
    for template in [
        "点名,带号,X,Y\nA,<39|40>,{n},{e}\nB,,{n},{e}\nC,<３９|40>带,{n},{e}\n",
        "点名,X,Y,中央经线,分带\nA,{n},{e},<117|120>°,3度带\n",
        "name;N;E;Zone;EPSG\nA;{n,};{e,};\"<39|40>\";<4548|4549>\n",
        "A,{n},{e},EPSG:<4548|4549>\n",
        "控制点（3度带，带号：<39|40>）\n# 中央子午线 <117|120>°00′\nA,{n},{e}\n",
        "新疆测区 带 号：<39|40>\n中央子午线 E<117|120>°\n原点 L0=<117|120>\nA,{n},{e}\n",
        "name,CentralMeridian,N,E\nA,<117|120> 00 00,{n},{e}\n",
        "带号 <39|40>\nA {n} {e}\n",
    ] {
        assert_rewrites(&usual(), template);
        let [before, after] = before_and_after(template);
        assert_eq!(GBK.decode(Run::new(&usual(), GBK.encode(&before).0).bytes()).0, after);
    }
}

#[test]
fn every_spelling_of_a_grid_is_rewritten_in_a_title() {
    let (china, italy) = ("3382914.620,37641207.315", "4649776.22,700123.456");
    for (from, to, point, old, new) in [
        ("4525", "4526", china, "带号：３７", "带号：38"),
        ("4525", "4526", china, "投影带号 = 第37带", "投影带号 = 第38带"),
        ("4525", "4497", china, "三度分带,37号带", "6度分带,19号带"),
        ("4525", "4526", china, "中央子午线(度)：东经111°00′00″", "中央子午线(度)：东经114°00′00″"),
        ("4525", "4497", china, "CGCS2000_3_Degree_GK_Zone_37", "CGCS2000_6_Degree_GK_Zone_19"),
        (
            "4546",
            "4547",
            "3382914.6,641207.3",
            "Gauss-Kruger CM 111E (EPSG:4546)",
            "Gauss-Kruger CM 114E (EPSG:4547)",
        ),
        ("32609", "32708", "102100.5,212400.5", "UTM 09N, 2024", "UTM 08S, 2024"),
        ("26910", "26911", italy, "central meridian 123W", "central meridian -117"),
        ("32632", "32633", italy, "Punti, fuso 32", "Punti, fuso 33"),
        ("32632", "32633", italy, "from UTM 31 to UTM 32", "from UTM 31 to UTM 33"),
        ("32632", "32633", italy, "UTM 32 to UTM 33", "UTM 32 to UTM 33"),
        ("31982", "31983", "7448760.55,781450.12", "UTM 22S, MC 51°W", "UTM 23S, MC -45"),
        ("28407", "28408", "6181318.2,7681742.0", "Каталог, зона 7", "Каталог, зона 8"),
        ("2154", "3946", "6519488.062,843011.136", "RGF93 Lambert 93", "RGF93 CC46"),
        ("2232", "26913", "1700000.0,3140000.0", "NAD83 / Colorado Central", "NAD83 / UTM zone 13N"),
        ("26913", "2232", "4400482.1,499822.7", "NAD83 UTM zone 13N", "NAD83 Colorado Central"),
    ] {
        let run = Run::new(&transfer(from, to), format!("{old}\nN,E\n{point}\n"));
        assert_eq!(run.quiet().lines().next(), Some(new));
    }
}

#[test]
fn other_numbers_name_no_zone() {
    for text in
        ["Zone 10 pipeline", "Zone 2", "MGA94", "EPSG:4326", "12 cm 30", "3 degree slope", "2带", "原带号 38"]
    {
        assert_rewrites(&usual(), &format!("# {text}\n{{n}},{{e}}\n# {text}\n"));
    }
}

#[test]
fn the_zone_in_both_headings_is_rewritten_and_its_letter_kept() {
    for (from, to, point, template) in [
        ("25832", "25833", "711450.12,5548760.55", "Easting zone <32|33>,Northing zone <32|33>"),
        ("25832", "25833", "711450.12,5548760.55", "UTM<32|33>N_E,UTM<32|33>N_N"),
        ("25832", "25833", "711450.12 5548760.55", "Este huso <32|33> Norte huso <32|33>"),
        ("28355", "28356", "752450.12,6248760.55", "MGA<55|56> East,MGA<55|56> North"),
        ("26915", "26916", "760118.25,4102233.41", "UTM <15|16>S Easting,UTM <15|16>S Northing"),
        ("31467", "31468", "3612400,5702100", "Rechts GK<3|4>,Hoch GK<3|4>"),
        ("2154", "3946", "843011.136,6519488.062", "X_<Lambert93|CC46>,Y_<Lambert93|CC46>"),
    ] {
        let [before, after] = before_and_after(template);
        let run = Run::new(&transfer(from, to), format!("{before}\n{point}\n"));
        assert_eq!(run.quiet().lines().next(), Some(&*after));
    }
}

#[test]
fn the_name_of_another_grid_stops_the_job_unless_zones_may_be_mixed() {
    for name in ["带号：40", "40带", "zone 40", "EPSG:4549", "中央子午线 120°"] {
        let input = fill(&format!("# 39带\n{{n}},{{e}}\n# {name}\n"), GIVEN) + &fill("{n},{e}\n", MOVED);
        Run::new(&usual().keep_going(true), &input).fails(&format!("line 3: the file says `# {name}`"));
        let expected = fill(&format!("# 40带\n{{n}},{{e}}\n# {name}\n{{n}},{{e}}\n"), MOVED);
        assert_eq!(Run::new(&usual().mixed_zones(true), &input).quiet(), expected);
    }
    Run::new(&usual(), fill("N zone 40,E zone 40\n{n},{e}\n", GIVEN))
        .fails("line 1: the file says `N zone 40`");
    Run::new(&transfer("2154", "3946"), "CC46\nN,E\n6519488.062,843011.136\n").fails("the file says `CC46`");
    assert_rewrites(&usual().zone_column(Some("none".into())), "带号：38\n{n},{e}\n");
}

#[test]
fn a_long_file_has_every_zone_cell_checked_and_rewritten() {
    let file = |zone, point| {
        "带号,X,Y,zone\n".to_owned() + &fill(&format!("{zone},{{n}},{{e}},{zone}\r\n"), point).repeat(20_000)
    };
    assert!(Run::new(&usual(), file(39, GIVEN)).quiet() == file(40, MOVED));
    Run::new(&usual(), file(39, GIVEN) + &fill("39,{n},{e},38\n", GIVEN))
        .fails("line 20002: the row is marked `38`");
}

#[test]
fn labels_keep_their_band_and_must_fit_it() {
    let job = transfer("25832", "25833");
    for (old, new) in [("32V", "33V"), ("32 V", "33 V"), ("32N", "33N"), ("P1,32V", "P1,33V")] {
        let run = Run::new(&job, format!("{old} 612400 6702100\n"));
        assert_eq!(run.quiet(), format!("{new} 282283.724 6706901.185\n"));
    }
    assert_eq!(Run::new(&job, "N 6702100 E 612400\n").quiet(), "N 6706901.185 E 282283.724\n");
    Run::new(&job, "35V 612400 6702100\n35V 612500 6702100\n").fails("use the system EPSG:25835");
    Run::new(&job, "32V 612400 6702100\n35V 401500 6702100\n").fails("line 2: the row is marked `35V`");
    Run::new(&job, "zone,E,N\n35,612400,6702100\n35,612500,6702100\n").fails("the row is marked `35`");
    Run::new(&job, "32,612400,6702100\n32,612500,6702100\n33,312500,6702100\n")
        .fails("column 1 has no heading");
    Run::new(&job, "31,612400,6702100\n32,612500,6702100\n33,612500,6702100\n").quiet();
    Run::new(&transfer("32654", "32655"), "54H 789000 6146000\n").fails("check the hemisphere");
}

#[test]
fn a_zone_cell_must_name_a_zone_and_gets_the_name_of_a_grid_without_a_number() {
    Run::new(&usual(), fill("带号,X,Y\n39或40,{n},{e}\n", GIVEN)).fails("names none");
    let local = crate::system("tm:118.5,ellipsoid=cgcs2000");
    let job = zonetab_points::Job::transfer(Some(crate::system("4548")), local);
    let run = Run::new(&job, fill("带号,中央经线,X,Y\n39,117,{n},{e}\n", GIVEN));
    assert!(run.text().contains("\ntm:118.5,118.5,"));
}

#[test]
fn mixed_zones_gives_each_row_what_its_own_zone_would() {
    let alone = |from, to, line: &str| {
        Run::new(&transfer(from, to).columns("2,3".parse().ok()), line).text().to_owned()
    };
    let rows =
        ["a,3412000.000,37641000.000\n", "b,3412000.000,38641000.000\n", "c,3412000.000,39361000.000\n"];
    let expected = [alone("4525", "4526", rows[0]), rows[1].into(), alone("4527", "4526", rows[2])].concat();
    let mixed = transfer("4526", "4526").mixed_zones(true);
    assert_eq!(Run::new(&mixed, rows.concat()).quiet(), expected);
    Run::new(&mixed, "a,3412000.000,99641000.000\n").fails("has no zone 99");

    let mixed = usual().mixed_zones(true);
    let input = fill("中央经线,X,Y\n117,{n},{e}\n", GIVEN) + &fill("120,{n},{e}\n", MOVED);
    assert_eq!(Run::new(&mixed, input).quiet(), fill("中央经线,X,Y\n120,{n},{e}\n120,{n},{e}\n", MOVED));
    Run::new(&mixed, fill("{n},{e}\n", GIVEN)).fails("nothing says which zone");
    Run::new(&mixed, fill("带号,X,Y\n,{n},{e}\n", GIVEN)).fails("line 2: the row does not say");
    Run::new(&transfer("4527", "4528").mixed_zones(true), "带号,X,Y\n39,3412000,40361000\n")
        .fails("marked `39`");
}

#[test]
fn a_column_under_another_heading_is_never_touched() {
    for (heading, value) in [
        ("dbh_cm", "9"),
        ("埋深(cm)", "12"),
        ("speed zone", "32"),
        ("township", "32N"),
        ("note", "tied to UTM 31"),
    ] {
        let run = Run::new(&transfer("25832", "25833"), format!("E,N,{heading}\n612400,6702100,{value}\n"));
        assert_eq!(run.quiet(), format!("E,N,{heading}\n282283.724,6706901.185,{value}\n"));
    }
    let land_use = "Rechts,Hoch,Zone\n".to_owned() + &"3612400,5702100,3\n".repeat(4) + "3612400,5702100,2\n";
    assert_eq!(Run::new(&transfer("31467", "31468"), land_use).quiet().matches(",3\n").count(), 4);
}

#[test]
fn the_hemisphere_is_checked_however_it_is_named() {
    let north = transfer("32632", "32633");
    Run::new(&north, "utm zone,E,N\n32 south,712400,6102100\n").fails("check the hemisphere");
    Run::new(&north, "hemisphere,E,N\nN,712400,102100\nS,712400,8902100\n")
        .fails("line 3: the row is marked `S`");
    Run::new(&north, "UTM zone 32S\nE,N\n712400,6102100\n").fails("check the hemisphere");
    assert!(
        Run::new(&transfer("32632", "32733"), "utm zone,E,N\n32 north,712400,102100\n")
            .text()
            .contains("33 south")
    );
}

#[test]
fn an_abbreviated_name_is_rewritten_in_a_heading_and_checked_there() {
    let file = "nom;X L93;Y_l93\nL93;700000.00;6600000.00\n";
    let run = Run::new(&transfer("2154", "3946"), file);
    assert!(run.quiet().starts_with("nom;X CC46;Y_CC46\nL93;"), "{}", run.text());
    Run::new(&transfer("3946", "2154"), "nom;X L93;Y L93\nA;1700000.00;5200000.00\n").fails("`X L93`");
}

#[test]
fn a_japanese_zone_is_known_by_its_number() {
    let sima = |title: &str| format!("G00,01,{title},\nA00,\nA01,1,K1,-41000.000,-58000.000,12.3,\nA99,\n");
    let run = Run::named(&transfer("6677", "6676"), "a.sim", sima("現場 9系"));
    assert!(run.quiet().starts_with("G00,01,現場 8系,"), "{}", run.text());
    Run::named(&transfer("6677", "6676"), "a.sim", sima("現場 10系")).fails("EPSG:6678");
}
