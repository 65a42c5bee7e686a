//! Small invented files that are easy to get silently wrong, each with its right outcome.
//!
//! In `faults/cases.csv`, `refuse` is a status of 1 or 2 with the text in the message; `mention`
//! is that or a warning with the text; `read` is a status of 0 with the text in the output. In a
//! workbook that is a cell's whole value, or after `format ` the start of a number format.

use std::fs;
use std::io::{Cursor, Read};

use crate::command;

pub(crate) const FAULTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults");

fn workbook_has(bytes: &[u8], text: &str) -> bool {
    let (folder, wanted) = match text.strip_prefix("format ") {
        Some(format) => ("xl/styles", format!("formatCode=\"{format}")),
        None => ("xl/worksheets/", format!(">{text}</")),
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    (0..archive.len()).any(|index| {
        let (mut part, mut xml) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut xml).unwrap();
        part.name().unwrap().starts_with(folder) && xml.contains(&wanted)
    })
}

/// What is wrong with the outcome of a case, if anything is.
fn fault(file: &str, arguments: &str, outcome: &str, text: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(format!("{FAULTS}/{file}"), folder.path().join(file)).unwrap();
    let output = command(&folder, arguments).arg(file).output().unwrap();
    let (status, messages) = (output.status.code().unwrap(), String::from_utf8_lossy(&output.stderr));
    let refused = matches!(status, 1 | 2) && messages.contains(text);
    let is_right = match outcome {
        "refuse" => refused,
        "mention" => {
            refused || messages.lines().any(|line| line.starts_with("warning") && line.contains(text))
        }
        _ if status != 0 => false,
        _ if file.ends_with(".xlsx") => workbook_has(&output.stdout, text),
        _ => zonetab_io::text::decode(&output.stdout).unwrap().contains(text),
    };
    (!is_right)
        .then(|| format!("{arguments} {file}: expected to {outcome} `{text}`, but: {status}, {messages}"))
}

#[test]
fn every_case_has_its_outcome() {
    let mut cases = csv::Reader::from_path(format!("{FAULTS}/cases.csv")).unwrap();
    let cases: Vec<[String; 4]> = cases.deserialize().map(Result::unwrap).collect();
    assert_eq!(cases.len(), 46);
    let faults: Vec<String> = cases
        .iter()
        .filter_map(|[file, arguments, outcome, text]| fault(file, arguments, outcome, text))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
