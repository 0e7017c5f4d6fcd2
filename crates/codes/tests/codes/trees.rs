use std::collections::HashSet;

use tanner_codes::{Code, Error, Matrix, construct, trees};

use crate::{parse, refusal};

fn records(text: &str) -> impl Iterator<Item = Vec<&str>> {
    assert!(text.lines().count() > 1);
    text.lines().skip(1).map(|line| line.split(',').collect())
}

fn assert_code(tree: &Matrix, generator: &str, distance: &str) {
    let code = Code::new(tree.clone());
    assert_eq!(code.generator().unwrap(), parse(generator));
    assert_eq!(code.minimum_distance().unwrap(), distance.parse().ok());
}

#[test]
fn kruskal_gives_the_golden_trees() {
    for record in records(include_str!("../data/golden_kruskal.csv")) {
        let (m, n) = (record[0].parse().unwrap(), record[1].parse().unwrap());
        let mut weights = vec![0.0; m * n];
        for (weight, edge) in record[2].split(' ').enumerate() {
            weights[edge.parse::<usize>().unwrap()] = weight as f64;
        }
        let tree = trees::from_weights(m, n, &weights).unwrap();
        assert_eq!(tree, parse(record[3]));
        assert_code(&tree, record[4], record[5]);
    }
}

#[test]
fn of_equal_weights_the_earlier_edge_is_taken() {
    let tree = trees::from_weights(2, 3, &[0.0, 0.0, 0.0, 0.0, -0.0, 0.0]).unwrap();
    assert_eq!(tree, parse("111/100"));
    assert!(refusal(trees::from_weights(1, 2, &[0.0, f64::NAN])).contains("not a number"));
    assert!(refusal(trees::from_weights(2, 3, &[0.0])).contains("expected 6 values"));
}

#[test]
fn k_2_3_has_the_twelve_golden_trees() {
    let mut all: HashSet<_> = trees::all(2, 3).unwrap().collect();
    for record in records(include_str!("../data/trees_2x3.csv")) {
        assert_code(&all.take(&parse(record[0])).unwrap(), record[1], record[2]);
    }
    assert!(all.is_empty());
}

#[test]
fn every_tree_is_listed_once_and_lies_in_one_class() {
    for (m, n, count) in [(1, 1, 1), (1, 5, 1), (4, 1, 1), (3, 4, 432), (4, 3, 432), (3, 5, 2025)] {
        let all: HashSet<_> = trees::all(m, n).unwrap().collect();
        assert_eq!(all.len(), count);
        assert!(all.iter().all(|tree| tree.ones() == m + n - 1 && tree.girth().is_none()));
        for class in trees::classes(m, n).unwrap() {
            assert_eq!(
                all.iter().filter(|tree| class.contains(tree)).count() as u64,
                class.trees()
            );
        }
    }
}

#[test]
fn classes_have_their_golden_sizes_distances_and_probabilities() {
    for (m, n) in [(2, 3), (2, 4), (3, 4), (3, 5), (3, 6), (4, 6)] {
        let (mut classes, size) = (trees::classes(m, n).unwrap(), format!("{m}x{n}"));
        for record in records(include_str!("../data/classes.csv")).filter(|r| r[0] == size) {
            let tree = parse(record[1]);
            let class = classes.remove(classes.iter().position(|c| c.contains(&tree)).unwrap());
            let (above, below) = class.kruskal_fraction();
            assert_eq!(format!("{above}/{below}"), record[6]);
            assert_eq!(class.trees().to_string(), record[5]);
            assert_eq!(class.distance(), record[4].parse().ok());
            assert_code(&tree, record[2], record[4]);
        }
        assert!(classes.is_empty());
    }
}

#[test]
fn random_trees_come_with_kruskals_probabilities() {
    const DRAWS: u64 = 20_000;
    let draw = |seed| construct::kruskal(3, 4, 1, seed).unwrap();
    let codes: Vec<_> = (0..DRAWS).map(draw).collect();
    for class in trees::classes(3, 4).unwrap() {
        let found = codes.iter().filter(|code| class.contains(code.matrix())).count() as f64;
        let p = class.kruskal_probability();
        assert!((found - p * DRAWS as f64).abs() < 4.0 * (p * (1.0 - p) * DRAWS as f64).sqrt());
    }
}

#[test]
fn kruskal_reaches_the_best_distance_of_a_size_and_refuses_more() {
    for (m, n) in (1..=5).flat_map(|m| (1..=6).map(move |n| (m, n))) {
        let classes = trees::classes(m, n).unwrap();
        for class in &classes {
            assert_eq!(Code::new(class.example().clone()).minimum_distance(), Ok(class.distance()));
        }
        let Some(best) = classes[0].distance() else { continue };
        let code = construct::kruskal(m, n, best, 1).unwrap();
        assert_eq!(code.minimum_distance(), Ok(Some(best)));
        assert!(matches!(construct::kruskal(m, n, best + 1, 1), Err(Error::Impossible(_))));
    }
}

#[test]
fn sizes_with_too_many_trees_are_refused() {
    assert!(matches!(trees::all(100, 100), Err(Error::TooLarge(_))));
    assert!(matches!(trees::classes(7, 7), Err(Error::TooLarge(_))));
    assert!(trees::all(0, 3).is_err() && trees::classes(3, 0).is_err());
}
