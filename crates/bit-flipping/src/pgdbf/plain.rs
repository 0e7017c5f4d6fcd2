//! One frame, straight from the definition: the twin of the bit-sliced decoder.

use super::rule::Rule;
use crate::search::settle;
use crate::{Decoded, Received};

pub(super) fn decode(rule: &Rule, received: &Received) -> Decoded {
    let matrix = rule.code.matrix();
    let (mut start, mut undecided) = (received.hard_decisions(), received.erasures());
    let shortened = rule.code.puncturing().shortened();
    for &bit in shortened {
        start.set(bit, false);
        undecided.set(bit, false);
    }
    if rule.iterations > 0 {
        settle(matrix, &mut start, &mut undecided);
    }
    let may_flip = |bit: &usize| !undecided.get(*bit) && shortened.binary_search(bit).is_err();
    let bits: Vec<_> = (0..matrix.n()).filter(may_flip).collect();

    let (mut word, mut coins, mut iterations) = (start.clone(), received.key().stream(), 0);
    loop {
        // A check with an undecided bit says nothing.
        let fails = |row: &[u32]| {
            row.iter().fold(false, |sum, &bit| sum ^ word.get(bit as usize))
                && !row.iter().any(|&bit| undecided.get(bit as usize))
        };
        let unsatisfied: Vec<_> = matrix.rows().map(fails).collect();
        let is_codeword = !unsatisfied.contains(&true);
        if is_codeword || iterations == rule.iterations {
            let decoded = Decoded::new(word, is_codeword).with_undecided(&undecided);
            return decoded.with_iterations(iterations);
        }
        let energy = |&bit: &usize| {
            let checks = matrix.column(bit).iter().filter(|&&check| unsatisfied[check as usize]);
            checks.count() + usize::from(word.get(bit) != start.get(bit))
        };
        let energies: Vec<_> = bits.iter().map(energy).collect();
        let greatest = energies.iter().max();
        for (&bit, energy) in bits.iter().zip(&energies) {
            if Some(energy) == greatest && rule.toss(&mut coins) {
                word.flip(bit);
            }
        }
        iterations += 1;
    }
}
