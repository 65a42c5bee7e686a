//! Interprets a page's drawing instructions (ISO 32000-1, chapters 8 and 9), to find where each glyph lands.

use std::sync::Arc;

use hayro_cmap::BfString;
use hayro_syntax::content::{Instruction, UntypedIter};
use hayro_syntax::object::{Dict, Name, Object};
use hayro_syntax::page::Resources;

use super::canvas::{Area, Canvas, Colour, Matrix};
use super::font::{Font, Fonts};
use super::stream::{Damage, unpacked};
use crate::pdf::glyph::Glyph;

// A page of tables has about 4,000 glyphs and 10,000 instructions. These limits bound the work that a damaged
// file can cause.
const MOST_GLYPHS: usize = 50_000;
const MOST_INSTRUCTIONS: usize = 2_000_000;
const MOST_NESTED_FORMS: usize = 16;
/// A page with more fills than this holds a drawing, and the further fills are ignored.
const MOST_FILLS: usize = 5_000;

/// Glyphs under this size, in points, cannot be read.
const LEAST_SIZE: f32 = 2.0;
/// Ink with less opacity than this cannot be read.
const LEAST_OPACITY: f32 = 0.06;
/// The greatest slope of a line of text that counts as level.
const MOST_SLOPE: f32 = 0.02;

/// Which of a page's glyphs are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sought {
    /// The upright glyphs that a reader can see.
    Visible,
    /// Glyphs in every direction, including those that leave no ink.
    TextLayer,
}

/// The graphics state, which the operator `q` saves and `Q` restores.
#[derive(Clone)]
struct State {
    to_page: Matrix,
    /// The bounds of the clipping path.
    clip: Area,
    /// Whether the components of the fill colour are grey, RGB or CMYK.
    process_colour: bool,
    fill: Colour,
    opacity: f32,
    /// Whether a blend mode or a mask lets the page show through.
    blended: bool,
    font: Option<Arc<Font>>,
    font_size: f32,
    render_mode: u8,
    character_spacing: f32,
    word_spacing: f32,
    stretch: f32,
    leading: f32,
    rise: f32,
}

pub(super) struct Interpreter<'a> {
    fonts: &'a Fonts,
    sought: Sought,
    state: State,
    saved: Vec<State>,
    /// The text matrix at the start of the current line.
    line: Matrix,
    /// The text matrix where the next glyph will be drawn.
    pen: Matrix,
    /// The points of the current path, on the page.
    path: Vec<(f32, f32)>,
    instructions: usize,
    canvas: Canvas,
}

fn number(object: &Object) -> Option<f32> {
    if let Object::Number(number) = object { Some(number.as_f32()) } else { None }
}

/// The first `N` operands, with zero for any that is no number.
fn numbers<const N: usize>(instruction: &Instruction) -> [f32; N] {
    let mut operands = instruction.operands();
    std::array::from_fn(|_| operands.next().and_then(number).unwrap_or(0.0))
}

fn name<'b, 'a>(instruction: &Instruction<'b, 'a>) -> Option<&'b Name<'a>> {
    if let Object::Name(name) = instruction.operands().next()? { Some(name) } else { None }
}

fn colour(instruction: &Instruction) -> Colour {
    match (instruction.operands().count(), numbers::<4>(instruction)) {
        (1, [grey, ..]) => Some([grey; 3]),
        (3, [red, green, blue, _]) => Some([red, green, blue]),
        (4, [cyan, magenta, yellow, black]) => {
            Some([cyan, magenta, yellow].map(|ink| (1.0 - ink) * (1.0 - black)))
        }
        _ => None,
    }
}

