//! The land-boundary TXT.

use encoding_rs::GBK;
use zonetab_points::Job;

use crate::{GIVEN, MOVED, Run, fill, sample, system, transfer};

fn clean() -> String {
    GBK.decode(&sample("boundary.txt")).0.into()
}

fn to(code: &str) -> Job {
    Job::transfer(None, system(code))
}

#[test]
fn the_file_names_its_system_and_gets_the_new_one() {
    let run = Run::new(&to("4526"), clean());
    run.says("5 points from EPSG:4525");
    assert_eq!(run.text(), Run::new(&transfer("4525", "4526"), clean()).text());
    let heading = |text: &str| text.split("J1").next().unwrap().to_owned();
    assert_eq!(heading(run.text()), heading(&clean()).replace("带号=37", "带号=38"));
    assert!(run.text().contains("\r\nJ1,1,3383022.429,38353359.716\r\n"));
    let six = heading(&clean()).replace("带号=37", "带号=19").replace("分带=3", "分带=6");
    assert_eq!(heading(Run::new(&to("4497"), clean()).text()), six);
}

#[test]
fn variations_give_the_clean_result() {
    let expected = Run::new(&to("4526"), clean());
    let changes: [fn(&str) -> String; 9] = [
        |text| text.replace('[', "【").replace(']', "】"),
        |text| format!("[扩展信息]\r\n备注=3382950.000,37641200.000\r\n{text}"),
        |text| text.replace("\r\n", "\n\n"),
        |text| text.replace(',', "，").replace('=', "＝"),
        |text| text.replace(',', "\t"),
        |text| text.replace("\r\n", ",,\r\n"),
        |text| text.replace("几度分带=3\r\n", "").replace("带号=37\r\n", "").replace("带号=38\r\n", ""),
        |text| text.replace("分带=3", "分带 = 3度").replace("2000国家大地坐标系", "CGCS2000"),
        |text| text.replace("精度=0.001", "精度=").replace("[地块坐标]", "[地块坐标信息]"),
    ];
    for change in changes {
        assert_eq!(Run::new(&to("4526"), change(&clean())).text(), change(expected.text()));
    }
    assert_eq!(Run::new(&to("4526"), clean().replace("带号=37", "带号=")).text(), expected.text());
    for precision in ["精度=0.0001", "精度=4"] {
        let run = Run::new(&to("4526"), clean().replace("精度=0.001", precision));
        assert!(run.text().contains("J1,1,3383022.4288,38353359.7163"));
    }
}

#[test]
fn eastings_need_not_carry_the_zone() {
    let file =
        |zone| format!("[属性描述]\n坐标系=2000\n带号={zone}\n[地块坐标]\n1,0,A,@\nJ1,1,{{n}},{{e}}\n");
    assert_eq!(Run::new(&to("4549"), fill(&file(39), GIVEN)).text(), fill(&file(40), MOVED));
}

#[test]
fn contradictions_are_refused() {
    Run::new(&transfer("4524", "4526"), clean())
        .fails("the file says `带号=37`, which contradicts EPSG:4524");
    Run::new(&transfer("2361", "2362"), clean()).fails("the file says `坐标系=2000国家大地坐标系`");
    Run::new(&to("2362"), clean()).fails("different datums");
    Run::new(&to("32650"), clean()).fails("no numbered Gauss–Krüger zone");
    for (old, new, said) in [
        ("带号=37", "带号=36", "line 14: easting 37641200 is in zone 37, but EPSG:4524 is zone 36"),
        ("分带=3", "分带=6", "CGCS2000 has no 6° zone 37"),
        ("分带=3", "分带=1.5", "line 6: 几度分带 cannot be `1.5`"),
        ("单位=米", "单位=度", "line 8: 计量单位 cannot be"),
        ("2000国家大地坐标系", "", "names no datum"),
        ("2000国家大地坐标系", "某市2000独立坐标系", "is not a known datum"),
    ] {
        Run::new(&to("4526"), clean().replace(old, new)).fails(said);
    }
    Run::new(&to("4526"), clean() + &clean().replace("带号=37", "带号=38")).fails("line 27: the file says");
}

#[test]
fn a_refused_vertex_takes_its_parcel_with_it() {
    let faulty = "3,0.1,A08,,面,,,,@\r\nJ5,1,3382950.000,37641200.000\r\nJ6,1,,37641300.000\r\n";
    let input = clean().replace("5,0.5000", &format!("{faulty}5,0.5000"));
    Run::new(&to("4526"), &input).fails("line 15: the northing is missing");
    let run = Run::new(&to("4526").keep_going(true), &input);
    run.says("refused: points.txt, line 15").says("parcel at line 13 is left out").says("5 points");
    assert_eq!(run.text(), Run::new(&to("4526"), clean()).text());
}

#[test]
fn the_change_of_area_follows_the_scale() {
    // Areas grow as 1 + y²/R². With R = 6368 km, y = 141.25 km before and 146.59 km after, that
    // is 37.9 ppm: of 5000 m², and of 3750 m² when a quarter is cut out.
    let job = to("4526").decimals(Some(6));
    Run::new(&job, clean()).says("left as they were").says("+0.19 m² (+38 ppm)");
    let hole = [(912.5, 225), (912.5, 275), (937.5, 275), (937.5, 225)];
    let hole: String = hole.iter().map(|(x, y)| format!("J,2,3382{x},37641{y}\r\n")).collect();
    Run::new(&job, clean() + &hole).says("+0.14 m² (+38 ppm)");
}

#[test]
fn the_zone_is_rewritten_however_it_is_typed() {
    for (old, new) in [
        ("带号：37", "带号：19"),
        ("带号,37,,", "带号,19,,"),
        ("投影带号 = 第37带", "投影带号 = 第19带"),
        ("分带=三度带", "分带=6度带"),
        ("投影带=3度带37带", "投影带=6度带19带"),
        ("中央子午线(度)＝111°00′00″", "中央子午线(度)＝111°00′00″"),
        ("原带号=37", "原带号=37"),
        ("带 号 = 37", "带 号 = 19"),
        ("中央经线=/", "中央经线=/"),
        ("Zone=37", "Zone=19"),
        ("备注=测于37带", "备注=测于19带"),
        ("[扩展信息]\r\n带号37", "[扩展信息]\r\n带号19"),
    ] {
        let run = Run::new(&to("4497"), clean().replace("带号=37", old));
        assert!(run.text().contains(&format!("\n{new}\r")), "{old}: {}", run.text());
    }
    Run::new(&to("4526"), clean().replace("带号=37", "中央经线=111.5"))
        .fails("line 9: the file says `中央经线=111.5`");
    Run::new(&to("4526"), clean() + "J9,1,3382950.000,37641300.000@\r\n").fails("ends in @");
}
