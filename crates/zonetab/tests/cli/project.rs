//! `zonetab project`, from the command line. Expected figures are PROJ's.

use crate::run;

/// Runs a command that must end with `status`, and returns its standard output.
#[track_caller]
fn project(status: i32, arguments: &str, input: &str) -> String {
    let (found, out, err) = run(".", &format!("project -q {arguments}"), input);
    assert_eq!(found, status, "{err}");
    out
}

#[test]
fn one_point_comes_with_its_convergence_and_scale() {
    assert_eq!(
        project(0, "--system utm:18south --ellipsoid wgs84 --point -12.5 -75.2 --dms", ""),
        "northing\teasting\tconvergence\tscale\n8618148.1361\t478269.0916\t0°02′35.83714″\t0.9996058419\n",
    );
    assert_eq!(
        project(0, "--system EPSG:4548 --inverse --packed --decimals 2 --point 3911688.8256 545458.4039", ""),
        "latitude (DD.MMSS)\tlongitude (DD.MMSS)\tconvergence (DD.MMSS)\tscale\n\
         35.200000\t117.300000\t0.172101603\t1.0000254556\n",
    );
}

#[test]
fn one_point_may_have_an_exponent_as_in_a_file() {
    assert_eq!(
        project(0, "--system 4548 --point 1e-5 1.175e2", ""),
        project(0, "--system 4548 --point 0.00001 117.5", "")
    );
}

#[test]
fn longitudes_wrap_at_the_180th_meridian() {
    let output = project(0, "--system 32601", "lat,lon\n10,179\n10,-181\n");
    assert_eq!(output.matches("\n1108075.0014,61280.7120,").count(), 2, "{output}");
    let back = project(0, "--system 32601 --inverse --decimals 7", &output);
    assert_eq!(back.matches("\n10.0000000,179.0000000,").count(), 2, "{back}");
}

#[test]
fn an_impossible_angle_is_bad_input_and_a_far_point_is_refused() {
    let (status, _, said) = run(".", "project -q --system 4548", "35 20 00,117 30 00\n35 61 00,117 30 00\n");
    assert!(
        status == 2
            && said.starts_with("error: standard input, line 2: the latitude `35 61 00` has 61 minutes"),
        "{said}"
    );
    assert_eq!(
        project(1, "--system 4548 --keep-going", "35:20,117:30\n35:61,117:30\n"),
        "3911688.8256,545458.4039,0.289171119,1.0000254556\n"
    );
    assert_eq!(project(1, "--system 4548", "35.5,10.5\n"), "");
}
