use tanner_codes::sprs::CsMat;
use tanner_codes::{Code, Ensemble, Error, Matrix, QuasiCyclic};

use crate::{parse, refusal};

#[test]
fn rows_and_columns_describe_one_matrix() {
    let matrix = Matrix::from_rows(4, [vec![3, 0], vec![], vec![1, 3]]).unwrap();
    assert_eq!(matrix, parse("1001/0000/0101"));
    assert_eq!(matrix, Matrix::from_columns(3, [vec![0], vec![2], vec![], vec![2, 0]]).unwrap());
    assert_eq!(matrix.clone().transposed(), parse("100/001/000/101"));
    assert_eq!(matrix.syndrome(&"0110".parse().unwrap()).unwrap().to_string(), "001");
    let refusal = matrix.syndrome(&"011".parse().unwrap()).unwrap_err().to_string();
    assert!(refusal.contains('3') && refusal.contains('4'), "{refusal}");
    assert!(!matrix.is_codeword(&"000".parse().unwrap()));
}

#[test]
fn bad_entries_and_absurd_sizes_are_refused() {
    assert!(matches!(Matrix::from_rows(3, [[0, 3]]), Err(Error::EntryOutside { column: 3, .. })));
    let repeated = Matrix::from_columns(3, [[2, 2]]);
    assert!(matches!(repeated, Err(Error::RepeatedEntry { row: 2, column: 0, .. })));
    assert!(refusal(Matrix::from_rows(1 << 30, [[0]])).contains("1073741824 columns"));
    assert!(refusal(Matrix::from_columns(1 << 30, [[0]])).contains("1073741824 rows"));
}

#[test]
fn a_matrix_survives_a_trip_through_sprs() {
    let matrix = parse("1101/0110");
    assert_eq!(Matrix::from_sprs(&matrix.to_sprs::<u8>()).unwrap(), matrix);
    assert_eq!(Matrix::from_sprs(&matrix.to_sprs::<f64>().to_csc()).unwrap(), matrix);
    let stored = |values| CsMat::<i32>::new((1, 2), vec![0, 2], vec![0, 1], values);
    assert_eq!(Matrix::from_sprs(&stored(vec![0, 1])).unwrap(), parse("01"));
    assert!(matches!(Matrix::from_sprs(&stored(vec![1, 2])), Err(Error::NotBinary { .. })));
}

#[test]
fn a_shift_rotates_the_identity_to_the_right() {
    let table = QuasiCyclic::new(3, 2, 2, [(1, 1, 2), (0, 0, 1), (1, 1, 0)]).unwrap();
    assert_eq!(table.expand(), parse("010000/001000/100000/000101/000110/000011"));
    assert_eq!(table.shifts(1, 1).collect::<Vec<_>>(), [0, 2]);
    assert_eq!(table.shifts(0, 1).count(), 0);
    assert_eq!(Code::from(table.clone()).quasi_cyclic(), Some(&table));
    assert!(refusal(QuasiCyclic::new(3, 1, 1, [(0, 0, 3)])).contains("a shift must be below 3"));
    assert!(refusal(QuasiCyclic::new(3, 1, 1, [(0, 0, 1), (0, 0, 1)])).contains("twice"));
    assert!(matches!(QuasiCyclic::new(1 << 20, 1, usize::MAX, []), Err(Error::TooLarge(_))));
}

#[test]
fn a_corner_is_quasi_cyclic_only_if_it_cuts_no_block() {
    let table = QuasiCyclic::new(3, 2, 2, [(0, 0, 1), (1, 1, 2)]).unwrap();
    let cut = Code::from_corner(&table, 5, 5).unwrap();
    assert_eq!(cut.matrix(), &parse("01000/00100/10000/00000/00010"));
    assert_eq!((cut.quasi_cyclic(), cut.enclosing_table()), (None, Some(&table)));
    let whole = Code::from_corner(&table, 3, 3).unwrap();
    assert_eq!(&whole.quasi_cyclic().unwrap().expand(), whole.matrix());
    assert!(refusal(Code::from_corner(&table, 7, 6)).contains("rows kept"));
}

#[test]
fn an_ensemble_counts_edges_and_not_nodes() {
    let ensemble = Ensemble::from_matrix(&parse("1110/1000")).unwrap();
    assert_eq!(ensemble.lambda(), [(1, 0.5), (2, 0.5)]);
    assert_eq!(ensemble.rho(), [(1, 0.25), (3, 0.75)]);
    assert_eq!(Ensemble::regular(3, 6).unwrap().design_rate(), 0.5);
}

#[test]
fn a_degree_distribution_must_add_up_to_one() {
    let with = |lambda: &[_]| Ensemble::new(lambda.to_vec(), [(6, 1.0)]);
    assert!(refusal(with(&[(2, 0.5), (3, 0.4)])).ends_with("add up to 0.9"));
    assert!(refusal(with(&[(2, 0.5), (2, 0.5)])).contains("degree 2 twice"));
    assert!(refusal(with(&[(2, f64::NAN)])).contains("from 0 to 1"));
    assert!(refusal(with(&[(0, 1.0)])).starts_with("a degree in lambda"));
    assert!(refusal(with(&[])).ends_with("add up to 0"));
    assert_eq!(with(&[(3, 0.4999), (2, 0.4999)]).unwrap().lambda(), [(2, 0.5), (3, 0.5)]);
}
