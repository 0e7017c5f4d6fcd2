use std::collections::VecDeque;

use tanner_codes::{BigUint, Code, Matrix, Puncturing, TrappingSet, Word};
use tanner_core::Key;

use crate::{parse, random_matrix};

/// For each edge, the shortest way between its ends without it.
fn plain_girth(matrix: &Matrix) -> Option<usize> {
    let cycle = |i: usize, j: u32| {
        let (mut lengths, mut queue) = (vec![None; matrix.m()], VecDeque::from([(i, 0)]));
        while let Some((check, length)) = queue.pop_front() {
            if lengths[check].replace(length).is_some() {
                continue;
            }
            if check != i && matrix.row(check).contains(&j) {
                return Some(length + 2);
            }
            let bits = matrix.row(check).iter().filter(|&&bit| bit != j);
            let checks = bits.flat_map(|&bit| matrix.column(bit as usize));
            queue.extend(checks.map(|&next| (next as usize, length + 2)));
        }
        None
    };
    (0..matrix.m()).flat_map(|i| matrix.row(i).iter().filter_map(move |&j| cycle(i, j))).min()
}

fn plain_four_cycles(matrix: &Matrix) -> u64 {
    let pairs = (0..matrix.m()).flat_map(|a| (0..a).map(move |b| (matrix.row(a), matrix.row(b))));
    let shared = pairs.map(|(a, b)| a.iter().filter(|j| b.contains(j)).count() as u64);
    shared.map(|count| count * count.saturating_sub(1) / 2).sum()
}

#[test]
fn girth_and_four_cycles_agree_with_plain_counts() {
    let (mut stream, mut girths) = (Key::new(1).stream(), std::collections::BTreeSet::new());
    for round in 0..1200 {
        let (m, n, ones) = match round % 4 {
            0 => (stream.below(12), stream.below(12), 60),
            1 => (150, 150, 270),
            _ => (30, 40, 45),
        };
        let matrix = random_matrix(m, n, f64::from(ones) / (m * n) as f64, &mut stream);
        assert_eq!(matrix.girth(), plain_girth(&matrix));
        assert_eq!(matrix.four_cycles(), plain_four_cycles(&matrix));
        girths.insert(matrix.girth());
    }
    assert!([None, Some(4), Some(6), Some(8), Some(10)].iter().all(|g| girths.contains(g)));
}

#[test]
fn a_long_ring_and_a_heavy_row_are_analysed_in_linear_time() {
    let n = 200_000;
    let ring = || (0..n).map(|i| vec![i, (i + 1) % n]);
    assert_eq!(Matrix::from_rows(n, ring()).unwrap().girth(), Some(2 * n));
    let wheel = Matrix::from_rows(n, ring().chain([(0..n).step_by(2).collect()])).unwrap();
    assert_eq!((wheel.girth(), wheel.four_cycles()), (Some(6), 0));
}

#[test]
fn a_full_matrix_has_a_four_cycle_for_every_two_rows_and_two_columns() {
    let full = Matrix::from_rows(1000, (0..500).map(|_| 0..1000)).unwrap();
    assert_eq!(full.four_cycles(), (500 * 499 / 2) * (1000 * 999 / 2));
}

#[test]
fn repeated_and_empty_lines_are_found() {
    let matrix = parse("10110/00000/10110/00100");
    assert_eq!((matrix.repeated_columns(), matrix.repeated_rows()), (vec![(0, 3)], vec![(0, 2)]));
    assert_eq!((matrix.empty_columns(), matrix.empty_rows()), (vec![1, 4], vec![1]));
    assert_eq!(Vec::from_iter(matrix.column_degrees()), [(0, 2), (2, 2), (3, 1)]);
    assert_eq!(Vec::from_iter(matrix.row_degrees()), [(0, 1), (1, 1), (3, 2)]);
}

#[test]
fn weights_agree_with_trying_every_word() {
    let mut stream = Key::new(3).stream();
    for round in 0..150 {
        let (m, n) = (stream.below(10), 2 + stream.below(15));
        let puncturing = Puncturing::new(n, &[], &[n / 2][..round % 2]).unwrap();
        let code = Code::new(random_matrix(m, n, 0.4, &mut stream));
        let code = code.with_puncturing(puncturing).unwrap();
        let mut counts = vec![BigUint::ZERO; n + 1];
        for word in (0..1 << n).map(|bits| Word::from_blocks(vec![bits], n)) {
            if code.matrix().is_codeword(&word) && (round % 2 == 0 || !word.get(n / 2)) {
                counts[word.weight()] += 1u8;
            }
        }
        assert_eq!(code.minimum_distance().unwrap(), (1..=n).find(|&w| counts[w] != BigUint::ZERO));
        assert_eq!(code.weight_distribution().unwrap(), counts);
    }
}

#[test]
fn a_six_cycle_of_bits_of_degree_three_is_a_3_3_absorbing_set() {
    let matrix = parse("1100/0110/1010/1001/0101/0011");
    let set = TrappingSet::new(&matrix, &[2, 0, 1, 1]).unwrap();
    assert_eq!((set.a(), set.b(), set.is_absorbing(), set.is_codeword()), (3, 3, true, false));
    assert_eq!(set.unsatisfied_checks().collect::<Vec<_>>(), [3, 4, 5]);
    let drawing = set.to_graphviz();
    assert_eq!((drawing.matches(" -- ").count(), drawing.matches("filled").count()), (9, 3));
    assert!(!TrappingSet::new(&matrix, &[0, 1]).unwrap().is_absorbing());
    assert!(TrappingSet::new(&matrix, &[4]).is_err());
}

#[test]
fn a_census_puts_frequent_sets_first_and_wrong_codewords_last() {
    let matrix = parse("1100/0110/1010/1001/0101/0011");
    let all = &[0, 1, 2, 3][..];
    let patterns = [all, all, all, &[0], &[0, 1, 2], &[1, 2, 3]];
    let sets = patterns.map(|bits| TrappingSet::new(&matrix, bits).unwrap());
    assert_eq!(TrappingSet::census(sets), [vec![4, 5], vec![3], vec![0, 1, 2]]);
}
