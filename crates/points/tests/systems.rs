//! `project` against PROJ. `data/proj.csv` holds one point in each of 1,077 Gauss–Krüger and UTM zones, as
//! projected by PROJ 9.9. `crates/systems/tests/data/from-proj.py --zones` computes it again.

use zonetab_points::{GridSystem, Job, Notation};

const FIXTURE: &str = include_str!("data/proj.csv");

fn first_two(job: Job, north: &str, east: &str) -> [f64; 2] {
    let (job, mut output) = (job.columns("1,2".parse().ok()), Vec::new());
    job.run("test".as_ref(), format!("{north},{east}").as_bytes(), &mut output, |_| {}).unwrap();
    let mut numbers = str::from_utf8(&output).unwrap().split(',').map(|cell| cell.parse().unwrap());
    [(); 2].map(|()| numbers.next().unwrap())
}

#[test]
fn every_code_projects_both_ways_within_20_nm_of_proj() {
    let rows: Vec<Vec<&str>> = FIXTURE.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 1077);
    for row in rows {
        let system = GridSystem::parse(row[0]).unwrap();
        let [latitude, longitude, northing, easting] = [1, 2, 3, 4].map(|i| row[i].parse::<f64>().unwrap());
        let [x, y] =
            first_two(Job::project(system.clone(), Notation::Degrees).decimals(Some(10)), row[1], row[2]);
        let [b, l] = first_two(Job::unproject(system, Notation::Degrees).decimals(Some(15)), row[3], row[4]);
        let l = if l - longitude < -180.0 { l + 360.0 } else { l };
        let degrees = (b - latitude).hypot((l - longitude) * latitude.to_radians().cos());
        let errors = [(x - northing).hypot(y - easting), degrees * 111_700.0];
        assert!(errors.iter().all(|&error| error < 20e-9), "{row:?}: {errors:?} m");
    }
}
