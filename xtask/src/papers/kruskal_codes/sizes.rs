//! The paper's open questions: why some trees are bad, what larger sizes hold, and the chance of a good one.

use anyhow::{Context, Result};
use tanner::Code;
use tanner::codes::trees::{Class, classes};
use tanner_plot::{Axis, Plot, Series};

use super::exact::{RANDOM, Rule};
use super::notation::written;
use crate::figures::{Claim, Figure, Lab, Record, Report, Verdict};
use crate::markdown::{count, digits, list, table};

const SIZES: [(usize, usize); 6] = [(2, 3), (2, 4), (3, 4), (3, 5), (3, 6), (4, 6)];
/// A tree is good if it corrects an error.
const GOOD: usize = 3;
const RATES: [(&str, f64); 2] = [("fer_at_0.01", 0.01), ("fer_at_0.1", 0.1)];

pub(super) fn reproduce(lab: &mut Lab, report: &mut Report) -> Result<()> {
    lab.stage("sizes", 0.1, 1);
    let mut sizes = Figure::new("sizes", "Larger sizes: the chance of a good tree", "n");
    let mut by_class =
        Figure::new("classes", "Every class of trees, by minimum distance", "distance");
    let (mut rows, mut biased, mut without_good) = (Vec::new(), Vec::new(), Vec::new());
    for (m, n) in SIZES {
        let (size, classes) = (format!("{m}x{n}"), classes(m, n)?);
        let trees: u64 = classes.iter().map(Class::trees).sum();
        let good = || classes.iter().filter(|class| class.distance() >= Some(GOOD));
        let uniform = good().map(Class::trees).sum::<u64>() as f64 / trees as f64;
        let kruskal = good().map(Class::kruskal_probability).fold(0.0, |sum, chance| sum + chance);
        let record = Record::exact(&size, n as f64)
            .with_text("trees", trees)
            .with_text("classes", classes.len());
        sizes
            .records
            .push(record.with_value("p_d3_uniform", uniform).with_value("p_d3_kruskal", kruskal));
        rows.push(vec![
            size.clone(),
            count(trees),
            classes.len().to_string(),
            digits(uniform, 4),
            digits(kruskal, 4),
        ]);
        if classes.iter().any(|class| {
            (class.kruskal_probability() - class.trees() as f64 / trees as f64).abs() > 1e-12
        }) {
            biased.push(size.clone());
        }
        if uniform == 0.0 {
            without_good.push(size.clone());
        }
        for class in &classes {
            by_class.records.push(describe(&size, class)?);
        }
    }
    sizes.text = format!(
        "Trees are in one class if permuting rows and columns turns one into the other. All values are exact. \
         `kruskal:m=4:n=6:distance=3` draws only good trees.\n\n{}",
        table(
            &["Size", "Trees", "Classes", "Share with distance 3 or more", "Chance from Kruskal"],
            rows
        )
    );
    by_class.text = "Exact rates with random codewords, and as many iterations as checks, by which the posteriors are exact.".into();
    by_class.plots.push(("", plot(&sizes, &by_class)?));

    report.questions = vec![
        distance_is_the_cause(&sizes, &by_class)?,
        Claim::new(
            "Every size has good trees",
            without_good.is_empty(),
            format!("sizes with none: {}", list(without_good)),
        ),
        Claim::new(
            "Random weights make all trees equally likely",
            biased.is_empty(),
            format!("they favour some classes in {}", list(biased)),
        ),
    ];
    report.figures.extend([sizes, by_class]);
    Ok(())
}

fn describe(size: &str, class: &Class) -> Result<Record> {
    let (code, distance) = (
        Code::new(class.example().clone()),
        class.distance().context("the code has one word only")?,
    );
    let rule = Rule { iterations: class.example().m(), stop: "never", ..RANDOM };
    let record = Record::exact(size, distance as f64)
        .with_text("h", written(class.example()))
        .with_text("k", code.k())
        .with_text("trees", class.trees())
        .with_value("kruskal_probability", class.kruskal_probability());
    RATES.into_iter().try_fold(record, |record, (column, p)| {
        Ok(record.with_value(column, rule.error_rate(&code, p)?))
    })
}

fn plot(sizes: &Figure, by_class: &Figure) -> Result<Plot> {
    let mut plot = Plot::new(
        Axis::whole("Minimum distance").range(1.6, 4.4),
        Axis::log("Frame error rate at p = 0.01"),
    )
    .title("Minimum distance sets a tree's error rate")
    .footnote("One marker for each class. Sizes are set slightly apart to keep them visible.");
    for (place, size) in (0..).zip(&sizes.records) {
        let point = |class: &Record| {
            Ok((class.x + (f64::from(place) - 2.5) * 0.07, class.value(RATES[0].0)?))
        };
        let points = by_class.series(&size.series).map(point).collect::<Result<Vec<_>>>()?;
        plot = plot.series(Series::scatter(&size.series, points));
    }
    Ok(plot)
}

fn distance_is_the_cause(sizes: &Figure, by_class: &Figure) -> Result<Claim> {
    let (mut apart, mut evidence) = (Vec::new(), Vec::new());
    for (column, p) in RATES {
        let mut least_gap = f64::INFINITY;
        for size in &sizes.records {
            let (mut worst_good, mut best_bad) = (0.0f64, f64::INFINITY);
            for class in by_class.series(&size.series) {
                if class.x >= GOOD as f64 {
                    worst_good = worst_good.max(class.value(column)?);
                } else {
                    best_bad = best_bad.min(class.value(column)?);
                }
            }
            least_gap = least_gap.min(best_bad / worst_good);
        }
        apart.push(least_gap > 1.0);
        evidence.push(format!("{} times as often at p = {p}", digits(least_gap, 3)));
    }
    Ok(Claim::new(
        "Minimum distance is the cause: in each size, every class of distance 3 or more beats every other",
        Verdict::of(apart),
        format!("the best of the others fails at least {}", list(evidence)),
    ))
}
