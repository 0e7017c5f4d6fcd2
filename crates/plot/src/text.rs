//! Users' text: split at its subscripts, measured without a font, and wrapped.

use crate::Style;

/// Letters on one baseline.
#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) text: String,
    pub(crate) size: f64,
    /// How far above the line's baseline it stands.
    pub(crate) rise: f64,
}

/// A line of text.
#[derive(Clone, Default)]
pub(crate) struct Line {
    pub(crate) size: f64,
    pub(crate) spans: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Base,
    Lowered,
    Raised,
}

type Letter = (char, Level);

/// A size of text in a style.
#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub(crate) size: f64,
    style: Style,
}

impl Font {
    pub(crate) fn new(size: f64, style: Style) -> Self {
        Self { size, style }
    }

    pub(crate) fn line(self, text: &str) -> Line {
        self.set(&self.letters(text))
    }

    /// Lines no wider than `most`, broken after a space, colon, comma or slash where there is one.
    /// A pair such as `scale = 0.8` is kept whole if it fits.
    pub(crate) fn wrapped(self, text: &str, most: f64) -> Vec<Line> {
        let letters = self.letters(text);
        let is_break = |at: usize| match letters[at] {
            (' ', Level::Base) => {
                let is_equals = |at: usize| letters.get(at).is_some_and(|next| next.0 == '=');
                !is_equals(at + 1) && !is_equals(at.wrapping_sub(1))
            }
            (letter, level) => level == Level::Base && ":,/\\".contains(letter),
        };
        let (mut lines, mut start, mut width, mut last_break) = (Vec::new(), 0, 0.0, None);
        for (at, &letter) in letters.iter().enumerate() {
            width += self.width_of(letter);
            while width > most && letter.0 != ' ' && at > start {
                let end = last_break.take().unwrap_or(at);
                lines.push(self.set(&letters[start..end]));
                start = end;
                width = letters[start..=at].iter().map(|&letter| self.width_of(letter)).sum();
            }
            last_break = if is_break(at) { Some(at + 1) } else { last_break };
        }
        lines.push(self.set(&letters[start..]));
        lines.retain(|line| !line.spans.is_empty());
        lines
    }

    /// `_{…}` is a subscript and `^{…}` an exponent. All else stands for itself.
    fn letters(self, text: &str) -> Vec<Letter> {
        let mut text = text.to_owned();
        if self.style == Style::Paper {
            text = text.replace("Eb/N0", "E_{b}/N_{0}").replace("Es/N0", "E_{s}/N_{0}");
        }
        let (mut letters, mut rest) = (Vec::new(), &*text);
        while let Some(letter) = rest.chars().next() {
            rest = &rest[letter.len_utf8()..];
            let level = match letter {
                '_' => Level::Lowered,
                '^' => Level::Raised,
                _ => Level::Base,
            };
            let script = rest.strip_prefix('{').filter(|_| level != Level::Base);
            match script.and_then(|script| script.split_once('}')) {
                Some((script, after)) => {
                    letters.extend(script.chars().map(|letter| (printable(letter), level)));
                    rest = after;
                }
                None => letters.push((printable(letter), Level::Base)),
            }
        }
        letters
    }

    fn size_at(self, level: Level) -> f64 {
        let script = (self.size - 3.0).max(self.style.sizes().script);
        if level == Level::Base { self.size } else { script }
    }

    fn width_of(self, (letter, level): Letter) -> f64 {
        self.size_at(level) * ems(letter)
    }

    fn set(self, letters: &[Letter]) -> Line {
        let is_ink = |letter: &Letter| letter.0 != ' ';
        let end = letters.iter().rposition(is_ink).map_or(0, |last| last + 1);
        let letters = &letters[letters.iter().position(is_ink).unwrap_or(0)..end];
        let span = |run: &[Letter]| Span {
            text: run.iter().map(|letter| letter.0).collect(),
            size: self.size_at(run[0].1),
            rise: match run[0].1 {
                Level::Base => 0.0,
                Level::Lowered => -3.0,
                Level::Raised => 5.0,
            },
        };
        Line { size: self.size, spans: letters.chunk_by(|a, b| a.1 == b.1).map(span).collect() }
    }
}

impl Line {
    pub(crate) fn width(&self) -> f64 {
        self.spans.iter().map(|span| span.size * span.text.chars().map(ems).sum::<f64>()).sum()
    }
}

/// Text that would stop an XML parser, or reorder what is round it, becomes U+FFFD.
fn printable(letter: char) -> char {
    match letter {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if letter.is_control() => '\u{fffd}',
        _ => letter,
    }
}

/// At least a letter's width in DejaVu Sans, over its size. That is the font that Linux falls back on,
/// and is a tenth wider than Helvetica or Arial.
fn ems(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | '\'' => 0.28,
        ' ' | '.' | ',' => 0.32,
        'I' | ':' | ';' | '/' | '\\' | '|' => 0.34,
        'f' | '-' => 0.37,
        't' | 'r' | '!' | '(' | ')' | '[' | ']' => 0.42,
        'c' | 's' | 'z' | 'k' | 'v' | 'x' | 'y' => 0.60,
        'm' | 'M' | 'W' | '%' | '@' => 1.02,
        'w' | '#' | '+' | '<' | '=' | '>' | '^' | '~' | '−' | '×' | 'α'..='ω' => 0.84,
        'A'..='Z' | '&' => 0.79,
        '\0'..='\u{7f}' => 0.64,
        _ => 1.1,
    }
}

#[cfg(all(test, feature = "pdf"))]
mod tests {
    #[test]
    fn no_letter_is_wider_in_the_fallback_font_than_is_allowed_for() {
        let font = ttf_parser::Face::parse(dejavu::sans::regular(), 0).unwrap();
        for letter in (' '..='~').chain('¡'..='ſ').chain('Α'..='ω').chain('А'..='я').chain(['−'])
        {
            let advance = font.glyph_index(letter).and_then(|glyph| font.glyph_hor_advance(glyph));
            let ems = f64::from(advance.unwrap_or(0)) / f64::from(font.units_per_em());
            assert!(ems <= super::ems(letter), "{letter} takes {ems}");
        }
    }
}
