//! The fast path of `project`, for decimal degrees: the lines that have been scanned, projected together.

use std::ops::Range;

use zonetab_geodesy::{Distortion, Geographic, GridPoint, Projected};

use super::{FastPath, Line};
use crate::notation::DEGREE_DECIMALS;
use crate::number::{LONGEST, half_unit, write_fixed};
use crate::operation::{GRID_DECIMALS, Projecting, SCALE_DECIMALS};
use crate::reader::FURTHEST_LONGITUDE;

impl FastPath<'_> {
    /// Appends as many of the scanned lines of `bytes` to `out` as are plain, and counts them.
    pub(super) fn project_batch(
        &self,
        Projecting { system, projection }: &Projecting,
        bytes: &[u8],
        out: &mut Vec<u8>,
    ) -> usize {
        let is_forward = self.operation.reads_angles();
        let (results, usual_decimals) = if is_forward {
            let place = |point: &GridPoint| Geographic { latitude: point.northing, longitude: point.easting };
            (projection.forward(&Vec::from_iter(self.points.iter().map(place))), GRID_DECIMALS)
        } else {
            (projection.inverse(&self.points), DEGREE_DECIMALS)
        };
        let decimals = self.precision.asked.unwrap_or(usual_decimals);
        let mut start = 0;
        for (count, (line, result)) in self.lines.iter().zip(results).enumerate() {
            let ending = bytes[..line.end].iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
            let content = start..line.end - ending;
            let is_sound = |Projected { place, point, .. }: &Projected| {
                !is_forward
                    || (place.latitude != 0.0
                        && place.longitude != 0.0
                        && place.longitude.abs() <= FURTHEST_LONGITUDE
                        && self.review.area.contains(*point)
                        && system.can_print(*point, half_unit(decimals)))
            };
            // The added cells go after the last column, so a line must have every one.
            let is_whole = Some(self.dialect.cells(&bytes[content.clone()]).len()) == self.full_width;
            let Some(Projected { place, point, distortion }) = result.filter(|all| is_whole && is_sound(all))
            else {
                return count;
            };
            let [north, east] =
                if is_forward { [point.northing, point.easting] } else { [place.latitude, place.longitude] };
            let [left, right] = if self.north_first { [north, east] } else { [east, north] };
            let ([before, between, after], separator) =
                (beside(bytes, line, &content), [self.dialect.separator]);
            let Distortion { convergence, scale, .. } = distortion;
            self.append(before, left, decimals, out);
            self.append(between, right, decimals, out);
            out.extend_from_slice(after);
            self.append(&separator, convergence, DEGREE_DECIMALS, out);
            self.append(&separator, scale, SCALE_DECIMALS, out);
            out.extend_from_slice(&bytes[content.end..line.end]);
            start = line.end;
        }
        self.lines.len()
    }

    fn append(&self, before: &[u8], value: f64, decimals: usize, out: &mut Vec<u8>) {
        let mut digits = [0; LONGEST];
        let length = write_fixed(&mut digits, value, decimals, self.mark);
        out.extend_from_slice(before);
        out.extend_from_slice(&digits[..length]);
    }
}

/// Returns what stands before, between and after the coordinates in a line's `content`.
fn beside<'a>(bytes: &'a [u8], line: &Line, content: &Range<usize>) -> [&'a [u8]; 3] {
    [content.start..line.left.start, line.left.end..line.right.start, line.right.end..content.end]
        .map(|range| &bytes[range])
}
