//! Figures 9 to 11: the trees of 2 checks and 3 bits.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use tanner::codes::trees;
use tanner::sim::{Limits, Point};
use tanner::{Code, Matrix};
use tanner_plot::{Axis, Plot, Series};

use super::exact::{APPENDIX, COIN, RANDOM, Rule, TEXT};
use super::notation::written;
use crate::figures::{Claim, Effort, Figure, Lab, NamedCode, Record, Report, shown};
use crate::markdown::{count, digits, list, table};

/// A tree of each class. The series are named for the distance that each turns out to have.
pub(super) const CODES: [NamedCode; 2] = [
    NamedCode { file: "kruskal-2x3-d2", name: "kruskal:m=2:n=3:seed=1" },
    NamedCode { file: "kruskal-2x3-d3", name: "kruskal:m=2:n=3:distance=3:seed=1" },
];
const RULES: [Rule; 4] = [APPENDIX, TEXT, RANDOM, COIN];
const STEPS: u32 = 10;
/// Where the paper compares the matrices.
const P: f64 = 0.4;

fn frames(lab: &Lab) -> u64 {
    if lab.effort == Effort::Quick { 5_000 } else { 100_000 }
}

fn distance(code: &Code) -> Result<usize> {
    code.minimum_distance()?.context("the code has one word only")
}

pub(super) fn reproduce(lab: &mut Lab, report: &mut Report) -> Result<()> {
    let trees = from_every_order()?;
    let (fig9, fig10, fig11) = (fig9(&trees)?, fig10(lab)?, fig11(lab, &trees)?);
    let with_distance = |d: f64| {
        fig9.records
            .iter()
            .filter(|tree| tree.value("distance").is_ok_and(|found| found == d))
            .count()
    };
    let ratio = |rule: Rule, column| -> Result<f64> {
        let rate = |class| fig10.at(&format!("{class}-{}", rule.name), P)?.value(column);
        Ok(rate("d2")? / rate("d3")?)
    };
    let (exact_groups, sampled_groups) = (groups(&fig11, "fer_exact")?, groups(&fig11, "fer")?);
    report.claims = vec![
        Claim::new(
            "K(2,3) gives 12 matrices",
            trees.len() == 12,
            format!("{} from all 720 orders of its edges", trees.len()),
        ),
        Claim::new(
            "Six are good and six are bad",
            [with_distance(3.0), with_distance(2.0)] == [6, 6],
            format!(
                "{} have distance 3 and {} have distance 2",
                with_distance(3.0),
                with_distance(2.0)
            ),
        ),
        Claim::new(
            "The bad fail about 1.8 times as often at p = 0.4, with the appendix's program",
            (ratio(APPENDIX, "fer")? - 1.8).abs() < 0.1,
            format!(
                "{} times (exactly {})",
                digits(ratio(APPENDIX, "fer")?, 3),
                digits(ratio(APPENDIX, "fer_exact")?, 4)
            ),
        ),
        Claim::new(
            "That factor belongs to the codes, and not to the tie rule and the zero word",
            (ratio(RANDOM, "fer")? - 1.8).abs() < 0.1,
            format!(
                "{} with random codewords, and {} with the text's rule, whose ties all favour the word sent",
                digits(ratio(RANDOM, "fer")?, 3),
                digits(ratio(TEXT, "fer")?, 3)
            ),
        ),
        Claim::new(
            "The matrices form five groups of equal error rate",
            exact_groups.len() == 5,
            format!(
                "the exact rates form groups of {}; one shared noise sample shows {}",
                list(exact_groups),
                list(sampled_groups)
            ),
        ),
    ];
    report.figures.extend([fig9, fig10, fig11]);
    Ok(())
}

/// The paper's method: each tree, and how many orders of the 6 edges give it.
fn from_every_order() -> Result<Vec<(Matrix, u32)>> {
    let mut trees = BTreeMap::new();
    for mut index in 0..720 {
        let mut unused: Vec<_> = (1..=6).map(f64::from).collect();
        let mut weights = Vec::new();
        while !unused.is_empty() {
            weights.push(unused.remove(index % unused.len()));
            index /= unused.len() + 1;
        }
        let tree = trees::from_weights(2, 3, &weights)?;
        trees.entry(written(&tree)).or_insert((tree, 0)).1 += 1;
    }
    Ok(trees.into_values().collect())
}

fn fig9(trees: &[(Matrix, u32)]) -> Result<Figure> {
    let (mut figure, mut rows) =
        (Figure::new("fig9", "Figure 9: the trees of K(2,3)", "n"), Vec::new());
    for (number, (tree, orders)) in (1..).zip(trees) {
        let code = Code::new(tree.clone());
        let (h, g, distance) = (written(tree), written(&code.generator()?), distance(&code)?);
        rows.push(vec![
            format!("{number}"),
            format!("`{h}`"),
            format!("`{g}`"),
            format!("{distance}"),
            format!("{orders}"),
        ]);
        let record =
            Record::exact(format!("tree-{number}"), 3.0).with_text("h", h).with_text("g", g);
        figure.records.push(record.with_text("distance", distance).with_text("orders", orders));
    }
    figure.text = table(&["Tree", "H", "G", "Distance", "Edge orders"], rows);
    Ok(figure)
}

