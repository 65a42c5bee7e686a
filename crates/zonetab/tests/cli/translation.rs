//! A new language, as a translator makes it, and the built-in languages other than English.

use std::collections::BTreeSet;

use crate::{Desk, assert_says};

const GSK_2011: &str = "name = 'e'\nsystem = 'EPSG:20907'\nnorthing_km = { from = 6000, to = 6020 }\n\
                        print.cover.leaf_mm = 0.1\n";

/// The words in Latin letters that stand in a book of any language: functions, page numbers, programs, and
/// the parts of commands and file names.
const INTERNATIONAL: &str = "sin cos tan tg arg arsh arth arsinh artanh ii iii iv vi vii viii ix xi xii xiii xiv \
    zonetab Typst EPSG PDF SHA worksheet to east west form sigma constants critical blocks csv check json";

/// Returns the other words in Latin letters that these `pdfs` of the folder `out` print.
fn latin_words(desk: &Desk, pdfs: &[&str]) -> BTreeSet<String> {
    let text = Vec::from_iter(pdfs.iter().map(|name| desk.text(&format!("out/{name}.pdf")))).join(" ");
    let is_hash = |word: &str| word.bytes().all(|byte| byte.is_ascii_hexdigit());
    let words =
        text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1 && !is_hash(word));
    words.filter(|&word| !INTERNATIONAL.split(' ').any(|known| known == word)).map(str::to_owned).collect()
}

/// Turns the words of `entry` into Greek letters, and keeps its values, formulas, labels and symbols.
fn in_greek(entry: &str) -> String {
    let alphabet = Vec::from_iter("αβγάέζηθικήμνξοπρίτυόχψωύώ".chars());
    let letter = |latin: u8| alphabet[usize::from(latin.to_ascii_lowercase() - b'a')];
    let (mut greek, mut closer) = (String::new(), None);
    for piece in entry.split_inclusive(|c: char| !c.is_ascii_alphabetic()) {
        let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
        let is_kept = closer.is_some() || word.len() < 2;
        greek += &if is_kept { word.to_owned() } else { word.bytes().map(letter).collect() };
        greek += &piece[word.len()..];
        closer = match (closer, piece.chars().next_back()) {
            (None, Some('{')) => Some('}'),
            (None, Some('$')) => Some('$'),
            (None, Some('@')) => Some(' '),
            (open, last) => open.filter(|_| open != last),
        };
    }
    greek
}

fn translate(entries: &mut toml::Value) {
    match entries {
        toml::Value::String(entry) => *entry = in_greek(entry),
        toml::Value::Table(table) => table.iter_mut().for_each(|(_, entry)| translate(entry)),
        _ => {}
    }
}

#[test]
fn the_entries_that_init_writes_are_all_that_a_book_prints() {
    let desk = Desk::new(GSK_2011);
    desk.expect(0, "init --words el --from e.toml --templates house");
    let mut words: toml::Value = toml::from_str(&desk.read("house/words/el.toml")).unwrap();
    for (table, unprinted) in [("text", "survey"), ("text", "collation"), ("markup", "lattice")] {
        assert!(words[table].get(unprinted).is_none(), "{table}.{unprinted}");
    }
    // Typst makes these two choices, and not Rust or Tera.
    assert!(words["text"]["how_to"].get("first_point").is_none());
    assert_eq!(Vec::from_iter(words["markup"]["clause"]["prefix"].as_table().unwrap().keys()), ["present"]);

    let summary = words["text"]["summary"].as_table().unwrap().clone();
    let (key, sentence) = summary.into_iter().max_by_key(|(_, entry)| entry.as_str().map(str::len)).unwrap();
    translate(&mut words);
    words["text"]["unit"]["km"] = "χλμ".into();
    words["symbols"].as_table_mut().unwrap().insert("m".into(), "p".into());
    let build = |status, words: &toml::Value, options: &str| {
        desk.write("house/words/el.toml", toml::to_string(words).unwrap());
        desk.expect(
            status,
            format!("build e.toml --lang el --templates house --out out {options}").trim_end(),
        )
    };
    assert!(!build(0, &words, "--strict").contains("warning"));
    // The report of a translation lists its keys, which are in Latin letters.
    assert_eq!(latin_words(&desk, &["volume", "cover"]), BTreeSet::new());
    assert_says(&desk.text("out/volume.pdf"), &["6000 – 6020 χλμ", "δp"]);
    desk.expect(0, "verify out --strict");

    words["text"]["diagram"].as_table_mut().unwrap().remove("equator").unwrap();
    words["text"]["summary"][&key] = sentence;
    let lacks = "el.toml lacks `text.diagram.equator`";
    assert_says(
        &build(2, &words, "--strict"),
        &[lacks, "zonetab init --words el --from e.toml --templates house"],
    );
    assert_says(
        &build(0, &words, ""),
        &[lacks, "English stands in", &format!("`text.summary.{key}` is still in English")],
    );
    assert_eq!(Vec::from_iter(latin_words(&desk, &["volume", "cover"])), ["equator"]);

    let before = desk.read("house/words/el.toml");
    desk.expect(0, "init --words el --from e.toml --templates house");
    assert_eq!(desk.read("house/words/el.toml"), before);
    assert_eq!(
        desk.read("house/words/el.toml.new").replace("# TO TRANSLATE\nequator = \"equator\"\n", ""),
        before
    );
}

