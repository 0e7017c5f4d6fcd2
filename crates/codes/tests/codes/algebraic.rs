use tanner_codes::{BigUint, Code, Matrix, construct};

use crate::refusal;

fn weights(code: &Code) -> Vec<(usize, u64)> {
    let counts = code.weight_distribution().unwrap().into_iter().map(|c| c.try_into().unwrap());
    counts.enumerate().filter(|&(_, count)| count > 0).collect()
}

#[test]
fn bch_31_21_has_the_golden_matrix() {
    let rows = include_str!("../data/bch-31-21.alist").lines().skip(4 + 31).map(|line| {
        line.split_whitespace().filter_map(|entry| entry.parse::<usize>().unwrap().checked_sub(1))
    });
    let code = construct::bch(31, 21).unwrap();
    assert_eq!(code.matrix(), &Matrix::from_rows(31, rows).unwrap());
    assert_eq!(code.bch().unwrap().generator().blocks(), [0o3551]);
}

#[test]
fn a_bch_code_is_known_by_its_matrix_alone() {
    for (n, k) in [(7, 4), (15, 1), (127, 64), (128, 64)] {
        let named = construct::bch(n, k).unwrap();
        assert_eq!(Code::new(named.matrix().clone()).bch(), named.bch());
        let mut columns: Vec<_> = named.matrix().columns().collect();
        columns.swap(n - 2, n - 1);
        let columns = columns.into_iter().map(|rows| rows.iter().map(|&i| i as usize));
        assert_eq!(Code::new(Matrix::from_columns(n - k, columns).unwrap()).bch(), None);
    }
}

#[test]
fn bch_codewords_vanish_at_2t_powers_of_alpha() {
    for (n, k, t) in [(15, 1, 7), (63, 45, 3), (63, 18, 10), (128, 64, 10), (255, 131, 18)] {
        let code = construct::bch(n, k).unwrap();
        let (bch, generator) = (code.bch().unwrap(), code.generator().unwrap());
        assert_eq!((code.k(), bch.t(), bch.is_extended()), (k, t, n == 128));
        assert!(code.encoder().message_positions().iter().copied().eq(0..k));
        for row in generator.rows() {
            let cyclic = row.iter().map(|&i| i as usize).filter(|&i| i < bch.field().order());
            let syndrome = |j| cyclic.clone().fold(0, |sum, i| sum ^ bch.field().power(i * j));
            assert!((1..=2 * t).all(|j| syndrome(j) == 0));
            assert!(!bch.is_extended() || row.len() % 2 == 0);
        }
    }
}

#[test]
fn alpha_is_primitive_in_every_field() {
    for degree in 2..=16 {
        let order = (1 << degree) - 1;
        let bch = tanner_codes::Bch::new(order, order - degree).unwrap();
        let field = bch.field();
        assert_eq!(bch.generator().blocks(), [u64::from(field.polynomial())]);
        for exponent in 0..order {
            let element = field.power(exponent);
            assert_eq!(field.log(element), Some(exponent));
            assert_eq!(field.multiply(element, field.power(order - exponent)), 1);
        }
    }
}

#[test]
fn hamming_and_golay_codes_have_their_known_weights() {
    assert_eq!(weights(&construct::hamming(7).unwrap()), [(0, 1), (3, 7), (4, 7), (7, 1)]);
    assert_eq!(weights(&construct::hamming(8).unwrap()), [(0, 1), (4, 14), (8, 1)]);
    let extended = [(0, 1), (8, 759), (12, 2576), (16, 759), (24, 1)];
    assert_eq!(weights(&construct::golay(24).unwrap()), extended);
    let perfect =
        [(0, 1), (7, 253), (8, 506), (11, 1288), (12, 1288), (15, 506), (16, 253), (23, 1)];
    assert_eq!(weights(&construct::golay(23).unwrap()), perfect);
}

#[test]
fn a_long_hamming_code_has_exact_counts() {
    let counts = construct::hamming(1023).unwrap().weight_distribution().unwrap();
    assert_eq!(counts[3], BigUint::from(1023u32 * 1022 / 6));
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(1u8) << 1013);
    let longer = construct::hamming(8192).unwrap();
    assert_eq!(longer.minimum_distance(), Ok(Some(4)));
    assert!(refusal(longer.weight_distribution()).contains("at most 4096"));
}

#[test]
fn a_code_and_dual_that_are_both_large_are_refused() {
    assert!(refusal(construct::bch(128, 64).unwrap().minimum_distance()).contains("at most 2^31"));
}

#[test]
fn a_size_that_does_not_exist_gets_those_that_do() {
    assert!(refusal(construct::bch(31, 20)).ends_with("k = 26, 21, 16, 11, 6, 1"));
    assert!(refusal(construct::bch(65535, 1)).contains("too large"));
    assert!(refusal(construct::golay(12)).contains("23 or 24"));
    for n in [0, 1, 2, 30, 1 << 17, usize::MAX] {
        assert!(refusal(construct::hamming(n)).contains("2^m - 1"));
    }
}

/// An MDS code has C(n, d) (q - 1) words of its least weight d = n - k + 1, in symbols.
#[test]
fn a_reed_solomon_code_is_maximum_distance_separable() {
    for (n, k, bits, lightest) in [(3, 1, 2, 3), (7, 3, 3, 21 * 7), (10, 3, 4, 45 * 15)] {
        let code = construct::reed_solomon(n, k).unwrap();
        assert_eq!((code.n(), code.k(), code.symbol_bits()), (n * bits, k * bits, bits));
        let mut counts = vec![0; n + 1];
        for message in 1..1 << code.k() {
            let message = tanner_codes::Word::from_blocks(vec![message], code.k());
            let word = code.encoder().encode(&message).unwrap();
            let mut symbols: Vec<_> = word.ones().map(|position| position / bits).collect();
            symbols.dedup();
            counts[symbols.len()] += 1;
        }
        assert_eq!(counts.iter().position(|&count| count > 0), Some(n - k + 1));
        assert_eq!(counts[n - k + 1], lightest);
    }
}

#[test]
fn the_generator_of_rs_15_11_is_the_textbook_one() {
    // x⁴ + α¹³x³ + α⁶x² + α³x + α¹⁰, where α⁴ = α + 1.
    let code = construct::reed_solomon(15, 11).unwrap();
    assert!(code.matrix().is_codeword(&tanner_codes::Word::from_blocks(vec![0x1dc87], 60)));
    assert_eq!(Code::new(code.matrix().clone()).symbol_bits(), 4);
    assert_eq!(construct::peg(60, 16, 4, 1).unwrap().symbol_bits(), 1);
    assert!(refusal(construct::reed_solomon(15, 15)).contains("in symbols"));
    assert!(refusal(construct::reed_solomon(65_535, 100)).contains("too large"));
}
