//! Lists of positions and of degrees, as they are typed.

use tanner_core::Error;

/// Reads positions below `n`, such as `0..768,900`, and gives them in order, each once.
///
/// Positions count from 0. `a..b` leaves `b` out, `a..=b` takes it in, and `a..` runs to the end.
///
/// ```
/// assert_eq!(tanner::names::parse_positions("7,0..3,8..", 10)?, [0, 1, 2, 7, 8, 9]);
/// # Ok::<(), tanner::core::Error>(())
/// ```
pub fn parse_positions(text: &str, n: usize) -> Result<Vec<usize>, Error> {
    let mut ranges = Vec::new();
    for item in text.split([',', ' ', '\t', '\r', '\n']).filter(|item| !item.is_empty()) {
        let number = |text: &str| text.parse::<usize>().ok();
        let ends = match item.split_once("..") {
            None => number(item).map(|only| (only, only.saturating_add(1))),
            Some((start, end)) => {
                let start = if start.is_empty() { Some(0) } else { number(start) };
                start.zip(match end.strip_prefix('=') {
                    Some(last) => number(last).map(|last| last.saturating_add(1)),
                    None if end.is_empty() => Some(n),
                    None => number(end),
                })
            }
        };
        ranges.push(match ends {
            None => return Err(Error::out_of_range("positions", item, "written like 0..768,900")),
            Some((start, end)) if start >= n || end > n => {
                let allowed = format!("below the length {n}, as they count from 0");
                return Err(Error::out_of_range("positions", item, allowed));
            }
            Some((start, end)) if start >= end => {
                return Err(Error::out_of_range("a range", item, "rising (a..b leaves b out)"));
            }
            Some(ends) => ends,
        });
    }
    ranges.sort_unstable();
    let mut positions: Vec<usize> = Vec::new();
    for (start, end) in ranges {
        positions.extend(positions.last().map_or(start, |last| start.max(last + 1))..end);
    }
    Ok(positions)
}

/// Writes rising positions as [`parse_positions`] reads them, with `separator` between the runs.
pub fn spell_positions(positions: &[usize], separator: &str) -> String {
    let spell = |run: &[usize]| match run {
        [first, .., last] => format!("{first}..{}", last.saturating_add(1)),
        _ => run[0].to_string(),
    };
    let runs = positions.chunk_by(|&a, &b| a.checked_add(1) == Some(b));
    runs.map(spell).collect::<Vec<_>>().join(separator)
}

/// Reads a degree distribution, and gives each degree with its fraction of the edges.
///
/// It is written as pairs `degree:fraction`, or as a polynomial in which x^(d-1) stands for degree d.
/// [`Ensemble::new`](tanner_codes::Ensemble::new) checks that the fractions add up.
///
/// ```
/// use tanner::names::parse_degrees;
///
/// assert_eq!(parse_degrees("2:0.25,4:0.75")?, [(2, 0.25), (4, 0.75)]);
/// assert_eq!(parse_degrees("0.25x + 0.75x^3")?, [(2, 0.25), (4, 0.75)]);
/// # Ok::<(), tanner::core::Error>(())
/// ```
pub fn parse_degrees(text: &str) -> Result<Vec<(usize, f64)>, Error> {
    let pair = |item: &str| {
        let (degree, fraction) = item.split_once(':')?;
        Some((degree.trim().parse().ok()?, fraction.trim().parse().ok()?))
    };
    let terms: Option<Vec<_>> = if text.contains('x') {
        text.split('+').map(term).collect()
    } else {
        text.split(',').map(pair).collect()
    };
    terms.filter(|terms| terms.iter().all(|term| term.1.is_finite())).ok_or_else(|| {
        let allowed =
            "pairs degree:fraction such as 2:0.3,3:0.7, or a polynomial such as 0.3x+0.7x^2";
        Error::out_of_range("a degree distribution", text, allowed)
    })
}

/// Writes degrees and their fractions as a polynomial that [`parse_degrees`] reads, to six decimals.
///
/// ```
/// assert_eq!(tanner::names::spell_degrees(&[(2, 0.25), (4, 0.75)]), "0.25x+0.75x^3");
/// ```
pub fn spell_degrees(terms: &[(usize, f64)]) -> String {
    let term = |&(degree, fraction): &(usize, f64)| {
        let fraction = (fraction * 1e6).round() / 1e6;
        if degree == 2 {
            format!("{fraction}x")
        } else {
            format!("{fraction}x^{}", degree.saturating_sub(1))
        }
    };
    terms.iter().map(term).collect::<Vec<_>>().join("+")
}

/// The degree and the fraction of a term such as `0.7x^2`.
fn term(text: &str) -> Option<(usize, f64)> {
    let Some((factor, power)) = text.split_once('x') else {
        return Some((1, text.trim().parse().ok()?));
    };
    let fraction = match factor.trim() {
        "" => 1.0,
        factor => factor.trim_end_matches('*').trim().parse().ok()?,
    };
    let power: usize = match power.trim() {
        "" => 1,
        power => power.strip_prefix('^')?.trim().parse().ok()?,
    };
    Some((power.checked_add(1)?, fraction))
}
