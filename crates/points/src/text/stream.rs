//! Blocks of a text, rewritten on all threads and written in order.
//!
//! Each thread reads a block, rewrites it and writes it, so the bytes stay in one core's cache
//! and memory stays at a block per thread. The right to write is a baton, handed from each block
//! to the next. A thread that fails drops the baton, which stops those behind it.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use zonetab_io::Problem;

use super::quick::Quick;
use super::source::{Blocks, Sink};
use super::{Editor, check_length};
use crate::report::{Failure, Tally};

/// One reader and one writer cannot feed more, and each costs memory.
const MOST_THREADS: usize = 16;

struct Baton<'a, 'b, 'c> {
    /// The title and header wait for the first block, so that an early refusal writes nothing.
    heading: Vec<u8>,
    sink: Sink<'a>,
    tally: &'b mut Tally<'c>,
    /// The first line of the next block.
    line: usize,
}

/// What became of a block. Its lines are counted from 0.
#[derive(Default)]
struct Outcome {
    lines: usize,
    points: usize,
    refused: Vec<(usize, Failure)>,
    fatal: Option<(usize, Problem)>,
}

pub(super) fn run(
    editor: &Editor,
    blocks: Blocks,
    heading: Vec<u8>,
    sink: Sink,
    tally: &mut Tally,
) -> Result<(), Failure> {
    let keep_going = tally.keeps_going();
    let (start, first_turn) = sync_channel(1);
    let _ = start.send(Baton { heading, sink, tally, line: editor.plan.layout.first_line });
    let source = Mutex::new((blocks, first_turn));
    let threads = rayon::current_num_threads().min(MOST_THREADS);
    (0..threads).into_par_iter().try_for_each(|_| work(editor, &source, keep_going))
}

fn work(editor: &Editor, source: &Mutex<(Blocks, Receiver<Baton>)>, keep_going: bool) -> Result<(), Failure> {
    let (mut block, mut out) = (Vec::new(), Vec::new());
    let mut quick = Quick::new(editor);
    loop {
        let (hand_on, next_turn) = sync_channel(1);
        let (read, turn) = {
            let (blocks, last_turn) = &mut *source.lock().unwrap_or_else(PoisonError::into_inner);
            (blocks.next(&editor.dialect, &mut block), std::mem::replace(last_turn, next_turn))
        };
        out.clear();
        let outcome =
            read.map(|more| more.then(|| rewrite(editor, quick.as_mut(), &block, &mut out, keep_going)));
        let Ok(mut baton) = turn.recv() else { return Ok(()) };
        let Some(outcome) = outcome? else { return Ok(()) };
        for (line, failure) in outcome.refused {
            baton.tally.refuse(failure.map(|problem| problem.at_line(baton.line + line)))?;
        }
        if let Some((line, problem)) = outcome.fatal {
            return Err(problem.at_line(baton.line + line).into());
        }
        baton.sink.write(&std::mem::take(&mut baton.heading))?;
        baton.sink.write(&out)?;
        baton.line += outcome.lines;
        baton.tally.points += outcome.points;
        let _ = hand_on.send(baton);
    }
}

fn rewrite(
    editor: &Editor,
    mut quick: Option<&mut Quick>,
    mut block: &[u8],
    out: &mut Vec<u8>,
    keep_going: bool,
) -> Outcome {
    let mut outcome = Outcome::default();
    while keep_going || outcome.refused.is_empty() {
        if let Some(quick) = &mut quick {
            let points = quick.rewrite(&mut block, out);
            outcome.points += points;
            outcome.lines += points;
        }
        if block.is_empty() {
            break;
        }
        let record = editor.dialect.record(block);
        if let Err(problem) = check_length(record) {
            outcome.fatal = Some((outcome.lines, problem));
            break;
        }
        match editor.rewrite(record, out) {
            Ok(edit) => outcome.points += usize::from(edit.is_some()),
            Err(failure) => outcome.refused.push((outcome.lines, failure)),
        }
        outcome.lines += record.lines;
        block = &block[record.len()..];
    }
    outcome
}
