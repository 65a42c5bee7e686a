//! From latitude and longitude to x and y by the projection tables.
//!
//! With l in seconds and p = l²·10⁻⁸: x = X + p(a₁ + a₂p) + δx and y = l(b₁ + b₂p) + δy. The
//! reader carries one digit more than is printed, and rounds the result to the millimetre.

use super::{Lines, Position, Refusal, Source, Step, bilinear, locate, within};
use crate::edition::Span;
use crate::{Edition, Fixed, Role, Volume};

/// The latitudes and longitudes of the δ tables, in minutes: each degree, and each 10′ to half a
/// degree beyond the zone.
pub(crate) fn remainder_grid(edition: &Edition) -> (Span, Span) {
    let rows = edition.rows();
    let widest = (edition.zone_width().to_f64() * 3.0 - 1e-9).ceil() as i64 * 10 + 30;
    (Span::new(rows.from() / 60 * 60, (rows.to() + 59) / 60 * 60, 60), Span::new(0, widest, 10))
}

impl Volume {
    /// A column of a projection volume at a latitude in seconds, with one digit more than is
    /// printed: by second differences where it has a difference column, else by proportion.
    pub fn interpolate(&self, column: usize, latitude: Fixed) -> Fixed {
        let table = self.constants();
        let (row, t) = locate(self.edition.rows(), latitude.to_f64() / 60.0);
        let cell = |below: usize, column| table.cell(row + below, column).to_f64();
        let change = match table.columns().get(column + 1).map(|next| next.role()) {
            Some(Role::Forward) => {
                t * (cell(0, column + 1) + (t - 1.0) / 2.0 * (cell(1, column + 1) - cell(0, column + 1)))
            }
            _ => t * (cell(1, column) - cell(0, column)),
        };
        table.cell(row, column) + Fixed::nearest(change, table.columns()[column].decimals() + 1)
    }

    /// How far from the central meridian a projection volume reaches, in seconds.
    pub fn widest_longitude(&self) -> i64 {
        remainder_grid(&self.edition).1.to() * 60
    }
}

pub(super) fn work(
    volume: &Volume,
    point: Position,
    lines: &mut Lines<impl FnMut(Step)>,
) -> Result<Position, Refusal> {
    let (rows, widest) = (volume.edition.rows(), Fixed::from(volume.widest_longitude()));
    let latitude = lines
        .put("B″", within("B", point.x, ((rows.from() * 60).into(), (rows.to() * 60).into()), "″")?.round(5));
    let l = lines.put("l″", within("l", point.y, (-widest, widest), "″")?.round(5));
    let p = lines.put("p", Fixed::new(l.units(), l.decimals() + 8).times(l, 9));
    let row = rows.interval_of(latitude.to_f64() / 60.0);
    let [arc, a1, a2, b1, b2] = [1, 3, 5, 6, 8].map(|column| {
        let symbol = volume.constants().columns()[column].symbol();
        lines.read(symbol, volume.interpolate(column, latitude), Some(Source::Cell { table: 0, row, column }))
    });
    let (latitudes, longitudes) = remainder_grid(&volume.edition);
    let ((i, u), (j, v)) =
        (locate(latitudes, latitude.to_f64() / 60.0), locate(longitudes, l.abs().to_f64() / 60.0));
    let corner = i * longitudes.count() + j;
    let [delta_x, delta_y] = [("δx", 2), ("δy", 3)].map(|(symbol, column)| {
        let value =
            bilinear(|i, j| volume.tables[1].cell(corner + i * longitudes.count() + j, column), u, v, 4);
        let value = if column == 3 && l < Fixed::ZERO { -value } else { value };
        lines.read(symbol, value, Some(Source::Cell { table: 1, row: corner, column }))
    });
    let a = lines.put("a₁ + a₂p", a1 + a2.times(p, a1.decimals()));
    let b = lines.put("b₁ + b₂p", b1 + b2.times(p, b1.decimals()));
    let x = arc + lines.put("p(a₁ + a₂p)", a.times(p, 4)) + delta_x;
    let y = lines.put("l(b₁ + b₂p)", b.times(l, 4)) + delta_y;
    Ok(Position { x: lines.put("x", x.round(3)), y: lines.put("y", y.round(3)) })
}
