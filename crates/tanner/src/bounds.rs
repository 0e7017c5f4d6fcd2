//! Finite-length bounds, and their rows for files of estimates, which plots draw beside counted rows.
//!
//! ```
//! use tanner::bounds::{self, Bound};
//! use tanner::sim::Point;
//!
//! let row = bounds::estimate(Bound::Converse, 128, 64, &Point::ebn0(1.0)?)?;
//! assert!(row.fer.is_some_and(|fer| (fer - 0.078).abs() < 1e-4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::path::Path;

pub use tanner_bounds::{Bound, Noise, UnionBound};
use tanner_codes::progress::Stage;
use tanner_core::{Decibels, Error as CoreError, Probability, Sigma};
use tanner_sim::{Error, Estimate, Modulation, Point, Setup, update_estimates};

use crate::Code;

/// The row of a bound for `k` message bits sent as `n` bits. Refuses what [`Bound::fer`] does, and a
/// channel other than the BSC, the BEC, and BPSK or QPSK in Gaussian noise.
pub fn estimate(bound: Bound, n: usize, k: usize, point: &Point) -> Result<Estimate, Error> {
    let setup = Setup::of_bound(n, k, point)?;
    let fer = bound.fer(n, k, noise(&setup.point)?).map_err(CoreError::from)?;
    Ok(Estimate::new(setup, &bound.to_string(), fer))
}

/// The [row](estimate) of a bound at each point.
pub fn estimates(
    bound: Bound,
    n: usize,
    k: usize,
    points: &[Point],
) -> Result<Vec<Estimate>, Error> {
    let mut stage = Stage::begin("calculating the bound", points.len());
    let row = |(done, point)| {
        stage.reach(done);
        estimate(bound, n, k, point)
    };
    points.iter().enumerate().map(row).collect()
}

/// Adds rows to a file of estimates, each in place of any for the same bound and point.
pub fn save(path: impl AsRef<Path>, rows: Vec<Estimate>) -> Result<(), Error> {
    update_estimates(path, |mut all| {
        all.retain(|old| {
            !rows.iter().any(|new| (&new.setup, &new.method) == (&old.setup, &old.method))
        });
        all.extend(rows);
        Ok(Some(all))
    })
}

/// The rows of a code's [union bound](UnionBound). `name` tells it from that of another code.
pub fn union_estimates(name: &str, code: &Code, points: &[Point]) -> Result<Vec<Estimate>, Error> {
    let bound = UnionBound::new(code).map_err(CoreError::from)?;
    let row = |point| {
        let setup = Setup::of_bound(code.puncturing().sent_len(), code.k(), point)?;
        let fer = bound.fer(noise(&setup.point)?);
        Ok(Estimate::new(setup, &format!("union bound of {name}"), fer))
    };
    points.iter().map(row).collect()
}

fn noise(point: &Point) -> Result<Noise, CoreError> {
    let gaussian =
        |esn0, share| Ok(Noise::Gaussian(Sigma::from_esn0(Decibels::new(esn0)?.times(share)?)));
    match (point.channel(), point.modulation(), point.esn0_db(), point.p(), point.erasure()) {
        ("awgn", Some(Modulation::Bpsk), Some(esn0), ..) => gaussian(esn0, 1.0),
        // Each of its two bits has half of a symbol's energy.
        ("awgn", Some(Modulation::Qpsk), Some(esn0), ..) => gaussian(esn0, 0.5),
        ("bsc", .., Some(p), _) => Ok(Noise::Flips(Probability::new(p)?)),
        ("bec", .., Some(erasure)) => Ok(Noise::Erasures(Probability::new(erasure)?)),
        _ => Err(CoreError::Unsuitable(
            "there are bounds only for the BSC, the BEC, and BPSK or QPSK in Gaussian noise \
             without fading"
                .into(),
        )),
    }
}
