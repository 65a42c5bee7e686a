//! Tables that have been through a spreadsheet.

use zonetab_check::files::Cause;

use crate::{compare, files, job, rewrite};

#[test]
fn a_spreadsheets_spelling_changes_nothing() {
    let volume = job("northing_km = { from = 4400, to = 4600 }").compute();
    type Spelling = fn(f64) -> String;
    let spellings: [(&str, Spelling); 4] = [
        (",", |value| format!("{value:E}")),
        (";", |value| value.to_string().replace('.', ",")),
        (";", |value| format!("{value:.16E}").replace('.', ",")),
        ("\t", |value| format!("\"{value}\"")),
    ];
    for (separator, spell) in spellings {
        let mut files = files(&volume);
        for text in files.values_mut() {
            let body = rewrite(text, separator, |_, cells| {
                cells
                    .iter_mut()
                    .for_each(|cell| *cell = cell.parse().map_or_else(|_| cell.to_uppercase(), spell));
                cells.reverse();
            });
            *text = format!("Transfer constants{separator}{separator}\n\n{body}{separator}{separator}\n");
        }
        let comparison = compare(&volume, &files);
        assert!(comparison.passed() && comparison.files().all(|file| file.read), "{comparison:?}");
        assert_eq!(comparison.cells.checked, 101 * 12);
    }
}

#[test]
fn digits_that_were_really_dropped_are_called_that() {
    let volume = job("northing_km = { from = 1900, to = 2000 }").compute();
    let mut files = files(&volume);
    let rounded = rewrite(&files["constants"], ",", |line, cells| {
        for column in [7, 9].into_iter().filter(|_| line > 0) {
            cells[column] = format!("{:.2E}", cells[column].parse::<f64>().unwrap());
        }
    });
    files.insert("constants", rounded);
    let comparison = compare(&volume, &files);
    assert!(
        matches!(&comparison.causes[..], [Cause::DroppedDigits { cells: 90.., columns }] if columns == "m1, n1"),
        "{comparison:?}"
    );
}

#[test]
fn a_critical_value_padded_with_zeros_is_the_same_number() {
    let job = job("northing_km = { from = 1900, to = 1920 }");
    let (clean, folder) = (job.compute(), tempfile::tempdir().unwrap());
    for (stem, text) in files(&clean) {
        let padded = text.replace(",-0.001\n", ",-0.0010000000000000\n");
        assert_eq!(padded != text, stem == "critical");
        std::fs::write(folder.path().join(format!("{stem}.csv")), padded).unwrap();
    }
    let query = crate::east("1910000", "340000");
    assert_eq!(job.read(&folder.path().join("constants.csv")).unwrap().result(query), clean.result(query));
}
