use zonetab_survey::Computation::Chain;

use crate::*;

/// The book's baselines, which it gives as logarithms.
fn baselines() -> (f64, f64) {
    (10_f64.powf(2.64110), 10_f64.powf(3.00714))
}

fn chain((first, last): (f64, f64), triangles: &[[f64; 3]]) -> String {
    let rows: String =
        triangles.iter().map(|[a, b, c]| format!("{{ a = {a}, b = {b}, c = {c} }},\n")).collect();
    format!(
        "first_baseline = {first}\nlast_baseline = {last}\nangle_error_seconds = 10\ntriangles = [\n{rows}]"
    )
}

#[test]
fn the_books_chain_with_exact_thirds() {
    let found = results(Chain, &example("chain-adjustment.toml"));
    for (triangle, minutes) in [0.4, -0.3, -0.7].into_iter().enumerate() {
        let triangle = &found["triangles"][triangle];
        assert_near(&triangle["misclosure_seconds"], minutes * 60.0, 1e-8);
        let sum: f64 = (0..3).map(|i| number(&triangle["adjusted_degrees"][i])).sum();
        assert_near(&sum.into(), 180.0, 1e-12);
    }
    assert_near(&found["lg_rate_per_minute"], 25.4e-5, 0.05e-5);
    assert_near(&found["lg_misclosure"], -6.2e-5, 0.05e-5);
    assert_near(&found["second_correction_seconds"], 0.24 * 60.0, 0.005 * 60.0);
    assert_near(&found["triangles"][2]["sides_m"][0], baselines().1, 0.0001);
    assert_near(&found["angle_error_seconds"], ((576.0 + 324.0 + 1764.0) / 9.0_f64).sqrt(), 1e-8);
}

#[test]
fn the_books_chain_with_its_rounded_angles() {
    let rounded = [
        [(109.0, 14.5), (39.0, 52.1), (30.0, 53.4)],
        [(105.0, 2.0), (50.0, 52.6), (24.0, 5.4)],
        [(101.0, 7.2), (50.0, 46.3), (28.0, 6.5)],
    ];
    let found = results(Chain, &chain(baselines(), &rounded.map(|row| row.map(|(d, m)| degrees(d, m, 0.0)))));
    assert_near(&found["lg_misclosure"], -7.5e-5, 0.05e-5);
    assert_near(&found["second_correction_seconds"], 0.29 * 60.0, 0.005 * 60.0);
}

/// The angles and sides of a chain along a zigzag of points, from their coordinates.
fn zigzag(random: &mut fastrand::Rng) -> (Vec<[f64; 3]>, Vec<[f64; 3]>) {
    let place =
        |i: usize| (300.0 * i as f64 + 150.0 * random.f64(), 500.0 * (i % 2) as f64 + 150.0 * random.f64());
    let points: Vec<_> = (0..8).map(place).collect();
    let triangle = |corners: &[(f64, f64)]| {
        let length =
            |i: usize, j: usize| f64::hypot(corners[i].0 - corners[j].0, corners[i].1 - corners[j].1);
        let [a, b, c] = [length(1, 2), length(0, 1), length(0, 2)];
        let facing = |a: f64, b: f64, c: f64| ((b * b + c * c - a * a) / (2.0 * b * c)).acos().to_degrees();
        ([facing(a, b, c), facing(b, c, a), facing(c, a, b)], [a, b, c])
    };
    points.windows(3).map(triangle).unzip()
}

#[test]
fn the_sides_and_their_mean_errors_follow_from_the_coordinates() {
    let (angles, sides) = zigzag(&mut fastrand::Rng::with_seed(7));
    let (n, ends) = (angles.len(), (sides[0][1], sides[5][0]));
    let found = results(Chain, &chain(ends, &angles));

    // Propagate numerically: move each angle by its mean error, and add the squares.
    let (mut adjusted, mut from_first) = (vec![0.0; n], 0.0);
    for i in 0..3 * n {
        let mut moved = angles.clone();
        moved[i / 3][i % 3] += 10.0 / 3600.0;
        let moved = results(Chain, &chain(ends, &moved));
        from_first += number(&moved["baseline_misclosure"]).powi(2);
        for (k, sum) in adjusted.iter_mut().enumerate() {
            *sum += (number(&moved["triangles"][k]["sides_m"][0]) / sides[k][0] - 1.0).powi(2);
        }
    }
    for k in 0..n {
        (0..3).for_each(|i| assert_near(&found["triangles"][k]["sides_m"][i], sides[k][i], 1e-8));
        assert_near(&found["triangles"][k]["relative_error_adjusted"], f64::sqrt(adjusted[k]), 1e-8);
    }
    assert_near(&found["triangles"][n - 1]["relative_error_from_first"], from_first.sqrt(), 1e-8);
}

#[test]
fn ten_second_angles_allow_seventeen_triangles() {
    let plan = results(Chain, &example("chain-plan.toml"));
    assert_eq!(plan["triangles_from_one_baseline"], 17);
    assert_eq!(plan["triangles_between_two_baselines"], 34);
    let long = results(Chain, &chain((500.0, 500.0), &[[60.0; 3]; 18]));
    let error = |triangles: usize| number(&long["triangles"][triangles - 1]["relative_error_from_first"]);
    assert!(error(17) < 1.0 / 6000.0 && error(18) > 1.0 / 6000.0);

    // The book's ρ = 200 000 amounts to angles of 10.313″.
    let book = results(Chain, &altered("chain-plan.toml", "= 10 ", "= 10.313 "));
    assert_eq!(book["triangles_from_one_baseline"], 16);
}

#[test]
fn each_misclosure_has_its_tolerance() {
    for (from, to, failure) in [
        ("tolerance_seconds = 60", "tolerance_seconds = 42", None),
        ("tolerance_seconds = 60", "tolerance_seconds = 41", Some("line 10: triangle 3")),
        ("1/2000", "1/6900", None),
        ("1/2000", "1:7100", Some("line 4: the baselines")),
    ] {
        let found = report(Chain, &altered("chain-adjustment.toml", from, to));
        assert_eq!(found["passed"], failure.is_none(), "{to}");
        assert!(failure.is_none_or(|start| found["failures"][0].as_str().unwrap().starts_with(start)));
    }
}

#[test]
fn a_weak_triangle_and_a_correction_too_large_are_warned_of() {
    for (last, angles, warning) in
        [(34.2, [20.0, 90.0, 70.0], "20°00′00″"), (110.0, [70.0, 50.0, 60.0], "linear")]
    {
        let found = Chain.compute(&chain((100.0, last), &[angles])).unwrap();
        assert!(found.warnings(&ENGLISH)[0].contains(warning), "{found:?}");
    }
}
