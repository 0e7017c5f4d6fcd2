//! The range of an axis, and its ticks.

use crate::Axis;

/// A tick with no label is a minor one.
pub(crate) struct Tick {
    pub(crate) value: f64,
    pub(crate) label: Option<String>,
}

/// `from` and `to` are logarithms on a logarithmic axis.
pub(crate) struct Scale {
    log: bool,
    from: f64,
    to: f64,
    pub(crate) ticks: Vec<Tick>,
}

/// Allows for the rounding of a value that is meant to lie on a tick.
const SLACK: f64 = 1e-7;

impl Scale {
    pub(crate) fn new(axis: &Axis, values: impl Iterator<Item = f64>) -> Self {
        if !axis.words.is_empty() {
            let tick = |(place, word): (usize, &String)| Tick {
                value: place as f64,
                label: Some(word.clone()),
            };
            let ticks = axis.words.iter().enumerate().map(tick).collect();
            return Self { log: false, from: -0.5, to: axis.words.len() as f64 - 0.5, ticks };
        }
        let given = axis.range.filter(|&(from, to)| {
            axis.can_show(from) && axis.can_show(to) && is_wide_enough(from, to)
        });
        let shown = values.filter(|&value| axis.can_show(value)).map(|value| (value, value));
        let data = shown.reduce(|(low, high), (value, _)| (low.min(value), high.max(value)));
        let (from, to) = given.or(data).unwrap_or((if axis.log { 0.01 } else { 0.0 }, 1.0));
        let mut scale =
            if axis.log { Self::log(from, to) } else { Self::linear(from, to, axis.whole) };
        if given.is_some() {
            (scale.from, scale.to) = (scale.warp(from), scale.warp(to));
        }
        let mut ticks = std::mem::take(&mut scale.ticks);
        ticks.retain(|tick| scale.contains(tick.value));
        // A narrow logarithmic range, such as 0.25 to 0.45, holds too few of the numbers 1, 2 and 5.
        if axis.log && ticks.iter().filter(|tick| tick.label.is_some()).count() < 2 {
            ticks = Self::linear(from, to, axis.whole).ticks;
            ticks.retain(|tick| scale.contains(tick.value));
        }
        Self { ticks, ..scale }
    }

    fn linear(mut from: f64, mut to: f64, whole: bool) -> Self {
        if !is_wide_enough(from, to) {
            let margin = if from.abs() < 1e-200 { 1.0 } else { from.abs() / 4.0 };
            (from, to) = (if from == 0.0 { 0.0 } else { from - margin }, to + margin);
        }
        let rough = ((to - from) / 8.0).max(if whole { 1.0 } else { 0.0 });
        let power = libm::log10(rough).floor() as i32;
        let steps = [(1, power), (2, power), (5, power), (1, power + 1)];
        let is_enough =
            |&(digit, power): &(i64, i32)| decimal(digit, power) >= rough * (1.0 - SLACK);
        let (digit, power) = steps.into_iter().find(is_enough).unwrap_or(steps[3]);
        let step = decimal(digit, power);
        let (first, last) =
            ((from / step + SLACK).floor() as i64, (to / step - SLACK).ceil() as i64);
        let tick = |count: i64| {
            let value = decimal(count * digit, power);
            let label = match power {
                _ if count == 0 => plain("0"),
                -5..=5 => plain(&format!("{value:.*}", (-power).max(0) as usize)),
                _ => scientific(value),
            };
            Tick { value, label: Some(label) }
        };
        let ticks = (first..=last).map(tick).collect();
        Self { log: false, from: first as f64 * step, to: last as f64 * step, ticks }
    }

