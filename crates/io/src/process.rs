//! Other programs, which must not outlive an interrupted run.

use std::io::{self, Read};
use std::process::{Child, Command, Output, Stdio};
use std::sync::Mutex;
use std::thread::{self, ThreadId};

use crate::locked;

/// Every program that is running for us, with the thread that waits for it.
static CHILDREN: Mutex<Vec<(Child, ThreadId)>> = Mutex::new(Vec::new());

/// Runs a program as [`Command::output`] does, except that the program is ended by [`abandon`](crate::output::abandon).
pub fn output(command: &mut Command) -> io::Result<Output> {
    let (id, stdout, stderr) = {
        let mut children = locked(&CHILDREN);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let handles = (child.id(), child.stdout.take(), child.stderr.take());
        children.push((child, thread::current().id()));
        handles
    };
    let (stdout, stderr) = thread::scope(|scope| {
        let stderr = scope.spawn(|| read_all(stderr));
        (read_all(stdout), stderr.join().unwrap_or_else(|_| Err(io::ErrorKind::Other.into())))
    });
    let (mut child, _) = {
        let mut children = locked(&CHILDREN);
        let place = children.iter().position(|(child, _)| child.id() == id).ok_or(io::ErrorKind::NotFound)?;
        children.swap_remove(place)
    };
    Ok(Output { status: child.wait()?, stdout: stdout?, stderr: stderr? })
}

fn read_all(pipe: Option<impl Read>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    pipe.map(|mut pipe| pipe.read_to_end(&mut bytes)).transpose()?;
    Ok(bytes)
}

/// Ends the program that `thread` is waiting for, if there is one. That thread finds that it has failed.
pub fn end_for(thread: ThreadId) {
    for (child, _) in locked(&CHILDREN).iter_mut().filter(|(_, waiting)| *waiting == thread) {
        let _ = child.kill();
    }
}

/// Ends every program, and keeps any other from starting or from being reported as failed.
pub(crate) fn end_all() {
    let mut children = locked(&CHILDREN);
    for (child, _) in children.iter_mut() {
        let _ = child.kill().and_then(|()| child.wait());
    }
    std::mem::forget(children);
}
