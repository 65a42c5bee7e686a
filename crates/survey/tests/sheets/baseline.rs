use zonetab_survey::Computation::Baseline;

use crate::*;

/// Four sections of 25 m, the last of them `back` metres on the way back.
fn taped(back: f64, back_temperature: f64, rise: f64) -> String {
    let section = |back| format!("[[sections]]\nforward = 25\nback = {back}\nrise = {rise}\n");
    let head = "standard_temperature = 20\nforward_temperature = 28\nheight = 637.1";
    format!(
        "{head}\nback_temperature = {back_temperature}\n{}",
        [25.0, 25.0, 25.0, back].map(section).concat()
    )
}

#[test]
fn the_three_corrections_in_round_figures() {
    let found = results(Baseline, &taped(25.0, 12.0, -0.5));
    assert_near(&found["forward"]["temperature_m"], 0.010, 1e-12);
    assert_near(&found["back"]["temperature_m"], -0.010, 1e-12);
    assert_near(&found["forward"]["slope_m"], -0.020, 1e-12);
    assert_near(&found["forward"]["height_m"], -0.010, 1e-12);
    assert_near(&found["difference_mm"], 20.0, 1e-9);
    assert_near(&found["length_m"], 99.970, 1e-12);
}

#[test]
fn the_corrections_agree_with_the_exact_geometry() {
    let level = 4.0 * ((25.0 * 1.0001_f64).powi(2) - 0.25).sqrt();
    let at_sea = level * 6_371_000.0 / 6_371_637.1;
    assert_near(&results(Baseline, &taped(25.0, 28.0, 0.5))["length_m"], at_sea, 1e-5);
}

#[test]
fn four_sections_may_differ_by_twenty_millimetres_after_correction() {
    for (back, temperature, passed) in
        [(25.02, 28.0, true), (25.0201, 28.0, false), (24.9799, 28.0, false), (25.03, 12.0, true)]
    {
        assert_eq!(Baseline.compute(&taped(back, temperature, 0.0)).unwrap().passed(), passed, "{back}");
    }
    assert!(!Baseline.compute(&format!("tolerance_mm = 5\n{}", taped(25.01, 28.0, 0.0))).unwrap().passed());
}

#[test]
fn ground_too_steep_for_the_slope_formula_is_warned_of() {
    // 25² = 24² + 7², so each section is 1 m too long, where h²/2l is 0.98 m.
    let found = Baseline.compute(&taped(25.0, 28.0, 7.0)).unwrap();
    assert!(found.warnings(&ENGLISH)[0].contains("80.0 mm"), "{found:?}");
}

/// Two whole tapes of 24 m and a remainder of 10 m, on level ground at sea level and at the standard temperature.
fn by_readings(first: &str) -> String {
    format!(
        "standard_temperature = 20\nforward_temperature = 20\nback_temperature = 20\nheight = 0\ntape_length = 24.002\n\
         sections = [\n\
         {{ forward_readings_mm = {first}, back_readings_mm = [[5, 16], [50, 61]], rise = 0 }},\n\
         {{ forward_readings_mm = [[40, 10], [60, 31], [35, 4]], back = 23.972, rise = 0 }},\n\
         {{ forward = 10, back = 10, rise = 0 }},\n]"
    )
}

#[test]
fn readings_give_the_books_sum_of_tapes_differences_and_remainder() {
    let found = report(Baseline, &by_readings("[[10, 20], [30, 42]]"));
    assert_eq!(found["passed"], true);
    assert_near(&found["results"]["sections"][0]["forward_m"], 24.013, 1e-12);
    assert_near(&found["results"]["forward"]["taped_m"], 2.0 * 24.002 + (0.011 - 0.030) + 10.0, 1e-12);
    assert_near(&found["results"]["difference_mm"], 0.0, 1e-9);
}

#[test]
fn readings_more_than_two_millimetres_apart_fail_on_their_line() {
    let text = by_readings("[[10, 20], [30, 42.1]]");
    let failures = Baseline.compute(&text).unwrap().failures(&ENGLISH);
    assert!(failures.len() == 1 && failures[0].to_string().starts_with("line 7: the readings of section 1"));
    assert!(Baseline.compute(&format!("reading_tolerance_mm = 3\n{text}")).unwrap().passed());
}

#[test]
fn impossible_readings_are_refused_with_their_cause() {
    let good = by_readings("[[10, 20], [30, 42]]");
    for (text, cause) in [
        (by_readings("[[10, 20]]"), "from 2 to 20 pairs"),
        (by_readings("[10, 20]"), "not a pair"),
        (by_readings("[[10, 20, 30], [30, 42]]"), "not a pair"),
        (by_readings("[[10, 20], [30, 42]], forward = 24"), "keep one of the two"),
        (good.replace("tape_length = 24.002", ""), "needs `tape_length`"),
        (good.replace("24.002", "0"), "the rear reading first"),
        (format!("tape_length = 25\n{}", taped(25.0, 20.0, 0.0)), "no section has readings"),
    ] {
        let message = Baseline.compute(&text).unwrap_err().to_string();
        assert!(message.contains(cause) && message.starts_with("line "), "{message}");
    }
}