    /// A long axis runs between powers of ten. A short one ends at, and labels, 2 and 5 as well.
    fn log(mut from: f64, mut to: f64) -> Self {
        if to < from * 1.5 {
            (from, to) = (from / 1.5, if to <= 1.0 { (to * 1.5).min(1.0) } else { to * 1.5 });
        }
        let (low, high) = (libm::log10(from), libm::log10(to));
        let (first, last) = ((low + SLACK).floor() as i32, (high - SLACK).ceil() as i32);
        let short = high - low < 2.0;
        let every = (last - first + 11) / 12;
        let mut ticks = Vec::new();
        for power in first..=last {
            for digit in 1..if every == 1 { 10 } else { 2 } {
                let value = decimal(digit, power);
                let label = match digit {
                    1 | 2 | 5 if short && first >= -4 && last <= 6 => {
                        Some(plain(&value.to_string()))
                    }
                    1 if power % every == 0 => Some(scientific(value)),
                    2 | 5 if short => Some(scientific(value)),
                    _ => None,
                };
                ticks.push(Tick { value, label });
            }
        }
        let ends = ticks.iter().filter(|tick| short && tick.label.is_some());
        let ends = ends.map(|tick| libm::log10(tick.value));
        let from = ends.clone().rfind(|&end| end <= low + SLACK).unwrap_or(first.into());
        let to = ends.clone().find(|&end| end >= high - SLACK).unwrap_or(last.into());
        Self { log: true, from, to, ticks }
    }

    fn warp(&self, value: f64) -> f64 {
        if self.log { libm::log10(value.max(f64::MIN_POSITIVE)) } else { value }
    }

    /// How far along the axis a value is: 0 at its start and 1 at its end.
    pub(crate) fn fraction(&self, value: f64) -> f64 {
        ((self.warp(value) - self.from) / (self.to - self.from)).clamp(-1e3, 1e3)
    }

    pub(crate) fn contains(&self, value: f64) -> bool {
        (-SLACK..=1.0 + SLACK).contains(&self.fraction(value))
    }

    pub(crate) fn can_show(&self, value: f64) -> bool {
        crate::axis::can_show(self.log, value)
    }

    fn unwarp(&self, at: f64) -> f64 {
        if self.log { libm::exp10(at) } else { at }
    }

    /// The value this fraction of the axis below `value`.
    pub(crate) fn below(&self, value: f64, fraction: f64) -> f64 {
        self.unwarp(self.warp(value) - fraction * (self.to - self.from))
    }

    /// Evenly spaced values from one end to the other.
    pub(crate) fn samples(&self, count: u32) -> impl Iterator<Item = f64> {
        (0..=count).map(move |index| {
            self.unwarp(self.from + (self.to - self.from) * f64::from(index) / f64::from(count))
        })
    }
}

pub(crate) fn is_wide_enough(from: f64, to: f64) -> bool {
    to - from > (1e-6 * from.abs().max(to.abs())).max(1e-250)
}

/// The number nearest to `digits` × 10^`power`, which arithmetic would miss.
fn decimal(digits: i64, power: i32) -> f64 {
    format!("{digits}e{power}").parse().unwrap_or(f64::NAN)
}

fn plain(text: &str) -> String {
    text.replace('-', "−")
}

fn scientific(value: f64) -> String {
    let text = format!("{value:e}").replace('-', "−");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    if digits == "1" {
        format!("10^{{{exponent}}}")
    } else {
        format!("{digits}×10^{{{exponent}}}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, values: &[f64]) -> String {
        let ticks = Scale::new(&axis, values.iter().copied()).ticks;
        let labels = ticks.iter().filter_map(|tick| tick.label.as_ref());
        labels.map(|label| label.replace(['^', '{', '}'], "") + " ").collect()
    }

    #[test]
    fn ticks_are_round_numbers_that_span_the_data() {
        assert_eq!(labels(Axis::linear(""), &[0.1, 0.7]), "0.1 0.2 0.3 0.4 0.5 0.6 0.7 ");
        assert_eq!(labels(Axis::linear(""), &[-0.9, 1.2]), "−1.0 −0.5 0 0.5 1.0 1.5 ");
        assert_eq!(labels(Axis::whole(""), &[1.0, 3.0]), "1 2 3 ");
        assert_eq!(labels(Axis::log(""), &[3e-4, 1.0, 0.0]), "10−4 10−3 10−2 10−1 100 ");
        assert_eq!(labels(Axis::log(""), &[0.005, 0.04]), "0.005 0.01 0.02 0.05 ");
        assert_eq!(labels(Axis::log("").range(0.24, 0.46), &[]), "0.25 0.30 0.35 0.40 0.45 ");
    }
}