fn fig10(lab: &mut Lab) -> Result<Figure> {
    let mut figure = Figure::new("fig10", "Figure 10: good and bad trees on the BSC", "p");
    lab.stage("fig10", 0.8, CODES.len() * RULES.len() * (STEPS as usize + 1));
    let mut plot =
        Plot::new(Axis::linear("Crossover probability p"), Axis::log("Frame error rate"))
            .title("Trees of 2 checks and 3 bits")
            .subtitle("Markers are simulated, and lines are exact");
    for (class, named) in CODES.iter().enumerate() {
        let code = named.build()?;
        let distance = distance(&code)?;
        for (style, rule) in RULES.into_iter().enumerate() {
            let series = format!("d{distance}-{}", rule.name);
            lab.source = rule.source;
            for p in (0..=STEPS).map(|step| f64::from(step) / f64::from(2 * STEPS)) {
                let row = lab.simulate(
                    &code,
                    &rule.decoder(),
                    Point::bsc(p)?,
                    Limits::exactly(frames(lab)),
                )?;
                figure.records.push(
                    Record::simulated(&series, p, &row)
                        .with_value("fer_exact", rule.error_rate(&code, p)?),
                );
            }
            // Below p = 1/2 a good tree never ties, so one rule stands for all.
            if distance == 2 || rule.name == RANDOM.name {
                let curve = (4..100)
                    .map(|step| f64::from(step) / 200.0)
                    .map(|p| Ok((p, rule.error_rate(&code, p)?)));
                let style = if class == 0 { style } else { RULES.len() };
                let label = format!("distance {distance}, {}", rule.name);
                plot =
                    plot.series(Series::exact("", curve.collect::<Result<Vec<_>>>()?).style(style));
                let can_fail =
                    |record: &Record| record.value("fer_exact").is_ok_and(|fer| fer > 0.0);
                let points = figure.points_where(&series, "fer", can_fail)?;
                plot = plot.series(Series::scatter(label, points).style(style));
            }
        }
    }
    figure.plots.push((
        "",
        plot.footnote("Below p = 0.5, distance 3 has the same curve under all four rules.")
.footnote("Not shown: the rates that are exactly 0, at p = 0 and for the rule of the text at p = 0.5."),
    ));
    let rule = |rule: Rule| {
        vec![format!("`{}`", rule.name), rule.tie.into(), rule.stop.into(), rule.source.to_string()]
    };
    figure.text = format!(
        "{} frames a point, with 3 iterations in f64; `fer_exact` comes from decoding every possible word. \
         `appendix` is the paper's program and `text` its prose. `random` is the fair measure of a code. At \
         p = 0.5 every free bit ties, so with the zero word the rule alone decides.\n\n{}",
        count(frames(lab)),
        table(&["Rule", "A tie gives", "Stops at", "Words sent"], RULES.map(rule))
    );
    Ok(figure)
}

fn fig11(lab: &mut Lab, trees: &[(Matrix, u32)]) -> Result<Figure> {
    let (mut figure, mut classes) =
        (Figure::new("fig11", "Figure 11: the trees by error rate", "p"), BTreeMap::new());
    lab.stage("fig11", 0.1, trees.len());
    lab.source = APPENDIX.source;
    for (number, (tree, _)) in (1..).zip(trees) {
        let code = Code::new(tree.clone());
        let row =
            lab.simulate(&code, &APPENDIX.decoder(), Point::bsc(P)?, Limits::exactly(frames(lab)))?;
        let (exact, distance) = (APPENDIX.error_rate(&code, P)?, distance(&code)?);
        let record =
            Record::simulated(format!("tree-{number}"), P, &row).with_value("fer_exact", exact);
        figure.records.push(record.with_text("distance", distance).with_text("h", written(tree)));
        let class: &mut Vec<_> = classes.entry((digits(exact, 6), distance)).or_default();
        class.push(format!("{number} ({})", shown(row.fer())));
    }
    let rows = classes
        .into_iter()
        .map(|((exact, distance), trees)| vec![exact, distance.to_string(), trees.join(", ")]);
    figure.text = format!(
        "At p = {P} under the rule `appendix`. All trees meet the same noise, as in the paper's program.\n\n{}",
        table(&["Exact FER", "Distance", "Trees (simulated FER)"], rows)
    );
    Ok(figure)
}

/// The sizes of the groups of records that agree in a column.
fn groups(figure: &Figure, column: &str) -> Result<Vec<usize>> {
    let mut sizes = BTreeMap::new();
    for record in &figure.records {
        *sizes.entry(digits(record.value(column)?, 9)).or_insert(0) += 1;
    }
    Ok(sizes.into_values().collect())
}