fn is_process_colour(space: &Name, resources: &Resources) -> bool {
    let family = match resources.get_color_space(space) {
        Some(Object::Array(parts)) => parts.iter::<Name>().next(),
        Some(Object::Name(family)) => Some(family),
        _ => Some(space.clone()),
    };
    matches!(family.as_deref(), Some(b"DeviceGray" | b"DeviceRGB" | b"DeviceCMYK" | b"ICCBased"))
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(fonts: &'a Fonts, to_page: Matrix, paper: Area, sought: Sought) -> Self {
        let state = State {
            to_page,
            clip: paper,
            process_colour: true,
            fill: Some([0.0; 3]),
            opacity: 1.0,
            blended: false,
            font: None,
            font_size: 0.0,
            render_mode: 0,
            character_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
        };
        let (line, pen) = (Matrix::IDENTITY, Matrix::IDENTITY);
        Self {
            fonts,
            sought,
            state,
            saved: Vec::new(),
            line,
            pen,
            path: Vec::new(),
            instructions: 0,
            canvas: Canvas::default(),
        }
    }

    pub(super) fn finish(self) -> Vec<Glyph> {
        self.canvas.glyphs
    }

    /// Interprets the `drawing` of a page, or of a form XObject that is nested `depth` deep in the page.
    pub(super) fn run(&mut self, drawing: &[u8], resources: &Resources, depth: usize) -> Result<(), Damage> {
        let mut instructions = UntypedIter::new(drawing);
        while let Some(instruction) = instructions.next() {
            self.instructions += 1;
            if self.instructions > MOST_INSTRUCTIONS || depth > MOST_NESTED_FORMS {
                return Err("draws without end");
            }
            match &**instruction.operator {
                b"Do" => self.draw_object(&instruction, resources, depth)?,
                b"BT" | b"'" | b"\"" | [b'T', _] => self.text(&instruction, resources)?,
                _ => self.graphics(&instruction, resources),
            }
        }
        Ok(())
    }

    fn graphics(&mut self, instruction: &Instruction, resources: &Resources) {
        let state = &mut self.state;
        match &**instruction.operator {
            b"q" => self.saved.push(state.clone()),
            b"Q" => self.restore(),
            b"cm" => state.to_page = Matrix(numbers(instruction)).then(state.to_page),
            b"cs" => {
                state.process_colour =
                    name(instruction).is_some_and(|name| is_process_colour(name, resources))
            }
            b"sc" | b"scn" => state.fill = colour(instruction).filter(|_| state.process_colour),
            b"g" | b"rg" | b"k" => (state.fill, state.process_colour) = (colour(instruction), true),
            b"gs" => {
                let Some(settings) = name(instruction).and_then(|name| resources.get_ext_g_state(name))
                else {
                    return;
                };
                state.opacity = settings.get("ca").unwrap_or(state.opacity);
                state.blended |= settings.get::<Dict>("SMask").is_some()
                    || settings.get::<Name>("BM").is_some_and(|mode| &*mode != b"Normal");
            }
            b"m" | b"l" | b"c" | b"v" | b"y" => {
                let coordinates: [f32; 6] = numbers(instruction);
                let points = coordinates.chunks(2).take(instruction.operands().count() / 2);
                self.path.extend(points.map(|point| state.to_page.point(point[0], point[1])));
            }
            b"re" => {
                let [x, y, width, height] = numbers(instruction);
                let corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)];
                self.path.extend(corners.map(|(x, y)| state.to_page.point(x, y)));
            }
            b"W" | b"W*" => state.clip = state.clip.within(Area::around(self.path.iter().copied())),
            b"f" | b"F" | b"f*" | b"B" | b"B*" | b"b" | b"b*" => self.fill_path(),
            b"S" | b"s" | b"n" => self.path.clear(),
            b"sh" => self.canvas.tint(state.clip),
            _ => {}
        }
    }

    fn restore(&mut self) {
        if let Some(state) = self.saved.pop() {
            self.state = state;
        }
    }

    fn fill_path(&mut self) {
        let (path, state) = (std::mem::take(&mut self.path), &self.state);
        if self.canvas.backgrounds.len() >= MOST_FILLS {
            return;
        }
        let bounds = Area::around(path.iter().copied());
        if bounds.is_nearly_filled_by(&path) && state.opacity == 1.0 && !state.blended && state.fill.is_some()
        {
            self.canvas.cover(bounds.within(state.clip), state.fill);
        } else {
            self.canvas.tint(bounds.within(state.clip));
        }
    }

    /// Draws an image or a form.
    fn draw_object(
        &mut self,
        instruction: &Instruction,
        resources: &Resources,
        depth: usize,
    ) -> Result<(), Damage> {
        let object =
            name(instruction).and_then(|name| resources.get_x_object(name)).ok_or("has lost a drawing")?;
        let about = object.dict();
        if about.get::<Name>("Subtype").as_deref() != Some(b"Form") {
            if self.canvas.backgrounds.len() < MOST_FILLS {
                self.canvas.tint(self.state.to_page.area([0.0, 0.0, 1.0, 1.0]).within(self.state.clip));
            }
            return Ok(());
        }
        let (outer, saved) = (self.state.clone(), std::mem::take(&mut self.saved));
        self.state.to_page = about.get("Matrix").map_or(Matrix::IDENTITY, Matrix).then(outer.to_page);
        if let Some(bounds) = about.get("BBox") {
            self.state.clip = outer.clip.within(self.state.to_page.area(bounds));
        }
        let own = about.get::<Dict>("Resources").map(Resources::new);
        self.run(&unpacked(&object)?, own.as_ref().unwrap_or(resources), depth + 1)?;
        (self.state, self.saved) = (outer, saved);
        Ok(())
    }

    fn text(&mut self, instruction: &Instruction, resources: &Resources) -> Result<(), Damage> {
        let [first, second] = numbers(instruction);
        match &**instruction.operator {
            b"BT" => (self.line, self.pen) = (Matrix::IDENTITY, Matrix::IDENTITY),
            b"Tm" => (self.line, self.pen) = (Matrix(numbers(instruction)), Matrix(numbers(instruction))),
            b"Tf" => {
                let font = name(instruction).and_then(|name| self.fonts.get(&resources.fonts, name));
                (self.state.font, self.state.font_size) = (Some(font.ok_or("has lost a font")?), second);
            }
            b"Tr" => self.state.render_mode = first as u8,
            b"Tc" => self.state.character_spacing = first,
            b"Tw" => self.state.word_spacing = first,
            b"Tz" => self.state.stretch = first / 100.0,
            b"TL" => self.state.leading = first,
            b"Ts" => self.state.rise = first,
            b"Td" => self.new_line(first, second),
            b"TD" => {
                self.state.leading = -second;
                self.new_line(first, second);
            }
            b"T*" | b"'" => self.new_line(0.0, -self.state.leading),
            b"\"" => {
                (self.state.word_spacing, self.state.character_spacing) = (first, second);
                self.new_line(0.0, -self.state.leading);
            }
            _ => {}
        }
        // Only the operators that show text take a string or an array.
        match instruction.operands().last() {
            Some(Object::String(codes)) => self.show(codes.as_bytes()),
            Some(Object::Array(parts)) => parts.iter::<Object>().try_for_each(|part| match part {
                Object::String(codes) => self.show(codes.as_bytes()),
                kerning => {
                    self.advance(-number(&kerning).unwrap_or(0.0) / 1000.0 * self.state.font_size);
                    Ok(())
                }
            }),
            _ => Ok(()),
        }
    }

    fn new_line(&mut self, x: f32, y: f32) {
        self.line = Matrix::shift(x, y).then(self.line);
        self.pen = self.line;
    }

    fn advance(&mut self, distance: f32) {
        self.pen = Matrix::shift(distance * self.state.stretch, 0.0).then(self.pen);
    }

    fn show(&mut self, codes: &[u8]) -> Result<(), Damage> {
        let font = self.state.font.clone().ok_or("has text without a font")?;
        for code in font.codes(codes) {
            if self.canvas.glyphs.len() >= MOST_GLYPHS {
                return Err("has more text than a page can hold");
            }
            let width = font.width(code) * self.state.font_size;
            match font.meaning(code) {
                BfString::Char(character) => self.write(character, 0.0, width),
                BfString::String(ligature) => {
                    let share = width / ligature.chars().count() as f32;
                    for (index, character) in ligature.chars().enumerate() {
                        self.write(character, index as f32 * share, share);
                    }
                }
            }
            let word_spacing = if code.is_space() { self.state.word_spacing } else { 0.0 };
            self.advance(width + self.state.character_spacing + word_spacing);
        }
        Ok(())
    }

    /// Writes a character at `offset` from the pen, if it is among those that are sought.
    fn write(&mut self, character: char, offset: f32, width: f32) {
        let state = &self.state;
        let to_page = self.pen.then(state.to_page);
        let [a, b, c, d, ..] = to_page.0;
        // A negative font size or stretch reverses the direction of writing.
        let scale = (a * a + b * b).sqrt().copysign(state.font_size * state.stretch);
        let direction @ [dx, dy] = [a / scale, b / scale];
        let (x, baseline) = to_page.point(offset * state.stretch, state.rise);
        // The size is negative for mirrored text, and not a number if the matrix flattens it.
        let (advance, size) = (width * state.stretch * scale, (c * dy - d * dx) * state.font_size);
        let (is_sought, ink) = match self.sought {
            Sought::TextLayer => (size > 0.0, None),
            Sought::Visible => {
                // Modes 3 and 7 neither fill nor stroke. An outline may have any colour.
                let (is_inked, ink) = match state.render_mode % 4 {
                    0 => (state.opacity >= LEAST_OPACITY, state.fill),
                    mode => (mode != 3, None),
                };
                (is_inked && dy.abs() <= MOST_SLOPE * dx && size >= LEAST_SIZE, ink)
            }
        };
        if is_sought {
            self.canvas.write(Glyph { character, x, baseline, direction, advance, size }, ink, state.clip);
        }
    }
}
