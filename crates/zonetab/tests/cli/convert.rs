//! `zonetab convert` and `zonetab systems`, from the command line.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use crate::run;

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grids");
const ZONES: &str = "convert --from EPSG:21420 --to EPSG:21421";
const GIVEN: &str = "P,1945024.114,20874626.987\n";
const MOVED: &str = "P,1943254.254,21237342.563\n";

fn table(name: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(format!("{DATA}/{name}")).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(Into::into).collect()).collect()
}

#[test]
fn the_reference_transfers_hold_to_a_tenth_of_a_millimetre() {
    for case in table("transfer-cases.csv") {
        let arguments = format!("convert --from {} --to {} --decimals 4 --columns ne", case[0], case[1]);
        let (status, output, messages) = run(DATA, &arguments, &case[2..4].join(","));
        if case[4] == "refuse" {
            let (expected, said) = match &case[6] {
                why if why.contains("datums") => (2, "on different datums"),
                why if why.contains("result") => (1, "without a prefix: EPSG:21461"),
                _ => (
                    1,
                    "zone 4, but EPSG:31467 is zone 3\n  help: \
                     if the file is in zone 4, use --from EPSG:31468",
                ),
            };
            assert!(
                status == expected && output.is_empty() && messages.contains(said),
                "{case:?}: {messages}"
            );
        } else {
            assert_eq!((status, output), (0, case[4..6].join(",")), "{case:?}");
        }
    }
}

#[test]
fn the_encoding_can_be_named_and_the_summary_names_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.csv"), [b"\xf2", GIVEN.as_bytes()].concat()).unwrap();
    let (status, _, messages) = run(&folder, &format!("{ZONES} in.csv --encoding cp1251 -o out.csv"), "");
    assert!(status == 0 && messages.ends_with("written as windows-1251\n"), "{messages}");
    assert_eq!(fs::read(folder.path().join("out.csv")).unwrap(), [b"\xf2", MOVED.as_bytes()].concat());
    let (status, _, messages) = run(&folder, &format!("{ZONES} in.csv --encoding utf-8"), "");
    assert!(status == 2 && messages.contains("line 1: this is not valid UTF-8"), "{messages}");
}

#[test]
fn an_output_is_whole_or_absent_and_never_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let input = format!("{}Q,,\n{GIVEN}", GIVEN.repeat(30_000));
    fs::write(folder.path().join("in.csv"), &input).unwrap();

    let (status, _, messages) = run(&folder, &format!("{ZONES} in.csv -o out.csv"), "");
    assert!(
        status == 1 && messages.starts_with("error: in.csv, line 30001: the northing is missing"),
        "{messages}"
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert!(run(&folder, &format!("{ZONES} in.csv"), "").2.contains("standard output may be partial"));

    let (status, _, messages) = run(&folder, &format!("{ZONES} in.csv -o out.csv --keep-going"), "");
    assert!(
        status == 1 && messages.contains("line 30001") && messages.ends_with("1 refused\n"),
        "{messages}"
    );
    assert!(read("out.csv") == MOVED.repeat(30_001));

    for (output, said) in [("./in.csv", "would replace the input"), ("out.xlsx", "the input's format")] {
        let (status, _, messages) = run(&folder, &format!("{ZONES} in.csv --keep-going -o {output}"), "");
        assert!(status == 2 && messages.contains(said), "{messages}");
    }
    assert!(read("in.csv") == input);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.csv"), GIVEN.repeat(100_000)).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_zonetab"));
    command.current_dir(&folder).args(ZONES.split(' ')).arg("in.csv");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn short_forms_and_deprecated_codes_say_what_is_assumed() {
    for (systems, said) in [
        ("--from gk6:20 --to gk6:21 --ellipsoid krasovsky", ""),
        ("--from gk6:20 --to tm:123,prefix=21 --ellipsoid 6378245,298.3", ""),
        ("--from 21420 --to gk6:21", "warning: gk6:21 names no datum; it is taken to be on Beijing 1954\n"),
    ] {
        assert_eq!(run(DATA, &format!("convert -q {systems}"), GIVEN), (0, MOVED.into(), said.into()));
    }
    let deprecated = run(DATA, "convert -q --from 28403 --to 28404", "5800000,3700000");
    assert_eq!(
        (deprecated.0, deprecated.2.as_str()),
        (0, "warning: EPSG:28403 is deprecated; EPSG:3333 replaces it\n")
    );
    for (systems, said) in [
        ("--from gk6:20 --to gk6:21", "add --ellipsoid"),
        ("--from gk6:20 --to gk6:21 --ellipsoid moon", "no ellipsoid `moon`"),
        ("--from 32718 --to 19S", "19south"),
        ("--to 21421", "give it with --from"),
        ("--from 21420 --to 21421 --columns 2", "does not name two columns"),
    ] {
        let (status, _, messages) = run(DATA, &format!("convert {systems}"), GIVEN);
        assert!(status == 2 && messages.contains(said), "{systems}: {messages}");
    }
}

#[test]
fn systems_are_found_by_their_words() {
    let codes = |words: &str| -> Vec<String> {
        run(DATA, &format!("systems {words}"), "")
            .1
            .lines()
            .skip(1)
            .map(|line| line[..10].trim().into())
            .collect()
    };
    assert_eq!(codes("Beijing 1954 zone 20"), ["EPSG:21420"]);
    assert_eq!(codes("xi'an 117E"), ["EPSG:2334", "EPSG:2345", "EPSG:2363", "EPSG:2384"]);
    assert_eq!(codes("cgcs2000").len(), 2 * (11 + 21));
    assert_eq!(codes("wgs84/utm").len(), 2 * 60);
    assert_eq!(codes("--at -33.9,18.4 Hartebeesthoek southing"), ["EPSG:2048"]);
    assert_eq!(codes("lambert ftUS NAD83 / Colorado Central 2232"), ["EPSG:2232"]);
    assert_eq!(run(DATA, "systems atlantis", "").0, 2);
}
