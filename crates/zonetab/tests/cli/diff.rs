//! A second printing: `zonetab diff`, the errata slip, and what must stay the same.

use serde_json::{Value, json};

use crate::support::archive::SECOND_RELEASE;
use crate::support::built::WHOLE;
use crate::support::pdf::Pdf;
use crate::{Desk, assert_says, run};

/// Its last block is half full, so that a longer range changes that block's m₃ and n₃.
const FIRST: &str = "name = 'e'\nlanguage = 'en'\nsystem = 'EPSG:4497'\nextra_digits = 1\nblock_km = 200\ntolerance_mm = 1\n\
                     northing_km = { from = 3000, to = 3300, step = 4 }\nprint = { signature = 8 }\n";

/// Returns a desk with the folder `first`, and the folder `second` of this `edition`.
fn printings(edition: &str) -> Desk {
    let desk = Desk::new("");
    desk.add_built("first", FIRST, WHOLE);
    desk.add_built("second", edition, WHOLE);
    desk
}

fn diff(desk: &Desk, status: i32, folders: &str) -> Value {
    let (found, out, err) = run(&desk.0, &format!("diff {folders} --json"), "");
    assert_eq!(found, status, "{out}{err}");
    serde_json::from_str(&out).unwrap()
}

/// The file identifier and the three of XMP.
fn identifiers(desk: &Desk, folder: &str) -> [String; 4] {
    let pdf = Pdf::open(desk, &format!("{folder}/volume.pdf"));
    let metadata = pdf.metadata();
    let property = |name| metadata.split(&format!("xmpMM:{name}>")).nth(1).unwrap().to_owned();
    let [document, instance, version] = ["DocumentID", "InstanceID", "VersionID"].map(property);
    [format!("{:?}", pdf.0.trailer.get(b"ID").unwrap()), document, instance, version]
}

#[test]
fn a_repeated_build_is_the_same_printing_with_the_same_identifiers() {
    let desk = &printings(&format!("# A comment.\n{FIRST}"));
    let found = diff(desk, 0, "first second");
    assert_eq!(found["settings"], json!({}));
    assert!(["cells", "pages", "signatures"].iter().all(|key| found[key] == json!([])), "{found}");
    assert_eq!(identifiers(desk, "first"), identifiers(desk, "second"));
}

#[test]
fn a_new_imprint_changes_one_page_one_signature_and_every_identifier() {
    // No other page has these letters, so the fonts' subsets change.
    let desk = &printings(&format!("imprint = 'Øresund ÆÅ'\n{FIRST}"));
    let found = diff(desk, 1, "first second");
    assert_eq!(found["settings"], json!({ "imprint": { "old": null, "new": "Øresund ÆÅ" } }));
    assert_eq!(
        [&found["cells"], &found["pages"], &found["signatures"]],
        [&json!([]), &json!(["ii"]), &json!([1])]
    );
    assert!(identifiers(desk, "first").iter().zip(identifiers(desk, "second")).all(|(old, new)| *old != new));
}

#[test]
fn a_longer_range_changes_the_pages_that_poppler_draws_differently() {
    let desk = &printings(&FIRST.replace("3300", "3400"));
    let found = diff(desk, 1, "first second --out slip");
    let drawn = |folder: &str| {
        let pdf = desk.path(&format!("{folder}/volume.pdf"));
        let pages = desk.pages(&format!("{folder}/volume.pdf")).len();
        let draw = std::process::Command::new("pdftoppm")
            .args(["-gray", "-r", "50"])
            .arg(pdf)
            .output()
            .unwrap()
            .stdout;
        draw.chunks(draw.len() / pages).map(<[u8]>::to_vec).collect::<Vec<_>>()
    };
    let (old, new) = (drawn("first"), drawn("second"));
    let changed: Vec<usize> = (0..new.len()).filter(|&page| old.get(page) != Some(&new[page])).collect();
    let mut signatures: Vec<usize> = changed.iter().map(|page| page / 8 + 1).collect();
    signatures.dedup();
    assert_eq!(found["signatures"], json!(signatures));
    let pages = found["pages"].as_array().unwrap();
    assert_eq!(pages.len(), changed.len());
    assert!(pages.contains(&json!("5")) && !pages.contains(&json!("3")), "{pages:?}");

    // In the heading's unit of 10⁻²⁸, m₃ is the digits of its CSV cell.
    let [was, is] = ["first", "second"].map(|folder| {
        let blocks = desk.read(&format!("{folder}/blocks.csv"));
        blocks.lines().last().unwrap().split(',').nth(1).unwrap().trim_start_matches(['0', '.']).to_owned()
    });
    let cell = &found["cells"][0];
    let said = ["table", "row", "column", "page", "old", "new"].map(|key| cell[key].as_str().unwrap());
    assert_eq!(said, ["blocks", "3200", "m3", "5", &was, &is]);
    assert_eq!(found["cells"].as_array().unwrap().len(), 2);
    assert_eq!(
        found["rows"],
        json!([{ "table": "constants", "change": "added", "first": "3304", "last": "3400", "count": 25 }])
    );

    let said = desk.expect(1, "check second --volume first/volume.pdf --no-pdf --out report");
    assert_says(&said.replace('\u{a0}', ""), &[&format!("reads {was} × 10⁻²⁸"), "zonetab diff"]);

    let slip = desk.text("slip/errata.pdf");
    assert_says(&slip.replace(' ', ""), &["Errata", &format!("{was}{is}"), "3304–3400km"]);
    Pdf::open(desk, "slip/errata.pdf").assert_is_pdf_x();
    assert_eq!(diff(desk, 1, "second first")["rows"][0]["change"], "removed");
}

