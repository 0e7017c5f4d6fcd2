//! The parity bits of a cyclic code, for many words at once. CRCs and BCH codes are both made so.

/// The quotient bits that are kept before the oldest are dropped.
const WINDOW: usize = 1024;

/// Division by a polynomial g(x) of degree r over GF(2). A word's first bit is its highest power.
#[derive(Clone, Debug)]
pub struct Divider {
    degree: usize,
    /// The powers of x in g(x), below the highest.
    taps: Vec<usize>,
}

impl Divider {
    /// g(x) is the sum of x to each of these different powers, of which the first is the highest.
    pub fn new(powers: &[usize]) -> Self {
        Self { degree: powers[0], taps: powers[1..].to_vec() }
    }

    /// r, the number of parity bits.
    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    pub(super) fn taps(&self) -> &[usize] {
        &self.taps
    }

    /// The remainder of m(x) x^r, highest power first, for the message m(x) in each bit lane.
    pub(super) fn parity<const W: usize>(&self, message: &[[u64; W]]) -> Vec<[u64; W]> {
        // Each bit of the quotient is the message's, plus the earlier ones that the taps pick.
        let next = |quotient: &[[u64; W]], mut sum: [u64; W]| {
            let last = &quotient[quotient.len() - self.degree..];
            for &tap in &self.taps {
                (0..W).for_each(|word| sum[word] ^= last[tap][word]);
            }
            sum
        };
        let mut quotient = vec![[0; W]; self.degree];
        for chunk in message.chunks(WINDOW) {
            quotient.drain(..quotient.len() - self.degree);
            chunk.iter().for_each(|&bit| quotient.push(next(&quotient, bit)));
        }
        let remainder = (0..self.degree).map(|_| {
            let bit = next(&quotient, [0; W]);
            quotient.push([0; W]);
            bit
        });
        remainder.collect()
    }

    /// The remainder of each lane's word, which ends in its parity bits. It is 0 for a codeword.
    pub(super) fn remainder(&self, word: &[u64]) -> Vec<u64> {
        let (message, parity) = word.split_at(word.len() - self.degree);
        let expected = self.parity::<1>(message.as_chunks().0);
        expected.iter().zip(parity).map(|([expected], found)| expected ^ found).collect()
    }

    /// The lanes whose word is no codeword.
    pub(super) fn failures(&self, word: &[u64]) -> u64 {
        self.remainder(word).iter().fold(0, |lanes, plane| lanes | plane)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_crc_of_the_nine_digits_is_the_catalogued_one() {
        let bits =
            b"123456789".iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
        let message: Vec<_> = bits.map(|bit| [u64::from(bit) << 5]).collect();
        let parity = Divider::new(&[16, 12, 5, 0]).parity(&message);
        assert_eq!(parity.iter().fold(0, |crc, [plane]| crc << 1 | plane >> 5), 0x31c3);
    }
}
