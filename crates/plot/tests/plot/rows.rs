use tanner_codes::{Code, Matrix};
use tanner_core::{Decoded, Decoder, Error, Puncturing, Received};
use tanner_plot::{Curves, Metric, Reference, error_rates};
use tanner_sim::{Limits, Point, Simulation};

use crate::{elements, numbers, tick};

#[derive(Clone)]
struct Add;

impl Decoder for Add {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let bit = received.llrs().iter().sum::<f32>() < 0.0;
        Ok(Decoded::new(std::iter::repeat_n(bit, received.len()).collect(), true))
    }
}

/// The repetition code of rate 1/2, under two names for one decoder.
fn plotted(points: Vec<Point>, reference: Reference) -> String {
    let code = Code::new(Matrix::from_rows(2, [[0, 1]]).unwrap());
    let run =
        Simulation::new("twice", &code).decoder("add:a=1:b=2", Add).decoder("add:a=1:b=3", Add);
    let rows = run.points(points).limits(Limits::default().min_errors(0).max_frames(40_000)).run();
    let curves = Curves::new(rows.unwrap(), None).unwrap();
    error_rates(&curves, Metric::Ber, &[reference]).unwrap().to_svg()
}

#[test]
fn the_shannon_limit_of_rate_one_half_is_where_the_books_put_it() {
    type Channel = fn(f64) -> Result<Point, tanner_sim::Error>;
    let cases: [(Channel, _, _, _); 4] = [
        (Point::ebn0, "0", "2.0", 0.187),
        (Point::esn0, "0", "2", -2.823),
        (Point::bsc, "0", "0.20", 0.110),
        (Point::bec, "0", "0.8", 0.5),
    ];
    for (channel, from, to, limit) in cases {
        let points = Point::sweep(&format!("{from},{to}"), channel).unwrap();
        let svg = plotted(points, Reference::ShannonLimit);
        let line = numbers(elements(&svg, "#707070").next().unwrap(), "d");
        let span: f64 = to.parse().unwrap();
        let found = span * (line[0] - tick(&svg, from)) / (tick(&svg, to) - tick(&svg, from));
        assert!((found - limit).abs() < 2e-3, "{found} for {limit}");
    }
}

#[test]
fn repeating_a_bit_gains_nothing_over_the_uncoded_curve() {
    let svg = plotted(Point::sweep("0,4", Point::ebn0).unwrap(), Reference::Uncoded);
    let uncoded = numbers(elements(&svg, "#707070").next().unwrap(), "d");
    let bars = numbers(elements(&svg, "stroke-width=\"0.9\"").next().unwrap(), "d");
    // Each bar is a stem and two caps. Twice its length is about four standard errors each way.
    for (bar, y) in bars.chunks(12).zip([uncoded[1], uncoded[uncoded.len() - 1]]) {
        assert!((y - (bar[1] + bar[3]) / 2.0).abs() < bar[1] - bar[3]);
    }
    assert_eq!(bars.len(), 24);
}

#[test]
fn curves_are_labelled_by_what_differs() {
    let svg = plotted(vec![Point::bsc(0.1).unwrap()], Reference::Uncoded);
    for text in ["b = 2", "b = 3", "add: a = 1", "twice, n = 2, k = 1, BSC"] {
        assert!(svg.contains(&format!(">{text}</text>")), "{text}");
    }
}

#[test]
fn the_title_counts_only_the_bits_that_are_sent() {
    let thrice = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2]]).unwrap());
    let code = thrice.with_puncturing(Puncturing::new(3, &[2], &[]).unwrap()).unwrap();
    let run = Simulation::new("cut", &code).decoder("add", Add).points([Point::bsc(0.1).unwrap()]);
    let curves = Curves::new(run.run().unwrap(), None).unwrap();
    let svg = error_rates(&curves, Metric::Ber, &[]).unwrap().to_svg();
    assert!(svg.contains(">cut, n = 2, k = 1, BSC</text>"));
}
