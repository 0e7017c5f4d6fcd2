//! Histograms of the frames, as outlines.

use std::collections::BTreeMap;

use tanner_core::Error;
use tanner_sim::{Curves, Histogram, PerFrame};

use crate::axis::Axis;
use crate::series::Series;

const MOST_BINS: u64 = 100;
/// The height of an empty bin: the least that a logarithmic axis takes, and so below any frame.
const EMPTY: f64 = 1e-300;

/// The axes, and an outline for each row.
pub(crate) fn outlines(
    curves: &Curves,
    of: PerFrame,
    is_log: bool,
) -> Result<(Axis, Axis, Vec<Series>), Error> {
    let all = curves.histograms(of).map_err(|error| Error::Unsuitable(error.to_string()))?;
    let highest =
        all.iter().filter_map(|(_, it)| Some(it.iter().next_back()?.0)).max().unwrap_or(0);
    let mut widths = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let width = widths.find(|&width| highest.div_ceil(width) <= MOST_BINS).unwrap_or(u64::MAX);

    let name = if of == PerFrame::Iterations { "Iterations" } else { "Wrong bits" };
    let bins = if width > 1 { format!(", in bins of {width}") } else { String::new() };
    let most_frames = all.iter().map(|(_, it)| it.frames()).max().unwrap_or(1);
    let y = match is_log {
        true => Axis::log("Share of frames").range(0.5 / most_frames as f64, 1.5),
        false => Axis::linear("Share of frames"),
    };
    let series = all.into_iter().map(|(label, it)| Series::exact(label, outline(it, width)));
    let end = highest.div_ceil(width) as f64 * width as f64;
    let room = 1.0 + end / 50.0;
    let x = Axis::whole(format!("{name} in a frame{bins}")).range(-room, end + room);
    Ok((x, y, series.collect()))
}

/// 0 has a bin of its own, since it is not an error. The next holds 1 to `width`.
fn outline(histogram: &Histogram, width: u64) -> Vec<(f64, f64)> {
    let (mut shares, all) = (BTreeMap::<u64, f64>::new(), histogram.frames() as f64);
    for (value, frames) in histogram.iter() {
        *shares.entry(value.div_ceil(width)).or_default() += frames as f64 / all;
    }
    let mut corners = Vec::new();
    for (&bin, &share) in &shares {
        let right = bin as f64 * width as f64 + 0.5;
        let left = (right - width as f64).max(-0.5);
        corners.extend((bin == 0 || !shares.contains_key(&(bin - 1))).then_some((left, EMPTY)));
        corners.extend([(left, share), (right, share)]);
        corners.extend((!shares.contains_key(&(bin + 1))).then_some((right, EMPTY)));
    }
    corners
}