#[test]
fn examples_stay_where_they_are_when_the_range_grows() {
    let examples = |settings: &str| {
        let edition = zonetab_tables::Edition::parse(&format!("name = 'e'\n{settings}")).unwrap();
        format!("{:?}", zonetab::Job::of(edition, "e").compute().examples())
    };
    let lattice = "volume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:2416'";
    for (settings, short, long) in [
        ("northing_km = { from = 3000, to = END }", "3100", "3700"),
        ("northing_km = { from = 0, to = END, step = 20 }", "6100", "6200"),
        // A table of the whole area of use may grow southwards too.
        (
            "system = 'EPSG:31467'\nnorthing_km = { END, step = 10 }",
            "from = 5200, to = 6200",
            "from = 5000, to = 6400",
        ),
        ("volume = 'sigma-1956'\nlatitude = { from = 35, to = END }", "37", "39"),
        ("volume = 'projection'\nlatitude = { from = 35, to = END }", "36", "38"),
        ("volume = 'lambert'\nsystem = 'EPSG:2154'\nlatitude = { from = 45, to = END }", "46", "48"),
        (
            &format!(
                "{lattice}\nlatitude = {{ from = 35, to = END }}\nlongitude = {{ from = 119, to = 120 }}"
            ),
            "36",
            "38",
        ),
    ] {
        let [short, long] = [short, long].map(|end| examples(&settings.replace("END", end)));
        assert_eq!(short, long, "{settings}");
    }
}

#[test]
fn a_failed_check_of_a_table_writes_the_slip_and_a_passed_one_takes_it_away() {
    let desk = Desk::new("name = 'e'\nlanguage = 'en'\nnorthing_km = { from = 3000, to = 3200 }");
    desk.expect(0, "tables e.toml --out right");
    desk.expect(0, "tables e.toml --out typed");
    let table = desk.read("right/constants.csv");
    // The row at 3100 km ends one spread and begins the next.
    let y0 = table.lines().find_map(|line| line.strip_prefix("3100,")).unwrap().split(',').next().unwrap();
    let wrong = format!("9{}", &y0[1..]);
    desk.write("typed/constants.csv", table.replace(y0, &wrong));

    let cell = &diff(&desk, 1, "typed right")["cells"][0];
    assert_eq!([&cell["old"], &cell["new"], &cell["pages"]], [&json!(wrong), &json!(y0), &json!(["2", "4"])]);
    desk.expect(1, "check e.toml --table typed/constants.csv --out report");
    assert_says(&desk.text("report/errata.pdf").replace(' ', ""), &["2,4", &format!("{wrong}{y0}")]);
    desk.expect(0, "check e.toml --table right/constants.csv --out report --no-pdf");
    assert!(!desk.path("report/errata.pdf").exists());

    desk.write("typed/constants.csv", table.replace(y0, "?"));
    assert_says(&desk.expect(2, "diff typed right"), &["constants.csv, line 52", "not a number"]);
    std::fs::remove_file(desk.path("right/blocks.csv")).unwrap();
    assert_says(&desk.expect(2, "diff right right"), &["blocks.csv", "no such file"]);
    assert_says(&desk.expect(2, "diff report right"), &["no manifest.json in report"]);
}

#[test]
fn the_releases_folders_can_be_compared() {
    let desk = SECOND_RELEASE.unpack();
    for name in SECOND_RELEASE.editions {
        desk.expect(0, &format!("tables {name}.toml --out today"));
        let found = diff(&desk, 1, &format!("today {name}"));
        assert!(found["cells"] == json!([]) && found["rows"] == json!([]), "{name}: {found}");
        assert_eq!(found["settings"], json!({}), "{name}");
        assert_eq!(
            found["added_pages"].as_array().unwrap().len(),
            desk.pages(&format!("{name}/volume.pdf")).len()
        );
    }
    diff(&desk, 0, "lattice lattice");
    let found = diff(&desk, 1, "sigma lattice --out slip");
    assert!(found["cells"] == json!([]) && found["settings"]["volume"]["new"] == "lattice", "{found}");
}
