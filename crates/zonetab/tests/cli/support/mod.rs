//! What the tests of several commands share.

pub(crate) mod archive;
