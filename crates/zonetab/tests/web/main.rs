//! `index.html`, the volume in a browser. The tests that need Chromium are ignored; `make validate` runs them.

#![cfg(unix)]

mod browser;
#[path = "../cli/support/desk.rs"]
#[allow(dead_code, reason = "the tests of the command line use the rest")]
mod desk;
mod folders;
mod points;
mod user;
mod views;
mod worksheets;
