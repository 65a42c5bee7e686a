//! `zonetab project`, from the command line. Expected figures are PROJ's.

use assert_cmd::Command;

use crate::command;

fn project(arguments: &str, input: &str) -> assert_cmd::assert::Assert {
    Command::from_std(command(".", &format!("project -q {arguments}"))).write_stdin(input).assert()
}

#[test]
fn one_point_comes_with_its_convergence_and_scale() {
    project("--system utm:18south --ellipsoid wgs84 --point -12.5 -75.2 --dms", "").success().stdout(
        "northing\teasting\tconvergence\tscale\n8618148.1361\t478269.0916\t0°02′35.83714″\t0.9996058419\n",
    );
    project("--system EPSG:4548 --inverse --packed --decimals 2 --point 3911688.8256 545458.4039", "")
        .success()
        .stdout(
            "latitude (DD.MMSS)\tlongitude (DD.MMSS)\tconvergence (DD.MMSS)\tscale\n\
             35.200000\t117.300000\t0.172101603\t1.0000254556\n",
        );
}

#[test]
fn one_point_may_have_an_exponent_as_in_a_file() {
    let plain = project("--system 4548 --point 0.00001 117.5", "").success().get_output().stdout.clone();
    project("--system 4548 --point 1e-5 1.175e2", "").success().stdout(plain);
}

#[test]
fn longitudes_wrap_at_the_180th_meridian() {
    let output =
        project("--system 32601", "lat,lon\n10,179\n10,-181\n").success().get_output().stdout.clone();
    let output = String::from_utf8(output).unwrap();
    assert_eq!(output.matches("\n1108075.0014,61280.7120,").count(), 2, "{output}");
    let back = project("--system 32601 --inverse --decimals 7", &output).success();
    assert_eq!(
        String::from_utf8_lossy(&back.get_output().stdout).matches("\n10.0000000,179.0000000,").count(),
        2
    );
}

#[test]
fn an_impossible_angle_is_bad_input_and_a_far_point_is_refused() {
    let impossible = project("--system 4548", "35 20 00,117 30 00\n35 61 00,117 30 00\n").code(2);
    let said = String::from_utf8_lossy(&impossible.get_output().stderr);
    assert!(
        said.starts_with("error: standard input, line 2: the latitude `35 61 00` has 61 minutes"),
        "{said}"
    );
    project("--system 4548 --keep-going", "35:20,117:30\n35:61,117:30\n")
        .code(1)
        .stdout("3911688.8256,545458.4039,0.289171119,1.0000254556\n");
    project("--system 4548", "35.5,10.5\n").code(1).stdout("");
}
