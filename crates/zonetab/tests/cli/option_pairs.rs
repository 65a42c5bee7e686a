//! Every pair of a command's options either works or is clearly refused.
//!
//! The options come from clap's definition, so a new one is tested as soon as it exists. If it takes
//! a value, or a new command needs arguments, these tests fail until it is added below.
//!
//! To save runs, each pair is first tried with all the other options riding along, and a success counts
//! for every pair in it. A refusal counts only when the pair is alone, so it hides no other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use clap::Arg;

use crate::support::archive::SECOND_RELEASE;
use crate::{Desk, ROOT, run};

/// The options that leave work undone. They never ride along, since they could hide a fault in that work.
const SKIPPING: [&str; 3] = ["json", "no-pdf", "quiet"];

/// Returns the value to give `option`. `{}` stands for the name of the edition.
fn value(command: &str, option: &str) -> &'static str {
    match (command, option) {
        ("init", "from") => "transfer.toml",
        ("init", "to") => "EPSG:4528",
        ("init", "latitude") => "35..35.5",
        ("init", "longitude") => "118.2..118.8",
        ("init", "templates") => "new-templates",
        ("convert", "from") | (_, "system" | "show") => "EPSG:4527",
        ("convert", "to") => "EPSG:4528",
        ("worksheet", "to") => "east",
        ("worksheet", "part") => "2",
        ("collate", "part") => "1",
        ("init", "words") => "de",
        (_, "against") => "sigma.toml",
        (_, "control") => "control.csv",
        (_, "control-accuracy-mm") => "20",
        (_, "at") => "35.3,117.6",
        (_, "auxiliary") => "35:20",
        (_, "columns") => "2,3",
        (_, "decimals") => "5",
        (_, "ellipsoid") => "cgcs2000",
        (_, "encoding") => "utf-8",
        (_, "form") => "sigma",
        (_, "format") => "json,xlsx",
        (_, "hemisphere") => "north",
        (_, "jobs") => "2",
        (_, "lang") => "zh",
        (_, "out") => "out",
        (_, "output") => "written.csv",
        (_, "pages") => "2",
        (_, "pdf") => "written.pdf",
        (_, "point") => "35.3 117.3",
        (_, "sheet") => "Sheet1",
        (_, "table") => "{}/constants.csv",
        (_, "templates") => "style-only",
        (_, "tolerance-mm") => "8",
        (_, "volume") => "{}/volume.pdf",
        (_, "x0") => "3000-3004",
        (_, "zone-column") => "none",
        (_, "zone-width") => "3",
        _ => panic!("add a value for `{command} --{option}` to this function"),
    }
}

/// Returns the option that `option` is of no use without.
fn companion(option: &str) -> Option<&'static str> {
    match option {
        "hemisphere" => Some("grid"),
        "control-accuracy-mm" => Some("control"),
        "partial" => Some("table"),
        "latitude" | "zone-width" => Some("system"),
        _ => None,
    }
}

/// A use of a command that works, to which the pairs are added.
struct Base {
    /// The name of the edition, if the command takes one. It is one of the stored editions, or `e`.
    edition: &'static str,
    /// The options that are always given.
    options: &'static [&'static str],
    /// The other arguments.
    arguments: &'static str,
    /// Options that need other arguments, with those arguments.
    instead: &'static [(&'static str, &'static str)],
}

