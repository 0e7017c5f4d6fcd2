//! The values on the erasure channel were confirmed by Newton continuation, and those of min-sum by
//! density evolution on two other lattices.

use tanner_codes::{Matrix, Puncturing, QuasiCyclic, construct};
use tanner_core::Key;
use tanner_design::threshold::{self, ChannelFamily, MinSumEvolution};
use tanner_design::{Code, Ensemble, LiftOptions, Probability, Protograph};

use crate::{ar4ja, assert_near, assert_refused, chain};

fn erasure(base: &Protograph) -> f64 {
    threshold::erasure(base).unwrap().get()
}

fn pexit(base: &Protograph) -> f64 {
    threshold::pexit(base).unwrap().get()
}

fn repeat_accumulate() -> Protograph {
    Protograph::new([[1, 1, 0, 1], [1, 1, 1, 0], [1, 0, 1, 1]]).unwrap().punctured(&[0]).unwrap()
}

#[test]
fn erasure_thresholds_of_punctured_and_coupled_protographs_are_the_known_ones() {
    assert_near(erasure(&ar4ja()), 0.43874, 2e-5);
    assert_near(erasure(&repeat_accumulate()), 0.61740, 2e-5);
    assert_near(erasure(&chain(3, 10)), 0.50461, 2e-5);
    // A thousand iterations would give 0.4869.
    assert_near(erasure(&chain(3, 30)), 0.48815, 2e-5);
}

#[test]
fn pexit_has_the_known_thresholds() {
    assert_near(pexit(&Protograph::new([[3, 3]]).unwrap()), 0.8809, 2e-4);
    assert_near(pexit(&ar4ja()), 0.9305, 2e-4);
    assert_near(pexit(&repeat_accumulate()), 1.1567, 2e-4);
    assert_near(pexit(&chain(4, 16)), 0.9730, 2e-4);
}

#[test]
fn stability_sets_the_thresholds_of_a_cycle_code() {
    // The channel's Bhattacharyya parameter must stay below 1 / (dc - 1).
    let base = Protograph::new([[2, 2]]).unwrap();
    assert_near(erasure(&base), 1.0 / 3.0, 5e-5);
    assert_near(pexit(&base), (0.5 / 3f64.ln()).sqrt(), 2e-4);
}

#[test]
fn columns_that_are_sent_in_part_see_a_mixture_of_channels() {
    let entries = (0..18).map(|block| (block / 6, block % 6, block * block % 10));
    let code = Code::from(QuasiCyclic::new(10, 3, 6, entries).unwrap());
    let [punctured, shortened] = [0, 1].map(|first| (first..60).step_by(10).collect::<Vec<_>>());
    let code = code.with_puncturing(Puncturing::new(60, &punctured, &shortened).unwrap()).unwrap();
    let base = Protograph::of_code(&code).unwrap();
    assert_near(base.design_rate(), 0.5, 1e-12);
    assert_near(0.1 + 0.8 * erasure(&base), 0.42944, 2e-5);
}

#[test]
fn a_lifting_with_its_columns_shuffled_still_has_its_protographs_threshold() {
    let code = chain(3, 10).lift(16, LiftOptions::default().girth(4)).unwrap();
    let mut columns: Vec<Vec<_>> = code
        .matrix()
        .columns()
        .map(|column| column.iter().map(|&i| i as usize).collect())
        .collect();
    Key::new(1).stream().shuffle(&mut columns);
    let shuffled = Code::new(Matrix::from_columns(code.matrix().m(), columns).unwrap());
    assert_near(erasure(&Protograph::of_code(&shuffled).unwrap()), 0.50461, 2e-5);

    let random = construct::peg_irregular(300, 150, &[(2, 0.3), (3, 0.3), (6, 0.4)], 1).unwrap();
    assert_refused(Protograph::of_code_or_base(&random), "no protograph");
}

#[test]
fn a_protograph_that_never_decodes_is_refused() {
    let stopping = Protograph::new([[2, 1, 1], [2, 1, 2]]).unwrap().punctured(&[0]).unwrap();
    let generator = Protograph::new([[3, 1, 0], [2, 0, 1]]).unwrap();
    for base in [stopping, generator] {
        assert_refused(threshold::erasure(&base), "do not vanish");
        assert_refused(threshold::pexit(&base), "do not vanish");
    }
}

