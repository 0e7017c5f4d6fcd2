//! A channel of your own, with decoders of the catalogue measured on it.
//!
//! `cargo run --release --example new_channel` writes `new_channel.csv` and `new_channel.svg`. It
//! uses every core, and a second run goes on from the CSV.

use std::path::Path;

use tanner::sim::{Curves, Limits, Point, Row, Simulation};
use tanner::{Channel, Conditions, DecoderName, Received, Stream, Word, core::Error};
use tanner_plot::{Metric, error_rates};

/// A 0 always arrives intact, and a 1 turns into a 0 with this probability.
struct ZChannel(f64);

impl Channel for ZChannel {
    fn conditions(&self) -> Conditions {
        Conditions::llrs()
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        // Unlike the platform's logarithm, libm's gives the same bits on every machine.
        let (zero, one) = (-libm::log(self.0) as f32, f32::NEG_INFINITY);
        let llrs = word.iter().map(|bit| if bit && noise.uniform() >= self.0 { one } else { zero });
        Received::from_llrs(llrs.collect::<Vec<_>>())
    }
}

fn measure(folder: &Path, limits: Limits) -> Result<Vec<Row>, Box<dyn std::error::Error>> {
    let code = tanner::codes::construct::peg(96, 48, 3, 1)?;
    let point = |p| Ok(Point::bsc(p)?.with_channel("z", ZChannel(p)));
    let mut simulation = Simulation::new("PEG (96, 48)", &code)
        .points(Point::sweep("0.05:0.05:0.25", point)?)
        .limits(limits)
        .output(folder.join("new_channel.csv"));
    for name in ["none", "sum-product"] {
        simulation = simulation.decoder(name, name.parse::<DecoderName>()?.build(&code)?);
    }
    let rows = simulation.run()?;
    let plot = error_rates(&Curves::new(rows.clone(), None)?, Metric::Ber, &[])?;
    plot.save(folder.join("new_channel.svg"))?;
    Ok(rows)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for row in measure(Path::new("."), Limits::default())? {
        let ber = row.ber();
        println!("{}: BER {:.2e} ({:.2e} to {:.2e})", row.setup, ber.value, ber.low, ber.high);
    }
    Ok(())
}

#[test]
fn the_z_channel_inverts_half_as_many_bits_as_its_probability_says() {
    let folder = tempfile::tempdir().unwrap();
    let rows = measure(folder.path(), Limits::exactly(1000)).unwrap();
    for (uncoded, decoded) in rows[..5].iter().zip(&rows[5..]) {
        let exact = uncoded.setup.point.p().unwrap() / 2.0;
        assert!((uncoded.ber().value - exact).abs() < 4.0 * (exact / 96_000.0).sqrt());
        assert!(decoded.ber().high < uncoded.ber().low);
    }
    assert!(folder.path().join("new_channel.svg").exists());
}
