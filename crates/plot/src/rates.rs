//! Result rows, estimates and bounds as series.

use tanner_sim::{Axis as Sweep, Curve, Curves, Estimate, EstimatedCurve, Setup};

use crate::{Error, Metric, Point, Series};

/// The counted curves and then the estimates, each of which has the colour of the curve that it continues.
pub(crate) fn series(curves: &Curves, metric: Metric) -> Result<Vec<Series>, Error> {
    let estimates = || curves.estimates.iter().flat_map(|curve| &curve.points);
    let are_bounds = estimates().all(|point| point.1.setup.is_bound());
    // A bound holds for the message as it does for the codeword.
    let suits = metric == Metric::Fer || (metric == Metric::InfoFer && are_bounds);
    if !curves.estimates.is_empty() && !suits {
        return Err(Error::Unsuitable(format!("estimates and bounds have only fer, not {metric}")));
    }
    let (mut labels, mut series) = (curves.legend().labels.into_iter(), Vec::new());
    for (number, (Curve { points, is_level, .. }, label)) in
        curves.curves.iter().zip(&mut labels).enumerate()
    {
        let points = points.iter().map(|(x, row)| metric.point(*x, row));
        let points = points.collect::<Result<Vec<_>, _>>()?;
        let curve =
            if *is_level { Series::exact(label, points) } else { Series::new(label, points) };
        series.push(curve.style(number));
    }
    let only_bounds = curves.curves.is_empty() && are_bounds;
    for (EstimatedCurve { number, points, .. }, label) in curves.estimates.iter().zip(labels) {
        let Some((_, first)) = points.first() else { continue };
        let points = points.iter().filter_map(|(x, estimate)| point(*x, estimate));
        series.push(match (first.setup.is_bound(), only_bounds) {
            (true, true) => Series::exact(label, points).style(*number),
            (true, false) => Series::reference(label, points),
            _ => Series::estimated(label, points, first.doubt.is_none()).style(*number),
        });
    }
    Ok(series)
}

fn point(x: f64, estimate: &Estimate) -> Option<Point> {
    let (fer, interval) = (estimate.fer?, estimate.interval);
    Some(interval.map_or(Point::new(x, fer), |(low, high)| Point::measured(x, fer, low, high)))
}

/// A setup of each curve. Those of bounds, which have no code, are given only if there are no others.
pub(crate) fn setups(curves: &Curves) -> Vec<&Setup> {
    let counted = curves.curves.iter().filter_map(|curve| Some(&curve.points.first()?.1.setup));
    let estimated =
        curves.estimates.iter().filter_map(|curve| Some(&curve.points.first()?.1.setup));
    let (bounds, others): (Vec<_>, _) =
        counted.chain(estimated).partition(|setup| setup.is_bound());
    if others.is_empty() { bounds } else { others }
}

/// The code and the channel, as far as all the curves have them in common.
pub(crate) fn shared_setup(curves: &Curves) -> String {
    let setups = setups(curves);
    let shared = |describe: &dyn Fn(&Setup) -> Option<String>| {
        let first = describe(setups.first()?)?;
        setups.iter().all(|setup| describe(setup).as_ref() == Some(&first)).then_some(first)
    };
    let fixed = |axis: Sweep, name: &str, unit: &str| {
        let is_fixed = match axis {
            _ if axis == curves.axis => curves.key().is_some(),
            Sweep::Ebn0 | Sweep::Esn0 => false,
            _ => true,
        };
        shared(&|setup| Some(format!("{name} = {}{unit}", axis.of(&setup.point)?)))
            .filter(|_| is_fixed)
    };
    let code = shared(&|setup| Some(setup.code_id.clone()).filter(|_| !setup.is_bound()))
        .map(|_| setups[0]);
    let parts = [
        // A reader takes n for the bits sent, which puncturing and shortening make fewer than H's columns.
        code.map(|setup| {
            let sent =
                if setup.k == 0 { setup.n } else { (setup.k as f64 / setup.rate).round() as usize };
            format!("{}, n = {sent}, k = {}", setup.code, setup.k)
        }),
        shared(&|setup| {
            Some(match setup.point.channel() {
                name @ ("awgn" | "bsc" | "bec" | "bsec") => name.to_uppercase(),
                "rayleigh" => "Rayleigh fading".into(),
                name => match setup.point.fading() {
                    Some((_, block)) => format!("Rayleigh fading in blocks of {block} symbols"),
                    None => name.into(),
                },
            })
        }),
        shared(&|setup| Some(setup.point.modulation()?.to_string().to_uppercase())),
        shared(&|setup| {
            Some(setup.point.modem()?.to_string().split_once(':')?.1.replace(':', ", "))
        }),
        fixed(Sweep::Ebn0, "Eb/N0", " dB"),
        fixed(Sweep::Esn0, "Es/N0", " dB"),
        fixed(Sweep::P, "p", ""),
        fixed(Sweep::Erasure, "erasure", ""),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
