//! The 1956 method against the paper's examples, and the projection tables against its Table 1.

use zonetab::Job;
use zonetab_proof::{auxiliary_point, exact};
use zonetab_tables::projection::ProjectionQuery;
use zonetab_tables::sigma::SigmaQuery;
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Edition, Fixed, Minutes};

use crate::{number, position};

const POINT: [&str; 2] = ["3914512.670", "227318.949"];

fn by_auxiliary(row: usize) -> SigmaQuery {
    SigmaQuery { position: position(POINT[0], POINT[1]), direction: Direction::East, auxiliary: Some(row) }
}

#[test]
fn both_examples_term_by_term() {
    let edition = Edition::load("1956").unwrap();
    let in_mm = |metres: &[f64]| {
        metres.iter().map(|value| Fixed::nearest(value * 1000.0, 2).to_string()).collect::<Vec<_>>().join(" ")
    };
    let truth = exact(&edition, by_auxiliary(0).into()).unwrap();
    assert_eq!(format!("{:.5} {:.5}", truth.northing, truth.easting), "3917269.70112 -318278.86163");
    for (minutes, sigma, d_sigma, result) in [
        (20, "23.79 5.83", "0.02 -2.13", "3917269.7012 -318278.8632"),
        (0, "-31.91 48.72", "4.08 2.14", "3917269.7045 -318278.8623"),
    ] {
        let (x0, _, at) = auxiliary_point(edition.design().zone().unwrap(), Minutes(35 * 60 + minutes));
        let terms = at.terms(number(POINT[0]).to_f64() - x0, number(POINT[1]).to_f64() - at.y0);
        assert_eq!([in_mm(&terms.sigma_sums()), in_mm(&terms.d_sigma)], [sigma, d_sigma]);
        assert_eq!(format!("{:.4} {:.4}", x0 + terms.totals()[0], terms.totals()[1] - at.y0), result);
        match minutes {
            20 => assert_eq!(in_mm(&terms.sigma[1][2..3]), "-1.95", "the term that the paper drops"),
            _ => assert_eq!(in_mm(&terms.sigma[0]), "-13.85 5.30 -44.03 1.35 24.95 -4.60 -1.04"),
        }
    }
}

#[test]
fn the_printed_tables_hold_a_centimetre() {
    let job = Job::new("1956").unwrap();
    let volume = job.compute();
    for row in [0, 1] {
        let ours = Position::from(volume.result(by_auxiliary(row)).unwrap());
        assert!(
            (ours.x - number("3917269.701")).abs().max((ours.y - number("-318278.862")).abs())
                < number("0.004")
        );
    }
    let report = crate::checked(&job, &volume);
    let sweep = report.accuracy.unwrap().sweep;
    assert!(report.passed && sweep.tolerance_mm == 10.0 && sweep.reach == 50.0);
    assert!((6.0..8.7).contains(&sweep.max_mm()), "{}", sweep.max_mm());
}

#[test]
fn the_projection_tables_give_the_papers_coordinates() {
    let volume = Job::new("projection").unwrap().compute();
    for (l, x, y) in [("9000", "3914512.670", "227318.949"), ("-12600", "3917269.701", "-318278.863")] {
        let query = ProjectionQuery { latitude: number("127200"), longitude: number(l) };
        let (ours, theirs) = (Position::from(volume.result(query).unwrap()), position(x, y));
        assert!((ours.x - theirs.x).abs().max((ours.y - theirs.y).abs()) <= number("0.001"), "{ours:?}");
    }
}
