//! The EAN-13 barcode of an ISBN.
//!
//! The symbol is 95 modules wide: a guard, six digits, a guard, six digits and a guard. Each digit takes seven
//! modules, in two bars and two spaces. The first of the thirteen has no bars of its own: it decides which of
//! the next six are written backwards.

use serde::Serialize;
use zonetab_tables::edition::Isbn;

/// The widths of each digit's bars and spaces. On the left the first is a space, and on the right a bar.
#[rustfmt::skip]
const DIGITS: [[u8; 4]; 10] = [
    [3, 2, 1, 1], [2, 2, 2, 1], [2, 1, 2, 2], [1, 4, 1, 1], [1, 1, 3, 2],
    [1, 2, 3, 1], [1, 1, 1, 4], [1, 3, 1, 2], [1, 2, 1, 3], [3, 1, 1, 2],
];
/// Which digits on the left are written backwards when the first digit is 9, as it is in every ISBN.
const BACKWARDS: [bool; 6] = [false, true, true, false, true, false];
const END_GUARD: [u8; 3] = [1; 3];
const CENTRE_GUARD: [u8; 5] = [1; 5];

#[derive(Serialize)]
pub(super) struct Barcode {
    digits: Vec<u8>,
    bars: Vec<Bar>,
}

/// A black bar, measured in modules.
#[derive(Serialize)]
struct Bar {
    start: u8,
    width: u8,
    /// A guard's bars reach down between the printed digits.
    is_guard: bool,
}

impl Barcode {
    pub(super) fn of(isbn: &Isbn) -> Self {
        let digits: Vec<u8> = isbn.digits().collect();
        let guard = |widths: &'static [u8]| widths.iter().map(|&width| (width, true));
        let digit = |(&digit, is_backwards): (&u8, bool)| {
            let mut widths = DIGITS[usize::from(digit)];
            if is_backwards {
                widths.reverse();
            }
            widths.map(|width| (width, false))
        };
        let stripes = guard(&END_GUARD)
            .chain(digits[1..7].iter().zip(BACKWARDS).flat_map(digit))
            .chain(guard(&CENTRE_GUARD))
            .chain(digits[7..].iter().zip([false; 6]).flat_map(digit))
            .chain(guard(&END_GUARD));
        let (mut start, mut bars) = (0, Vec::new());
        for (index, (width, is_guard)) in stripes.enumerate() {
            // Bars and spaces take turns from end to end.
            if index % 2 == 0 {
                bars.push(Bar { start, width, is_guard });
            }
            start += width;
        }
        Self { digits, bars }
    }
}