fn bases(command: &str) -> Vec<Base> {
    let plain = |edition, arguments| Base { edition, options: &[], arguments, instead: &[] };
    let transfer = |edition, arguments| Base { options: &["to"], ..plain(edition, arguments) };
    match command {
        "build" | "tables" => vec![plain("e", "")],
        "check" => vec![plain("sigma", "")],
        "collate" => vec![plain("transfer", "typed.csv")],
        "worksheet" => vec![
            Base {
                instead: &[("grid", "3911688.826 39625458.404")],
                ..transfer("transfer", "3911688.826 125458.404")
            },
            transfer("reconstruction", "1945024.114 374626.987"),
            transfer("sigma", "3911688.826 136000"),
            plain("projection", "35.2 1.5"),
            plain("lambert", "48:51:30 2:17:40"),
            plain("lattice", "3900000 520000"),
        ],
        "convert" => {
            ["grid.csv", "grid.xlsx"].map(|file| Base { options: &["from", "to"], ..plain("", file) }).into()
        }
        "project" => vec![
            Base {
                options: &["system"],
                instead: &[("point", ""), ("inverse", "grid.csv")],
                ..plain("", "angles.csv")
            },
            Base { options: &["system", "inverse"], ..plain("", "grid.xlsx") },
        ],
        // Without --from, --tolerance-mm would design a whole volume.
        "init" => vec![Base { options: &["from"], instead: &[("words", "")], ..plain("", "mine") }],
        "diff" => vec![plain("", "sigma sigma")],
        "verify" => vec![plain("", "sigma")],
        "survey" => vec![plain("", "triangle triangle.toml"), plain("", "station station-sets.csv")],
        "systems" | "editions" => vec![plain("", "")],
        "man" => vec![plain("", "pages")],
        "completions" => vec![plain("", "bash")],
        _ => panic!("add arguments for `{command}` to this function"),
    }
}

/// Returns a desk with every file that the bases and values name.
fn desk() -> Desk {
    let desk = SECOND_RELEASE.unpack();
    desk.write("e.toml", "name = 'e'\nlanguage = 'en'\nnorthing_km = { from = 3000, to = 3010 }");
    desk.write("grid.csv", "name,northing,easting\nP,3911688.826,39625458.404\n");
    desk.write("control.csv", "name,x1,y1,x2,y2\nP,3911688.826,136000.000,3911700.847,-136793.965\n");
    desk.write("angles.csv", "name,latitude,longitude\nP,35.3,117.3\n");
    for file in ["triangle.toml", "station-sets.csv"] {
        desk.write(file, fs::read(format!("{ROOT}/examples/survey/{file}")).unwrap());
    }
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["name", "northing", "easting"]).unwrap().write(1, 0, "P").unwrap();
    sheet.write_row(1, 1, [3_911_688.826, 39_625_458.404]).unwrap();
    workbook.save(desk.path("grid.xlsx")).unwrap();
    desk
}

impl Base {
    /// Returns the command line that has the `chosen` ones of the command's `options`.
    fn line(&self, command: &str, options: &[&Arg], chosen: &BTreeSet<&str>) -> String {
        let mut words = vec![command.to_owned()];
        words.extend((!self.edition.is_empty()).then(|| format!("{}.toml", self.edition)));
        let instead = self.instead.iter().find(|(option, _)| chosen.contains(option));
        words.push(instead.map_or(self.arguments, |(_, arguments)| arguments).to_owned());
        for option in options.iter().filter(|option| chosen.contains(name(option))) {
            words.push(format!("--{}", name(option)));
            if option.get_action().takes_values() {
                words.push(value(command, name(option)).replace("{}", self.edition));
            }
        }
        words.retain(|word| !word.is_empty());
        words.join(" ")
    }
}

fn name(option: &Arg) -> &str {
    option.get_long().unwrap()
}

/// Runs `line` and clears its outputs away. Returns the message if it was refused.
fn refusal(desk: &Desk, line: &str) -> Option<String> {
    let entries = || fs::read_dir(&desk.0).unwrap().map(|entry| entry.unwrap().path());
    let before: BTreeSet<_> = entries().collect();
    let (status, out, err) = run(&desk.0, line, "");
    let lacks = |file: &str| line.contains(file) && !desk.path(file).is_file();
    let fault = match status {
        0 if line.contains("--json") && serde_json::from_str::<serde_json::Value>(&out).is_err() => "no JSON",
        0 if lacks("written.pdf") || lacks("written.csv") => "no file",
        0 => {
            for path in entries().filter(|path| !before.contains(path)) {
                fs::remove_dir_all(&path).or_else(|_| fs::remove_file(&path)).unwrap();
            }
            return None;
        }
        // The stored volume is from 0.1, so its text goes unread. The same options must still work without --strict.
        1 if line.contains("--strict") && line.contains("--volume") => return Some("--strict".to_owned()),
        1 | 2 if err.contains("Typst") || err.contains(".typ") => "an error from Typst",
        1 | 2 if err.contains("error: ") => return Some(err),
        _ => "neither success nor a refusal",
    };
    panic!("zonetab {line}\n{fault}, with status {status}:\n{out}{err}")
}

