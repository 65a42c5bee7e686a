use zonetab_survey::Computation::{Chain, Conditions, Station, Triangle};

use crate::*;

#[test]
fn impossible_input_is_refused_with_its_line_and_a_remedy() {
    for (file, from, to, line, cause) in [
        ("triangle", "53°06′", "53°61′", 6, "61 minutes"),
        ("triangle", "51°48.0′", "91°48.0′", 4, "less than 90°"),
        ("triangle", "51°48.0′", "51°48.0′ E", 4, "north or south"),
        ("triangle", ", \"50°51.2′\"", "", 4, "2 values"),
        ("triangle", "105972.850", "0", 8, "`a = 0`"),
        ("triangle", "105972.850", "nan", 8, "`a = nan`"),
        ("triangle", "53°06′45.628″", "180", 6, "below 180°"),
        ("triangle", "53°06′45.628″", "179.9", 5, "no triangle"),
        ("triangle", "gamma", "gama", 7, "did you mean `gamma`"),
        ("triangle", "international", "hayford", 3, "krasovsky"),
        ("station-sets", "47 18 36.1", "47 61 36.1", 3, "61 minutes"),
        ("station-sets", "47 18 36.1", "447 18 36.1", 3, "360°"),
        ("station-sets", "47 18 36.1", "", 3, "empty"),
        ("station-sets", "2,Mill,191 54 11.9\n", "", 6, "set 2 has no direction to Mill"),
        ("station-sets", "2,Mill", "2,Ridge", 8, "already, on line 7"),
        ("station-sets", "36.1", "36,1", 3, "4 cells"),
        ("station-comb", "Ridge,Cairn,237 18 22.3\n", "", 4, "from Ridge to Cairn is missing"),
        ("station-sets", "2,Mill", "2,\"Mi\nll\"", 8, "line break"),
        ("station-comb", "Mill,Cairn", "Mill,Mill", 7, "both Mill"),
        ("station-comb", "Mill,Cairn", "Mill,Tower,228 07 53\nMill,Cairn", 7, "equally often"),
        ("station-rep", "repetitions = 3", "repetitions = 0", 2, "from 1 to"),
        ("station-rep", "repetitions = 3", "repetitions = 2.5", 2, "whole number"),
        ("conditions-counts", "lines = 6", "lines = 7", 4, "6 join every pair"),
        ("conditions-counts", "lines = 6", "lines = 4", 4, "takes 5 lines"),
        ("conditions-counts", "points = 4", "points = 1e30", 3, "out of range"),
        ("conditions-lines", "Knoll,Mill", "Knol,Mill", 9, "do not fix Knol "),
        ("conditions-lines", "Knoll,Mill", "Ridge,Tower", 9, "on line 2 already"),
        ("position", "35°20′00″", "90", 3, "less than 90°"),
        ("position", "44797.283", "-1", 6, "out of range"),
        ("baseline", "23.9885", "0", 12, "`back = 0`"),
        ("baseline", "0.455", "45.5", 12, "as long as its section"),
        ("baseline", ", rise = 0.455", "", 12, "`rise` is missing"),
        ("baseline", "0.0000125", "12.5", 6, "out of range"),
        ("chain-adj", "437.6229", "0", 3, "out of range"),
        ("chain-adj", "1016.5763", "10165.763", 4, "nowhere near"),
        ("chain-adj", "50°52.5′", "50°61.5′", 9, "61.5 minutes"),
        ("chain-adj", "baseline_tolerance", "precision", 14, "longest chain"),
        ("chain-plan", "1/6000", "1/0", 3, "not a relative error"),
        ("reduction", "EPSG:4527", "EPSG:4326", 2, "4326"),
        ("reduction", "EPSG:4527", "gk3:39", 2, "the key `ellipsoid`"),
        ("reduction", "39611234.567", "611234.567", 3, "no zone prefix"),
        ("reduction", "39641907.352", "40341907.352", 4, "is in zone 40"),
        ("reduction", "northing = 4418546.893", "x = 4418546.893", 3, "{ northing = …, easting = … }"),
        ("reduction", "EPSG:4527", "EPSG:2053", 3, "{ southing = …, westing = … }"),
        ("reduction", "4418546.893", "44185468.93", 3, "beyond the pole"),
        ("reduction", "4452318.204", "2452318.204", 4, "to 1000000 m"),
        (
            "reduction",
            "4452318.204, easting = 39641907.352",
            "4418546.893, easting = 39611234.567",
            4,
            "0.000 m apart",
        ),
    ] {
        let (sheet, name) = example_starting(file);
        let message = sheet.compute(&altered(name, from, to)).expect_err(to).to_string();
        assert!(message.starts_with(&format!("line {line}: ")), "{message}");
        assert!(message.contains(cause) && message.contains("help: "), "{message}");
    }
}

#[test]
fn too_little_and_too_much_are_refused() {
    for (sheet, text, cause) in [
        (Triangle, "\n".to_owned(), "empty"),
        (Station, "a,b,c\n1,2,3".to_owned(), "`from,to,angle`"),
        (Station, "set,target,direction".to_owned(), "no observations"),
        (Station, "set,target,direction\n1,A,0\n1,B,40".to_owned(), "nothing to adjust"),
        (Station, "from,to,angle\nA,B,40".to_owned(), "nothing to adjust"),
        (Station, format!("from,to,angle\n{}", "A,B,40\n".repeat(5001)), "limit of 5000"),
        (Conditions, "from,to\nA,B".to_owned(), "no figure"),
        (Chain, "last_baseline = 1\ntriangles = []".to_owned(), "no triangles"),
    ] {
        let message = sheet.compute(&text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn no_value_in_any_place_gives_a_panic_or_a_figure_that_is_no_number() {
    for (sheet, name) in FILES {
        let text = example(name);
        let is_digit = |c: char| c.is_ascii_digit() || c == '.';
        for run in text.split(|c| !is_digit(c)).filter(|run| !run.is_empty()) {
            for value in ["0", "-1", "0.001", "89", "179", "999999", "1e308", "nan", "inf", ""] {
                let Ok(found) = sheet.compute(&text.replace(run, value)) else { continue };
                let form = found.form(&ENGLISH).to_string();
                assert!(!form.contains("NaN"), "{name}, {run} as {value}: {form}");
                // JSON has null for what is not finite. Only a series that diverges may be absent.
                let json = found.json(&ENGLISH, &ENGLISH).to_string();
                assert!(!json.contains("null") || form.contains("diverges"), "{name}, {run} as {value}");
            }
        }
    }
}
