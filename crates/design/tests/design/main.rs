//! Protographs, liftings and optimised degrees, held to published and to exact values.

mod degrees;
mod lifting;
mod thresholds;

use tanner_design::{Error, Protograph};

/// The base of the AR4JA codes of rate 1/2.
fn ar4ja() -> Protograph {
    let rows = [[0, 0, 1, 0, 2], [1, 1, 0, 1, 3], [1, 2, 0, 2, 1]];
    Protograph::new(rows).unwrap().punctured(&[4]).unwrap()
}

fn chain(degree: usize, copies: usize) -> Protograph {
    Protograph::new([[degree; 2]]).unwrap().coupled(copies).unwrap()
}

#[track_caller]
fn assert_near(found: f64, known: f64, tolerance: f64) {
    assert!((found - known).abs() <= tolerance, "{found}, not {known}");
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}
