//! Small invented files that are easy to get silently wrong, each with its right outcome.
//!
//! In `faults/cases.csv`, `refuse` is a status of 1 or 2 with the text in the message; `warn` is a status
//! of 0 with the text in a warning; `read` is a status of 0 with the text in the output. In a workbook that
//! is a cell's whole value, or after `format ` the start of a number format.

use std::fs;
use std::io::{Cursor, Read};

use crate::command;

const FAULTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults");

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
    let is_right = match outcome {
        "refuse" => matches!(status, 1 | 2) && messages.contains(text),
        "warn" => {
            status == 0 && messages.lines().any(|line| line.starts_with("warning") && line.contains(text))
        }
        "read" if file.ends_with(".xlsx") => status == 0 && workbook_has(&output.stdout, text),
        "read" => status == 0 && zonetab_io::encoding::decode(&output.stdout).unwrap().contains(text),
        _ => panic!("{file}: `{outcome}` is not an outcome; write refuse, warn or read"),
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
