//! Counts of cycles and lightest codewords, held to plain enumeration.

use tanner_codes::{Code, Matrix, Puncturing, QuasiCyclic, Word, construct};
use tanner_core::{Key, Stream};

use crate::{parse, random_matrix};

/// The cycles of this many bits, by following every path from a cycle's first bit.
fn plain_cycles(matrix: &Matrix, bits: usize) -> u128 {
    fn closing(h: &Matrix, path: &mut Vec<u32>, checks: &mut Vec<u32>, bits: usize) -> u128 {
        let mut cycles = 0;
        for &check in h.column(path[path.len() - 1] as usize) {
            if checks.contains(&check) {
                continue;
            }
            checks.push(check);
            for &bit in h.row(check as usize) {
                if path.len() == bits {
                    cycles += u128::from(bit == path[0]);
                } else if bit > path[0] && !path.contains(&bit) {
                    path.push(bit);
                    cycles += closing(h, path, checks, bits);
                    path.pop();
                }
            }
            checks.pop();
        }
        cycles
    }
    (0..matrix.n() as u32)
        .map(|bit| closing(matrix, &mut vec![bit], &mut vec![], bits))
        .sum::<u128>()
        / 2
}

fn random_circulants(z: usize, stream: &mut Stream) -> Code {
    let entries: Vec<_> = (0..8).map(|block| (block / 4, block % 4, stream.below(z))).collect();
    QuasiCyclic::new(z, 2, 4, entries).unwrap().into()
}

#[test]
fn cycle_counts_are_those_of_plain_enumeration() {
    let (mut stream, mut girths) = (Key::new(1).stream(), Vec::new());
    for round in 0..120 {
        let code = match round % 4 {
            0 => Code::new(random_matrix(6, 8, 0.6, &mut stream)),
            1 => Code::new(random_matrix(20, 16, 0.13, &mut stream)),
            2 => construct::peg(12 + round / 4, 10 + round / 8, 2 + round / 4 % 2, 1).unwrap(),
            _ => random_circulants(3 + round / 4, &mut stream),
        };
        let (counts, girth) = (code.cycle_counts().unwrap(), code.matrix().girth());
        let lengths = girth.into_iter().flat_map(|girth| [girth, girth + 2, girth + 4]);
        let plain = lengths.map(|length| (length, plain_cycles(code.matrix(), length / 2)));
        assert_eq!(counts, plain.collect(), "round {round}");
        girths.push(girth);
    }
    assert!([4, 6, 8].iter().all(|&girth| girths.contains(&Some(girth))));
    assert!(Code::new(parse("110/011")).cycle_counts().unwrap().is_empty());
}

#[test]
fn tanners_code_has_its_published_cycles() {
    assert_eq!(
        construct::tanner(155).unwrap().cycle_counts().unwrap(),
        [(8, 465), (10, 3720), (12, 22630)].into()
    );
}

#[test]
fn the_lightest_codeword_of_a_small_code_is_proven_and_is_at_the_distance() {
    let mut stream = Key::new(2).stream();
    for round in 0..40 {
        // The larger codes are past what the search enumerates, so it has to rule out lighter words.
        let code = match round {
            0 => construct::peg(48, 24, 3, 1).unwrap(),
            1 => random_circulants(12, &mut stream),
            2 => construct::peg(50, 24, 3, 2).unwrap(),
            _ => Code::new(random_matrix(1 + round / 3, 16, 0.4, &mut stream)),
        };
        let shortened = if round % 2 == 0 { &[3][..] } else { &[] };
        let code =
            code.with_puncturing(Puncturing::new(code.n(), &[0], shortened).unwrap()).unwrap();
        let found = code.lightest_codeword(1).unwrap().unwrap();
        let word: Word = (0..code.n()).map(|bit| found.positions().contains(&bit)).collect();
        assert!(code.matrix().is_codeword(&word) && shortened.iter().all(|&bit| !word.get(bit)));
        assert!(found.is_proven(), "round {round}");
        assert_eq!(Some(found.weight()), code.minimum_distance().unwrap(), "round {round}");
    }
    assert_eq!(Code::new(parse("10/01")).lightest_codeword(1), Ok(None));
}

#[test]
fn a_word_of_a_bch_codes_designed_weight_proves_its_distance() {
    let found = construct::bch(128, 64).unwrap().lightest_codeword(1).unwrap().unwrap();
    assert_eq!((found.weight(), found.is_proven()), (22, true));
}
