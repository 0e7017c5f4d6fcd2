//! The one font of a PDF. Journals ask that it be embedded, so the letters that are used are.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};

use crate::Error;

const FAMILY: &str = "DejaVuSansCondensed";
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct Font {
    face: Face<'static>,
    subset: GlyphRemapper,
    /// The letter of each glyph of the subset, so that the text can be searched and copied.
    letters: BTreeMap<u16, char>,
}

impl Font {
    pub(super) fn new() -> Self {
        let face = Face::parse(dejavu::sans_condensed::regular(), 0).expect("the font is built in");
        Self { face, subset: GlyphRemapper::new(), letters: BTreeMap::new() }
    }

    /// In thousandths of the font's size, as PDF has it.
    fn scaled(&self, units: impl Into<f32>) -> f32 {
        1000.0 * units.into() / f32::from(self.face.units_per_em())
    }

    fn advance(&self, glyph: u16) -> f32 {
        self.scaled(self.face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0))
    }

    /// The text as a PDF shows it, and its width over its size. Refuses a letter that the font lacks.
    pub(super) fn encode(&mut self, text: &str) -> Result<(Vec<u8>, f64), Error> {
        let (mut bytes, mut width) = (Vec::new(), 0.0);
        for letter in text.chars() {
            let GlyphId(glyph) = self.face.glyph_index(letter).ok_or_else(|| {
                Error::Unsuitable(format!(
                    "the font of a PDF has no {letter:?}, as in {text:?}; change that text, or write SVG"
                ))
            })?;
            let number = self.subset.remap(glyph);
            self.letters.entry(number).or_insert(letter);
            bytes.extend(number.to_be_bytes());
            width += f64::from(self.advance(glyph)) / 1000.0;
        }
        Ok((bytes, width))
    }

    /// Six capitals that differ between subsets, lest a program that joins figures take one for another.
    fn tag(&self) -> String {
        let mix = |sum: u64, glyph: u16| (sum * 65_599 + u64::from(glyph)) % 308_915_753;
        let sum = self.subset.remapped_gids().fold(0, mix);
        (0..6).map(|place| char::from(b'A' + (sum / 26_u64.pow(place) % 26) as u8)).collect()
    }

    /// Writes the font as the object `id`, and its parts as the four after it.
    pub(super) fn embed(&self, pdf: &mut Pdf, id: Ref) -> Result<(), Error> {
        let [glyphs, descriptor, letters, file] =
            [1, 2, 3, 4].map(|more| Ref::new(id.get() + more));
        let name = format!("{}+{FAMILY}", self.tag());
        let name = Name(name.as_bytes());
        pdf.type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(letters);
        let mut font = pdf.cid_font(glyphs);
        font.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        font.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        font.widths().consecutive(0, self.subset.remapped_gids().map(|glyph| self.advance(glyph)));
        font.finish();

        let ttf_parser::Rect { x_min, y_min, x_max, y_max } = self.face.global_bounding_box();
        let [left, bottom, right, top] = [x_min, y_min, x_max, y_max].map(|at| self.scaled(at));
        let ascent = self.scaled(self.face.ascender());
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(ascent)
            .descent(self.scaled(self.face.descender()))
            .cap_height(ascent)
            .stem_v(80.0)
            .font_file2(file);

        let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        self.letters.iter().for_each(|(&glyph, &letter)| map.pair(glyph, letter));
        pdf.cmap(letters, &map.finish());
        let subset = subsetter::subset(dejavu::sans_condensed::regular(), 0, &self.subset)
            .map_err(|cause| Error::Unsuitable(format!("the font cannot be embedded: {cause}")))?;
        pdf.stream(file, &subset).pair(Name(b"Length1"), subset.len() as i32);
        Ok(())
    }
}
