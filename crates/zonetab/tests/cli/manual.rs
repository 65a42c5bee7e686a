//! `zonetab man` and `zonetab completions`.

use std::process::Command;

use crate::{Desk, assert_says, finish};

#[test]
fn every_command_has_a_man_page() {
    let desk = Desk::new("");
    desk.expect(0, "man pages");
    let help = desk.expect(0, "--help");
    let commands = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    for line in commands.take_while(|line| !line.trim_start().starts_with("help")) {
        let name = line.split_whitespace().next().unwrap();
        assert_says(&desk.read(&format!("pages/zonetab-{name}.1")), &[".TH", r"\-\-quiet"]);
    }
    assert_says(&desk.read("pages/zonetab.1"), &[r"zonetab\-build(1)", "Exit status"]);
}

#[test]
fn bash_completes_a_flag() {
    let script = Desk::new("").expect(0, "completions bash");
    let ask =
        "COMP_WORDS=(zonetab build --temp); COMP_CWORD=2; _zonetab zonetab --temp build; echo $COMPREPLY";
    let (_, completed, messages) = finish(Command::new("bash"), &format!("{script}\n{ask}\n"));
    assert_eq!(completed, "--templates\n", "{messages}");
}
