//! Users' text: made safe for XML, measured without a font, and wrapped.

/// Text that would stop an XML parser, or reorder what is round it, becomes U+FFFD.
fn printable(letter: char) -> char {
    match letter {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if letter.is_control() => '\u{fffd}',
        _ => letter,
    }
}

pub(crate) fn escaped(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A little more than the text takes in Helvetica or Arial of this size.
pub(crate) fn width(text: &str, size: f64) -> f64 {
    let hundredths = |letter| match letter {
        'i' | 'j' | 'l' | '\'' | '|' => 25,
        ' ' | 'f' | 't' | 'I' | '.' | ',' | ':' | ';' | '/' | '!' | '[' | ']' => 30,
        'r' | '-' | '(' | ')' => 36,
        'm' | 'M' | 'W' | '%' | '@' => 100,
        'w' | 'A'..='Z' | '&' => 76,
        '−' | '×' | '\0'..='\u{7f}' => 60,
        '\u{80}'..='\u{10ff}' => 76,
        _ => 110,
    };
    size * text.chars().map(|letter| hundredths(printable(letter))).sum::<u64>() as f64 / 100.0
}

/// Lines no wider than `most`, broken after a space, colon, comma or slash where there is one.
pub(crate) fn wrapped(text: &str, size: f64, most: f64) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in text.split_inclusive([' ', ':', ',', '/', '\\']) {
        let is_too_long = width(word, size) > most;
        for piece in word.split_inclusive(|_| is_too_long) {
            if !line.is_empty() && width(&line, size) + width(piece.trim_end(), size) > most {
                lines.push(std::mem::take(&mut line));
            }
            line.push_str(piece);
        }
    }
    lines.push(line);
    lines.iter().map(|line| line.trim().to_owned()).filter(|line| !line.is_empty()).collect()
}
