//! Modes, links, descriptors, signals and terminals.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::typst::stand_in;
use crate::{Desk, SMALL, assert_says, command, run};

const CONVERT: &str = "convert -q --from EPSG:21420 --to EPSG:21421";
const GIVEN: &str = "P,1945024.114,20874626.987\n";
const MOVED: &str = "P,1943254.254,21237342.563\n";

fn desk() -> Desk {
    let desk = Desk::new(SMALL);
    desk.write("in.csv", GIVEN);
    desk
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    assert!((0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(20));
        condition()
    }));
}

fn signal(name: &str, child: &Child) {
    assert!(
        Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success()
    );
}

fn has_scratch(desk: &Desk) -> bool {
    desk.snapshot(".").keys().any(zonetab_io::output::is_scratch)
}

/// A `convert` to `out.csv` that has begun, and waits for its input.
fn started(desk: &Desk, mut command: Command) -> Child {
    let child =
        command.args(["-o", "out.csv"]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    let child = child.spawn().unwrap();
    wait_until(|| has_scratch(desk));
    child
}

#[test]
fn an_output_keeps_its_mode_and_owner_and_a_read_only_one_is_spared() {
    let desk = desk();
    desk.write("out.csv", "old");
    let out = desk.path("out.csv");
    // Only root can give a file away; for anyone else the owner stays their own.
    let _ = chown(&out, Some(1234), Some(1234));
    let identity = || fs::metadata(&out).map(|file| (file.mode(), file.uid(), file.gid())).unwrap();
    fs::set_permissions(&out, Permissions::from_mode(0o440)).unwrap();
    assert_says(&desk.expect(2, &format!("{CONVERT} in.csv -o out.csv")), &["out.csv is read-only"]);
    assert_eq!(desk.read("out.csv"), "old");

    fs::set_permissions(&out, Permissions::from_mode(0o640)).unwrap();
    let before = identity();
    desk.expect(0, &format!("{CONVERT} in.csv -o out.csv"));
    assert_eq!((identity(), desk.read("out.csv")), (before, MOVED.into()));
}

#[test]
fn a_dangling_link_is_followed_and_a_circle_refused() {
    let desk = desk();
    desk.write("links/.keep", "");
    symlink("../new.csv", desk.path("links/out.csv")).unwrap();
    desk.expect(0, &format!("{CONVERT} in.csv -o links/out.csv"));
    assert!(desk.path("links/out.csv").is_symlink() && desk.read("new.csv") == MOVED);
    symlink("loop.csv", desk.path("loop.csv")).unwrap();
    assert_says(&desk.expect(2, &format!("{CONVERT} in.csv -o loop.csv")), &["circle"]);
}

#[test]
fn standard_output_is_added_to_unless_it_is_the_input() {
    let desk = desk();
    desk.write("log", "earlier\n");
    let appending = |arguments: &str, file| {
        let file = File::options().append(true).open(desk.path(file)).unwrap();
        command(&desk.0, &format!("{CONVERT} {arguments}"))
            .stdout(file)
            .stderr(Stdio::null())
            .status()
            .unwrap()
            .code()
    };
    assert_eq!(appending("in.csv -o /dev/stdout", "log"), Some(0));
    assert_eq!(desk.read("log"), format!("earlier\n{MOVED}"));
    assert_eq!(desk.expect(0, &format!("{CONVERT} in.csv -o /dev/stdout")), MOVED);
    assert_eq!((appending("in.csv", "in.csv"), desk.read("in.csv")), (Some(2), GIVEN.into()));
}

#[test]
fn a_hang_up_ends_a_run_unless_it_is_under_nohup() {
    let desk = desk();
    let starting_with = |prefix: &[&str]| {
        let mut command = Command::new(prefix[0]);
        command
            .current_dir(&desk.0)
            .args(&prefix[1..])
            .arg(env!("CARGO_BIN_EXE_zonetab"))
            .args(CONVERT.split(' '));
        started(&desk, command)
    };
    // The tests may themselves run under nohup.
    let mut child = starting_with(&["env", "--default-signal=HUP"]);
    let input = child.stdin.take();
    signal("HUP", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(!has_scratch(&desk));
    drop(input);

    let mut child = starting_with(&["nohup"]);
    signal("HUP", &child);
    std::thread::sleep(Duration::from_millis(200));
    child.stdin.take().unwrap().write_all(GIVEN.as_bytes()).unwrap();
    assert!(child.wait().unwrap().success() && desk.read("out.csv") == MOVED);
}

#[test]
fn a_later_run_clears_what_a_killed_one_left() {
    let desk = desk();
    let mut child = started(&desk, command(&desk.0, CONVERT));
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(has_scratch(&desk));
    desk.expect(0, &format!("{CONVERT} in.csv -o other.csv"));
    assert!(!has_scratch(&desk));
}

#[test]
fn typst_ends_when_we_are_told_to() {
    let desk = desk();
    let note = desk.path("pid");
    let script =
        format!("[ \"$3\" = compile ] || exec typst \"$@\"\necho $$ > '{}'\nexec sleep 600", note.display());
    let mut worksheet = command(&desk.0, "worksheet e.toml --to east 3050000 300000 --pdf form.pdf");
    let mut child = worksheet
        .env("ZONETAB_TYPST", stand_in(&desk, &script))
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until(|| fs::read_to_string(&note).is_ok_and(|pid| pid.ends_with('\n')));
    signal("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(!fs::exists(format!("/proc/{}", desk.read("pid").trim())).unwrap());
}

#[test]
fn typst_variables_do_not_hide_the_fonts() {
    let desk = desk();
    let mut worksheet =
        command(&desk.0, "worksheet e.toml --to east 3050000 300000 --lang zh --pdf form.pdf");
    let output = worksheet.env("TYPST_IGNORE_SYSTEM_FONTS", "true").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn control_characters_are_spelt_out() {
    let desk = desk();
    desk.write("keys.toml", "\"\\u001b[2J\\nerror: forged\" = 1\n");
    for arguments in
        ["survey triangle keys.toml", "convert --to 4548 \u{1b}]0;x\u{7}.csv", "systems \u{9b}2J"]
    {
        let (status, _, messages) = run(&desk.0, arguments, "");
        assert!(status == 2 && messages.contains("\\u00"), "{messages}");
        assert!(
            !messages.contains(|c: char| c.is_control() && c != '\n') && !messages.contains("\nerror"),
            "{messages}"
        );
    }
}
