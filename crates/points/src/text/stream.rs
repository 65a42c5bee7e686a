//! Blocks of a text, rewritten on all threads and written in order.
//!
//! Each thread reads a block, rewrites it and writes it, so the bytes stay in one core's cache
//! and memory stays at a block per thread. There is one [`Writer`], handed from each block to
//! the next through a channel. A thread that fails drops it, which stops those behind.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use zonetab_io::Problem;

use super::Editor;
use super::fast_path::FastPath;
use super::source::{Blocks, Sink};
use crate::doubts::Doubts;
use crate::error::Result;
use crate::report::Tally;

/// One reader and one writer cannot feed more, and each costs memory.
const MOST_THREADS: usize = 16;

/// The output and the running account, held by the thread whose turn it is.
struct Writer<'a, 'b, 'c> {
    /// The title and header wait for the first block, so that an early refusal writes nothing.
    heading: Vec<u8>,
    sink: Sink<'a>,
    tally: &'b mut Tally<'c>,
    doubts: &'b mut Doubts,
    /// The first line of the next block.
    line: usize,
}

/// What became of a block. Its lines are counted from 0.
#[derive(Default)]
struct Outcome {
    lines: usize,
    points: usize,
    doubts: Doubts,
    /// The line of each refused record, and its place in the block. A message may name other
    /// lines too, so it is made when the block's own place in the file is known.
    refused: Vec<(usize, usize)>,
    fatal: Option<(usize, Problem)>,
}

pub(super) fn run(
    editor: &Editor,
    blocks: Blocks,
    heading: Vec<u8>,
    sink: Sink,
    tally: &mut Tally,
    doubts: &mut Doubts,
) -> Result<()> {
    if editor.plan.has_sections() {
        return run_in_order(editor, blocks, heading, sink, tally, doubts);
    }
    let keep_going = tally.request.keep_going;
    let (start, first_turn) = sync_channel(1);
    let _ = start.send(Writer { heading, sink, tally, doubts, line: editor.plan.layout.first_line });
    let source = Mutex::new((blocks, first_turn));
    let threads = rayon::current_num_threads().min(MOST_THREADS);
    (0..threads).into_par_iter().try_for_each(|_| work(editor, &source, keep_going))
}

/// Rewrites one record after another, for a text in which a comment can change the zone of what follows.
fn run_in_order(
    editor: &Editor,
    mut blocks: Blocks,
    mut out: Vec<u8>,
    mut sink: Sink,
    tally: &mut Tally,
    doubts: &mut Doubts,
) -> Result<()> {
    let (mut block, mut next_line) = (Vec::new(), editor.plan.layout.first_line);
    while blocks.next(&editor.dialect, &mut block)? {
        for (line, record) in editor.dialect.records(&block, next_line) {
            record.check(Some(&editor.dialect.charset)).map_err(|problem| problem.at_line(line))?;
            match editor.rewrite(record, line, &mut out, doubts) {
                Ok(edit) => tally.points += edit.points,
                Err(error) => tally.refuse(error.at_line(line))?,
            }
            next_line = line + record.lines;
        }
        sink.write(&std::mem::take(&mut out))?;
    }
    Ok(())
}

fn work(editor: &Editor, source: &Mutex<(Blocks, Receiver<Writer>)>, keep_going: bool) -> Result<()> {
    let (mut block, mut out) = (Vec::new(), Vec::new());
    let mut fast_path = FastPath::new(editor);
    loop {
        let (hand_on, next_turn) = sync_channel(1);
        let (read, turn) = {
            let (blocks, last_turn) = &mut *source.lock().unwrap_or_else(PoisonError::into_inner);
            (blocks.next(&editor.dialect, &mut block), std::mem::replace(last_turn, next_turn))
        };
        out.clear();
        let outcome =
            read.map(|more| more.then(|| rewrite(editor, fast_path.as_mut(), &block, &mut out, keep_going)));
        let Ok(mut writer) = turn.recv() else { return Ok(()) };
        let Some(outcome) = outcome? else { return Ok(()) };
        for (line, offset) in outcome.refused {
            let (record, line) = (editor.dialect.record(&block[offset..]), writer.line + line);
            if let Err(error) = editor.rewrite(record, line, &mut Vec::new(), &mut Doubts::default()) {
                writer.tally.refuse(error.at_line(line))?;
            }
        }
        if let Some((line, problem)) = outcome.fatal {
            return Err(problem.at_line(writer.line + line).into());
        }
        writer.sink.write(&std::mem::take(&mut writer.heading))?;
        writer.sink.write(&out)?;
        writer.doubts.append(outcome.doubts, writer.line);
        writer.line += outcome.lines;
        writer.tally.points += outcome.points;
        let _ = hand_on.send(writer);
    }
}

fn rewrite(
    editor: &Editor,
    mut fast_path: Option<&mut FastPath>,
    mut block: &[u8],
    out: &mut Vec<u8>,
    keep_going: bool,
) -> Outcome {
    let (mut outcome, length) = (Outcome::default(), block.len());
    // In a block that does not decode, every line is checked, so that the faulty one is named.
    let suspect = Some(&editor.dialect.charset).filter(|charset| !charset.is_valid(block));
    fast_path = fast_path.filter(|_| suspect.is_none() && editor.dialect.is_bytewise());
    while keep_going || outcome.refused.is_empty() {
        if let Some(fast_path) = &mut fast_path {
            let points = fast_path.rewrite(&mut block, out, &mut outcome.doubts);
            outcome.points += points;
            outcome.lines += points;
        }
        if block.is_empty() {
            break;
        }
        let record = editor.dialect.record(block);
        if let Err(problem) = record.check(suspect) {
            outcome.fatal = Some((outcome.lines, problem));
            break;
        }
        match editor.rewrite(record, outcome.lines, out, &mut outcome.doubts) {
            Ok(edit) => outcome.points += edit.points,
            Err(_) => outcome.refused.push((outcome.lines, length - block.len())),
        }
        outcome.lines += record.lines;
        block = &block[record.len()..];
    }
    outcome
}
