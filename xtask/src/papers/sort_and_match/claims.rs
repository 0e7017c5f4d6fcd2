//! What the paper says of its tables, against ours.

use anyhow::{Context, Result};
use tanner::sim::Rate;
use tanner::{Code, Decoder, DecoderName};

use super::printed::printed;
use super::setup::{ADAPTIVE, Contender, FIXED, GRID, PAPERS_FRAMES, TRELLIS, WHOLE, WINDOWS};
use crate::figures::{Claim, Figure, Verdict, is_below};
use crate::markdown::{digits, list};

/// One of our numbers, with its place in a table.
#[derive(Clone, Copy)]
struct Cell {
    ebn0: f64,
    ours: Rate,
    /// Not a number where the paper has no such cell.
    printed: f64,
}

fn cells(figure: &Figure, column: &str, contenders: &[Contender]) -> Result<Vec<Cell>> {
    let places = contenders.iter().flat_map(|&contender| GRID.map(|ebn0| (contender, ebn0)));
    let cell = |(contender, ebn0): (Contender, f64)| {
        let ours = figure.at(contender.series, ebn0)?.rate(column)?;
        Ok(Cell { ebn0, ours, printed: printed(figure.name, contender, ebn0).unwrap_or(f64::NAN) })
    };
    places.map(cell).collect()
}

/// Each of `cells` over the one of `base` at the same point, wherever that is above 0.
fn ratios(cells: &[Cell], base: &[Cell]) -> Vec<f64> {
    let pairs = cells.iter().zip(base.iter().cycle()).filter(|(_, base)| base.ours.value > 0.0);
    pairs.map(|(cell, base)| cell.ours.value / base.ours.value).collect()
}

fn span(values: &[f64]) -> String {
    let ends = [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0));
    let [least, most] = ends.map(|end| digits(end, 4));
    if least == most { least } else { format!("{least} to {most}") }
}

fn over_printed<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> String {
    span(&cells.into_iter().map(|cell| cell.ours.value / cell.printed).collect::<Vec<_>>())
}

/// Whether each of our intervals overlaps that of the printed rate, and where they do not.
fn agreement(cells: &[Cell], trials: u64) -> (Verdict, String) {
    let agrees = |cell: &Cell| {
        let theirs = Rate::binomial((cell.printed * trials as f64).round() as u64, trials);
        is_below(cell.ours, theirs).is_none()
    };
    let apart: Vec<_> = cells.iter().filter(|cell| !agrees(cell)).collect();
    let mut evidence = format!(
        "the 95% intervals overlap in {} of {} cells",
        cells.len() - apart.len(),
        cells.len()
    );
    if !apart.is_empty() {
        let points = GRID.into_iter().filter(|&ebn0| apart.iter().any(|cell| cell.ebn0 == ebn0));
        evidence += &format!(
            ". The others are at {} dB, where ours are {} times the printed numbers; the cells of one \
             point share their noise",
            list(points),
            over_printed(apart.iter().copied())
        );
    }
    (Verdict::of(cells.iter().map(agrees)), evidence)
}

pub(super) fn on_error_rates(table1: &Figure) -> Result<Vec<Claim>> {
    let of = |contenders: &[Contender]| cells(table1, "fer", contenders);
    let (ml, fixed, adaptive) = (of(&[TRELLIS])?, of(&[FIXED])?, of(&ADAPTIVE)?);
    let (verdict, evidence) = agreement(&[&*ml, &fixed, &adaptive].concat(), PAPERS_FRAMES);
    let (loss, widest) = (ratios(&adaptive, &fixed), ratios(&of(&ADAPTIVE[2..])?, &fixed));
    let whole = ratios(&of(&[WHOLE])?, &ml);
    Ok(vec![
        Claim::new("The error rates are those of Table 1", verdict, evidence),
        Claim::new(
            "Υ(V) loses next to nothing against Φ(M), whatever v is (we ask for 2%)",
            Verdict::of(loss.iter().map(|&ratio| ratio <= 1.02)),
            format!("on the same frames, its error rate is {} times that of Φ(M)", span(&loss)),
        ),
        Claim::new(
            "With v = 100 its error rate is the same as that of Φ(M)",
            Verdict::of(widest.iter().map(|&ratio| ratio == 1.0)),
            format!("the ratio is {}", span(&widest)),
        ),
        Claim::new(
            "Bound 3: with N = 2^(n-k), Φ(N) has at most twice the error rate of ML",
            Verdict::of(whole.iter().map(|&ratio| ratio <= 2.0)),
            format!("the ratio is {}", span(&whole)),
        ),
    ])
}

