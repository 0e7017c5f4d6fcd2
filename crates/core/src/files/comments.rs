//! Strips the comments and the prose from source code, before its arrays are looked for. The language is
//! not known, so the comments and strings of MATLAB, Python and C are all taken out.

use super::lines::numbered_lines;

const BLOCKS: [(&str, &str); 4] =
    [("/*", "*/"), ("%{", "%}"), ("\"\"\"", "\"\"\""), ("'''", "'''")];

/// The same lines, each ended by LF, without comments, prose in quotes, or the quotes themselves.
/// A line that goes on in the next ends in a backslash.
pub(super) fn code_only(text: &str) -> String {
    let (mut code, mut block_end) = (String::new(), None::<&str>);
    for (_, line) in numbered_lines(text) {
        let (start, mut rest) = (code.len(), line);
        while let Some(letter) = rest.chars().next() {
            let opens =
                |open: &str| rest.starts_with(open) && (open != "%{" || line.trim() == open);
            if let Some(end) = block_end {
                let Some((_, after)) = rest.split_once(end) else { break };
                (rest, block_end) = (after, None);
            } else if !"/%#`\"'".contains(letter) || rest.starts_with("#define") {
                code.push(letter);
                rest = &rest[letter.len_utf8()..];
            } else if let Some((open, end)) = BLOCKS.into_iter().find(|block| opens(block.0)) {
                (rest, block_end) = (&rest[open.len()..], Some(end));
            } else if ["#", "%", "//", "```"].into_iter().any(|mark| rest.starts_with(mark)) {
                break;
            } else if let Some((inside, after)) = string(&code[start..], rest) {
                let is_prose = inside.contains(char::is_alphabetic)
                    && inside.contains(|letter: char| !letter.is_alphanumeric() && letter != '_');
                code.push_str(if is_prose { "text" } else { inside });
                rest = after;
            } else {
                code.push(letter);
                rest = &rest[1..];
            }
        }
        code.truncate(start + code[start..].trim_end().len());
        // NumPy prints three dots alone on a line, where it leaves rows out.
        if code[start..].strip_suffix("...").is_some_and(|before| !before.trim().is_empty()) {
            code.replace_range(code.len() - 3.., "\\");
        }
        code.push('\n');
    }
    code
}

/// The string that `rest` starts with, and what follows it. After a value, MATLAB's ' transposes.
fn string<'a>(before: &str, rest: &'a str) -> Option<(&'a str, &'a str)> {
    let is_value = before.ends_with(|last: char| last.is_alphanumeric() || ")]}.".contains(last));
    let quote = rest.chars().next().filter(|&mark| mark == '"' || (mark == '\'' && !is_value))?;
    rest[1..].split_once(quote)
}
