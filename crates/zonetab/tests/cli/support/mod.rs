//! What the tests of several commands share.

pub(crate) mod archive;
pub(crate) mod built;
pub(crate) mod collation;
pub(crate) mod desk;
pub(crate) mod editions;
pub(crate) mod logos;
pub(crate) mod pdf;
pub(crate) mod typography;
#[cfg(unix)]
pub(crate) mod typst;
