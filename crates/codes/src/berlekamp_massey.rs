//! From syndromes to error positions: Massey, "Shift-register synthesis and BCH decoding", and then
//! Chien's search for roots.

use crate::Field;

/// Finds the errors in a word of a BCH code. Polynomials are stored from the constant term up.
#[derive(Clone, Debug, Default)]
pub struct Locator {
    /// S_1 … S_2t.
    syndromes: Vec<u16>,
    /// The error locator. Its last coefficient may be 0, as its length is that of the register.
    current: Vec<u16>,
    /// The locator before the register last grew.
    previous: Vec<u16>,
    spare: Vec<u16>,
    /// For each power of x in the locator, that power and the logarithm of its term's value.
    terms: Vec<(usize, usize)>,
}

impl Locator {
    /// Appends to `errors` the at most t positions that have the syndromes S_1, S_3 … S_2t-1, and
    /// tells whether there are such positions.
    pub fn locate(&mut self, field: &Field, odd: &[u16], errors: &mut Vec<usize>) -> bool {
        if odd.iter().all(|&syndrome| syndrome == 0) {
            return true;
        }
        self.syndromes.clear();
        for (index, &syndrome) in odd.iter().enumerate() {
            self.syndromes.push(syndrome);
            self.syndromes.push(field.multiply(self.syndromes[index], self.syndromes[index]));
        }
        self.synthesise(field, odd.len()) && self.find_roots(field, errors)
    }

    /// Finds the shortest shift register that makes the syndromes, unless it is longer than `t`.
    fn synthesise(&mut self, field: &Field, t: usize) -> bool {
        for polynomial in [&mut self.current, &mut self.previous] {
            polynomial.clear();
            polynomial.push(1);
        }
        let (mut shift, mut previous_log) = (1, 0);
        // For a binary code every second discrepancy is 0.
        for step in (0..2 * t).step_by(2) {
            let pairs = self.current.iter().zip(self.syndromes[..=step].iter().rev());
            let discrepancy = pairs.fold(0, |sum, (&a, &b)| sum ^ field.multiply(a, b));
            if let Some(log) = field.log(discrepancy) {
                let length = self.current.len() - 1;
                let grows = 2 * length <= step;
                if grows {
                    if step + 1 - length > t {
                        return false;
                    }
                    self.spare.clone_from(&self.current);
                    self.current.resize(step + 2 - length, 0);
                }
                let scale = field.power(log + field.order() - previous_log);
                for (term, &old) in self.current.iter_mut().skip(shift).zip(&self.previous) {
                    *term ^= field.multiply(scale, old);
                }
                if grows {
                    std::mem::swap(&mut self.previous, &mut self.spare);
                    (shift, previous_log) = (0, log);
                }
            }
            shift += 2;
        }
        true
    }

    /// Position i is wrong if α^-i is a root. Tells whether there are as many roots as the
    /// register is long.
    fn find_roots(&mut self, field: &Field, errors: &mut Vec<usize>) -> bool {
        let (order, mut missing) = (field.order(), self.current.len() - 1);
        let logs = self.current.iter().map(|&coefficient| field.log(coefficient));
        self.terms.clear();
        self.terms.extend(logs.enumerate().skip(1).filter_map(|(power, log)| Some((power, log?))));
        // The α^i of all the errors add up to the first coefficient, which gives the last of them.
        let (mut rest, mut position) = (self.current[1], 0);
        while missing > 1 && position < order {
            let mut value = 1;
            for (power, log) in &mut self.terms {
                value ^= field.power(*log);
                *log = if *log >= *power { *log - *power } else { *log + order - *power };
            }
            if value == 0 {
                errors.push(position);
                rest ^= field.power(position);
                missing -= 1;
            }
            position += 1;
        }
        let last = field.log(rest).filter(|&last| missing == 1 && last >= position);
        errors.extend(last);
        last.is_some()
    }
}
