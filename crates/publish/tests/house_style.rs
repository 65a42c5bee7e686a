//! House styles and a user's text, tried on forms, which need no tables.

use std::fs;
use std::process::Command;
use std::sync::Mutex;

use tempfile::TempDir;
use zonetab_io::{Form, Result, Section};
use zonetab_publish::{Templates, Typesetter, Words};

const FORM: &str = "#import \"style.typ\": *\n#show: document-style\n";

/// A house style with these files.
fn house(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    ["words", "web"].iter().for_each(|name| fs::create_dir(folder.path().join(name)).unwrap());
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn words(files: &[(&str, &str)], language: &str) -> Result<Words> {
    Words::load(&Templates::load(Some(house(files).path()))?, language)
}

/// Sets an empty form in a house style, and returns the warnings or the error.
fn set(files: &[(&str, &str)]) -> std::result::Result<Vec<String>, String> {
    let (house, warnings) = (house(files), Mutex::new(Vec::new()));
    let warn = |warning: &str| warnings.lock().unwrap().push(warning.to_owned());
    let typesetter =
        Typesetter::open(Some(house.path()), "en", warn).map_err(|problem| problem.to_string())?;
    typesetter.form(&Form::new("Title", Vec::new())).map_err(|problem| problem.to_string())?;
    Ok(warnings.lock().unwrap().clone())
}

/// Sets a form with nothing but a note, and returns what one of poppler's tools makes of it.
fn note_by(tool: &str, note: &str) -> Result<Vec<u8>> {
    let mut section = Section::default();
    section.note(note);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("form.pdf");
    fs::write(&path, Typesetter::open(None, "en", |_| {})?.form(&Form::new("Title", vec![section]))?)
        .unwrap();
    Ok(Command::new(tool).arg(path).args((tool == "pdftotext").then_some("-")).output().unwrap().stdout)
}

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "`{part}` is not in:\n{text}"));
}

#[test]
fn a_users_text_is_never_markup() {
    let typed = r#"#read("e") *a* _b_ $c$ <d> @e ~ \ // "f" 'g' ... << 1 >> <% if %> {offset_symbol} 3--5"#;
    assert_says(&String::from_utf8(note_by("pdftotext", typed).unwrap()).unwrap(), &[typed]);
}

#[test]
fn the_font_joins_no_punctuation() {
    // Extracted text would hide a ligature, so the pixels are compared with those of what TeX would print.
    for (typed, joined) in [("3--5", "3–5"), ("3---5", "3—5"), ("``7", "“7"), ("7''", "7”"), ("!`", "¡")]
    {
        assert!(note_by("pdftoppm", typed).unwrap() != note_by("pdftoppm", joined).unwrap(), "{typed}");
    }
}

#[test]
fn a_character_that_cannot_be_printed_is_shown_in_its_place() {
    let error = |note| note_by("pdftotext", note).unwrap_err().to_string();
    assert_says(&error("Point ᚠ7"), &["U+16A0", "“Point ᚠ7”", "ZONETAB_FONTS"]);
    assert_says(&error("Point \u{feff}7"), &["U+FEFF", "invisible"]);
    let in_words = set(&[("words/en.toml", "[text.check]\ndate = 'ᚠ'")]).unwrap_err();
    assert_says(&in_words, &["`text.check.date`", "en.toml"]);
}

#[test]
fn only_a_warning_of_a_wrong_page_stops_the_build() {
    let with = |line: &str| set(&[("form.typ", &format!("{FORM}{line}"))]);
    let warnings = with("Text **").unwrap();
    assert_eq!(warnings.len(), 1);
    assert_says(&warnings[0], &["form.typ:3", "no text within stars"]);
    for (line, said) in [
        ("#text(font: \"No Such\")[a]", "unknown font family"),
        ("#par[a #block[b]]", "was ignored"),
        ("#let s = state(\"s\", 1); #context s.update(s.final() + 1)", "did not converge"),
    ] {
        assert_says(&with(line).unwrap_err(), &["form.typ:3", said]);
    }
}

#[test]
fn an_error_in_the_words_names_its_entry() {
    let form = format!("// zonetab format = 2\n{FORM}First. << markup.south_in_brief >>");
    let words = "format = 2\n[markup]\nsouth_in_brief = '''\nSüdlich,\nmit #nothing.\n'''";
    let error = set(&[("form.typ", &form), ("words/en.toml", words)]).unwrap_err();
    assert_says(&error, &["en.toml, entry `markup.south_in_brief`", "nothing"]);
    assert!(!error.contains("earlier zonetab"), "{error}");
}

