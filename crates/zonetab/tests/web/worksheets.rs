//! The page's worksheet against the function behind `zonetab worksheet`, as both show their steps.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use serde_json::{Value, json};
use zonetab::Job;
use zonetab_proof::{Line, Worked};
use zonetab_tables::layout::Plan;
use zonetab_tables::{Design, Edition, Query, Volume};

use crate::browser::Browser;
use crate::desk::{Desk, ROOT, SMALL, run};
use crate::points::{self, Point};

const POINTS: usize = 1000;

/// Opens each of the `addresses` in turn, and reads the worksheet off the page.
const READ_WORKSHEETS: &str = "
    const text = (id) => document.getElementById(id).textContent.replaceAll('\\u00a0', ' ');
    return addresses.map((address) => {
        history.replaceState(null, '', `#worksheet?${address}`);
        dispatchEvent(new Event('hashchange'));
        const rows = document.querySelectorAll('#working:not([hidden]) #steps tr');
        const steps = [...rows].map((row) => [...row.children].map((cell) => cell.textContent).join(' | '));
        const cells = document.querySelectorAll('#working:not([hidden]) #results .number');
        const results = [...cells].map((cell) => cell.textContent);
        return { x2: text('x2'), y2: text('y2'), steps, results, refusal: text('refusal') };
    })";

/// Writes `text` as the page's text has it, where an index is an ordinary figure that is set lower.
fn as_set(text: &str) -> String {
    let figure =
        |character| "₀₁₂₃₄₅".chars().position(|index| index == character).map(|n| (b'0' + n as u8) as char);
    text.chars().map(|character| figure(character).unwrap_or(character)).collect::<String>().replace('-', "−")
}

fn value_and_page(line: Option<&Line>) -> String {
    let value = line.map(|line| match line.value {
        Some(value) if value.decimals() >= 13 => format!("{} × 10-{}", value.units(), value.decimals()),
        Some(value) => value.to_string(),
        None => "—".to_owned(),
    });
    let page = line.and_then(|line| line.page).map(|page| page.to_string());
    format!("{} | {}", value.unwrap_or_default(), page.unwrap_or_default())
}

/// Returns what the page should show for `point`. Of a refusal, it has only the start.
fn expected(volume: &Volume, plan: &Plan, point: &Point) -> Value {
    let refused = |reason: String| json!({ "x2": "", "y2": "", "steps": [], "results": [], "refusal": as_set(&reason) });
    let Some((query, passage)) = point.asked else { return refused("the easting".into()) };
    let worked = match Worked::new(volume, plan, query) {
        Ok(worked) => passage.iter().fold(worked, Worked::in_grid),
        Err(refusal) => return refused(refusal.to_string()),
    };
    let steps = worked.forward.steps.iter().enumerate().map(|(index, line)| {
        let back = worked.back.as_ref().map(|back| &back.steps[index]);
        let other = back.filter(|back| back.symbol != line.symbol).map(|back| format!(", {}", back.symbol));
        let [there, back] = [Some(line), back].map(value_and_page);
        as_set(&format!("{} | {}{} | {there} | {back}", index + 1, line.symbol, other.unwrap_or_default()))
    });
    let [x2, y2] = [worked.forward.x2, worked.forward.y2].map(|result| result.to_string());
    let passes = [Some(&worked.forward), worked.back.as_ref()];
    let results = [0, 1].map(|axis| {
        passes.map(|pass| pass.map_or(String::new(), |pass| as_set(&[pass.x2, pass.y2][axis].to_string())))
    });
    let results = if matches!(query, Query::Transfer(_)) { results.concat() } else { Vec::new() };
    json!({ "x2": x2, "y2": y2, "steps": Value::from_iter(steps), "results": results, "refusal": "" })
}

/// Works seeded points on the `page` and through `volume`, and describes each one on which the two differ.
fn disagreements(browser: &mut Browser, page: &Path, volume: &Volume) -> Vec<String> {
    let (mut random, plan) = (Rng::with_seed(1980), Plan::new(volume));
    let points: Vec<Point> = (0..POINTS).map(|_| points::draw(volume, &mut random)).collect();
    let addresses = Value::from_iter(points.iter().map(|point| point.address.as_str()));
    browser.open(page, "#worksheet");
    let shown = browser.run(&format!("const addresses = {addresses}; {READ_WORKSHEETS}"));
    assert_eq!(browser.requests.len(), 1, "{:?}", browser.requests);

    let (mut differences, mut refused) = (Vec::new(), 0);
    for (index, point) in points.iter().enumerate() {
        let (mut shown, expected) = (shown[index].clone(), expected(volume, &plan, point));
        let [said, reason] =
            [&shown, &expected].map(|sheet| sheet["refusal"].as_str().unwrap().to_lowercase());
        if !reason.is_empty() && said.starts_with(&reason) {
            shown["refusal"] = expected["refusal"].clone();
            refused += 1;
        }
        if shown != expected {
            differences.push(format!("{}\nshown: {shown:#}\nexpected: {expected:#}", point.address));
        }
    }
    if !(10..POINTS / 2).contains(&refused) {
        differences.push(format!("{refused} points were refused, so the sample is no fair test"));
    }
    differences
}

