//! What the targets for point files share: their jobs, and what must hold of any run.

use std::sync::LazyLock;

use zonetab_points::{GridSystem, Job, Notation};

/// The system of an EPSG code.
pub fn system(code: &str) -> GridSystem {
    GridSystem::parse(code).unwrap()
}

/// A job of each kind, in the systems of the seeds.
pub static JOBS: LazyLock<Vec<Job>> = LazyLock::new(|| {
    let transfer = |from, to| Job::transfer(Some(system(from)), system(to));
    vec![
        transfer("4548", "4549"),
        transfer("4527", "4528").keep_going(true),
        transfer("4527", "4528").columns("2,3,5,6".parse().ok()),
        transfer("25832", "25833"),
        transfer("26910", "26911").mixed_zones(true),
        Job::project(system("4548"), Notation::Degrees),
        Job::project(system("4548"), Notation::Packed).keep_going(true),
        Job::unproject(system("4548"), Notation::Sexagesimal),
    ]
});

/// One of `jobs`, chosen by the length of `input` so that a seed needs no byte of its own for it.
pub fn choose<'a>(jobs: &'a [Job], input: &[u8]) -> &'a Job {
    &jobs[input.len() % jobs.len()]
}

/// Runs `job`, whose failure must come with advice. Gives the output if no point was refused.
pub fn run(job: &Job, input: &[u8]) -> Option<Vec<u8>> {
    let mut output = Vec::new();
    match job.run("points.dat".as_ref(), input, &mut output, |_| {}) {
        Ok(report) => (report.refused() == 0).then_some(output),
        Err(failure) => {
            assert!(failure.to_string().contains("help: "), "{failure}");
            None
        }
    }
}

/// Runs `job` on a text, which must keep its number of lines.
pub fn run_on_text(job: &Job, input: &[u8]) {
    let lines = |bytes| zonetab_io::encoding::decode(bytes).map(|text| text.matches('\n').count()).ok();
    if let Some(output) = run(job, input)
        && let Some((before, after)) = lines(input).zip(lines(&output))
    {
        assert_eq!(before, after);
    }
}
