//! Gauss–Jordan elimination, which solves and ranks equations with nothing known of their pattern.

/// A pivot no larger than this is what rounding has left of a zero.
const NEGLIGIBLE: f64 = 1e-9;

/// Returns the reduced row echelon form of `rows`, without its rows of zeros. Their number is the rank.
pub(crate) fn reduced(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let mut done: Vec<Vec<f64>> = Vec::new();
    for column in 0..rows[0].len() {
        rows.sort_by(|a, b| a[column].abs().total_cmp(&b[column].abs()));
        let Some(pivot) = rows.pop_if(|largest| largest[column].abs() > NEGLIGIBLE) else { continue };
        let pivot: Vec<f64> = pivot.iter().map(|entry| entry / pivot[column]).collect();
        for row in done.iter_mut().chain(&mut rows) {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        done.push(pivot);
    }
    done
}
