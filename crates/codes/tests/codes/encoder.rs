use tanner_codes::{Code, Error, Matrix, Puncturing, SimdLevel, Word, construct};
use tanner_core::Key;

use crate::{parse, random_matrix, refusal, widen};

/// Plain elimination: the columns that depend on those after them, shortened ones left out.
fn first_information_set(code: &Code) -> Vec<usize> {
    let (matrix, mut basis, mut positions) = (code.matrix(), Vec::<(usize, Word)>::new(), vec![]);
    for j in (0..code.n()).rev().filter(|j| !code.puncturing().shortened().contains(j)) {
        let mut column = Word::zeros(matrix.m());
        matrix.column(j).iter().for_each(|&i| column.flip(i as usize));
        for (lead, other) in &basis {
            if column.get(*lead) {
                column ^= other;
            }
        }
        let lead = column.ones().next();
        match lead {
            Some(lead) => basis.push((lead, column)),
            None => positions.insert(0, j),
        }
    }
    positions
}

fn assert_encodes(code: &Code, width: usize, simd: SimdLevel) {
    let encoder = code.encoder();
    let (mut messages, mut planes) = (vec![0; code.k() * width], vec![!0; code.n() * width]);
    Key::new(7).stream().fill_bits(&mut messages);
    encoder.encode_planes(&messages, &mut planes, width, simd).unwrap();
    for tile in 0..width {
        let plane = |j: usize| planes[j * width + tile];
        for row in code.matrix().rows() {
            assert_eq!(row.iter().fold(0, |sum, &j| sum ^ plane(j as usize)), 0, "{code:?}");
        }
        for (bit, &j) in encoder.message_positions().iter().enumerate() {
            assert_eq!(plane(j), messages[bit * width + tile]);
        }
        assert!(code.puncturing().shortened().iter().all(|&j| plane(j) == 0));
    }
}

fn assert_canonical(code: &Code) {
    assert_eq!(code.encoder().message_positions(), first_information_set(code), "{code:?}");
    assert_encodes(code, 1, SimdLevel::detect());
}

#[test]
fn any_matrix_encodes_on_its_first_information_set() {
    let mut stream = Key::new(1).stream();
    for round in 0..1500 {
        let (m, n) = (stream.below(90), 1 + stream.below(90));
        let density = [0.01, 0.03, 0.06, 0.12, 0.5, 0.97][round % 6];
        let code = Code::new(random_matrix(m, n, density, &mut stream));
        assert_canonical(&code);
        let shortened: Vec<_> = (1..n).filter(|_| stream.below(8) == 0).collect();
        let short = code.with_puncturing(Puncturing::new(n, &[], &shortened).unwrap()).unwrap();
        assert_canonical(&short);
        assert_eq!(short.rank(), n - code.k());
    }
}

#[test]
fn sparse_codes_encode_on_their_first_information_set() {
    for seed in 0..3 {
        assert_canonical(&construct::regular(3000, 3, 6, 4, seed).unwrap());
        assert_canonical(&construct::regular(1000, 4, 8, 6, seed).unwrap());
        assert_canonical(&construct::regular(900, 2, 3, 4, seed).unwrap());
        assert_canonical(&construct::gallager(2048, 6, 32, seed).unwrap());
        assert_canonical(&construct::peg(1008, 504, 3, seed).unwrap());
    }
}

#[test]
fn a_dense_core_of_several_blocks_may_have_redundant_rows_in_each() {
    let mut stream = Key::new(2).stream();
    let dense = random_matrix(1100, 1300, 0.1, &mut stream);
    let code = Code::new(dense.clone());
    assert_canonical(&code);
    SimdLevel::available().for_each(|simd| assert_encodes(&code, 8, simd));

    let mut rows: Vec<_> = dense.rows().chain(dense.rows().step_by(2)).map(widen).collect();
    stream.shuffle(&mut rows);
    let redundant = Code::new(Matrix::from_rows(1300, rows).unwrap());
    assert_eq!(redundant.generator().unwrap(), code.generator().unwrap());
}

#[test]
fn a_short_codeword_among_the_last_columns_carries_a_message_bit() {
    let code = construct::regular(2000, 3, 6, 6, 1).unwrap();
    let columns = code.matrix().columns().chain([code.matrix().column(1990)]);
    let code = Code::new(Matrix::from_columns(1000, columns.map(widen)).unwrap());
    assert_canonical(&code);
    assert_eq!(code.encoder().message_positions().last(), Some(&1990));
}

#[test]
fn a_long_random_code_encodes() {
    let code = construct::regular(60_000, 3, 6, 6, 1).unwrap();
    assert_eq!(code.try_encoder().unwrap().k(), 30_000);
    assert_encodes(&code, 8, SimdLevel::detect());
}

#[test]
fn every_width_and_simd_level_encodes() {
    let code = construct::gallager(120, 3, 6, 1).unwrap();
    for simd in SimdLevel::available() {
        [0, 1, 2, 8, 11].into_iter().for_each(|width| assert_encodes(&code, width, simd));
    }
}

#[test]
fn codes_with_no_message_or_no_checks_encode() {
    let empty = Code::new(parse("10/11"));
    assert_eq!(empty.encoder().encode(&Word::zeros(0)).unwrap(), Word::zeros(2));
    assert_eq!((empty.rate(), empty.minimum_distance()), (0.0, Ok(None)));
    let (full, word) = (Code::new(parse("000")), "101".parse().unwrap());
    assert_eq!(full.encoder().encode(&word).unwrap(), word);
    assert_eq!((full.rate(), full.minimum_distance()), (1.0, Ok(Some(1))));
}

#[test]
fn a_word_of_the_wrong_length_is_refused_with_both_lengths() {
    let code = construct::hamming(7).unwrap();
    let word = Word::zeros(5);
    assert_eq!(refusal(code.encoder().encode(&word)), "expected 4 values, but found 5");
    assert_eq!(refusal(code.encoder().message(&word)), "expected 7 values, but found 5");
    assert!(code.encoder().encode_planes(&[0; 4], &mut [0; 6], 1, SimdLevel::SCALAR).is_err());
}

#[test]
fn the_rate_counts_only_the_bits_sent() {
    let code = construct::hamming(15).unwrap();
    let cut = code.with_puncturing(Puncturing::new(15, &[13, 14], &[0, 1, 2]).unwrap()).unwrap();
    assert_eq!((cut.k(), cut.rate(), cut.rank()), (8, 0.8, 4));
    assert_ne!(cut.id(), code.id());
}

#[test]
fn work_past_the_limits_is_refused() {
    let tall = Code::new(Matrix::from_rows(2, vec![[0, 1]; 70_000]).unwrap());
    assert!(matches!(tall.try_encoder(), Err(Error::TooLarge(_))));
    assert_eq!(tall.k(), 1);
    let wide = Code::new(Matrix::from_rows(100_000, [[0, 1]]).unwrap());
    assert!(matches!(wide.generator(), Err(Error::TooLarge(_))));
}