#[test]
fn a_base_that_cannot_be_meant_is_refused() {
    assert_refused(Protograph::new([vec![1, 2], vec![1]]), "expected 2 values");
    assert_refused(Protograph::new([[3, 0, 3]]), "column 1 of the base has no edges");
    assert_refused(Protograph::new([[3, 300]]), "at most 64");
    assert_refused(ar4ja().punctured(&[5]), "below 5");
    assert_refused(ar4ja().punctured(&[0, 1, 2, 3]), "every column");
    assert_refused(ar4ja().coupled(usize::MAX), "from 1 to 1000");
    assert_refused(repeat_accumulate().coupled(3), "parallel edges");
}

#[test]
fn a_base_is_read_from_a_table_of_edge_multiplicities() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("design-base.txt");
    let read = |text: &str| {
        std::fs::write(&path, text).unwrap();
        Protograph::read(&path)
    };
    let (base, notes) = read("0 0 1 0 2\n1 1 0 1 3\n1 2 0 2 1\n").unwrap();
    assert_eq!((base.punctured(&[4]).unwrap(), notes.len()), (ar4ja(), 0));
    assert!(read("3 12").unwrap().1[0].contains("not as shifts"));
    assert_refused(read("3 3 1\n3 3"), "row 1 has 2");
    assert_refused(read("3 -1"), "-1 is not a number of edges");
    assert_refused(read("3\n3"), "more columns than rows");
}

#[test]
fn min_sum_has_the_known_thresholds() {
    for (dv, scale, known) in [(3, 1.0, 0.8223), (3, 0.8, 0.8735), (4, 1.0, 0.7505)] {
        let ensemble = Ensemble::regular(dv, 2 * dv).unwrap();
        let found = MinSumEvolution::new(scale, 0.0)
            .unwrap()
            .on_ensemble(&ensemble, ChannelFamily::Gaussian)
            .unwrap();
        assert_near(found.threshold, known, 2e-4);
        assert!(!found.is_floor);
    }
}

#[test]
fn degrees_with_bits_of_degree_one_have_no_threshold_under_min_sum() {
    let min_sum = MinSumEvolution::new(1.0, 0.0).unwrap();
    for lambda in [vec![(1, 1.0)], vec![(1, 0.1), (3, 0.9)]] {
        let ensemble = Ensemble::new(lambda, [(6, 1.0)]).unwrap();
        assert_refused(min_sum.on_ensemble(&ensemble, ChannelFamily::Gaussian), "degree 1");
    }
}

#[test]
fn min_sum_on_flips_has_the_threshold_that_the_decoder_shows() {
    // On 50,000 bits, every one of 16 frames decodes at p = 0.036, and none at 0.042.
    let (ensemble, noise) =
        (Ensemble::regular(3, 6).unwrap(), ChannelFamily::Flips(Probability::ZERO));
    let found = MinSumEvolution::new(1.0, 0.0).unwrap().on_ensemble(&ensemble, noise).unwrap();
    assert_near(found.threshold, 0.039, 3e-3);
}

#[test]
fn a_correction_takes_min_sum_most_of_the_way_to_sum_product_on_a_protograph() {
    let [plain, offset] = [0.0, 0.4].map(|offset| {
        MinSumEvolution::new(1.0, offset)
            .unwrap()
            .on_protograph(&ar4ja(), ChannelFamily::Gaussian)
            .unwrap()
            .threshold
    });
    let best = pexit(&ar4ja());
    assert!(offset < best && best - offset < offset - plain, "{plain} {offset}");
}

#[test]
fn scaling_leaves_a_floor_where_bits_of_degree_two_form_cycles() {
    let found = MinSumEvolution::new(0.75, 0.0)
        .unwrap()
        .on_protograph(&repeat_accumulate(), ChannelFamily::Gaussian);
    assert!(found.unwrap().is_floor);
}
