//! Seeded damage to every sample. `ZONETAB_MUTATIONS` sets the number of rounds.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use zonetab_points::{Job, Notation};

use crate::{Run, for_all, sample, system, transfer, usual, workbook};

const PIECES: [&[u8]; 24] = [
    b",",
    b";",
    b"\t",
    b" ",
    b"\"",
    b"\r",
    b"\n",
    b".",
    b"-",
    b"e",
    b"0",
    b"99999999",
    b"#",
    b"@",
    b"=",
    b"[",
    b"\xa3\xac",
    b"\xef\xbc\x8c",
    b"\xe3\x80\x80",
    b"\xff\xfe",
    b"\x81",
    b"e308",
    b"|",
    b"\xc2\xb0",
];

fn rounds() -> u32 {
    std::env::var("ZONETAB_MUTATIONS").map_or(300, |rounds| rounds.parse().unwrap())
}

/// A stretch of a file, whatever its length.
#[derive(Debug, Clone, Copy)]
struct Stretch {
    start: Index,
    length: usize,
}

impl Stretch {
    fn within(self, bytes: &[u8]) -> std::ops::Range<usize> {
        let start = self.start.index(bytes.len() + 1);
        start..bytes.len().min(start + self.length)
    }
}

/// The `target` is replaced by the `piece`, or else by a copy of the `source`.
#[derive(Debug, Clone, Copy)]
struct Damage {
    target: Stretch,
    piece: Option<&'static [u8]>,
    source: Stretch,
}

fn damage() -> impl Strategy<Value = Vec<Damage>> {
    let stretch = || {
        (any::<Index>(), select(vec![0, 1, 1, 3, 30])).prop_map(|(start, length)| Stretch { start, length })
    };
    let one = (stretch(), proptest::option::of(select(PIECES.to_vec())), stretch());
    vec(one.prop_map(|(target, piece, source)| Damage { target, piece, source }), 1..5)
}

fn mutated(bytes: &[u8], damage: &[Damage]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for Damage { target, piece, source } in damage {
        let piece = piece.unwrap_or(&bytes[source.within(&bytes)]).to_vec();
        bytes.splice(target.within(&bytes), piece);
    }
    bytes
}

#[test]
fn damaged_text_gives_a_result_or_a_message() {
    let angles = "No B L\n1 35 20 00 N 117 30 00 E\n2 35° 20′ 07.5″ N 117° 30′ 1″ E\n".into();
    for (job, clean) in [
        (transfer("4527", "4528"), sample("control-gbk.csv")),
        (usual(), sample("cass.dat")),
        (transfer("28407", "28408"), sample("catalogue-1251.txt")),
        (Job::unproject(system("31469"), Notation::Sexagesimal), sample("festpunkte.csv")),
        (Job::transfer(None, system("4526")), sample("boundary.txt")),
        (Job::project(system("4548"), Notation::Degrees), angles),
        (Job::project(system("4548"), Notation::Packed), "x;y\n35,2;117,3\n".into()),
    ] {
        let accepted = Cell::new(0);
        for_all(rounds(), (damage(), any::<bool>()), |(damage, keep_going)| {
            let input = mutated(&clean, &damage);
            let run = Run::new(&job.clone().keep_going(keep_going), &input);
            if run.failure.is_some() {
                assert!(run.messages.contains("help: "), "{}: {}", input.escape_ascii(), run.messages);
            } else if !run.messages.contains("refused") {
                let ends = |bytes: &[u8]| bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
                assert_eq!(ends(&run.output), ends(&input), "{}", input.escape_ascii());
                accepted.set(accepted.get() + 1);
            }
        });
        assert!(accepted.get() > rounds() / 30, "{job:?}");
    }
}

#[test]
fn a_damaged_workbook_gives_a_workbook_or_a_message() {
    let clean = workbook::book(|_| {});
    let parts = workbook::parts(&clean);
    let jobs = vec![usual(), Job::unproject(system("4548"), Notation::Degrees)];
    for_all(rounds(), (damage(), select(jobs)), |(damage, job)| {
        let input = workbook::repacked(&parts, |xml| mutated(xml, &damage));
        let is_well_formed = |book: &[u8]| {
            let (_, xml) =
                workbook::parts(book).into_iter().find(|(name, _)| name == workbook::POINTS).unwrap();
            str::from_utf8(&xml).is_ok_and(|xml| roxmltree::Document::parse(xml).is_ok())
        };
        let run = Run::new(&job, &input);
        if run.failure.is_none() && is_well_formed(&input) {
            assert!(is_well_formed(&run.output));
        }
        let run = Run::new(&usual(), mutated(&clean, &damage));
        assert!(run.failure.is_none() || run.messages.contains("help: "), "{}", run.messages);
    });
}
