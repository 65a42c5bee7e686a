//! Whatever names the zone is checked against the source and rewritten for the target.

use encoding_rs::GBK;

use crate::{GIVEN, MOVED, Run, fill, transfer, usual};

#[test]
fn a_zone_is_rewritten_wherever_it_is_named() {
    // `<old|new>`.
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
        let side = |new: bool, point| {
            let pieces = template.split(['<', '|', '>']).enumerate();
            let kept = pieces.filter(|(index, _)| index % 3 != if new { 1 } else { 2 });
            fill(&kept.map(|(_, piece)| piece).collect::<String>(), point)
        };
        assert_eq!(Run::new(&usual(), side(false, GIVEN)).quiet(), side(true, MOVED));
        let in_gbk = Run::new(&usual(), GBK.encode(&side(false, GIVEN)).0);
        assert_eq!(GBK.decode(in_gbk.bytes()).0, side(true, MOVED));
    }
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
    Run::new(&job, "35V 612400 6702100\n35V 612500 6702100\n").fails("use --from EPSG:25835");
    Run::new(&job, "32V 612400 6702100\n35V 401500 6702100\n").fails("line 2: the row is marked `35V`");
    Run::new(&job, "zone,E,N\n35,612400,6702100\n35,612500,6702100\n")
        .says("column 1 holds what could be zones");
    Run::new(&transfer("32654", "32655"), "54H 789000 6146000\n").fails("check the hemisphere");
}

#[test]
fn what_cannot_be_checked_or_rewritten_is_said() {
    Run::new(&usual(), fill("带号,X,Y\n39或40,{n},{e}\n", GIVEN)).fails("names none");
    Run::new(&usual(), fill("带号：38\n{n},{e}\n", GIVEN))
        .says("1 line naming another zone, on line 1")
        .text();
    let local = crate::system("tm:118.5,ellipsoid=cgcs2000");
    let job = zonetab_points::Job::transfer(Some(crate::system("4548")), local);
    let run = Run::new(&job, fill("带号,中央经线,X,Y\n39,117,{n},{e}\n", GIVEN));
    assert!(run.says("still naming the old zone").text().contains("\n39,118.5,"));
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
    Run::new(&north, "UTM zone 32S\nE,N\n712400,6102100\n").says("naming another zone");
    assert!(
        Run::new(&transfer("32632", "32733"), "utm zone,E,N\n32 north,712400,102100\n")
            .text()
            .contains("33 south")
    );
}
