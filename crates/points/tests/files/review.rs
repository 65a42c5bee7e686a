//! Every line and cell is accounted for, and a clean file stays quiet.

use zonetab_points::{Job, Notation};

use crate::{GIVEN, MOVED, Run, fill, system, transfer, usual};

/// Enough points for the sample to be over, and for the fast path to have the next line.
fn many(line: &str) -> String {
    fill(line, GIVEN).repeat(20_000)
}

#[test]
fn a_clean_file_stays_quiet() {
    for template in [
        "name,N,E,note\nK1,{n},{e},\"stone, under the oak;\n12 m, 4 m from the gate\nseen 2024, 2025\"\nK2,{n},{e},\n",
        "name,zone,N,E\nK1,R1,{n},{e}\nK2,C2,{n},{e}\nK3,3,{n},{e}\n",
        "name,zone,N,E\nK1,1,{n},{e}\nK2,39,{n},{e}\nK3,7,{n},{e}\n",
        "name,N,E,price,deposit\nK1,{n},{e},3400000.00,520000.00\nK2,{n},{e},2950000.50,480000.00\n",
        "name,N,E,note\nK1,{n},{e},tel. 4456789 post code 510000\n",
        "Job 20240101\nname,N,E,原带号,time\nK1,{n},{e},38,1700000000\n",
        "点名,植被分带,条带号,ozone,X,Y\na,2,7,39,{n},{e}\nb,6,8,39,{n},{e}\n",
        "name,N,E,price,rent\nK1,{n},{e},3380000.00,650000.00\n",
        "12C,{n},{e}\n13D,{n},{e}\n",
        "# from 3382914.620 641207.315\nK1,{n},{e}\n",
    ] {
        assert_eq!(Run::new(&usual(), fill(template, GIVEN)).quiet(), fill(template, MOVED));
    }
    // Far apart, each with a height that could be a latitude.
    let forward = Job::project(system("32636"), Notation::Degrees);
    Run::new(&forward, "lat,lon,h\n30.0,31.2,23.0\n30.1,31.3,25.0\n31.2,29.9,31.0\n24.1,32.9,30.1\n").quiet();
    Run::new(&transfer("25833", "25834"), "N,E\n7880000.0,1097000.0\n6650000.0,262000.0\n").quiet();
}

#[test]
fn a_point_that_was_not_moved_is_reported_wherever_it_stands() {
    for (input, said) in [
        (
            fill("Origin at {n} {e}\nname,N,E\nK1,{n},{e}\n", GIVEN),
            "1 line with coordinates that were not moved, on line 1",
        ),
        (
            fill("K1,{n},{e},\nK2,{n},{e},was X=3382910.5 Y=641200.5\n", GIVEN),
            "on line 2: 3382910.5 and 641200.5",
        ),
        (fill("name,N,E,offset\nK1,{n},{e},141207.315\n", GIVEN), "column 4 repeats the old easting"),
        (fill("K1,{n},{e}\n# K2,{n},{e}\n", GIVEN), "1 comment copied with old coordinates"),
    ] {
        Run::new(&usual(), input).says(said).text();
    }
}

#[test]
fn a_quotation_hides_no_point() {
    let ditto = fill("K,{n},{e},\"\n", GIVEN).repeat(2);
    for (input, said) in [
        (
            many("K,{n},{e},x\n") + &ditto,
            "line 20001: a quotation mark on this line swallows the point on line 20002",
        ),
        (fill("\"K1,{n},{e}\nK2\",{n},{e}\n", GIVEN), "swallows the point on line 2"),
        (
            fill("\"Title\nK1,{n},{e},5\"\nname,N,E,note\nK2,{n},{e},\n", GIVEN),
            "swallows the point on line 2",
        ),
    ] {
        Run::new(&usual(), input).fails(said);
    }
}