#[test]
fn a_russian_book_has_no_english_and_is_read_back() {
    let desk = Desk::new(GSK_2011);
    assert!(!desk.expect(0, "build e.toml --lang ru --strict --out out").contains("warning"));
    assert_eq!(latin_words(&desk, &["volume", "cover", "check"]), BTreeSet::new());
    // Only a reconstruction has the eight digits of m in two fours.
    let text = desk.text("out/volume.pdf");
    let is_four = |word: &str| word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit());
    let row: Vec<&str> = text.rsplit_once("м/км").unwrap().1.split(' ').take(30).collect();
    assert!(!row.windows(2).any(|pair| pair[0].starts_with('8') && is_four(pair[0]) && is_four(pair[1])));
    assert_says(&text, &["11 строк", "ГСК-2011 / зона 7", "6000 – 6020 км"]);
}

#[test]
fn a_language_gets_the_forms_of_its_own_plural() {
    let desk = Desk::new("");
    desk.expect(0, "init --words pl");
    let words: toml::Value = toml::from_str(&desk.read("templates/words/pl.toml")).unwrap();
    let forms = words["text"]["plural"]["rows"].as_table().unwrap().keys().map(String::as_str);
    assert_eq!(BTreeSet::from_iter(forms), ["one", "few", "many", "other"].into());
    assert!(words["text"].get("survey").is_some());
    assert_says(&desk.expect(0, "init --words pl"), &["lacks nothing"]);
    assert_says(&desk.expect(2, "init --words ../pl"), &["--words"]);
}

#[test]
fn a_lattice_that_counts_south_says_so_and_keeps_each_x0_in_one_group() {
    let desk = Desk::new(
        "name = 'e'\nlanguage = 'en'\nvolume = 'lattice'\nfrom = 'EPSG:2051'\nto = 'EPSG:2052'\n\
         latitude = { from = -30, to = -26 }\n",
    );
    desk.expect(0, "build e.toml --strict --out out");
    let text = desk.text("out/volume.pdf");
    assert!(text.contains("southing 2") && !text.contains("Northing, km"));

    // Each row's x₀, and how far down the first page of tables the row stands.
    let boxes = desk.poppler("pdftotext", &["-tsv"], "out/volume.pdf");
    let words: Vec<Vec<&str>> = boxes.lines().map(|line| line.split('\t').collect()).collect();
    let page =
        words.iter().find(|word| word[11] == "southing" && word[7].parse::<f64>().unwrap() < 60.0).unwrap()
            [1];
    let head = words.iter().find(|word| word[1] == page && word[11] == "№").unwrap();
    let [left, top] = [6, 7].map(|field| head[field].parse::<f64>().unwrap());
    let numbers = words.iter().filter(|word| word[1] == page).filter_map(|word| {
        let [x, y] = [6, 7].map(|field| word[field].parse::<f64>().unwrap());
        Some((word[11].parse::<usize>().ok()?, y)).filter(|_| (x - left).abs() < 12.0 && y > top)
    });
    let tops: Vec<(usize, f64)> = numbers.collect();
    let csv = desk.read("out/constants.csv");
    let x0 = |number: usize| csv.lines().nth(number).unwrap().split(',').nth(1).unwrap().to_owned();
    let pitch = tops[1].1 - tops[0].1;
    let gaps: Vec<_> = tops.windows(2).filter(|pair| pair[1].1 - pair[0].1 > 1.2 * pitch).collect();
    assert!(!gaps.is_empty() && gaps.iter().all(|pair| x0(pair[0].0) != x0(pair[1].0)), "{tops:?}");
}
