use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tanner_plot::{Axis, Plot, Point, Series};

use crate::{elements, numbers, rectangle, tick};

fn plot() -> Plot {
    Plot::new(Axis::linear("x"), Axis::log("y"))
}

#[test]
fn each_decade_takes_the_same_height() {
    let svg = plot().series(Series::new("", [(0.0, 1.0), (2.0, 1e-3), (8.0, 1e-4)])).to_svg();
    let [left, top, width, height] = rectangle(elements(&svg, "<clipPath").next().unwrap());
    let line = numbers(elements(&svg, "stroke-width=\"1.4\"").next().unwrap(), "d");
    let (left, width) = (left + 10.0, width - 20.0);
    let expected = [left, top, left + width / 4.0, top + 0.75 * height, left + width, top + height];
    assert_eq!(line.len(), 6);
    assert!(line.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.06));
    assert_eq!(line[2], tick(&svg, "2"));
}

#[test]
fn no_errors_seen_is_a_marked_bound_that_no_line_reaches() {
    let points = [(1.0, 0.1, 0.2), (2.0, 0.01, 0.02), (3.0, 0.0, 1e-5)];
    let points = points.map(|(x, y, high)| Point::measured(x, y, y / 2.0, high));
    let svg = plot().series(Series::new("", points)).to_svg();
    assert!(svg.contains("upper bound: no event seen"));
    assert_eq!(numbers(elements(&svg, "stroke-width=\"1.4\"").next().unwrap(), "d").len(), 4);
    assert_eq!(
        numbers(elements(&svg, "stroke-width=\"1.1\"").next().unwrap(), "d")[0],
        tick(&svg, "3.0")
    );
}

#[test]
fn a_zero_on_a_log_axis_is_owned_up_to() {
    let svg = plot().series(Series::exact("a", [(0.0, 0.0), (0.1, 0.2), (0.2, 0.4)])).to_svg();
    assert!(svg.contains("Not shown: 1 point at 0"));
}

#[test]
fn a_name_stays_text() {
    let name = "</text><script>&\u{0}\u{1b}\u{202e}";
    let svg = Plot::new(Axis::linear(name), Axis::log(name)).title(name).footnote(name);
    let svg = svg.series(Series::new(name, [(1.0, 0.5)])).to_svg();
    assert_eq!(svg.matches("&lt;/text&gt;&lt;script&gt;&amp;\u{fffd}\u{fffd}\u{fffd}").count(), 5);
}

#[test]
fn sixteen_curves_differ_in_grey() {
    let curves = (0..16).map(|i| Series::scatter("", [(f64::from(i), 0.5)]));
    let svg = curves.fold(plot(), Plot::series).to_svg();
    let look = |marker: &str| {
        let shape = marker.split_once('m').unwrap().1.split('"').next().unwrap().to_owned();
        (shape, marker.contains("#ffffff"))
    };
    let looks: std::collections::BTreeSet<_> = elements(&svg, "z\" fill").map(look).collect();
    assert_eq!(looks.len(), 16);
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_legend_covers_no_curve(points in prop::collection::vec((0.0..9.0, 1e-3..1.0), 2..7)) {
        let svg = plot().series(Series::new("a long name for a decoder", points)).to_svg();
        if let Some(legend) = elements(&svg, "#b0b0b0").next() {
            let [left, top, width, height] = rectangle(legend);
            let line = numbers(elements(&svg, "stroke-width=\"1.4\"").next().unwrap(), "d");
            for ends in line.windows(4).step_by(2) {
                for t in (0..=200).map(|step| f64::from(step) / 200.0) {
                    let [x, y] = [0, 1].map(|i| ends[i] + t * (ends[i + 2] - ends[i]));
                    prop_assert!(!(left..left + width).contains(&x) || !(top..top + height).contains(&y));
                }
            }
        }
    }

    #[test]
    fn any_numbers_give_a_finite_drawing(
        values in prop::collection::vec(prop::array::uniform4(prop::num::f64::ANY), 0..4),
        range in prop::option::of((prop::num::f64::ANY, prop::num::f64::ANY)),
        logs: (bool, bool),
    ) {
        let axis = |log| if log { Axis::log("") } else { Axis::linear("") };
        let y = range.map_or(axis(logs.1), |(from, to)| axis(logs.1).range(from, to));
        let points = values.iter().map(|&[x, y, low, high]| Point::measured(x, y, low, high));
        let plot = Plot::new(axis(logs.0), y).series(Series::new("a", points));
        let svg = values.iter().fold(plot, |plot, v| plot.series(Series::vertical("b", v[3]))).to_svg();
        prop_assert!(!svg.contains("NaN") && !svg.contains("inf") && svg.len() < 50_000, "{svg}");
    }
}
