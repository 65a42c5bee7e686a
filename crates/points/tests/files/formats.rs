//! The sample of each layout, SIMA files and drone control lists. Expected coordinates are PROJ's.

use encoding_rs::SHIFT_JIS;
use zonetab_points::{Job, Notation};

use crate::{Run, assert_rewrites, before_and_after, sample, system, transfer, usual};

#[test]
fn each_sample_file_gives_its_first_point() {
    let cases = String::from_utf8(sample("expected.csv")).unwrap();
    assert_eq!(cases.lines().count(), 1 + 5);
    for case in cases.lines().skip(1) {
        let [file, from, to, northing, easting] = Vec::from_iter(case.split(','))[..] else {
            panic!("{case}")
        };
        let run = Run::named(&transfer(from, to).decimals(Some(4)), file, sample(file));
        let output =
            String::from_utf8_lossy(run.says(from).says("northing in column").bytes()).replace(',', ".");
        assert!(output.contains(northing) && output.contains(easting), "{case}: {output}");
    }
}

#[test]
fn a_cass_code_is_not_a_zone() {
    let [before, after] = before_and_after("K1,39,{e},{n},27.4\nK2,39,{e},{n},27.5\n");
    assert_eq!(Run::named(&usual(), "site.dat", before).quiet(), after);
}

#[test]
fn a_sima_file_has_only_its_points_moved() {
    let (job, point) = (transfer("6677", "6676"), "<-41220.310,-58410.775|-41193.540,62360.243>");
    for template in [
        format!(
            "G00,01,見本,\r\nZ00,座標,\r\nA00,\r\nA01,1,基準,{point},31.200,\r\nA99,\r\nD00,1,7-2,1,\r\nB01,1,基準,\r\nD99,\r\n"
        ),
        format!("G00,01,x,\nA00,\nA01,    1,K1    , {point},,\nA01,100002,20003,{point}\nA99,\nEND,\n"),
    ] {
        let [before, after] = before_and_after(&template).map(|text| SHIFT_JIS.encode(&text).0.into_owned());
        let run = Run::new(&job, before);
        assert!(
            run.says("by the SIMA layout").bytes() == after && !run.messages.contains("warning"),
            "{run:?}"
        );
    }
    let faulty = "A00,\nA01,1,K1,-41220.310,-58410.775,\nA01,2,K2,,-58410.775,\n";
    Run::new(&job, faulty).fails("line 3: the northing is missing");
    Run::new(&Job::unproject(system("6677"), Notation::Degrees), faulty).fails("only grid coordinates");
    // These are the names of points.
    assert_rewrites(&usual(), "A00,{n},{e}\nA01,{n},{e}\n");
}

#[test]
fn a_drone_list_names_its_system_and_has_the_easting_first() {
    let job = Job::transfer(None, system("32633"));
    let point = "<700123.456 4649776.22|202992.959 4653172.176> 88 1200 2100 a.jpg";
    for first in [
        "EPSG:<32632|32633>",
        "WGS84 UTM <32|33>N",
        "# site\n<+proj=utm +zone=32 +datum=WGS84 +units=m|EPSG:32633>",
    ] {
        assert_rewrites(&job, &format!("{first}\r\n{point}\r\n#left out\r\n{point} g1\r\n"));
    }
    let [list, _] = before_and_after(&format!("EPSG:32632\n{point}\n"));
    Run::new(&transfer("32631", "32633"), &list).fails("line 1: the file says `EPSG:32632`");
    Run::new(&job, list.replace("32632", "4326")).fails("geographic system");
    Run::new(&job, list + "east north 88 1 2 b.jpg\n").fails("line 3: the northing `north` is not a number");
    // In Poland's grid, these could be either way round.
    let short = "EPSG:2180\n352210 601480 88\n";
    assert!(
        Run::named(&transfer("2180", "2177"), "gcp_list.txt", short)
            .text()
            .contains("6418840.482 5903557.129")
    );
    Run::new(&transfer("2180", "2177"), short).fails("nothing shows");
}
