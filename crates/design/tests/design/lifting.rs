use tanner_core::Key;
use tanner_design::{Code, Error, LiftOptions, Protograph};

use crate::{ar4ja, assert_refused};

fn girth(girth: usize) -> LiftOptions {
    LiftOptions::default().girth(girth)
}

fn three_by_six() -> Protograph {
    Protograph::new([[1; 6]; 3]).unwrap()
}

/// Whether each copy of a column has as many edges to the copies of each row as the base has.
fn is_lifting(code: &Code, rows: &[Vec<usize>], z: usize) -> bool {
    let edges = |i, j| code.matrix().column(j).iter().filter(|&&row| row as usize / z == i).count();
    code.n() == rows[0].len() * z
        && (0..rows.len()).all(|i| (0..code.n()).all(|j| edges(i, j) == rows[i][j / z]))
}

#[test]
fn a_lifting_of_a_random_base_has_its_edges_and_the_girth() {
    let (mut stream, mut lifted) = (Key::new(1).stream(), 0);
    for seed in 0..40 {
        let rows: Vec<Vec<_>> = (0..2).map(|_| (0..4).map(|_| stream.below(3)).collect()).collect();
        let (z, least) = [(6, 4), (17, 6), (60, 6), (101, 8), (96, 8)][seed as usize % 5];
        let Ok(base) = Protograph::new(&rows) else { continue };
        let code = base.lift(z, girth(least).seed(seed)).unwrap();
        assert!(is_lifting(&code, &rows, z), "{rows:?}");
        assert!(code.matrix().girth().is_none_or(|girth| girth >= least), "{rows:?}");
        lifted += 1;
    }
    assert!(lifted >= 20);
}

#[test]
fn a_large_girth_is_reached_at_a_small_lifting() {
    for (z, least) in [(20, 8), (140, 10), (700, 12)] {
        assert_eq!(three_by_six().lift(z, girth(least)).unwrap().matrix().girth(), Some(least));
    }
    assert_eq!(
        three_by_six().lift(300, LiftOptions::default()).unwrap().matrix().girth(),
        Some(10)
    );
}

#[test]
fn parallel_edges_are_lifted_in_two_steps_and_keep_their_puncturing() {
    let code = ar4ja().lift(128, girth(8)).unwrap();
    let table = code.quasi_cyclic().unwrap();
    assert_eq!((table.lifting(), table.block_rows()), (32, 12));
    assert!(table.entries().iter().all(|&(i, j, _)| table.shifts(i, j).count() == 1));
    assert!(code.puncturing().punctured().iter().copied().eq(512..640));
}

#[test]
fn short_cycles_are_avoided_even_where_the_girth_allows_them() {
    // Random shifts would leave about 45 cycles of length 4 and 120 of length 6.
    assert_eq!(three_by_six().lift(60, girth(4)).unwrap().matrix().girth(), Some(8));
}

#[test]
fn a_seed_always_gives_the_same_code() {
    let id = |seed| ar4ja().lift(64, girth(6).seed(seed)).unwrap().id();
    assert_eq!(id(1), "c53848c4cbd2e504");
    assert_ne!(id(1), id(2));
}

#[test]
fn a_girth_out_of_reach_is_refused_with_the_cause() {
    assert_refused(three_by_six().lift(4, girth(8)), "at least 11 copies");
    assert_refused(three_by_six().lift(5000, girth(14)), "cycle of length 12");
    assert_refused(Protograph::new([[3, 3]]).unwrap().lift(101, girth(8)), "cycle of length 6");
    assert_refused(three_by_six().lift(40, girth(7)), "even");
    assert_refused(ar4ja().lift(2, girth(4)), "from 3 to");
    // The least lifting with girth 8 is 18.
    assert!(matches!(three_by_six().lift(12, girth(8)), Err(Error::NotFound(_))));
}
