//! Blocks of a text, rewritten on all threads and written in order.
//!
//! Each thread reads a block, rewrites it and writes it, so the bytes stay in one core's cache and memory
//! stays at a block per thread. There is one [`Writer`], handed from each block to the next through a
//! channel. A thread that fails drops it, which stops those behind.
//!
//! A thread works ahead only as far as the first refusal. It does the rest of its block in its turn, when
//! the numbers of the lines are known.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::fast_path::FastPath;
use super::source::{Blocks, Sink};
use super::{Charset, Editor};
use crate::doubts::Doubts;
use crate::error::Result;
use crate::report::Tally;

/// One reader and one writer cannot feed more, and each costs memory.
const MOST_THREADS: usize = 16;

/// The output and the running account, held by the thread whose turn it is.
pub(super) struct Writer<'a, 'b, 'c> {
    /// The title and header wait for the first block, so that an early refusal writes nothing.
    pub(super) heading: Vec<u8>,
    pub(super) sink: Sink<'a>,
    pub(super) tally: &'b mut Tally<'c>,
    pub(super) progress: &'b mut Progress,
}

/// What has been rewritten so far.
#[derive(Default)]
pub(super) struct Progress {
    /// The number of the next line.
    pub(super) line: usize,
    pub(super) points: usize,
    pub(super) doubts: Doubts,
}

pub(super) fn run(editor: &Editor, blocks: Blocks, writer: Writer) -> Result<()> {
    let (start, first_turn) = sync_channel(1);
    let _ = start.send(writer);
    let source = Mutex::new((blocks, first_turn));
    (0..rayon::current_num_threads().min(MOST_THREADS))
        .into_par_iter()
        .try_for_each(|_| work(editor, &source))
}

fn work(editor: &Editor, source: &Mutex<(Blocks, Receiver<Writer>)>) -> Result<()> {
    let (mut block, mut out, mut fast_path) = (Vec::new(), Vec::new(), FastPath::new(editor));
    loop {
        let (hand_on, next_turn) = sync_channel(1);
        let (read, turn) = {
            let (blocks, last_turn) = &mut *source.lock().unwrap_or_else(PoisonError::into_inner);
            (blocks.next(&editor.dialect, &mut block), std::mem::replace(last_turn, next_turn))
        };
        // In a block that does not decode, every line is checked, so that the faulty one is named.
        let suspect = Some(&editor.dialect.charset).filter(|charset| !charset.is_valid(&block));
        let mut fast_path = fast_path.as_mut().filter(|_| suspect.is_none() && editor.dialect.is_bytewise());
        let (mut rest, mut ahead) = (&block[..], Progress::default());
        out.clear();
        // Where a comment can change the zone of what follows, nothing can be done ahead.
        if !editor.plan.has_sections() {
            let _ = rewrite(editor, &mut fast_path, suspect, &mut rest, &mut out, &mut ahead);
        }
        let Ok(mut writer) = turn.recv() else { return Ok(()) };
        if !read? {
            return Ok(());
        }
        let progress = &mut *writer.progress;
        progress.doubts.append(ahead.doubts, progress.line);
        (progress.line, progress.points) = (progress.line + ahead.line, progress.points + ahead.points);
        while let Err(error) = rewrite(editor, &mut fast_path, suspect, &mut rest, &mut out, progress) {
            writer.tally.refuse(error.at_line(progress.line))?;
            let record = editor.dialect.record(rest);
            (rest, progress.line) = (&rest[record.len()..], progress.line + record.lines);
        }
        writer.sink.write(&std::mem::take(&mut writer.heading))?;
        writer.sink.write(&out)?;
        let _ = hand_on.send(writer);
    }
}

/// Takes records off the front of `block` and appends them to `out`. It stops before one that is refused.
fn rewrite(
    editor: &Editor,
    fast_path: &mut Option<&mut FastPath>,
    suspect: Option<&Charset>,
    block: &mut &[u8],
    out: &mut Vec<u8>,
    progress: &mut Progress,
) -> Result<()> {
    loop {
        let plain = fast_path.as_mut().map_or(0, |own| own.rewrite(block, out, &mut progress.doubts));
        (progress.line, progress.points) = (progress.line + plain, progress.points + plain);
        if block.is_empty() {
            return Ok(());
        }
        let record = editor.dialect.record(block);
        record.check(suspect)?;
        progress.points += editor.rewrite(record, progress.line, out, &mut progress.doubts)?.points;
        (*block, progress.line) = (&block[record.len()..], progress.line + record.lines);
    }
}
