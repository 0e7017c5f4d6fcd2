use std::collections::BTreeMap;

use crate::{Error, Matrix};

/// Printed distributions are rounded, so their fractions may miss 1 by this much.
const ROUNDING: f64 = 2e-3;

/// The degree distributions of a family of codes, seen from the edges.
///
/// λ_d is the fraction of edges that meet a bit of degree d, and ρ_d the fraction that meet a check
/// of degree d. As polynomials, λ(x) = Σ λ_d x^(d-1) and ρ(x) = Σ ρ_d x^(d-1).
///
/// ```
/// use tanner_codes::Ensemble;
///
/// let ensemble = Ensemble::new([(2, 0.4), (3, 0.6)], [(5, 1.0)])?;
/// assert!((ensemble.design_rate() - 0.5).abs() < 1e-12);
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Ensemble {
    lambda: Vec<(usize, f64)>,
    rho: Vec<(usize, f64)>,
}

impl Ensemble {
    /// Every bit has degree `dv`, and every check degree `dc`.
    pub fn regular(dv: usize, dc: usize) -> Result<Self, Error> {
        Error::check_range("the bit degree dv", dv, 1, Matrix::MAX_SIDE)?;
        Error::check_range("the check degree dc", dc, 1, Matrix::MAX_SIDE)?;
        Self::new([(dv, 1.0)], [(dc, 1.0)])
    }

    /// An ensemble from pairs of a degree and its fraction of the edges.
    ///
    /// Each list must add up to 1, to within the 0.002 that rounding explains, and is then scaled to 1.
    pub fn new(
        lambda: impl IntoIterator<Item = (usize, f64)>,
        rho: impl IntoIterator<Item = (usize, f64)>,
    ) -> Result<Self, Error> {
        Ok(Self { lambda: distribution("lambda", lambda)?, rho: distribution("rho", rho)? })
    }

    /// The distributions that a matrix has. Refuses one with no ones.
    pub fn from_matrix(matrix: &Matrix) -> Result<Self, Error> {
        if matrix.ones() == 0 {
            return Err(Error::Impossible(
                "a matrix with no ones has no degree distribution".into(),
            ));
        }
        let edges = |degrees: BTreeMap<usize, usize>| {
            let fraction = |(d, count)| (d, (d * count) as f64 / matrix.ones() as f64);
            degrees.into_iter().filter(|&(degree, _)| degree > 0).map(fraction).collect()
        };
        Ok(Self { lambda: edges(matrix.column_degrees()), rho: edges(matrix.row_degrees()) })
    }

    /// Each bit degree d with its λ_d, by increasing degree. No fraction is 0.
    pub fn lambda(&self) -> &[(usize, f64)] {
        &self.lambda
    }

    /// Each check degree d with its ρ_d, by increasing degree. No fraction is 0.
    pub fn rho(&self) -> &[(usize, f64)] {
        &self.rho
    }

    /// 1 - m/n, which is the rate if the checks are independent.
    pub fn design_rate(&self) -> f64 {
        1.0 - nodes_per_edge(&self.rho) / nodes_per_edge(&self.lambda)
    }
}

pub(crate) fn nodes_per_edge(distribution: &[(usize, f64)]) -> f64 {
    distribution.iter().map(|&(degree, fraction)| fraction / degree as f64).sum()
}

/// Checks pairs of a degree and a fraction, sorts them and scales them to add up to 1.
pub(crate) fn distribution(
    name: &str,
    terms: impl IntoIterator<Item = (usize, f64)>,
) -> Result<Vec<(usize, f64)>, Error> {
    let mut fractions = BTreeMap::new();
    for (degree, fraction) in terms {
        if !(0.0..=1.0).contains(&fraction) {
            let name = format!("the fraction of degree {degree} in {name}");
            return Err(Error::out_of_range(&name, fraction, "from 0 to 1"));
        }
        if fraction == 0.0 {
            continue;
        }
        Error::check_range(&format!("a degree in {name}"), degree, 1, Matrix::MAX_SIDE)?;
        if fractions.insert(degree, fraction).is_some() {
            return Err(Error::Impossible(format!("{name} gives degree {degree} twice")));
        }
    }
    let sum = fractions.values().fold(0.0, |sum, fraction| sum + fraction);
    if (sum - 1.0).abs() > ROUNDING {
        return Err(Error::Impossible(format!(
            "the fractions of {name} must add up to 1, but add up to {}",
            sum as f32
        )));
    }
    Ok(fractions.into_iter().map(|(degree, fraction)| (degree, fraction / sum)).collect())
}
