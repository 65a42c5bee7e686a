//! The forms in Chinese.

use zonetab_survey::Report;

use crate::*;

static CHINESE: LazyLock<Phrases> = LazyLock::new(|| words("zh"));

/// The runs of Latin letters that belong on a Chinese form: functions, units, products of symbols and initials.
const SYMBOLS: &[&str] =
    &["lg", "ln", "sin", "cos", "cot", "Re", "Im", "mm", "MN", "HL", "ab", "ff", "ns", "vv", "CGCS", "WGS"];

/// Every example, and a change to one for each note, warning and failure that the examples do not show.
fn reports() -> Vec<(String, Report)> {
    let changes = [
        ("triangle", "30.379", "50.379", "闭合差"),
        ("triangle", "105972.850", "505972.850", "三角形过大"),
        ("triangle", "\"international\"", "{ a = 6378140, inverse_flattening = 298.257 }", "1/f"),
        ("station-sets", "107 20", "107 30", "超过限差"),
        ("station-sets", "direction\n", "direction,tolerance\n", "未被读取"),
        ("position", "44797", "844797", "误差达"),
        ("position", "44797", "19844797", "发散"),
        ("baseline", "24.0110", "24.0510", "不合格"),
        ("baseline", "0.455", "9.455", "过陡"),
        ("baseline", "height =", "tolerance_mm = 50\nheight =", "50.0 mm"),
        ("baseline-readings", "44.0", "49.0", "互差 5.5 mm"),
        ("triangle-higher", "105972.850", "905972.850", "即使顾及高次项"),
        ("triangle-higher", ", \"51°48.0′\", \"50°51.2′\"", "", "只给出一个纬度"),
        ("laplace", "zenith_distance", "# zenith_distance", "视线按水平计"),
        ("laplace", "44°12′13", "44°12′23", "不合格"),
        ("chain-adj", "39°52.2′", "29°52.2′", "传距角"),
        ("chain-adj", "1016.5763", "1046.5763", "线性化"),
        ("chain-adj", "first_baseline", "angle_error_seconds = 5\nfirst_baseline", "给定值"),
        ("chain-plan", "1/6000", "1/600000", "达不到"),
        ("reduction", "4452318.204", "4952318.204", "边长过长"),
        ("reduction", "EPSG:4527", "EPSG:2415", "克拉索夫斯基"),
    ];
    let changed = changes.map(|(start, from, to, says)| {
        let (sheet, name) = example_starting(start);
        (sheet, altered(name, from, to), says)
    });
    let unknown_unit = (
        Computation::Station,
        "from,to,angle (盘左)\nA,B,40 10\nB,C,20 10\nA,C,60 20".to_owned(),
        "按度读入",
    );
    let elsewhere =
        "system = \"EPSG:2053\"\nfrom = { southing = 0, westing = 0 }\nto = { southing = 9, westing = 9 }";
    let others = [unknown_unit, (Computation::Reduction, elsewhere.to_owned(), "适用范围")];
    let all = FILES.map(|(sheet, name)| (sheet, example(name), "")).into_iter().chain(changed).chain(others);
    all.map(|(sheet, text, says)| {
        let report = sheet.compute(&text).unwrap();
        assert!(report.form(&CHINESE).to_string().contains(says), "no {says} in {}", report.form(&CHINESE));
        (text, report)
    })
    .collect()
}

#[test]
fn no_english_is_left_but_the_users_own_names() {
    for (text, report) in reports() {
        let form = report.form(&CHINESE).to_string();
        assert!(!report.form(&CHINESE).title().contains(|c: char| c.is_ascii_alphabetic()), "{form}");
        // The system's name is EPSG's. Only delimited files have names of points, or a column that is not read.
        let lines = form.lines().filter(|line| !line.contains("EPSG:"));
        let is_name = |word| !text.contains(" = ") && text.split([',', '\n']).any(|cell| cell == word);
        for word in lines.flat_map(|line| line.split(|c: char| !c.is_ascii_alphabetic())) {
            assert!(word.len() < 2 || SYMBOLS.contains(&word) || is_name(word), "`{word}` in {form}");
        }
    }
}

#[test]
fn every_placeholder_is_filled() {
    for (_, report) in reports() {
        for form in [report.form(&CHINESE), report.form(&ENGLISH)] {
            assert!(!form.to_string().contains('{'), "{form}");
        }
    }
}

#[test]
fn every_named_ellipsoid_has_its_words() {
    for name in zonetab_geodesy::Ellipsoid::names() {
        assert_eq!(ENGLISH.find(&format!("survey.ellipsoid.{name}")), Some(name));
    }
}

#[test]
fn only_the_words_of_the_steps_change() {
    for (_, report) in reports() {
        let [mut chinese, mut english] = [&CHINESE, &ENGLISH].map(|words| report.json(words, &ENGLISH));
        let sections = [&mut chinese, &mut english].map(|report| report["steps"].take()["sections"].take());
        assert_eq!(chinese, english);
        let [chinese, english] = sections.map(|sections| {
            let tables = sections.as_array().unwrap().iter();
            let rows = tables.flat_map(|table| table["rows"].as_array().unwrap().clone());
            // The first cell is a label, and the ellipsoid's name may have a year in it.
            let rows = rows.filter(|row| row[0] != "椭球" && row[0] != "Ellipsoid");
            let is_run = |cell: &Value| ["往测", "返测", "forward", "back"].iter().any(|run| cell == run);
            let cells = rows.flat_map(|row| row.as_array().unwrap()[1..].to_vec());
            cells.filter(|cell| !is_run(cell)).collect::<Vec<_>>()
        });
        assert_eq!(chinese, english);
    }
}

#[test]
fn a_name_that_is_also_a_label_stays_as_it_was_typed() {
    let text = example("station-sets.csv").replace("Mill", "Verdict");
    let form = Computation::Station.compute(&text).unwrap().form(&CHINESE).to_string();
    assert!(form.contains("Verdict") && form.contains("结论"), "{form}");
}