pub(super) fn on_patterns(table2: &Figure, code: &Code) -> Result<Vec<Claim>> {
    let of = |contenders: &[Contender]| cells(table2, "patterns", contenders);
    let (fixed, adaptive) = (of(&[FIXED])?, of(&ADAPTIVE)?);
    let savings: Vec<_> = ratios(&adaptive, &fixed).iter().map(|ratio| ratio.recip()).collect();
    let steps = adaptive.chunks(GRID.len()).flat_map(|series| series.windows(2));
    let mut decoder = ADAPTIVE[0].decoder.parse::<DecoderName>()?.build(code)?;
    let clean_frame = decoder.decode_llrs(&vec![1.0; code.n()])?.counters()[0];
    let cleanest = adaptive.last().context("table 2 is empty")?;
    Ok(vec![
        Claim::new(
            "Υ(V) lists far fewer patterns than Φ(M) (we ask for a factor of 3)",
            Verdict::of(savings.iter().map(|&saving| saving >= 3.0)),
            format!("{} times fewer", span(&savings)),
        ),
        Claim::new(
            "Φ(M) lists the patterns of Table 2",
            Verdict::of(fixed.iter().map(|cell| cell.ours.value == cell.printed)),
            span(&fixed.iter().map(|cell| cell.ours.value).collect::<Vec<_>>()),
        ),
        Claim::new(
            "Υ(V) lists the patterns of Table 2 (we ask for 2%)",
            Verdict::of(
                adaptive.iter().map(|cell| (cell.ours.value / cell.printed - 1.0).abs() <= 0.02),
            ),
            format!(
                "ours are {} times the printed numbers. No frame costs less than one without errors, \
                 which takes {clean_frame} patterns, and the printed mean at {} dB is {}; the paper \
                 does not say how it counts",
                over_printed(&adaptive),
                cleanest.ebn0,
                cleanest.printed
            ),
        ),
        Claim::new(
            "The saving grows as Eb/N0 falls (section 6.2)",
            Verdict::of(steps.map(|pair| is_below(pair[0].ours, pair[1].ours))),
            format!(
                "with v = 1 the factor is {} at {} dB and {} at {} dB",
                digits(savings[0], 3),
                GRID[0],
                digits(savings[GRID.len() - 1], 3),
                cleanest.ebn0
            ),
        ),
    ])
}

pub(super) fn on_capping(table3: &Figure) -> Result<Vec<Claim>> {
    let all = cells(table3, "capped_fraction", &ADAPTIVE)?;
    let (verdict, evidence) = agreement(&all, WINDOWS * PAPERS_FRAMES);
    let (narrow, wider) = all.split_at(GRID.len());
    let noisy =
        |cells: &[Cell]| cells.iter().copied().filter(|cell| cell.ebn0 <= 4.0).collect::<Vec<_>>();
    let limits = [(noisy(narrow), 0.07), (noisy(wider), 2e-4)];
    let below = |ours: Rate, limit: f64| (!ours.contains(limit)).then_some(ours.value < limit);
    let cases =
        limits.iter().flat_map(|(cells, limit)| cells.iter().map(|cell| below(cell.ours, *limit)));
    let largest = |cells: &[Cell]| {
        digits(cells.iter().map(|cell| 100.0 * cell.ours.value).fold(0.0, f64::max), 3)
    };
    Ok(vec![
        Claim::new("Lists are cut short as often as in Table 3", verdict, evidence),
        Claim::new(
            "From 1 to 4 dB that is under 7% of searches with v = 1, and under 0.02% with a larger v",
            Verdict::of(cases),
            format!("at most {}% and {}%", largest(&limits[0].0), largest(&limits[1].0)),
        ),
    ])
}
