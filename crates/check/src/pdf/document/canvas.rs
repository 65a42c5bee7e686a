//! Keeps track of what has been painted on a page, as far as that decides which glyphs can be seen.

use crate::pdf::glyph::Glyph;

/// An affine transformation, as the six numbers of a PDF matrix.
#[derive(Debug, Clone, Copy)]
pub(super) struct Matrix(pub(super) [f32; 6]);

impl Matrix {
    pub(super) const IDENTITY: Self = Self::shift(0.0, 0.0);

    pub(super) const fn shift(x: f32, y: f32) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// Returns the transformation that applies this one first, and then `next`.
    pub(super) fn then(self, next: Self) -> Self {
        let ([a, b, c, d, e, f], [p, q, r, s, ..]) = (self.0, next.0);
        let (x, y) = next.point(e, f);
        Self([a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, x, y])
    }

    pub(super) fn point(self, x: f32, y: f32) -> (f32, f32) {
        let [a, b, c, d, e, f] = self.0;
        (a * x + c * y + e, b * x + d * y + f)
    }

    /// Transforms the rectangle with these opposite corners, and returns its bounding box.
    pub(super) fn area(self, [x0, y0, x1, y1]: [f32; 4]) -> Area {
        Area::around([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| self.point(x, y)))
    }
}

/// An upright rectangle of the page.
#[derive(Debug, Clone, Copy)]
pub(super) struct Area {
    pub(super) left: f32,
    pub(super) top: f32,
    pub(super) right: f32,
    pub(super) bottom: f32,
}

impl Area {
    /// Whether `outline`, whose bounding box this area is, is a rectangle with square or rounded corners.
    pub(super) fn is_nearly_filled_by(self, outline: &[(f32, f32)]) -> bool {
        /// A ring that is drawn as two outlines may come to more than the whole.
        const SHARES: std::ops::RangeInclusive<f32> = 0.95..=1.01;
        let corners = || outline.iter().map(|&(x, y)| (x - self.left, y - self.top));
        // The shoelace formula, with a curve's control points taken for corners.
        let twice_enclosed: f32 = corners()
            .zip(corners().cycle().skip(1))
            .map(|((x, y), (next_x, next_y))| x * next_y - next_x * y)
            .sum();
        SHARES.contains(&(twice_enclosed.abs() / 2.0 / ((self.right - self.left) * (self.bottom - self.top))))
    }

    pub(super) fn around(points: impl IntoIterator<Item = (f32, f32)>) -> Self {
        let nothing = Self { left: f32::MAX, top: f32::MAX, right: f32::MIN, bottom: f32::MIN };
        points.into_iter().fold(nothing, |area, (x, y)| Self {
            left: area.left.min(x),
            top: area.top.min(y),
            right: area.right.max(x),
            bottom: area.bottom.max(y),
        })
    }

    pub(super) fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// Whether the area holds the middle of a glyph as tall as a digit.
    fn holds(&self, glyph: &Glyph) -> bool {
        let [dx, dy] = glyph.direction;
        [(0.25, 0.17), (0.75, 0.5)].into_iter().all(|(along, up)| {
            let (along, up) = (along * glyph.advance, up * glyph.size);
            let (x, y) = (glyph.x + along * dx + up * dy, glyph.baseline + along * dy - up * dx);
            self.left <= x && x <= self.right && self.top <= y && y <= self.bottom
        })
    }
}

/// Red, green and blue, from 0 to 1; or `None` for a pattern, an image or a spot colour.
pub(super) type Colour = Option<[f32; 3]>;

const PAPER: Colour = Some([1.0; 3]);
/// Ink cannot be seen on a background from which it differs by less than this.
const LEAST_CONTRAST: f32 = 0.06;

/// The glyphs that are visible so far, and the fills that later glyphs will be painted over.
#[derive(Default)]
pub(super) struct Canvas {
    pub(super) glyphs: Vec<Glyph>,
    pub(super) backgrounds: Vec<(Area, Colour)>,
}

impl Canvas {
    /// Adds a glyph, unless it is clipped away or has the colour of its background.
    pub(super) fn write(&mut self, glyph: Glyph, ink: Colour, clip: Area) {
        let background = self
            .backgrounds
            .iter()
            .rfind(|(area, _)| area.holds(&glyph))
            .map_or(PAPER, |background| background.1);
        let blends = ink.zip(background).is_some_and(|(ink, background)| {
            ink.iter().zip(background).all(|(ink, background)| (ink - background).abs() < LEAST_CONTRAST)
        });
        if clip.holds(&glyph) && !blends {
            self.glyphs.push(glyph);
        }
    }

    /// Paints all of `area` opaquely, hiding what was there.
    pub(super) fn cover(&mut self, area: Area, colour: Colour) {
        self.glyphs.retain(|glyph| !area.holds(glyph));
        self.backgrounds.push((area, colour));
    }

    /// Paints something within `area` that may let the page show through.
    pub(super) fn tint(&mut self, area: Area) {
        self.backgrounds.push((area, None));
    }
}
