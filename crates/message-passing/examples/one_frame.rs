//! Decodes one frame of LLRs, as in the README.

use tanner_message_passing::{Code, Decoder, Matrix, SumProduct, SumProductOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let hamming = Code::new(Matrix::from_rows(7, [[0, 1, 2, 4], [0, 1, 3, 5], [0, 2, 3, 6]])?);
    let mut decoder = SumProduct::new(&hamming, SumProductOptions::default())?;
    // An LLR is ln P(0)/P(1). The third bit arrives wrong.
    let decoded = decoder.decode_llrs(&[-2.1, 1.7, -0.4, 2.6, -1.9, -2.2, -3.0])?;
    assert_eq!(decoded.to_string(), "1000111");
    Ok(())
}