#[test]
fn a_slip_in_a_translation_is_named_by_its_line_and_entry() {
    let german = |entry: &str| words(&[("words/de.toml", &format!("format = 2\n{entry}"))], "de");
    for (key, entry, said) in [
        ("text.worksheet.result", "'{x}, {Rechtswert}'", "has {Rechtswert}"),
        ("text.worksheet.result", "'{x}, {y'", "a brace"),
        ("text.worksheet.heads", "'Schritt | Wert'", "number of column headings"),
        ("text.check.run", "'{n:zeilen}, {first} bis {last}'", "counts `zeilen`"),
        ("text.plural.zeilen.one", "'{n} Zeile'", "no form `other`"),
        ("text.contents", "5", "not a text"),
        ("markup.south_in_brief", "'Mit $|x_1| eingehen.'", "not closed"),
        ("markup.south_in_brief", "'Siehe 3].'", "a square bracket"),
        ("symbols.dy", "'r'", "neither a letter nor a function"),
    ] {
        let error = german(&format!("{key} = {entry}")).unwrap_err().to_string();
        assert_says(&error, &[&format!("de.toml, line 2: entry `{key}`"), said]);
    }
    for (entry, said) in [
        ("text.contnets = 'Inhalt'", "did you mean `contents`?"),
        ("text.worksheet.result = 'x = {x}'", "leaves out {y}"),
    ] {
        assert_says(&german(entry).unwrap().warnings().concat(), &["de.toml, line 2", said]);
    }
    let both_cases = german("symbols = { x = 'h', X = 'H' }").unwrap();
    assert_eq!(both_cases.spelling().symbol("x₁ = X₁"), "h₁ = H₁");
}

#[test]
fn an_unstamped_template_that_fails_is_named_with_the_upgrade_step() {
    for line in ["#no-such-function()", "<< markup.no_such_key >>"] {
        let error = set(&[("form.typ", &format!("{FORM}{line}"))]).unwrap_err();
        assert_says(&error, &["form.typ may be for an earlier zonetab", "zonetab init --templates"]);
    }
}

#[test]
fn every_built_in_file_is_stamped_and_a_later_format_is_refused() {
    for (name, text) in Templates::default().files() {
        let error = set(&[(name, &text.replacen("format = 2", "format = 3", 1))]).unwrap_err();
        assert_says(&error, &[name, "format 3"]);
    }
}

#[test]
fn unstamped_words_move_to_their_present_keys() {
    let stored = r#"
        [text.collation]
        more = "Und {n} weitere in collation.csv."
        doubt = "Zeile {line}: x0_km {x0}"
        [text.collate]
        more = "Und {n} weitere in {file}."
        errata_heads = "Seite | Zeile"
        hint.ocr = "vielleicht OCR"
        [text.diagram]
        west = "Δy und Δy₁ am Hilfspunkt"
        [text.original_terms]
        transfer = "Δy → Δy₁ | Hilfspunkt → Stützpunkt"
    "#;
    let german = words(&[("words/de.toml", stored)], "de").unwrap();
    for (key, entry) in [
        ("collation.more", "Und {n} weitere in {file}."),
        ("collation.doubt", "Zeile {line}: {argument} {x0}"),
        ("collation.difference_heads", "Seite | Zeile"),
        ("collation.hint.ocr", "vielleicht OCR"),
        ("diagram.west", "Δy und Δy₁ am Hilfspunkt"),
        ("contents", "Contents"),
    ] {
        assert_eq!(german.get(key), entry);
    }
    let german = german.watching_stand_ins().unwrap();
    for key in ["contents", "collation.hint.ocr", "survey.verdict.title"] {
        german.printing(german.get(key).to_owned());
    }
    assert_says(&german.lacking().unwrap(), &["de.toml lacks `text.contents`, `text.survey.verdict.title`"]);
}

#[test]
fn an_entry_that_we_shipped_gives_way_to_its_correction_unless_the_file_is_stamped() {
    // The first release called the largest error of a sample the worst.
    let stored = "[text.plot]\nworst = 'worst found'\nproven = 'bewiesen'";
    let unstamped = words(&[("words/de.toml", stored)], "de").unwrap();
    assert_eq!(["plot.worst", "plot.proven"].map(|key| unstamped.get(key)), ["largest found", "bewiesen"]);
    let stamped = words(&[("words/de.toml", &format!("format = 2\n{stored}"))], "de").unwrap();
    assert_eq!(stamped.get("plot.worst"), "worst found");
}

#[test]
fn words_of_any_shape_lose_no_entry() {
    for stored in [
        "text = 5",
        "[text]\ncontents = 5",
        "[text.contents]\na = 'b'",
        "terms = 'a'\n[text]\noriginal_terms = 1",
    ] {
        assert_eq!(
            words(&[("words/en.toml", stored)], "en").unwrap().get("contents"),
            "Contents",
            "{stored}"
        );
    }
    assert_says(
        &words(&[("words/en.toml", "\ncontents")], "en").unwrap_err().to_string(),
        &["en.toml, line 2"],
    );
}
