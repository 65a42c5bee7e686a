//! The three views, used as a reader uses them.

use serde_json::{Value, json};

use crate::browser::Browser;
use crate::desk::{Desk, SMALL, assert_says};

/// China's 3° zones, with a title that would be markup if it were let.
const ZONES: &str = "name = 'z'\nlanguage = 'en'\ntitle = '</script><b>{{ x }} & <!--'\nsystem = 'EPSG:4527'\n\
                     zones = { from = 38, to = 41 }\nnorthing_km = { from = 3300, to = 3600 }";

/// Checks `edition`, and opens its page at the address `view`.
fn opened(edition: &str, view: &str) -> (Desk, Browser) {
    let (desk, mut browser) = (Desk::new(edition), Browser::start());
    desk.expect(0, "check e.toml --no-pdf --out out");
    browser.open(&desk.path("out/index.html"), view);
    (desk, browser)
}

/// Returns what `zonetab worksheet --json` gives for the page's present address.
fn worksheet_at_address(desk: &Desk, browser: &mut Browser, options: &str) -> Value {
    let address = browser.address();
    let field = |name| address.split(['?', '&']).find_map(|field| field.strip_prefix(name)).unwrap();
    let point = format!("--to {} {} {}", field("to="), field("x="), field("y="));
    let (_, out, _) = crate::desk::run(&desk.0, &format!("worksheet e.toml --json {options} {point}"), "");
    serde_json::from_str(&out).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn the_tables_are_those_of_the_pdf_and_a_heading_explains_its_column() {
    let (desk, mut browser) = (Desk::new(SMALL), Browser::start());
    desk.expect(0, "build e.toml --out out");
    browser.open(&desk.path("out/index.html"), "");
    let pdf: Vec<String> =
        desk.pages("out/volume.pdf").iter().map(|page| page.replace([' ', '\n'], "")).collect();
    for page in [2, 3] {
        let column = |index| format!("#page-{page} .rows tbody tr > :nth-child({index})");
        let columns: Vec<String> =
            (1..=7).map(|index| browser.text(&column(index)).replace(' ', "")).collect();
        assert!(columns.iter().all(|column| column.len() > 50), "{columns:?}");
        assert!(pdf.iter().any(|text| columns.iter().all(|column| text.contains(column))), "page {page}");
    }
    browser.click("#page-2 .rows th:nth-child(4) button");
    assert_says(&browser.text("#explanation"), &["first-order constant for x", "units of 10−8", "sign −"]);
    browser.press("Escape");
    assert_eq!(browser.text("#explanation"), "");
}

#[test]
#[ignore = "needs Chromium"]
fn every_kind_goes_to_the_row_of_a_northing_or_a_latitude() {
    // The meridian arc to 35° is 3875 km, and Lambert-93 has its false northing of 6600 km at 46°30′.
    let lattice = "volume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:2416'\n\
                   latitude = { from = 34, to = 36 }\nlongitude = { from = 119, to = 120 }";
    let by_latitude = |kind: &str| format!("volume = '{kind}'\nlatitude = {{ from = 34, to = 36 }}");
    let lambert = "volume = 'lambert'\nsystem = 'EPSG:2154'\nlatitude = { from = 46, to = 47 }";
    let editions: [(String, &[&str], &str); 5] = [
        (
            "figures = 'full'\nnorthing_km = { from = 3700, to = 4000 }".into(),
            &["3878", "3879.9 km", "3 879 123.456", "35°00′", "35:00", "35 N", "3879000.1 641234.5"],
            "3878",
        ),
        (by_latitude("sigma-1956"), &["35", "35°01′", "3879 km"], "35°00′"),
        (by_latitude("projection"), &["35", "35 00 30", "3874700"], "35°00′"),
        (lambert.into(), &["46,5", "46°30′", "6600010"], "46°30′"),
        (lattice.into(), &["3901234.5", "3900 km", "35°12′"], "3 900 000"),
    ];
    let mut browser = Browser::start();
    for (settings, places, key) in editions {
        let desk = Desk::new(&format!("name = 'k'\nlanguage = 'en'\n{settings}"));
        desk.expect(0, "check e.toml --no-pdf --out out");
        browser.open(&desk.path("out/index.html"), "");
        for place in places {
            browser.enter("sought", place);
            browser.press("Enter");
            let row = browser.texts("tr:focus > *");
            assert!(
                row.iter().take(2).any(|cell| cell.replace(' ', "") == key.replace(' ', "")),
                "{place}: {row:?}"
            );
        }
        // The address alone leads to the same row.
        let (row, address) = (browser.text("tr:focus"), browser.run("return location.hash"));
        browser.open(&desk.path("out/index.html"), address.as_str().unwrap());
        assert_eq!(browser.text("tr:focus"), row);
        browser.enter("sought", "80°");
        browser.press("Enter");
        assert_says(&browser.text("#found"), &["Nothing", "80°"]);

        let pages =
            browser.run("return JSON.parse(document.getElementById('book').text).pages.map((p) => p.number)");
        let last = pages.as_array().unwrap().last().unwrap();
        browser.open(&desk.path("out/index.html"), &format!("#tables?page={last}"));
        assert!(!browser.texts(&format!("#page-{last} td")).is_empty(), "{settings}");
        assert_says(&browser.text("#folio"), &[&last.to_string()]);
        browser.click("#to-report");
        browser.click("[role=row]:nth-child(12) a");
        assert!(browser.texts("#x2, .sought").iter().any(|text| !text.is_empty()), "{settings}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn points_are_taken_as_surveyors_write_them_and_all_text_stays_text() {
    // The result is that of the README's example.
    let (_desk, mut browser) = opened(ZONES, "#worksheet?to=east&x=3456789.123&y=39641234.567");
    let result = ["3456835.088", "40355379.351"];
    assert_eq!(browser.texts("#x2, #y2"), result);
    for (x, y) in [("3 456 789,123", "39 641234,567"), ("X = 3,456,789.123 m", "３９６４１２３４．５６７")]
    {
        browser.enter("x1", x);
        browser.enter("y1", y);
        assert_eq!(browser.texts("#x2, #y2"), result, "{x}");
    }
    for (y, reason) in
        [("641,234", "not a coordinate"), ("641234.567", "no zone number"), ("39358765", "other side")]
    {
        browser.enter("y1", y);
        assert_says(&browser.text("#refusal"), &[reason]);
        assert_eq!(browser.text("#x2, #steps"), "");
    }

    let hostile = "<img src=x onerror=document.title=1>";
    browser.enter("x1", hostile);
    assert_says(&browser.text("#refusal"), &[hostile]);
    let lines =
        ["Northing\tEasting", "3456789,123\t39641234,567", "", "P7;3456789,123;39641234,567", "1\t2\t3"];
    browser.enter("pasted", &format!("{}\n{hostile}\t1\n3456789,123 39641234,567\n", lines.join("\n")));
    assert_says(&browser.text("#pasted-status, #pasted-rows"), &["Worked: 3. Without a result: 2.", hostile]);
    browser.click("#copy");
    let line = result.join("\t").replace('.', ",");
    assert_eq!(browser.paste("pasted"), ["x2\ty2", &line, "\t", &line, "\t", "\t", &line, ""].join("\n"));

    assert_eq!(browser.text("h1"), "</script><b>{{ x }} & <!--");
    assert_eq!(browser.run("return document.querySelectorAll('b, img').length"), 0);
    assert_eq!(browser.requests.len(), 1, "{:?}", browser.requests);
}

#[test]
#[ignore = "needs Chromium"]
fn a_place_on_the_map_opens_its_worst_point_by_mouse_and_by_keyboard() {
    let (desk, mut browser) = opened(ZONES, "#report");
    assert_says(&browser.text("#verdict"), &["PASSED"]);
    browser.click("[role=row]:nth-child(3) > :nth-child(20) a");
    let clicked = browser.address();
    let worked = worksheet_at_address(&desk, &mut browser, "--grid");
    let error = [0, 1].map(|axis| worked["error_mm"][axis].as_f64().unwrap().abs());
    assert_says(&browser.text("#accuracy"), &[&format!("{:.2} mm out, the most", error[0].max(error[1]))]);
    assert_eq!(json!(browser.text("#y2").parse::<f64>().unwrap()), worked["y2"]);

    browser.open(&desk.path("out/index.html"), "#report");
    // Three tabs lead to the views, and the fourth stop is the map's lowest place on the left.
    for key in ["Tab"; 4].into_iter().chain(["ArrowUp"; 21]).chain(["ArrowRight"; 19]).chain(["Enter"]) {
        browser.press(key);
    }
    assert_eq!(browser.address(), clicked);
    browser.click("#steps a");
    assert_eq!(browser.texts(".page .sought").len(), 1);
}

#[test]
#[ignore = "needs Chromium"]
fn a_failed_check_opens_on_its_report_and_links_each_wrong_cell_to_its_row() {
    let (desk, mut browser) = (Desk::new(SMALL), Browser::start());
    desk.expect(0, "tables e.toml --out theirs");
    let constants = desk.read("theirs/constants.csv");
    let y0 = constants.lines().find_map(|line| line.strip_prefix("3010,")?.split(',').next()).unwrap();
    let wrong = format!("{:.4}", y0.parse::<f64>().unwrap() + 0.9);
    desk.write("theirs/constants.csv", constants.replace(y0, &wrong));
    let critical = desk.read("theirs/critical.csv");
    let entry = critical.lines().find(|line| line.contains("delta_y,+") && line.ends_with("0.003")).unwrap();
    desk.write("theirs/critical.csv", critical.replace(entry, &entry.replace("0.003", "0.008")));
    desk.expect(1, "check e.toml --table theirs/constants.csv --no-pdf --out out");

    browser.open(&desk.path("out/index.html"), "");
    assert_says(&browser.text("#verdict, #wrong-cells"), &["FAILED", y0, &wrong]);
    browser.click("#wrong-cells a");
    assert_eq!(browser.text("tr:focus .wrong.sought").replace(' ', ""), wrong);
    assert_says(&browser.text(".warning"), &["do not use"]);
    let is_in_sight =
        "const { top, bottom } = document.querySelector('#tables-view .warning').getBoundingClientRect();
                       return top >= 0 && bottom <= innerHeight";
    browser.run("scrollBy(0, innerHeight)");
    assert_eq!(browser.run(is_in_sight), true);
    browser.click("#to-report");
    browser.click("#wrong-cells tr:nth-child(2) a");
    assert_eq!(browser.texts(".steps tr:focus .wrong.sought")[1], "8");

    browser.click("#to-report");
    browser.click("#wrong-cells td:last-child a");
    let worked = worksheet_at_address(&desk, &mut browser, "--table theirs/constants.csv");
    assert!(worked["error_mm"][1].as_f64().unwrap().abs() > 900.0);
    assert_eq!(json!(browser.text("#y2").parse::<f64>().unwrap()), worked["y2"]);
}

#[test]
#[ignore = "needs Chromium"]
fn every_view_fits_a_telephone_names_its_controls_and_speaks_the_editions_language() {
    let (desk, mut browser) = opened(&ZONES.replace("'en'", "'ru'").replace("title = ", "# "), "");
    browser.resize(360, 640);
    for view in ["#tables", "#worksheet", "#report"] {
        browser.open(&desk.path("out/index.html"), view);
        assert_eq!(
            browser.run("const page = document.documentElement; return page.scrollWidth - page.clientWidth"),
            0
        );
        let shown = browser.run("return document.body.innerText");
        for english in [" the ", "Page", " mm", " km"] {
            assert!(!shown.as_str().unwrap().contains(english), "{view} has `{english}`: {shown}");
        }
        let tree = browser.call("Accessibility.getFullAXTree", json!({}));
        let named =
            ["link", "button", "textbox", "searchbox", "radio", "checkbox", "combobox", "table", "grid"];
        let mut controls = tree["nodes"].as_array().unwrap().clone();
        controls.retain(|node| named.iter().any(|role| node["role"]["value"] == *role));
        assert!(controls.len() > 20, "{view}");
        assert_eq!(controls.iter().find(|node| node["name"]["value"] == ""), None, "{view}");
    }

    let lightness = "return getComputedStyle(document.documentElement).color.match(/\\d+/)[0] > 128";
    for (media, has_light_ink) in [("screen", true), ("print", false)] {
        let dark = json!([{ "name": "prefers-color-scheme", "value": "dark" }]);
        browser.call("Emulation.setEmulatedMedia", json!({ "media": media, "features": dark }));
        assert_eq!(browser.run(lightness), has_light_ink, "{media}");
    }
}
