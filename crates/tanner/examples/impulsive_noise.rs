//! A channel whose noise is any distribution of `rand_distr`: here Student's t, which has the heavy
//! tails of impulsive noise.
//!
//! `cargo run --release --example impulsive_noise` prints the error rates.

use rand::SeedableRng;
use rand_distr::{Distribution, StudentT};
use rand_xoshiro::Xoshiro256PlusPlus;
use tanner::sim::{Limits, Point, Row, Simulation};
use tanner::{Channel, Conditions, DecoderName, Received, Stream, Word, core::Error};

const FREEDOM: f64 = 3.0;

/// BPSK in noise that is this many times a t variable.
struct Impulsive(f64);

impl Channel for Impulsive {
    fn conditions(&self) -> Conditions {
        Conditions::llrs()
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        // Seeded from the frame's stream, so the seed of the run still fixes every count.
        let generator = Xoshiro256PlusPlus::seed_from_u64(noise.bits());
        let draws = StudentT::new(FREEDOM).expect("it is above 0").sample_iter(generator);
        let spread = |x: f64| FREEDOM + (x / self.0).powi(2);
        let llrs = word.iter().zip(draws).map(|(bit, t)| {
            let y = if bit { -1.0 } else { 1.0 } + self.0 * t;
            ((FREEDOM + 1.0) / 2.0 * libm::log(spread(y + 1.0) / spread(y - 1.0))) as f32
        });
        Received::from_llrs(llrs.collect::<Vec<_>>())
    }
}

fn measure(esn0: &str, limits: Limits) -> Result<Vec<Row>, Box<dyn std::error::Error>> {
    let code = tanner::codes::construct::peg(96, 48, 3, 1)?;
    // The noise has the variance N0 / 2, and that of a t variable is ν / (ν - 2).
    let scale = |db: f64| (libm::exp10(-db / 10.0) / 2.0 * (FREEDOM - 2.0) / FREEDOM).sqrt();
    let point = |db| Ok(Point::esn0(db)?.with_channel("student-t:3", Impulsive(scale(db))));
    let mut simulation =
        Simulation::new("PEG (96, 48)", &code).points(Point::sweep(esn0, point)?).limits(limits);
    for name in ["none", "sum-product"] {
        simulation = simulation.decoder(name, name.parse::<DecoderName>()?.build(&code)?);
    }
    Ok(simulation.run()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for row in measure("-3:1:0", Limits::default())? {
        println!("{}: BER {:.2e}", row.setup, row.ber().value);
    }
    Ok(())
}

#[test]
fn uncoded_bits_err_as_the_tail_of_the_t_distribution_says() {
    let rows = measure("0", Limits::exactly(2000)).unwrap();
    // A bit errs where t is past √6. With 3 degrees of freedom that tail has a closed form.
    let x = 2f64.sqrt();
    let exact = 0.5 - (x / (1.0 + x * x) + x.atan()) / std::f64::consts::PI;
    assert!((rows[0].ber().value - exact).abs() < 4.0 * (exact / 192_000.0).sqrt());
    assert!(rows[1].ber().high < rows[0].ber().low / 5.0);
}
