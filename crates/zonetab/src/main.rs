//! The `zonetab` command.

fn main() -> std::process::ExitCode {
    zonetab::cli::main()
}
