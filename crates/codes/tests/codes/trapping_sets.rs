//! The exhaustive search for trapping sets.

use std::collections::BTreeMap;

use tanner_codes::{Code, Matrix, QuasiCyclic, TrappingSet, TrappingSetSearch, construct};
use tanner_core::Key;

use crate::{random_matrix, refusal};

/// The connected and the absorbing sets of each (a, b).
type Counts = BTreeMap<(usize, usize), (u64, u64)>;

fn searched(code: &Code, max_a: usize, max_b: usize) -> Counts {
    let search = TrappingSetSearch::new(code, max_a, max_b).unwrap();
    let counts = search.clone().threads(3).run();
    assert_eq!(counts, search.threads(1).run());
    for count in &counts {
        let example = TrappingSet::new(code.matrix(), &count.example).unwrap();
        assert_eq!(
            (example.a(), example.b(), example.is_absorbing()),
            (count.a, count.b, count.absorbing > 0)
        );
    }
    counts.iter().map(|count| ((count.a, count.b), (count.connected, count.absorbing))).collect()
}

fn of_every_subset(matrix: &Matrix, max_a: usize, max_b: usize) -> Counts {
    let rows: Vec<u32> = matrix.rows().map(|row| row.iter().map(|j| 1 << j).sum()).collect();
    let mut counts = Counts::new();
    for subset in (1..1u32 << matrix.n()).filter(|subset| subset.count_ones() as usize <= max_a) {
        let grow = |reached: u32, _| {
            rows.iter()
                .filter(|&row| row & reached != 0)
                .fold(reached, |all, row| all | row & subset)
        };
        let bits: Vec<_> = (0..matrix.n()).filter(|j| subset >> j & 1 == 1).collect();
        let set = TrappingSet::new(matrix, &bits).unwrap();
        if set.b() <= max_b && (0..max_a).fold(1 << bits[0], grow) == subset {
            let count = counts.entry((set.a(), set.b())).or_default();
            *count = (count.0 + 1, count.1 + u64::from(set.is_absorbing()));
        }
    }
    counts
}

#[test]
fn the_search_finds_what_trying_every_subset_finds() {
    let mut random = Key::new(1).stream();
    for round in 0..24 {
        let matrix = if round % 2 == 0 {
            random_matrix(8, 12, 0.25, &mut random)
        } else {
            // Circulants of size 4 have sets that a shift by 2 leaves as they are.
            let entries = (0..24).map(|index| (index / 12, index / 4 % 3, index % 4));
            QuasiCyclic::new(4, 2, 3, entries.filter(|_| random.uniform() < 0.3)).unwrap().expand()
        };
        let (max_a, max_b) = (3 + round % 7, round % 5);
        assert_eq!(
            searched(&Code::new(matrix.clone()), max_a, max_b),
            of_every_subset(&matrix, max_a, max_b),
            "{round}"
        );
    }
}

#[test]
fn the_tanner_code_has_its_published_sets() {
    let code = Code::new(construct::tanner(155).unwrap().matrix().clone());
    assert_eq!(TrappingSetSearch::new(&code, 1, 1).unwrap().symmetry(), 31);
    let counts = searched(&code, 8, 4);
    let kinds = [(4, 4), (5, 3), (6, 4), (8, 2), (8, 4)];
    assert_eq!(
        kinds.map(|kind| counts[&kind]),
        [(465, 465), (155, 155), (2790, 930), (465, 465), (14_415, 5115)]
    );
}

#[test]
fn a_search_of_days_is_refused() {
    let code = construct::tanner(155).unwrap();
    assert!(refusal(TrappingSetSearch::new(&code, 24, 10)).contains("days"));
    assert!(refusal(TrappingSetSearch::new(&code, 0, 10)).contains("from 1 to 64"));
}
