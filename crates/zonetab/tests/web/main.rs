//! `index.html`, the volume in a browser. These tests need Chromium, and `make validate` runs them.

#![cfg(unix)]

mod browser;
#[path = "../cli/support/desk.rs"]
#[allow(dead_code, reason = "the tests of the command line use the rest")]
mod desk;
mod points;
mod user;
mod views;
mod worksheets;
