//! Collating a volume with its own tables.

use crate::Desk;

/// Collates the volume of `edition` in `folder`, as a PDF and as `pdftotext` gives it, and expects every figure
/// of every page.
pub(crate) fn assert_collates_whole(desk: &Desk, edition: &str, folder: &str) {
    let pdf = format!("{folder}/volume.pdf");
    desk.write("volume.txt", desk.poppler("pdftotext", &["-layout"], &pdf));
    for file in [pdf.as_str(), "volume.txt"] {
        desk.expect(0, &format!("collate {edition} {file} --no-pdf --out collated"));
        let coverage = desk.read("collated/coverage.csv");
        assert!(coverage.starts_with("page,cells,given,identical\n") && coverage.lines().count() > 1);
        for line in coverage.lines().skip(1) {
            let figures: Vec<&str> = line.split(',').collect();
            assert!(
                figures[1] == figures[2] && figures[1] == figures[3],
                "{file}: {line}\n{}",
                desk.read("collated/unplaced.csv")
            );
        }
        let cells = desk.read("collated/collation.csv");
        assert_eq!(cells.lines().skip(1).find(|line| !line.contains(",0,identical,")), None, "{file}");
        // Examples and forms have figures that are no table's, but a page of tables leaves nothing over.
        let pages: Vec<&str> = cells.lines().filter_map(|line| line.rsplit(',').nth(2)).collect();
        let unplaced = desk.read("collated/unplaced.csv");
        let is_on_a_table_page =
            |line: &&str| line.split(',').nth(2).is_some_and(|page| pages.contains(&page));
        assert_eq!(unplaced.lines().skip(1).find(is_on_a_table_page), None, "{file}");
    }
}
