//! What happens when a run is told to stop.

use crate::console::Console;

/// The exit status after an interruption, as shells have it for Ctrl-C.
const INTERRUPTED: i32 = 130;

fn stop() {
    zonetab_io::output::abandon();
    Console::new(false).error("interrupted; unfinished output was removed and earlier files are intact");
    std::process::exit(INTERRUPTED);
}

/// Makes Ctrl-C, `kill` and a closed terminal end Typst and remove unfinished output. If no handler
/// can be set, they still end the run, and the next run clears up.
#[cfg(unix)]
pub(crate) fn prepare() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    // A handler would undo what `nohup` has asked for.
    let handled = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
    if let Ok(mut signals) = Signals::new(handled) {
        std::thread::spawn(move || signals.forever().next().map(|_| stop()));
    }
}

#[cfg(not(unix))]
pub(crate) fn prepare() {
    let _ = ctrlc::set_handler(stop);
}

/// Whether whoever started us has `signal` ignored.
///
/// Only Linux tells that to safe code. Elsewhere the hang-up is left as we found it.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or(signal == signal_hook::consts::SIGHUP, |mask| mask & (1 << (signal - 1)) != 0)
}
