use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::Just;
use proptest::sample::subsequence;
use zonetab_survey::Computation::Conditions;

use crate::elimination::reduced;
use crate::*;

#[test]
fn the_books_figures() {
    for (text, angle, side) in [
        ("points = 3\nlines = 3".to_owned(), 1, 0),
        (example("conditions-counts.toml"), 3, 1),
        (example("conditions-lines.csv"), 5, 1),
    ] {
        let found = results(Conditions, &text);
        assert_eq!(found["angle_conditions"], angle);
        assert_eq!(found["side_conditions"], side);
        assert_eq!(found["conditions"], angle + side);
    }
}

/// The rank of the equations of both directions of every line, for points placed at random.
/// Each point has two coordinates and an orientation.
fn rank(places: &[[f64; 2]], lines: &[[usize; 2]]) -> usize {
    let mut design = vec![vec![0.0; 3 * places.len()]; 2 * lines.len()];
    for (row, [from, to]) in lines.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).enumerate() {
        let [dx, dy] = [0, 1].map(|axis| places[to][axis] - places[from][axis]);
        for (point, sign) in [(from, -1.0), (to, 1.0)] {
            design[row][3 * point] = -sign * dy / (dx * dx + dy * dy);
            design[row][3 * point + 1] = sign * dx / (dx * dx + dy * dy);
        }
        design[row][3 * from + 2] = -1.0;
    }
    reduced(design).len()
}

#[test]
fn the_conditions_are_the_redundancy_of_the_observation_equations() {
    let figures = (6..10_usize).prop_flat_map(|p| {
        let all: Vec<_> = (0..p).flat_map(|to| (0..to).map(move |from| [from, to])).collect();
        // Shrinking would move the points out of general position.
        let places = vec([0.0..1.0, 0.0..1.0], p).no_shrink();
        (Just(p), places, subsequence(all, 2 * p - 4..2 * p).prop_shuffle())
    });
    let (counted, loose_despite_enough_lines) = (Cell::new(0), Cell::new(0));
    for_all(600, figures, |(p, places, lines)| {
        if (0..p).any(|point| !lines.as_flattened().contains(&point)) {
            return;
        }
        let rows: String = lines.iter().map(|[from, to]| format!("P{from},P{to}\n")).collect();
        let text = format!("from,to\n{rows}");
        let rank = rank(&places, &lines);
        // Position, rotation and scale are the four things that directions never give.
        if rank == 3 * p - 4 {
            assert_eq!(results(Conditions, &text)["conditions"], 2 * lines.len() - rank);
            counted.update(|count| count + 1);
        } else {
            assert!(Conditions.compute(&text).unwrap_err().to_string().contains("do not fix"), "{text}");
            loose_despite_enough_lines.update(|count| count + usize::from(lines.len() >= 2 * p - 3));
        }
    });
    let (counted, loose_despite_enough_lines) = (counted.get(), loose_despite_enough_lines.get());
    assert!(counted > 100 && loose_despite_enough_lines > 20, "{counted}, {loose_despite_enough_lines}");
}

#[test]
fn a_name_is_the_same_however_it_was_typed_but_its_case_counts() {
    let found = results(Conditions, "from,to\nP1,p1\np1,Caf\u{e9}\nCafe\u{301},Ｐ１");
    assert_eq!(found["points"], 3);
}

#[test]
fn a_remark_is_read_and_ditto_marks_hide_no_line() {
    let remark = "起点,终点,备注,to\nA,x,\"seen at dusk\nhazy,windy\",B\nB,x,,C\nC,x,,A\n";
    assert_eq!(results(Conditions, remark)["lines"], 3);
    let problem =
        Conditions.compute("from,to,note\nA,B,x\nB,C,\"\nP1,A,\"\nC,A,x\n").unwrap_err().to_string();
    assert!(problem.contains("swallows line 4"), "{problem}");
}
