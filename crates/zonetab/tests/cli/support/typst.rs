//! A script that takes the place of Typst.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::{Desk, finish};

/// Writes a stand-in for Typst. A shell writes it, since a file that this process has had open
/// for writing may be busy in a child that another test has just forked.
pub(crate) fn stand_in(desk: &Desk, body: &str) -> String {
    let path = desk.path("typst");
    let mut write = Command::new("sh");
    write.args(["-c", "cat > \"$0\""]).arg(&path);
    finish(write, &format!("#!/bin/sh\n{body}\n"));
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    path.to_str().unwrap().to_owned()
}
