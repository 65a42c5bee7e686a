//! Field booklets: `matter = "brief"`.

use crate::support::pdf::Pdf;
use crate::support::typography::assert_well_set;
use crate::{Desk, assert_says};

/// A lattice of 18 rows, between a national zone and a city's own grid.
const CITY: &str = "name = 'city'\nlanguage = 'en'\nvolume = 'lattice'\nmatter = 'brief'\n\
    from = 'EPSG:4544'\nto = 'tm:103:50,height=1600,height-latitude=36.05'\n\
    latitude = { from = 35.6, to = 37 }\nlongitude = { from = 102.6, to = 104.5 }\n";

#[test]
fn a_citys_lattice_takes_eight_pocket_pages_under_its_own_names() {
    let desk = Desk::new(&format!(
        "{CITY}paper = {{ width_mm = 130, height_mm = 184 }}\nfrom_name = '*Grid* 50.2'\ndecimal_mark = ','\n\
         to_name = {{ en = 'City Grid', zh = '城市坐标系' }}\nimprint = '''{}'''",
        "A line of the imprint\n".repeat(12)
    ));
    for (language, city) in [("en", "City Grid"), ("zh", "城市坐标系")] {
        desk.expect(0, &format!("build e.toml --lang {language} --strict --out {language}"));
        let pdf = format!("{language}/volume.pdf");
        let pages = desk.pages(&pdf);
        assert_eq!(pages.len(), 8);
        for page in [0, 3, 4, 5, 6, 7] {
            assert_says(&pages[page], &["*Grid* 50.2", city]);
        }
        assert_eq!(Pdf::open(&desk, &pdf).boxes()[2], [0.0, 0.0, 130.0, 184.0]);
        assert_well_set(&desk, &pdf, language);
    }
    let rows = |file| desk.read(file).lines().count() - 1;
    assert_eq!(rows("en/constants.csv") + rows("en/table2.csv"), 18);
    let text = desk.text("en/volume.pdf");
    assert_says(&text, &["How to use", "Computation form", "103°50′", "does not name a known datum"]);
    for left_out in ["tm:", "family of datums", "Contents", "Explanation", "sample"] {
        assert!(!text.contains(left_out), "{left_out}");
    }
    desk.expect(0, "verify en --strict");
}

/// Here the example and its check back both use row 4, each on its own page.
#[test]
fn the_citys_whole_book_reads_back() {
    Desk::new(&CITY.replace("brief", "full")).expect(0, "build e.toml --strict --out out");
}

#[test]
fn a_grid_without_a_name_is_described() {
    let desk = Desk::new(CITY);
    desk.expect(0, "build e.toml --pages 4 --out out");
    let text = desk.text("out/volume.pdf");
    assert!(text.contains("Local grid (meridian 103°50′)") && !text.contains("tm:"), "{text}");
}

#[test]
fn every_kind_makes_a_booklet_that_reads_back() {
    let desk = Desk::new("");
    for settings in [
        "northing_km = { from = 3000, to = 3020 }\noriginal.citation = 'A book'\noriginal.first_table_page = 12",
        "volume = 'sigma-1956'\nlatitude = { from = 40, to = 41 }",
        "volume = 'projection'\nlatitude = { from = 40, to = 41 }",
        "volume = 'lambert'\nsystem = 'EPSG:2154'\nlatitude = { from = 46, to = 47 }",
    ] {
        desk.write(
            "e.toml",
            format!("name = 'e'\nlanguage = 'en'\nmatter = 'brief'\npaper = 'pocket'\ngrid_name = 'Our Grid'\n{settings}"),
        );
        desk.expect(0, "build e.toml --strict --out out");
        let pages = desk.pages("out/volume.pdf");
        assert_says(&pages[1], &["How to use"]);
        assert_says(&pages[3], &["Our Grid"]);
        // The instructions of transfer tables take two pages, and the form then follows the tables.
        let form = if settings.starts_with("northing_km") { 7 } else { 2 };
        assert_says(&pages[form], &["Computed by"]);
        assert!(pages.len().is_multiple_of(2) && !pages.concat().contains("Explanation"), "{settings}");
    }
}
