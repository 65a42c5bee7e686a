//! Has Cargo compile the crate again when a template is added, changed or removed.

fn main() {
    println!("cargo::rerun-if-changed=templates");
}
