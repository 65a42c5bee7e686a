use std::fmt::Write;

use proptest::collection::vec;
use proptest::prelude::{Just, any};
use zonetab_survey::Computation::Station;

use crate::elimination::reduced;
use crate::*;

/// True directions from the first. The second is so close to it that readings fall either side.
fn directions() -> impl Strategy<Value = Vec<f64>> {
    vec(0.0..360.0, 1..7).prop_map(|others| [vec![0.0, 0.0], others].concat())
}

/// Each pair of numbers in any order, with an error of up to 5″, and a coin's toss.
fn observations(pairs: Vec<[usize; 2]>) -> impl Strategy<Value = Vec<([usize; 2], f64, bool)>> {
    pairs.into_iter().map(|pair| (Just(pair), -5.0..5.0, any::<bool>())).collect::<Vec<_>>().prop_shuffle()
}

/// Solves the observation equations in general, with nothing known of their pattern.
///
/// Unknown k − 1 is the error of direction k in seconds, and `errors` are those of the rows.
#[track_caller]
fn assert_least_squares(text: &str, truth: &[f64], design: &[Vec<f64>], errors: &[f64]) {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let unknowns = design[0].len();
    let columns: Vec<Vec<f64>> = (0..unknowns).map(|k| design.iter().map(|row| row[k]).collect()).collect();
    // Elimination turns (AᵀA | I | Aᵀl) into (I | the cofactors | the solution).
    let normal_equation = |k: usize| {
        let coefficients = columns.iter().map(|column| dot(&columns[k], column));
        let identity = (0..unknowns).map(|other| f64::from(other == k));
        coefficients.chain(identity).chain([dot(&columns[k], errors)]).collect()
    };
    let solved = reduced((0..unknowns).map(normal_equation).collect());
    let cofactor = |k: usize| solved[k][unknowns + k];
    let solution: Vec<f64> = solved.iter().map(|row| row[2 * unknowns]).collect();
    let residuals: Vec<f64> =
        design.iter().zip(errors).map(|(row, error)| dot(row, &solution) - error).collect();
    let m = (dot(&residuals, &residuals) / (design.len() - unknowns) as f64).sqrt();

    let found = results(Station, text);
    let listed = found["directions"].as_array().unwrap();
    let direction = |k: usize| {
        number(&listed.iter().find(|entry| entry["target"] == format!("T{k}")).unwrap()["degrees"])
    };
    for k in 1..truth.len() {
        assert_direction(&(direction(k) - direction(0)).into(), truth[k] + solution[k - 1] / 3600.0, 1e-8);
        let of_angle = m * cofactor(k - 1).sqrt();
        assert_near(&found["angle_error_seconds"], of_angle, 1e-8);
        assert_near(&found["direction_error_seconds"], of_angle / 2_f64.sqrt(), 1e-8);
    }
    for (row, &v) in residuals.iter().enumerate() {
        assert_near(&found["residuals"][row]["seconds"], v, 1e-8);
    }
    assert_near(&found["observation_error_seconds"], m, 1e-8);
}

#[test]
fn direction_sets_equal_general_least_squares() {
    let field_books = (directions(), 2..7_usize).prop_flat_map(|(truth, sets)| {
        let readings = (0..sets).flat_map(|set| (0..truth.len()).map(move |target| [set, target])).collect();
        (Just(truth), Just(sets), observations(readings))
    });
    for_all(200, field_books, |(truth, n, rows)| {
        let s = truth.len();
        let circles: Vec<f64> = (0..n).map(|set| 360.0 * set as f64 / n as f64).collect();
        let mut design = vec![vec![0.0; s - 1 + n]; rows.len()];
        let (mut text, mut errors) = (String::from("set,target,direction (deg)\n"), Vec::new());
        for (row, &([set, target], error, _)) in rows.iter().enumerate() {
            errors.push(error);
            let reading = (circles[set] + truth[target] + errors[row] / 3600.0).rem_euclid(360.0);
            writeln!(text, "{set},T{target},{reading:.14}").unwrap();
            design[row][s - 1 + set] = 1.0;
            if target > 0 {
                design[row][target - 1] = 1.0;
            }
        }
        assert_least_squares(&text, &truth, &design, &errors);
    });
}

#[test]
fn all_combinations_equal_general_least_squares() {
    let field_books = (directions(), 1..4_usize).prop_flat_map(|(truth, repeats)| {
        let pairs: Vec<_> = (0..truth.len()).flat_map(|to| (0..to).map(move |from| [from, to])).collect();
        (Just(truth), observations(pairs.repeat(repeats)))
    });
    for_all(200, field_books, |(truth, rows)| {
        let s = truth.len();
        let mut design = vec![vec![0.0; s]; rows.len()];
        let (mut text, mut errors) = (String::from("from,to,angle (deg)\n"), Vec::new());
        for (row, ([one, other], error, reversed)) in rows.into_iter().enumerate() {
            let (from, to) = if reversed { (other, one) } else { (one, other) };
            errors.push(error);
            let angle = (truth[to] - truth[from] + errors[row] / 3600.0).rem_euclid(360.0);
            writeln!(text, "T{from},T{to},{angle:.14}").unwrap();
            (design[row][from], design[row][to]) = (-1.0, 1.0);
            // The first direction is held at zero.
            design[row].remove(0);
        }
        assert_least_squares(&text, &truth, &design, &errors);
    });
}

#[test]
fn directions_either_side_of_zero_average_to_zero() {
    let text = "set,target,direction\n1,A,0 00 00\n,B,359 59 58\n2,A,90 00 00\n,B,90 00 01.999";
    assert_direction(&results(Station, text)["directions"][1]["degrees"], 0.0, 0.001);
    let form = Station.compute(text).unwrap().form(&ENGLISH).to_string();
    assert!(form.contains("  B       0°00′00.00″"), "{form}");
}

