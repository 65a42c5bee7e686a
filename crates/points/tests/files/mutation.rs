//! Seeded damage to every sample. `ZONETAB_MUTATIONS` sets the number of rounds.

use fastrand::Rng;
use zonetab_points::{Job, Notation};

use crate::{Run, sample, system, transfer, usual, workbook};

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

fn rounds() -> u64 {
    std::env::var("ZONETAB_MUTATIONS").map_or(300, |rounds| rounds.parse().unwrap())
}

fn mutated(bytes: &[u8], seed: u64) -> Vec<u8> {
    let (mut random, mut bytes) = (Rng::with_seed(seed), bytes.to_vec());
    for _ in 0..random.usize(1..5) {
        let mut range = || {
            let start = random.usize(..=bytes.len());
            start..bytes.len().min(start + [0, 1, 1, 3, 30][random.usize(..5)])
        };
        let (target, source) = (range(), range());
        let piece = random.choice(PIECES).filter(|_| random.bool()).unwrap_or(&bytes[source]).to_vec();
        bytes.splice(target, piece);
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
        let mut accepted = 0;
        for seed in 0..rounds() {
            let input = mutated(&clean, seed);
            let run = Run::new(&job.clone().keep_going(seed % 2 == 0), &input);
            if run.failure.is_some() {
                assert!(run.messages.contains("help: "), "{}: {}", input.escape_ascii(), run.messages);
            } else if !run.messages.contains("refused") {
                let ends = |bytes: &[u8]| bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
                assert_eq!(ends(&run.output), ends(&input), "{}", input.escape_ascii());
                accepted += 1;
            }
        }
        assert!(accepted > rounds() / 30, "{job:?}");
    }
}

#[test]
fn a_damaged_workbook_gives_a_workbook_or_a_message() {
    let clean = workbook::book(|_| {});
    let parts = workbook::parts(&clean);
    let jobs = [usual(), Job::unproject(system("4548"), Notation::Degrees)];
    for seed in 0..rounds() {
        let run = Run::new(&jobs[seed as usize % 2], workbook::repacked(&parts, |xml| mutated(xml, seed)));
        if run.failure.is_none() {
            let (_, xml) =
                workbook::parts(&run.output).into_iter().find(|(name, _)| name == workbook::POINTS).unwrap();
            roxmltree::Document::parse(str::from_utf8(&xml).unwrap()).unwrap();
        }
        let run = Run::new(&usual(), mutated(&clean, seed));
        assert!(run.failure.is_none() || run.messages.contains("help: "), "{seed}: {}", run.messages);
    }
}
