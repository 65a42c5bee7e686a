//! `zonetab init --system`: the book that an agency wants, with no other setting.

use zonetab_tables::Edition;

use crate::{Desk, assert_says, command, finish};

/// Runs `init` with these variables of the locale, and returns what it said and the settings that it wrote.
fn init(desk: &Desk, locale: &[(&str, &str)], options: &str) -> (String, toml::Table) {
    let mut command = command(&desk.0, &format!("init {options}"));
    command.env_remove("LC_ALL").env_remove("LC_MESSAGES").env_remove("LANG").envs(locale.iter().copied());
    let (status, out, err) = finish(command, "");
    assert_eq!(status, 0, "{options}: {err}");
    let file = desk.read(out.lines().last().unwrap());
    (out + &err, file.parse().unwrap())
}

#[test]
fn the_language_comes_from_the_option_or_the_locale_and_chooses_the_paper() {
    let desk = Desk::new("name = 'e'\npaper = 'b5'");
    for (index, (locale, option, expected, reason)) in [
        (&[("LANG", "ru_RU.UTF-8")][..], "", ["ru", "a4", ","], "from the locale"),
        (&[("LANG", "ru_RU.UTF-8"), ("LC_ALL", "zh_CN.GB18030")], "", ["zh", "16k", "."], "from the locale"),
        (&[("LC_ALL", ""), ("LC_MESSAGES", "en_US")], "", ["en", "letter", "."], "from the locale"),
        (&[("LANG", "C.UTF-8")], "", ["en", "a4", "."], "the locale names none"),
        (&[("LANG", "de_DE@euro")], "", ["en", "a4", "."], "--lang de"),
        (&[("LANG", "zh_CN")], " --lang de", ["de", "a4", ","], "init --words de"),
        (&[], " --lang ru --from e.toml", ["ru", "b5", ","], "from --lang"),
        (&[("LANG", "ru_RU")], " --from e.toml", ["zh", "b5", "."], ""),
    ]
    .into_iter()
    .enumerate()
    {
        let (said, file) = init(&desk, locale, &format!("book{index}{option}"));
        assert_eq!(
            ["language", "paper", "decimal_mark"].map(|key| file[key].as_str().unwrap()),
            expected,
            "{said}"
        );
        assert_says(&said, &[reason]);
    }
}

#[test]
fn a_zone_gets_a_millimetre_over_its_own_area_in_whole_blocks() {
    let desk = Desk::new("");
    let (said, file) = init(&desk, &[], "german --system EPSG:31467");
    assert_says(&said, &["area of use", "tolerance  1 mm", "adds up to 0.5 mm", "pages of tables"]);
    assert_eq!(file["tolerance_mm"].as_integer(), Some(1));
    let edition = Edition::parse(&desk.read("german.toml")).unwrap();
    let rows = edition.rows();
    assert_eq!((rows.to() - rows.from()) % edition.block_length(), 0);
    assert!(rows.from() >= 5_000_000 && rows.to() <= 6_500_000, "{rows:?}");
    // Germany's southernmost and northernmost points have about these northings.
    for x in [5_237_000, 6_103_000] {
        desk.expect(0, &format!("worksheet german.toml --grid --to east {x} 3600000"));
    }
    desk.expect(0, "check german.toml --no-pdf");
}

#[test]
fn the_systems_choose_the_kind_and_each_kind_passes_its_check() {
    let desk = Desk::new("");
    let city = "--system tm:103:50,height=1600,height-latitude=36.05";
    for (name, options, kind) in [
        ("south", "--system EPSG:32734 --latitude -34.5..-33".to_owned(), "transfer"),
        ("cone", "--system EPSG:2154 --latitude 48..49".to_owned(), "lambert"),
        ("city", format!("{city} --to EPSG:4523 --latitude 35.8..36.4 --longitude 103.4..104.2"), "lattice"),
    ] {
        let (_, file) = init(&desk, &[], &format!("{name} {options}"));
        assert_eq!((file["volume"].as_str(), file["tolerance_mm"].as_integer()), (Some(kind), Some(1)));
        desk.expect(0, &format!("check {name}.toml --no-pdf"));
    }
    // Cape Town.
    desk.expect(0, "worksheet south.toml --grid --to west 6243000 261000");

    for (options, cause) in [
        (format!("{city} --to gk3:35"), "--longitude"),
        ("--system EPSG:27700".to_owned(), "--to SYSTEM"),
        ("--system EPSG:2154 --zone-width 3".to_owned(), "leave out --zone-width"),
        ("--system EPSG:4527 --latitude 80..86".to_owned(), "too near the pole"),
        ("--system EPSG:4527 --latitude 40..30".to_owned(), "the southern one first"),
    ] {
        assert_says(&desk.expect(2, &format!("init no {options}")), &[cause]);
    }
    assert!(!desk.path("no.toml").exists());
}
