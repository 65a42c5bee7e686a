//! The text of a page, as characters with their positions.

/// A character on a page. Distances are in points, and positions are measured from the top left corner.
#[derive(Debug, Clone, Copy)]
pub struct Glyph {
    /// The character, or U+FFFD if the font does not say which it is.
    pub character: char,
    /// How far the start of the glyph is from the left of the page.
    pub x: f32,
    /// How far the start of the glyph's baseline is from the top of the page.
    pub baseline: f32,
    /// The direction of writing, as a unit vector: `[1.0, 0.0]` for upright text, `[0.0, 1.0]` for text that
    /// runs down the page.
    pub direction: [f32; 2],
    /// The glyph's width, in the direction of writing.
    pub advance: f32,
    /// The size of the type.
    pub size: f32,
}

/// The text of one page, as a viewer shows it: trimmed, and turned by the page's `/Rotate` entry.
#[derive(Debug, Clone)]
pub struct PageText {
    /// The glyphs, in the order in which they were drawn.
    pub glyphs: Vec<Glyph>,
    /// The page's height, in points.
    pub height: f32,
}
