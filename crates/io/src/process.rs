//! Other programs, which must not outlive an interrupted run.

use std::io::{self, Read};
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Every program that is running for us.
static CHILDREN: Mutex<Vec<Child>> = Mutex::new(Vec::new());

fn children() -> MutexGuard<'static, Vec<Child>> {
    CHILDREN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs a program as [`Command::output`] does, except that the program is ended by [`abandon`](crate::output::abandon).
pub fn output(command: &mut Command) -> io::Result<Output> {
    let (id, stdout, stderr) = {
        let mut children = children();
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let handles = (child.id(), child.stdout.take(), child.stderr.take());
        children.push(child);
        handles
    };
    let (stdout, stderr) = std::thread::scope(|scope| {
        let stderr = scope.spawn(|| read_all(stderr));
        (read_all(stdout), stderr.join().unwrap_or_else(|_| Err(io::ErrorKind::Other.into())))
    });
    let mut child = {
        let mut children = children();
        let place = children.iter().position(|child| child.id() == id).ok_or(io::ErrorKind::NotFound)?;
        children.swap_remove(place)
    };
    Ok(Output { status: child.wait()?, stdout: stdout?, stderr: stderr? })
}

fn read_all(pipe: Option<impl Read>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    pipe.map(|mut pipe| pipe.read_to_end(&mut bytes)).transpose()?;
    Ok(bytes)
}

/// Ends every program, and keeps any other from starting or from being reported as failed.
pub(crate) fn end_all() {
    let mut children = children();
    for child in children.iter_mut() {
        let _ = child.kill().and_then(|()| child.wait());
    }
    std::mem::forget(children);
}
