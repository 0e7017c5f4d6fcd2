//! One plot of our own results and of other people's tables.

use tanner_sim::{Axis as Sweep, Curves, Legend, PerFrame};

use crate::table::sweep;
use crate::{
    Axis, Error, Metric, Options, Plot, Reference, Series, Table, histogram, rates, reference,
};

/// A plot of result rows, with 95% intervals, and an upper bound wherever no error was seen.
///
/// The legend has what tells the curves apart; what they share goes above and below the frame.
/// Estimates have the colour of the curve that they continue, and bounds are grey lines. Refuses a
/// reference that the rows' channel or rate does not have, and estimates with a metric other than FER.
pub fn error_rates(
    curves: &Curves,
    metric: Metric,
    references: &[Reference],
) -> Result<Plot, Error> {
    let options =
        Options { metric: Some(metric), references: references.into(), ..Options::default() };
    figure(Some(curves), &[], &options)
}

/// As [`error_rates`], with tables beside the results or in their place, and with every option.
///
/// Refuses a table that lacks the axis or the metric, and labels that are not one for each curve.
pub fn figure(curves: Option<&Curves>, tables: &[Table], options: &Options) -> Result<Plot, Error> {
    if let Some(of) = options.histogram {
        let is_alone =
            tables.is_empty() && options.references.is_empty() && options.metric.is_none();
        let why = "a histogram is drawn from results alone, with no other curve or metric";
        let curves = curves.filter(|_| is_alone).ok_or_else(|| Error::Unsuitable(why.into()))?;
        return histograms(curves, of, options);
    }
    let axis = match (curves, &options.axis, tables.first()) {
        (Some(curves), ..) => curves.key().map_or_else(|| curves.axis.to_string(), String::from),
        (_, Some(axis), _) => sweep(axis).map_or_else(|| axis.clone(), |it| it.to_string()),
        (.., Some(table)) => table.own_axis(),
        _ => return Err(Error::Unsuitable("there is nothing to draw".into())),
    };
    let metric = match (options.metric, curves) {
        (Some(metric), _) => metric,
        (_, Some(curves)) => curves.usual_metric().parse()?,
        _ => tables.iter().find_map(Table::own_metric).unwrap_or_default(),
    };
    let mut series = curves.map_or(Ok(Vec::new()), |curves| rates::series(curves, metric))?;
    let (ours, mut theirs) = (series.len(), 0);
    let mut styles =
        series.iter().filter_map(|series| Some(series.style? + 1)).max().unwrap_or(0)..;
    for table in tables {
        let words = curves.map_or(&[][..], Curves::words);
        for curve in table.series(&axis, words, options.axis.is_some(), metric)? {
            series.insert(table.after.min(ours) + theirs, curve.style(styles.next().unwrap_or(0)));
            theirs += 1;
        }
    }

    let mut y = metric.axis();
    let setups = curves.map(rates::setups).unwrap_or_default();
    if metric == Metric::InfoFer && setups.iter().any(|setup| setup.is_link()) {
        y.label = "Block error rate".into();
    }
    let is_logical = !setups.is_empty() && setups.iter().all(|setup| setup.logicals_id().is_some());
    if metric == Metric::Fer && is_logical {
        y.label = "Logical error rate".into();
    }
    let x = x_axis(&axis, curves, &series);
    let subtitle = curves.filter(|_| tables.is_empty()).map(rates::shared_setup);
    let mut plot = as_asked(x, y, series, options)?.subtitle(subtitle.unwrap_or_default());
    let unsaid = tables.iter().filter(|_| options.metric.is_none());
    plot.assumptions.extend(unsaid.filter_map(|table| table.assumption(metric)));
    if let Some(curves) = curves {
        // A table may be of any code and channel, so ours do not head a plot that has one.
        let ours =
            Some(rates::shared_setup(curves)).filter(|it| !tables.is_empty() && !it.is_empty());
        plot.footnotes.extend(ours.map(|ours| format!("Simulated: {ours}")));
        plot.footnotes.extend(curves.legend().remarks);
    }
    match curves.filter(|curves| curves.key().is_none()) {
        Some(curves) => reference::add(plot, &options.references, &setups, curves.axis, metric),
        None if options.references.is_empty() => Ok(plot),
        None => Err(Error::Unsuitable(
            "the uncoded curve and the Shannon limit need results, with the channel as the axis"
                .into(),
        )),
    }
}

fn histograms(curves: &Curves, of: PerFrame, options: &Options) -> Result<Plot, Error> {
    if options.x.log == Some(true) {
        return Err(Error::Unsuitable("a histogram starts at 0, so its x is linear".into()));
    }
    let (x, y, series) = histogram::outlines(curves, of, options.y.log != Some(false))?;
    let plot = as_asked(x, y, series, options)?.subtitle(rates::shared_setup(curves));
    let Legend { labels, mut remarks, .. } = curves.legend();
    // The outlines of a lone curve are labelled by their points, which leaves its decoder unnamed.
    if labels.len() == 1 && remarks.is_empty() && plot.series.len() > 1 {
        remarks = labels;
    }
    Ok(remarks.into_iter().fold(plot, Plot::footnote))
}

fn as_asked(x: Axis, y: Axis, mut series: Vec<Series>, options: &Options) -> Result<Plot, Error> {
    relabel(&mut series, &options.labels)?;
    Ok(Plot {
        title: options.title.clone().unwrap_or_default(),
        series,
        style: options.style,
        width: options.width,
        height: options.height,
        error_bars: !options.no_error_bars,
        ..Plot::new(options.x.apply(x, "x")?, options.y.apply(y, "y")?)
    })
}

fn relabel(series: &mut [Series], labels: &[String]) -> Result<(), Error> {
    if !labels.is_empty() && labels.len() != series.len() {
        let names: Vec<_> = series.iter().map(|series| format!("{:?}", series.name)).collect();
        return Err(Error::Unsuitable(format!(
            "each curve needs a label, but the labels are {} and the curves {}: {}",
            labels.len(),
            series.len(),
            names.join(", ")
        )));
    }
    series.iter_mut().zip(labels).for_each(|(series, label)| series.name.clone_from(label));
    Ok(())
}

fn x_axis(name: &str, curves: Option<&Curves>, series: &[Series]) -> Axis {
    let xs: Vec<_> = series.iter().flat_map(|series| &series.points).map(|point| point.x).collect();
    let chance = |label| Axis { whole: false, ..Axis::suiting(label, &xs) };
    let words = curves.map_or(&[][..], Curves::words);
    match name.parse() {
        _ if !words.is_empty() => Axis::words(name, words),
        Ok(Sweep::Ebn0) => Axis::linear("Eb/N0 (dB)"),
        Ok(Sweep::Esn0) => Axis::linear("Es/N0 (dB)"),
        Ok(Sweep::P) => chance("Crossover probability p"),
        Ok(Sweep::Erasure) => chance("Erasure probability"),
        _ => Axis::suiting(name, &xs),
    }
}
