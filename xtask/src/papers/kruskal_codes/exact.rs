//! The rules under which a tree is decoded, and its exact error rate under each.

use anyhow::Result;
use tanner::sim::Source;
use tanner::{Code, Conditions, Decoder, DecoderName, Probability, Received, Word};

/// The paper's text and its appendix differ in what a tie gives, and that decides the figure.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub name: &'static str,
    pub iterations: usize,
    pub tie: &'static str,
    pub stop: &'static str,
    pub source: Source,
}

pub(super) const APPENDIX: Rule =
    Rule { name: "appendix", iterations: 3, tie: "one", stop: "never", source: Source::Zero };
pub(super) const TEXT: Rule = Rule { name: "text", tie: "zero", stop: "codeword", ..APPENDIX };
pub(super) const RANDOM: Rule = Rule { name: "random", source: Source::Random, ..TEXT };
pub(super) const COIN: Rule = Rule { name: "coin", tie: "coin", ..APPENDIX };

impl Rule {
    pub(super) fn decoder(self) -> String {
        format!(
            "sum-product:precision=f64:iterations={}:stop={}:tie={}",
            self.iterations, self.stop, self.tie
        )
    }

    /// The frame error rate on a BSC, by decoding every word that can be received.
    pub(super) fn error_rate(self, code: &Code, p: f64) -> Result<f64> {
        // A coin can go either way, so the bits that it decides are those where these two differ.
        let ties = if self.tie == "coin" { ["zero", "one"] } else { [self.tie; 2] };
        let build = |tie| {
            Ok::<_, anyhow::Error>(
                Self { tie, ..self }.decoder().parse::<DecoderName>()?.build(code)?,
            )
        };
        let mut decoders = [build(ties[0])?, build(ties[1])?];
        let conditions = Conditions::symbols(Probability::new(p)?, Probability::ZERO)?;

        let (n, mut rate) = (code.n(), 0.0);
        let word = |bits: u64| Word::from_blocks(vec![bits], n);
        let is_sent = |&bits: &u64| {
            bits == 0 || self.source == Source::Random && code.matrix().is_codeword(&word(bits))
        };
        let sent: Vec<_> = (0..1 << n).filter(is_sent).collect();
        for received in 0..1 << n {
            let frame = Received::from_symbols(word(received), Word::zeros(n), conditions)?;
            let [first, second] = [decoders[0].decode(&frame)?, decoders[1].decode(&frame)?];
            let (decided, tossed) =
                (first.word().blocks()[0], first.word().blocks()[0] ^ second.word().blocks()[0]);
            for codeword in &sent {
                let flips = f64::from((received ^ codeword).count_ones());
                let can_be_right =
                    (decided ^ codeword) & !tossed == 0 && first.undecided().is_zero();
                let right =
                    if can_be_right { 1.0 / f64::from(1 << tossed.count_ones()) } else { 0.0 };
                rate += libm::pow(p, flips) * libm::pow(1.0 - p, n as f64 - flips) * (1.0 - right);
            }
        }
        Ok(rate / sent.len() as f64)
    }
}

#[cfg(test)]
mod tests {
    use tanner::Matrix;

    use super::*;

    #[test]
    fn enumeration_gives_the_closed_forms_of_both_classes() {
        let bad = Code::new(Matrix::from_rows(3, [vec![0, 1, 2], vec![0]]).unwrap());
        let good = Code::new(Matrix::from_rows(3, [[0, 1], [0, 2]]).unwrap());
        for p in (1..50).map(|percent| f64::from(percent) / 100.0) {
            for (rule, rate) in [
                (APPENDIX, 2.0 * p - p * p),
                (TEXT, p * p),
                (RANDOM, p),
                (COIN, (3.0 * p - p * p) / 2.0),
            ] {
                assert!(
                    (rule.error_rate(&bad, p).unwrap() - rate).abs() < 1e-12,
                    "{} at {p}",
                    rule.name
                );
                assert!(
                    (rule.error_rate(&good, p).unwrap() - p * p * (3.0 - 2.0 * p)).abs() < 1e-12
                );
            }
        }
    }
}
