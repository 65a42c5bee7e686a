//! Rebuilds the crate when a built-in edition is added or removed, which `include_dir!` cannot notice.

fn main() {
    println!("cargo::rerun-if-changed=editions");
}
