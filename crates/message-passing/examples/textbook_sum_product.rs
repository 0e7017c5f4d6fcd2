//! Sum-product as a textbook gives it, with nothing done for speed. Read this before the crate's
//! source, which computes the same thing on many frames at once.
//!
//! | Here | In `src/` |
//! |---|---|
//! | `variable_node` | `nodes/llrs.rs`, and `nodes/probabilities.rs` without logarithms |
//! | `check_node` | `nodes/product.rs` |
//! | the loop in `decode` | `schedule/frames/flooding.rs` |

use tanner_message_passing::Matrix;

/// The extrinsic message v = T - c: all that a bit knows, but for what this check told it.
fn variable_node(total: f64, from_this_check: f64) -> f64 {
    total - from_this_check
}

/// The answer to one edge, c = 2 atanh Π tanh(v/2) over the check's other edges.
fn check_node(incoming: &[f64], edge: usize) -> f64 {
    let others = incoming.iter().enumerate().filter(|&(other, _)| other != edge);
    2.0 * others.map(|(_, v)| (v / 2.0).tanh()).product::<f64>().atanh()
}

/// Each bit's posterior LLR after some iterations of the flooding schedule.
fn decode(h: &Matrix, channel: &[f64], iterations: u32) -> Vec<f64> {
    let mut totals = channel.to_vec();
    let mut messages: Vec<_> = h.rows().map(|row| vec![0.0; row.len()]).collect();
    for _ in 0..iterations {
        for (row, sent) in h.rows().zip(&mut messages) {
            let extrinsic = |(&bit, &c): (&u32, &f64)| variable_node(totals[bit as usize], c);
            let incoming: Vec<_> = row.iter().zip(&*sent).map(extrinsic).collect();
            *sent = (0..row.len()).map(|edge| check_node(&incoming, edge)).collect();
        }
        // T = L + Σ c.
        totals = channel.to_vec();
        for (&bit, c) in h.rows().flatten().zip(messages.iter().flatten()) {
            totals[bit as usize] += c;
        }
    }
    totals
}

/// The Hamming (7, 4) code, and the word 1000111 with its third bit received wrong.
const ROWS: [[usize; 4]; 3] = [[0, 1, 2, 4], [0, 1, 3, 5], [0, 2, 3, 6]];
const LLRS: [f64; 7] = [-2.125, 1.75, -0.375, 2.625, -1.875, -2.25, -3.0];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{:.2?}", decode(&Matrix::from_rows(7, ROWS)?, &LLRS, 3));
    Ok(())
}

#[test]
fn the_library_gives_the_textbooks_posteriors() {
    use tanner_message_passing::*;

    let code = Code::new(Matrix::from_rows(7, ROWS).unwrap());
    let options = SumProductOptions::default().precision(Precision::F64).stop(Stop::Never);
    let mut library = SumProduct::new(&code, options.iterations(3)).unwrap();
    let received = Received::from_llrs(LLRS.map(|llr| llr as f32)).unwrap();
    let decoded = library.decode_with_posteriors(&received).unwrap();
    for (ours, textbook) in
        decoded.posteriors().unwrap().iter().zip(decode(code.matrix(), &LLRS, 3))
    {
        assert!((ours - textbook).abs() < 1e-9, "{ours} against {textbook}");
    }
}