#[test]
fn tables_side_by_side_are_moved_together_or_named() {
    let template = "a,N,E,b,Y,X\nA,{n},{e},C,{e},{n}\nB,{n},{e},,,\n,,,D,{e},{n}\nF,{n},{e}\nG,{n},{e}\n";
    let with = |columns: &str| Run::new(&usual().columns(columns.parse().ok()), fill(template, GIVEN));
    with("ne").fails("line 2: there are points in columns 6,5 as well as in columns 2,3");
    assert_eq!(with("2,3,6,5").says("6 points").quiet(), fill(template, MOVED));
    Run::new(&usual(), fill("N,E,to_a,to_b\n{n},{e},,\n{n},{e},3392914.6,631207.3\n", GIVEN))
        .fails("line 3: there are points");
    with("N,E,2,5").fails("names a column twice");
    let both = fill("{n},{e},{n},{e}\n", GIVEN);
    Run::new(&usual().columns("1,2".parse().ok()), both).says("warning: columns 3,4 hold points too").text();
}

#[test]
fn a_line_whose_cells_have_shifted_is_refused() {
    let good = "K,{n},{e},27.4\n";
    for (line, said) in [
        ("{n},{e},27.4,tree\n", "the cells seem to have shifted"),
        ("K,{n},641,207.315\n", "thousands separator"),
        ("K,{n},27.4,tree\n", "as if a cell were missing"),
    ] {
        for before in [fill(good, GIVEN).repeat(2), many(good)] {
            let at = before.lines().count() + 1;
            Run::new(&usual(), before + &fill(line, GIVEN)).says(&format!("line {at}: `")).fails(said);
        }
    }
    let forward = Job::project(system("32633"), Notation::Degrees);
    Run::new(&forward, "lat,lon,h\n45.3,14.5,12.5\n14.6,13.1\n").says("line 3").fails("a cell is missing");
    // The name and the easting are a point of the zone, but not of this survey.
    let input = many("100234,612400.1,6702100.2,3\n") + "x,100235,612400.1,6702100.2\n";
    Run::new(&transfer("32632", "32633"), input).says("line 20001").fails("the cells seem to have shifted");
}

#[test]
fn a_point_unlike_the_others_is_refused_unless_outliers_are_allowed() {
    let germany = transfer("31469", "31468");
    for (job, input, said) in [
        (usual(), many("K,{n},{e}\n") + "K,8400000.0,641207.315\n", "far outside the system's area"),
        (usual(), many("K,{n},{e}\n") + &fill("K,{n},64120.315\n", GIVEN), "lost a digit"),
        (usual(), fill("N,E\n{n},0\n", GIVEN), "a coordinate is 0"),
        (germany, "N,E\n5659752,5412867\n5659852,5412967\n5412867,5659752\n".into(), "changed places"),
    ] {
        let lines = input.lines().count();
        Run::new(&job, &input).says(&format!("line {lines}: ")).says("Job::allow_outliers").fails(said);
        assert_eq!(Run::new(&job.allow_outliers(true), &input).text().lines().count(), lines);
    }
}

#[test]
fn a_file_far_outside_the_area_gets_one_warning_with_its_count() {
    let run = Run::new(&usual(), "N,E\n".to_owned() + &"400000.0,641207.315\n".repeat(30_000));
    run.says("30000 points far outside the system's area of use, the first on line 2").text();
    assert_eq!(run.messages.matches("warning").count(), 1);
}

#[test]
fn degrees_are_not_metres_whatever_the_header_says() {
    Run::new(&transfer("32633", "32632"), "northing,easting\n45.3,14.5\n").fails("too small for metres");
    let chosen = transfer("32633", "32632").columns("1,2".parse().ok());
    Run::new(&chosen, "northing,easting\n45.3,14.5\n").fails("too small for metres");
    // Kilometres, unless the caller vouches for them.
    Run::new(&transfer("32633", "32632"), "northing,easting\n4649.776,500.123\n").fails("Job::columns");
    Run::new(&chosen, "northing,easting\n4649.776,500.123\n").text();
}

#[test]
fn two_angles_in_one_cell_leave_the_other_columns_alone() {
    let run = Run::new(
        &Job::project(system("4548"), Notation::Degrees),
        "Position\tElev\nN35:20 E117:30\t805 ft\n",
    );
    let expected = "northing easting\tElev\tconvergence\tscale\n3911688.8256 545458.4039\t805 ft\t0.289171119\t1.0000254556\n";
    assert_eq!(run.text(), expected);
}
