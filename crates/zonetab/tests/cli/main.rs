//! The `zonetab` binary, run as a user runs it.

mod advice;
mod agency;
mod booklet;
mod build;
mod cases;
mod check;
mod claims;
mod collate;
mod control;
mod convert;
mod delivered;
mod diff;
mod editions;
mod failures;
mod faults;
mod folders;
mod front_matter;
mod grids;
mod init;
mod kinds;
mod lambert;
mod lattice;
mod manual;
mod option_pairs;
mod overwriting;
mod pages;
mod press;
mod project;
mod readback;
mod receiver;
mod recheck;
mod release;
mod saved_files;
mod support;
mod survey;
mod templates;
mod translation;
mod typography;
#[cfg(target_os = "linux")]
mod unix;
mod verify;
mod web_page;
mod worksheet;
mod worst_points;
mod zones;

use support::desk::{Desk, ROOT, SMALL, assert_says, command, finish, run};
