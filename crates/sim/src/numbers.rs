//! Numbers as people type them, and as result files show them.

use crate::Error;

const MOST_POINTS: usize = 10_000;

/// The values of `start:step:stop`, with `stop` included, or of a list such as `1,2,3:0.25:4`.
///
/// Refuses more than 10,000 values, and a first step that passes `stop`, as in `0:10:1`.
///
/// ```
/// assert_eq!(tanner_sim::parse_sweep("-0.1:0.1:0.3,5")?, [-0.1, 0.0, 0.1, 0.2, 0.3, 5.0]);
/// # Ok::<(), tanner_sim::Error>(())
/// ```
pub fn parse_sweep(text: &str) -> Result<Vec<f64>, Error> {
    let mut values = Vec::new();
    for item in text.split(',') {
        let number = |text: &str| text.trim().parse().ok().filter(|x: &f64| x.is_finite());
        let numbers: Option<Vec<_>> = item.split(':').map(number).collect();
        let (start, step, stop) = match numbers.as_deref() {
            Some(&[value]) => (value, 0.0, value),
            Some(&[start, step, stop]) => (start, step, stop),
            _ => {
                let allowed = "a number, start:step:stop, or a list of those such as 1,2,3.5";
                return Err(Error::out_of_range("a sweep", format!("{text:?}"), allowed));
            }
        };
        let steps = if start == stop { 0.0 } else { ((stop - start) / step + 1e-9).floor() };
        if start != stop && (steps < 1.0 || step == 0.0) {
            return Err(Error::unsuitable(format!(
                "the sweep {item} never reaches its end; it is written start:step:stop"
            )));
        }
        if steps >= (MOST_POINTS - values.len()) as f64 {
            return Err(Error::unsuitable(format!("a sweep has at most {MOST_POINTS} points")));
        }
        values.push(start + 0.0);
        // Rounding to a fixed decimal place, unlike to significant digits, also finds an exact 0.
        let places = (12.0 - libm::log10(start.abs().max(stop.abs()))).clamp(0.0, 340.0) as usize;
        values.extend((1..=steps as usize).map(|index| {
            let value = start + index as f64 * step;
            format!("{value:.places$}").parse().unwrap_or(value) + 0.0
        }));
    }
    Ok(values)
}

/// A whole number, which may be written `1e6`, `2.5e6` or `1_000_000`.
pub fn parse_count(text: &str) -> Result<u64, Error> {
    whole_number(&text.trim().replace('_', ""))
        .and_then(|number| number.value.try_into().ok())
        .ok_or_else(|| {
            let allowed = "a whole number from 0 to 1.8e19, such as 5000 or 1e6";
            Error::out_of_range("a count", text, allowed)
        })
}

pub(crate) struct WholeNumber {
    pub(crate) value: u128,
    /// The last digits are zeros that an exponent implies, as in 1.23E+11.
    pub(crate) padded: bool,
}

/// Reads decimal notation exactly, where a float would lose digits past 2^53.
pub(crate) fn whole_number(text: &str) -> Option<WholeNumber> {
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
        None => (text, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if fraction.starts_with('+') {
        return None;
    }
    let digits: u128 = format!("{whole}{fraction}").parse().ok()?;
    let shift = i64::from(exponent) - fraction.len() as i64;
    let scale = 10u128.checked_pow(shift.unsigned_abs().try_into().ok()?)?;
    let value = match shift {
        0.. => digits.checked_mul(scale)?,
        _ => digits.is_multiple_of(scale).then_some(digits / scale)?,
    };
    Some(WholeNumber { value, padded: shift > 0 })
}

/// Rounds to significant digits, and turns -0 into 0.
pub(crate) fn round(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value) + 0.0
}

/// The shortest text that reads back as `value`.
pub(crate) fn show(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// A derived value to 6 significant digits, or nothing if it is not defined.
pub(crate) fn show_derived(value: f64) -> String {
    if value.is_finite() { show(round(value, 6)) } else { String::new() }
}
