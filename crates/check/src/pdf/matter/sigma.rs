//! The examples of a 1956 volume's explanation, which are worked by the paper's formulas with nothing rounded.

use zonetab_geodesy::GridPoint;
use zonetab_proof::auxiliary_point;
use zonetab_tables::examples::sigma::Point;
use zonetab_tables::sigma::{Auxiliary, SigmaDesign, SigmaTerms};
use zonetab_tables::{Axis, Minutes, ZoneGeometry};

use super::due::Due;
use super::examples::quote_ends;
use super::facts::{Facts, Sources};
use super::pattern::values;
use super::series::Member;
use crate::pdf::report::Subject;

/// The paper's first example leaves out this term of σy, the third.
const DROPPED_TERM: usize = 2;
/// The accuracy that the paper claims, in millimetres. The maps of the error have a line for it.
const CLAIM_MM: i64 = 10;
/// So many points are tried on each half of each side of the reach.
const EDGE_POINTS: i32 = 20;

/// A point taken east from the auxiliary point at one latitude.
struct Transfer {
    x0: f64,
    theta: f64,
    auxiliary: Auxiliary,
    offset: [f64; 2],
    terms: SigmaTerms,
    result: [f64; 2],
    exact: [f64; 2],
}

impl Transfer {
    /// For the point that `at` makes of the auxiliary point's coordinates.
    fn new(zone: &ZoneGeometry, latitude: i64, at: impl Fn([f64; 2]) -> [f64; 2]) -> Self {
        let (x0, theta, auxiliary) = auxiliary_point(zone, Minutes(latitude));
        let [northing, easting] = at([x0, auxiliary.y0]);
        let offset = [northing - x0, easting - auxiliary.y0];
        let terms = auxiliary.terms(offset[0], offset[1]);
        let exact = zone.projection().transfer(GridPoint { northing, easting }, zone.width.to_f64());
        let result = [x0 + terms.totals()[0], terms.totals()[1] - auxiliary.y0];
        Self { x0, theta, auxiliary, offset, terms, result, exact: [exact.northing, exact.easting] }
    }

    fn errors_mm(&self) -> [f64; 2] {
        Axis::BOTH.map(|axis| (self.result[axis] - self.exact[axis]) * 1000.0)
    }

    /// The lines of the paper's form, in metres. A coefficient that is not positive has no logarithm.
    fn form(&self) -> Vec<Option<Member>> {
        let metres = |name: &str, value: f64| Some(Member::new(name, Due::rounded(value, 4)));
        let theta = Member::new("θ", Due::rounded(self.theta * 3600.0, 3).into_angle());
        let mut lines = vec![metres("x₀", self.x0), metres("y₀", self.auxiliary.y0), Some(theta)];
        for (name, k) in [("lg k₁", self.auxiliary.k1), ("lg k₂", self.auxiliary.k2)] {
            lines.push((k > 0.0).then(|| Member::new(name, Due::rounded(libm::log10(k) + 10.0, 5))));
        }
        for (axis, letter) in Axis::BOTH.into_iter().zip(['x', 'y']) {
            lines.push(metres(&format!("Δ{letter}₁"), self.offset[axis]));
            for (name, term) in SigmaTerms::SYMBOLS[axis].into_iter().zip(self.terms.main[axis]) {
                lines.push(metres(name, term));
            }
            lines.extend([
                metres(&format!("σ{letter}"), self.terms.sigma_sums()[axis]),
                metres(&format!("dσ{letter}"), self.terms.d_sigma[axis]),
                metres(&format!("Δ{letter}₂"), self.terms.totals()[axis]),
                metres(&format!("{letter}₂"), self.result[axis]),
            ]);
        }
        lines
    }

    /// The terms of σx and σy, their sums and dσ, in millimetres.
    fn small_terms(&self) -> Vec<[Member; 2]> {
        let terms = (0..self.terms.sigma[0].len())
            .map(|term| (format!("({})", term + 1), self.terms.sigma.map(|all| all[term])));
        let lines = terms.chain([("σ".into(), self.terms.sigma_sums()), ("dσ".into(), self.terms.d_sigma)]);
        lines
            .map(|(name, pair)| pair.map(|metres| Member::new(&name, Due::measured(metres * 1000.0))))
            .collect()
    }
}

pub(super) fn add(facts: &mut Facts, design: &SigmaDesign, sources: Sources) {
    let (point, rows) = (Point::of(sources.volume), sources.volume.edition().rows());
    for (index, query) in point.queries().into_iter().enumerate() {
        quote_ends(facts, &format!("examples.{index}"), query.into(), sources);
    }
    let (latitudes, position) =
        (point.from_rows.map(|row| rows.at(row)), [point.position.x, point.position.y]);
    let transfers =
        latitudes.map(|latitude| Transfer::new(&design.zone, latitude, |_| position.map(|at| at.to_f64())));
    facts.put_each(Subject::Example, "latitudes", &latitudes.map(Due::minutes));
    facts.put_each(Subject::Example, "exact", &transfers[0].exact.map(|metres| Due::rounded(metres, 5)));
    facts.put_each(Subject::Accuracy, "reach", &Auxiliary::REACH.map(|metres| Due::exact(metres / 1000)));
    for (index, transfer) in transfers.iter().enumerate() {
        facts.put_each(
            Subject::Example,
            &format!("errors.{index}"),
            &transfer.errors_mm().map(Due::measured),
        );
    }
    facts.add_table(Subject::Example, None, side_by_side(transfers.each_ref().map(Transfer::form)));
    let small_terms = side_by_side(transfers.each_ref().map(Transfer::small_terms));
    facts.add_table(Subject::Example, Some("explanation.term"), small_terms);
    let terms = &transfers[0].terms;
    let (dropped, sum) = (terms.sigma[Axis::Y][DROPPED_TERM], terms.sigma_sums()[Axis::Y]);
    for (name, metres) in [("dropped", dropped), ("without_dropped", sum - dropped), ("with_dropped", sum)] {
        facts.put(Subject::Example, name, Due::measured(metres * 1000.0));
    }

    facts.known.labels.push(Due::exact(CLAIM_MM));
    for latitude in [rows.from(), rows.to()] {
        let numbers =
            [("map.latitude", Due::minutes(latitude)), ("map.worst", worst_at_edge(&design.zone, latitude))];
        let values = values(Subject::Accuracy, &numbers);
        facts.sentences.extend(sources.wording.paragraphs_of("markup.clause.error_map", &values));
    }
}

/// Returns the numbers of a table that has these rows on its left and on its right.
fn side_by_side<Row: IntoIterator<Item = Member>>([left, right]: [Vec<Row>; 2]) -> Vec<Member> {
    left.into_iter().zip(right).flat_map(|(left, right)| left.into_iter().chain(right)).collect()
}

/// Returns the largest error of the formulas that is found along the edge of the reach.
fn worst_at_edge(zone: &ZoneGeometry, latitude: i64) -> Due {
    let [dx, dy] = Auxiliary::REACH.map(|metres| metres as f64);
    let shares = (-EDGE_POINTS..=EDGE_POINTS).map(|point| f64::from(point) / f64::from(EDGE_POINTS));
    let edge =
        shares.flat_map(|share| [[dx, share * dy], [-dx, share * dy], [share * dx, dy], [share * dx, -dy]]);
    let errors =
        edge.flat_map(|[dx, dy]| Transfer::new(zone, latitude, |[x0, y0]| [x0 + dx, y0 + dy]).errors_mm());
    Due::measured(errors.map(f64::abs).fold(0.0, f64::max))
}