/// Checks the edition `text` in English, and returns the folder of its page with its volume.
fn checked(text: &str) -> (Desk, Volume) {
    let desk = Desk::new(text);
    // A random edition need not hold its tolerance, and has a page either way.
    let (status, _, errors) = run(&desk.0, "check e.toml --no-pdf --lang en --out out", "");
    assert!(status < 2, "{errors}\n{text}");
    let volume = Job::new(desk.path("e.toml").to_str().unwrap()).unwrap().compute();
    (desk, volume)
}

/// Tries all of the `editions` before it fails, so that one run shows which of them a fault touches.
fn assert_all_agree(editions: impl IntoIterator<Item = String>) {
    let mut browser = Browser::start();
    let failure_of = |edition: String| {
        let (desk, volume) = checked(&edition);
        let differences = disagreements(&mut browser, &desk.path("out/index.html"), &volume);
        Some(format!("{edition}\n{} points differ, such as {}", differences.len(), differences.first()?))
    };
    let failures: Vec<String> = editions.into_iter().filter_map(failure_of).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
#[ignore = "needs Chromium"]
fn every_built_in_transfer_and_lattice_edition_agrees_in_every_step() {
    let files = fs::read_dir(format!("{ROOT}/editions")).unwrap();
    let mut editions: Vec<String> =
        files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    editions.retain(|text| {
        matches!(Edition::parse(text).unwrap().design(), Design::Transfer(_) | Design::Lattice(_))
    });
    assert!(editions.len() >= 5);
    assert_all_agree(editions);
}

/// Draws an edition. The sorts take turns, so that a few editions have every branch of the worksheets.
fn random_edition(sort: usize, random: &mut Rng) -> String {
    let mut one_of = |choices: &[&'static str]| *random.choice(choices).unwrap();
    let (step, block) = (one_of(&["0.5", "1", "2", "5"]), one_of(&["20", "50", "100"]));
    let tolerance = one_of(&["0.1", "1", "10"]);
    let settings = match sort % 6 {
        0 => format!("system = '{}'\nextra_digits = {}", one_of(&["EPSG:28407", "EPSG:31467"]), one_of(&["1", "2"])),
        1 => format!("zone_width = 1\nmethod = '{}'", one_of(&["exact", "hristow", "formula-1980"])),
        // Australia counts from a false origin in the south, and South Africa counts south and west.
        2 => format!("system = '{}'", one_of(&["EPSG:28355", "EPSG:32735"])),
        3 => format!("system = 'EPSG:2048'\nzone_width = 2\nextra_digits = {}", one_of(&["0", "1"])),
        4 => "from = 'EPSG:2263'\nto = 'EPSG:26918'\nlatitude = { from = 40, to = 42 }\nlongitude = { from = -74.5, to = -72 }".into(),
        _ => "from = 'EPSG:2154'\nto = 'EPSG:25831'\nlatitude = { from = 43, to = 50 }\nlongitude = { from = 0, to = 6 }".into(),
    };
    if settings.starts_with("from") {
        return format!("name = 'r'\nvolume = 'lattice'\ntolerance_mm = {tolerance}\n{settings}");
    }
    let from = 10 * random.u32(..600);
    let to = from + 10 * random.u32(3..40);
    format!(
        "name = 'r'\nblock_km = {block}\nnorthing_km = {{ from = {from}, to = {to}, step = {step} }}\n{settings}"
    )
}

#[test]
#[ignore = "needs Chromium"]
fn random_editions_agree_in_every_step() {
    let editions = std::env::var("ZONETAB_RANDOM_EDITIONS").map_or(6, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(2027);
    assert_all_agree((0..editions).map(|sort| random_edition(sort, &mut random)));
}

/// Only products are rounded to 4 or more decimals, so this shows that the points have ties among their products.
#[test]
#[ignore = "needs Chromium"]
fn a_page_that_rounded_ties_upwards_would_be_caught() {
    let (desk, volume) = checked(SMALL);
    let (page, rounding) =
        (desk.read("out/index.html"), "const dividend = this.units * powerOfTen(decimals)");
    assert!(page.contains(rounding));
    let nudged = format!("{rounding} + (decimals >= 4 && decimals < this.decimals ? 1n : 0n)");
    desk.write("up.html", page.replace(rounding, &nudged));
    let differences = disagreements(&mut Browser::start(), &desk.path("up.html"), &volume);
    assert!(differences.iter().filter(|difference| difference.contains(r#""refusal": """#)).count() > 20);
}
