//! The fast path of `project`: reading angles in any form, and projecting the scanned lines together.

use std::ops::Range;

use zonetab_geodesy::{Distortion, Geographic, GridPoint, Projected};

use super::{FastPath, Line};
use crate::notation::Notation;
use crate::number::{Decimal, append_fixed, half_unit};
use crate::operation::{GRID_DECIMALS, Projecting, SCALE_DECIMALS};
use crate::pair::Coordinate;
use crate::reader::FURTHEST_LONGITUDE;

impl FastPath<'_> {
    /// Reads the angle in the cell that begins at `start`, and returns its end.
    #[inline(never)]
    pub(super) fn scan_angle(
        &self,
        bytes: &[u8],
        start: usize,
        coordinate: Coordinate,
    ) -> Option<(Decimal, usize)> {
        let ends_cell = |&byte: &u8| byte == self.dialect.separator || byte < b' ';
        if self.reader.reads_plain_numbers()
            && let Some((number, end)) = Decimal::scan(bytes, start, self.mark)
            && bytes.get(end).is_some_and(ends_cell)
        {
            return Some((number, end));
        }
        let cell = bytes[start..][..bytes[start..].iter().position(ends_cell)?].trim_ascii_end();
        let angle = self.reader.read_angle(&self.dialect.charset.decode(cell), coordinate).ok()?;
        Some((angle, start + cell.len()))
    }

    /// Appends as many of the scanned lines of `bytes` to `out` as are plain, and counts them.
    pub(super) fn project_batch(
        &self,
        Projecting { system, projection }: &Projecting,
        notation: Notation,
        bytes: &[u8],
        out: &mut Vec<u8>,
    ) -> usize {
        let (is_forward, asked) = (self.reader.reads_angles(), self.precision.asked);
        let results = if is_forward {
            let place = |point: &GridPoint| Geographic { latitude: point.northing, longitude: point.easting };
            projection.forward(&Vec::from_iter(self.points.iter().map(place)))
        } else {
            projection.inverse(&self.points)
        };
        let grid_decimals = asked.unwrap_or(GRID_DECIMALS);
        let is_sound = |Projected { place, point, .. }: &Projected| {
            !is_forward
                || (place.latitude != 0.0
                    && place.longitude != 0.0
                    && place.longitude.abs() <= FURTHEST_LONGITUDE
                    && self.review.area.contains(*point)
                    && system.can_print(*point, half_unit(grid_decimals)))
        };
        let append_coordinate = |value: f64, out: &mut Vec<u8>| match is_forward {
            true => append_fixed(value, grid_decimals, out),
            false => notation.append(value, asked, self.angle_marks, out),
        };
        let (separator, mut start) = ([self.dialect.separator], 0);
        for (count, (line, result)) in self.lines.iter().zip(results).enumerate() {
            let ending = bytes[..line.end].iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
            let content = start..line.end - ending;
            // The added cells go after the last column, so a line must have every one.
            let is_whole = Some(self.dialect.each_cell(&bytes[content.clone()]).count()) == self.full_width;
            let Some(Projected { place, point, distortion }) = result.filter(|all| is_whole && is_sound(all))
            else {
                return count;
            };
            let [north, east] =
                if is_forward { [point.northing, point.easting] } else { [place.latitude, place.longitude] };
            let [left, right] = if self.north_first { [north, east] } else { [east, north] };
            let [before, between, after] = beside(bytes, line, &content);
            let Distortion { convergence, scale, .. } = distortion;
            self.append(before, out, |out| append_coordinate(left, out));
            self.append(between, out, |out| append_coordinate(right, out));
            out.extend_from_slice(after);
            self.append(&separator, out, |out| notation.append(convergence, None, self.angle_marks, out));
            self.append(&separator, out, |out| append_fixed(scale, SCALE_DECIMALS, out));
            out.extend_from_slice(&bytes[content.end..line.end]);
            start = line.end;
        }
        self.lines.len()
    }

    /// Appends the text `before` a number, and then the number with the file's decimal mark.
    fn append(&self, before: &[u8], out: &mut Vec<u8>, append_number: impl Fn(&mut Vec<u8>)) {
        out.extend_from_slice(before);
        let start = out.len();
        append_number(out);
        if self.mark != b'.' {
            out[start..].iter_mut().filter(|byte| **byte == b'.').for_each(|byte| *byte = self.mark);
        }
    }
}

/// Returns what stands before, between and after the coordinates in a line's `content`.
fn beside<'a>(bytes: &'a [u8], line: &Line, content: &Range<usize>) -> [&'a [u8]; 3] {
    [content.start..line.left.start, line.left.end..line.right.start, line.right.end..content.end]
        .map(|range| &bytes[range])
}