#[test]
fn a_blunder_fails_at_its_line() {
    for (name, from, to, line) in [
        ("station-sets.csv", "191 54 11.9", "191 44 11.9", "line 8:"),
        ("station-combinations.csv", "84 33 43.9", "84 38 43.9", "line 5:"),
    ] {
        let found = Station.compute(&altered(name, from, to)).unwrap();
        assert!(!found.passed() && found.failures(&ENGLISH)[0].to_string().starts_with(line), "{found:?}");
    }
}

#[test]
fn the_tolerance_of_a_residual_can_be_set() {
    // The three angles misclose by 3″, so each residual is 1″.
    for (tolerance, passed) in [("1", true), ("0.9", false)] {
        let text = format!("from,to,angle,tolerance_seconds\nA,B,30 0 0,{tolerance}\nB,C,40 0 0\nA,C,70 0 3");
        assert_eq!(Station.compute(&text).unwrap().passed(), passed);
    }
}

#[test]
fn a_stated_unit_is_honoured() {
    let direction_of_b = |heading: &str, [ab, bc, ac]: [&str; 3]| {
        let mut found = results(Station, &format!("from;to;{heading}\nA;B;{ab}\nB;C;{bc}\nA;C;{ac}"));
        found["directions"][1]["degrees"].take()
    };
    let packed = ["30.1520", "40.2010", "70.3530"];
    for (heading, angles, expected) in [
        ("angle (D.MMSS)", packed, degrees(30.0, 15.0, 20.0)),
        ("角度（度.分秒）", ["30,152", "40,201", "70,353"], degrees(30.0, 15.0, 20.0)),
        ("angle\n;;DDD.MMSS", packed, degrees(30.0, 15.0, 20.0)),
        ("角度/(°′″)", ["30 15 20", "40 20 10", "70 35 30"], degrees(30.0, 15.0, 20.0)),
        ("angle (deg)", packed, 30.152),
        ("angle", ["30.75", "40.2", "70.95"], 30.75),
        ("angle [gon]", ["50", "340", "390"], 45.0),
        ("angle (rad)", ["1", "0.5", "1.5"], 57.295_779_513_082_32),
    ] {
        assert_direction(&direction_of_b(heading, angles), expected, 1e-6);
    }
}

#[test]
fn a_unit_that_is_open_or_contradicted_is_refused() {
    for (header, said) in [
        ("from,to,angle", "line 2: the angle `30.1520` may be in decimal degrees, or packed"),
        ("from,to,角度", "`angle (D.MMSS)`"),
        ("from,to,angle (DMS)", "has no marks or spaces"),
        ("from,to,angle (grad)", "gons or degrees"),
        ("from,to,angle (m)", "`(m)` cannot describe the angle"),
        ("from,to,angle (°W)", "clockwise"),
        ("from,to,angle (gon)\n,,deg", "different units"),
    ] {
        let text = format!("{header}\nA,B,30.1520\nB,C,40.2010\nA,C,70.3530");
        let message = Station.compute(&text).unwrap_err().to_string();
        assert!(message.contains(said), "{header}: {message}");
    }
    for (text, said) in [
        ("All angles in gon\nfrom,to,angle\nA,B,30.75", "line 1: this title speaks of gons"),
        ("from,to,angle (gon)\nA,B,30 15 20", "not a plain number"),
        ("from,to,angle,限差(′)\nA,B,30 15 20,1", "is marked `(′)`"),
    ] {
        let message = Station.compute(text).unwrap_err().to_string();
        assert!(message.contains(said), "{text}: {message}");
    }
}

#[test]
fn the_error_by_repetition_is_that_of_a_simulated_theodolite() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut error = |mean: f64| mean * 3_f64.sqrt() * (2.0 * random.f64() - 1.0);
    let (repetitions, pointing, reading, trials) = (3, 10.0, 30.0, 100_000);
    let mut face = || {
        let pointings: f64 = (0..2 * repetitions).map(|_| error(pointing)).sum();
        let [start, end] = [(); 2].map(|()| (error(reading) + error(reading)) / 2.0);
        (pointings + end - start) / f64::from(repetitions)
    };
    let squares: f64 = (0..trials).map(|_| ((face() + face()) / 2.0).powi(2)).sum();
    let text =
        altered("station-repetition.toml", "pointing_error_seconds = 3", "pointing_error_seconds = 10");
    assert_near(&results(Station, &text)["angle_error_seconds"], (squares / f64::from(trials)).sqrt(), 0.06);
}

#[test]
fn chinese_heads_give_the_same_results() {
    for (name, english, chinese) in [
        ("station-sets.csv", "set,target,direction", "测回，照准点，方向值（° ′ ″）"),
        ("station-combinations.csv", "from,to,angle", "起点,终点,角度"),
    ] {
        assert_eq!(results(Station, &altered(name, english, chinese)), results(Station, &example(name)));
    }
}

#[test]
fn no_part_of_an_angle_and_no_tolerance_is_passed_over() {
    for header in ["set,target,direction,,", "set,target,direction,min,sec", "set,target,direction,dir_min,s"]
    {
        let problem = Station.compute(&format!("{header}\n1,A,0,00,12.4\n")).unwrap_err().to_string();
        assert!(problem.starts_with("line 2: the direction `0` seems to go on"), "{problem}");
    }
    let warnings = |head| {
        let text = format!("from,to,angle,{head}\nA,B,30 0 0,1\nB,C,40 0 0\nA,C,70 0 3");
        Station.compute(&text).unwrap().warnings(&ENGLISH).len()
    };
    assert_eq!(["tolerance", "tolerance_seconds", "temperature"].map(warnings), [1, 0, 0]);
}