/// Whether a refusal's `message` names `option`, or the one that it brings with it.
fn blames(message: &str, option: &str) -> bool {
    let reason = message.split("Usage:").next().unwrap();
    let mut words = reason.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    words.any(|word| {
        word.strip_prefix("--").is_some_and(|named| named == option || Some(named) == companion(option))
    })
}

/// Returns every pair of `names`, and each name paired with itself.
fn pairs<'a>(names: &[&'a str]) -> BTreeSet<[&'a str; 2]> {
    let all = names.iter().flat_map(|one| names.iter().map(move |other| [*one, *other]));
    all.filter(|[one, other]| one <= other).collect()
}

/// Runs every pair of the options of `command`, on each of its bases.
fn assert_pairs_work(command: &str) {
    let definition = zonetab::cli::definition();
    let arguments = definition.find_subcommand(command).unwrap().get_arguments();
    let options: Vec<&Arg> =
        arguments.chain(definition.get_arguments()).filter(|argument| !argument.is_positional()).collect();
    let names: Vec<&str> = options.iter().map(|option| name(option)).collect();

    let (desk, mut working) = (desk(), BTreeSet::new());
    for base in bases(command) {
        let mut outcomes = BTreeMap::new();
        let mut attempt = |given: &[&str]| {
            let mut chosen: BTreeSet<&str> = given.iter().copied().collect();
            chosen.extend(base.options);
            chosen.extend(given.iter().filter_map(|option| companion(option)));
            let line = base.line(command, &options, &chosen);
            outcomes.entry(line).or_insert_with_key(|line| refusal(&desk, line)).clone()
        };
        assert_eq!(attempt(&[]), None, "`{command}` is refused with no pair");

        let mut untried = pairs(&names);
        while let Some(pair) = untried.pop_first() {
            let mut riders = names.clone();
            riders.retain(|name| !pair.contains(name) && !SKIPPING.contains(name));
            loop {
                let given = [&pair[..], &riders[..]].concat();
                match attempt(&given) {
                    None => {
                        let skipping: Vec<_> = pair.iter().filter(|name| SKIPPING.contains(*name)).collect();
                        for tried in pairs(&given) {
                            if skipping.iter().all(|name| tried.contains(*name)) {
                                untried.remove(&tried);
                            }
                        }
                        working.extend(given);
                        break;
                    }
                    Some(_) if riders.is_empty() => break,
                    Some(message) if riders.iter().any(|rider| blames(&message, rider)) => {
                        riders.retain(|rider| !blames(&message, rider));
                    }
                    Some(_) => riders.clear(),
                }
            }
        }
    }
    let always_refused: Vec<_> = names.iter().filter(|name| !working.contains(*name)).collect();
    assert!(always_refused.is_empty(), "no run of `{command}` worked with {always_refused:?}");
}

/// The commands that are slow enough for a test of their own.
const SLOW: [&str; 3] = ["build", "check", "worksheet"];

#[test]
fn build() {
    assert_pairs_work("build");
}

#[test]
fn check() {
    assert_pairs_work("check");
}

#[test]
fn worksheet() {
    assert_pairs_work("worksheet");
}

#[test]
fn every_other_command() {
    for command in zonetab::cli::definition().get_subcommands().map(clap::Command::get_name) {
        if !SLOW.contains(&command) {
            assert_pairs_work(command);
        }
    }
}
