//! A decoder of your own, with its curve beside sum-product's.
//!
//! `cargo run --release --example new_decoder` writes `new_decoder.csv` and `new_decoder.svg`. It
//! uses every core, and a second run goes on from the CSV.

use std::path::Path;

use tanner::message_passing::{SumProduct, SumProductOptions};
use tanner::sim::{Curves, Limits, Point, Row, Simulation};
use tanner::{Code, Decoded, Decoder, Received, core::Error};
use tanner_plot::{Metric, error_rates};

/// Flips the bit with the most unsatisfied checks, and of several the least reliable.
#[derive(Clone)]
struct WorstBit(Code);

impl Decoder for WorstBit {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let (h, llrs) = (self.0.matrix(), received.llrs());
        let (mut word, mut flips) = (received.hard_decisions(), 0);
        let mut syndrome = h.syndrome(&word)?;
        while !syndrome.is_zero() && flips < 50 {
            let failed =
                |j: usize| h.column(j).iter().filter(|&&i| syndrome.get(i as usize)).count();
            let doubt = |j: usize| (failed(j), -llrs[j].abs());
            let worst =
                (0..h.n()).fold(0, |worst, j| if doubt(j) > doubt(worst) { j } else { worst });
            word.flip(worst);
            h.column(worst).iter().for_each(|&i| syndrome.flip(i as usize));
            flips += 1;
        }
        Ok(Decoded::new(word, syndrome.is_zero()).with_iterations(flips))
    }
}

fn compare(folder: &Path, limits: Limits) -> Result<Vec<Row>, Box<dyn std::error::Error>> {
    let code = tanner::codes::construct::peg(96, 48, 3, 1)?;
    let rows = Simulation::new("PEG (96, 48)", &code)
        .decoder("worst-bit", WorstBit(code.clone()))
        .decoder("sum-product", SumProduct::new(&code, SumProductOptions::default())?)
        .points(Point::sweep("1:1:5", Point::ebn0)?)
        .limits(limits)
        .output(folder.join("new_decoder.csv"))
        .run()?;
    let plot = error_rates(&Curves::new(rows.clone(), None)?, Metric::Fer, &[])?;
    plot.save(folder.join("new_decoder.svg"))?;
    Ok(rows)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for row in compare(Path::new("."), Limits::default())? {
        let fer = row.fer();
        println!("{}: FER {:.2e} ({:.2e} to {:.2e})", row.setup, fer.value, fer.low, fer.high);
    }
    Ok(())
}

#[test]
fn the_new_decoder_resumes_and_corrects_errors_but_trails_sum_product() {
    let [resumed, unbroken] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    compare(resumed.path(), Limits::exactly(70)).unwrap();
    let [rows, whole] =
        [&resumed, &unbroken].map(|f| compare(f.path(), Limits::exactly(200)).unwrap());
    assert!(rows.iter().map(|row| &row.counts).eq(whole.iter().map(|row| &row.counts)));
    // At 5 dB, 97% of these frames arrive with an error.
    assert!(rows[4].fer().high < 0.5);
    assert!(rows[2].fer().low > rows[7].fer().high);
    let svg = std::fs::read_to_string(resumed.path().join("new_decoder.svg")).unwrap();
    assert!(svg.contains("worst-bit") && svg.contains("sum-product"));
}
