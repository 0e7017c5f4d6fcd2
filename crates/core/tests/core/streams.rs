use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use tanner_core::{Key, Probability, SimdLevel};

fn gaussians(seed: u64, len: usize) -> Vec<f32> {
    let mut values = vec![0.0; len];
    Key::new(seed).stream().fill_gaussian(0.0, 1.0, &mut values);
    values
}

/// Stored results can be resumed only while these hold: a change here needs a new result revision.
#[test]
fn a_seed_always_gives_the_same_first_values() {
    let mut stream = Key::new(1).with_text("pinned").stream();
    let (mut fair, mut biased, mut noise) = ([0; 1], [0; 1], [0.0; 32]);
    let first = stream.bits();
    stream.fill_bits(&mut fair);
    stream.fill_bernoulli(Probability::new(0.1).unwrap(), &mut biased);
    stream.fill_gaussian(1.0, 0.5, &mut noise);
    assert_eq!(
        (first, fair[0], biased[0], noise[0], noise[31]),
        (17054209463151239523, 4686982738557689540, 210520637440, 1.0958158, 0.9218038)
    );
}

#[test]
fn streams_are_the_same_at_every_simd_level() {
    let draw = |level| {
        let mut stream = Key::new(3).stream().with_simd(level);
        let (mut noise, mut fair, mut biased) = (vec![0.0; 50_021], vec![0; 21], vec![0; 101]);
        stream.fill_gaussian(1.0, 0.8, &mut noise);
        stream.fill_bits(&mut fair);
        stream.fill_bernoulli(Probability::new(0.03).unwrap(), &mut biased);
        (noise, fair, biased)
    };
    assert!(SimdLevel::available().all(|level| draw(level) == draw(SimdLevel::SCALAR)));
}

#[test]
fn vector_noise_is_distributed_as_the_ziggurat_is() {
    let len = 200_000;
    let reference = StandardNormal.sample_iter(Xoshiro256PlusPlus::seed_from_u64(1)).take(len);
    let mut both: Vec<(f32, i32)> = reference.map(|value| (value, -1)).collect();
    both.extend(gaussians(1, len).into_iter().map(|value| (value, 1)));
    both.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (_, gap) =
        both.iter().fold((0, 0), |(lead, gap), (_, side)| (lead + side, gap.max(i32::abs(lead))));
    // The two-sample Kolmogorov-Smirnov bound at a level of 1e-4.
    assert!(f64::from(gap) < 2.23 * (2.0 * len as f64).sqrt());
}

#[test]
fn both_tails_have_gaussian_weight() {
    let (mut counts, rounds, len) = ([[0.0; 2]; 5], 50, 1 << 20);
    for value in
        (0..rounds).flat_map(|seed| gaussians(seed, len)).filter(|value| value.abs() >= 1.0)
    {
        counts
            .iter_mut()
            .take(value.abs() as usize)
            .for_each(|count| count[usize::from(value < 0.0)] += 1.0);
    }
    for (sigmas, sides) in (1..).zip(counts) {
        let expected =
            rounds as f64 * len as f64 * libm::erfc(f64::from(sigmas) / 2f64.sqrt()) / 2.0;
        assert!(
            sides.iter().all(|count| (count - expected).abs() < 4.5 * expected.sqrt()),
            "{sigmas}: {sides:?}"
        );
    }
}

#[test]
fn neighbouring_samples_are_independent_in_value_and_in_size() {
    let values = gaussians(2, 1 << 18);
    for lag in [1, 2, 16, 32, 64] {
        let pairs =
            || values.iter().zip(&values[lag..]).map(|(&a, &b)| (f64::from(a), f64::from(b)));
        let bound = 4.5 * (values.len() as f64).sqrt();
        assert!(pairs().map(|(a, b)| a * b).sum::<f64>().abs() < bound);
        assert!(
            pairs().map(|(a, b)| (a * a - 1.0) * (b * b - 1.0) / 2.0).sum::<f64>().abs() < bound
        );
    }
}

#[test]
fn biased_bits_have_their_probability_even_when_rare() {
    let mut planes = vec![0; 1 << 19];
    for p in [1e-5, 0.001, 0.02, 0.25, 0.5, 0.999] {
        Key::new(4).stream().fill_bernoulli(Probability::new(p).unwrap(), &mut planes);
        let (ones, bits) =
            (planes.iter().map(|plane| plane.count_ones()).sum::<u32>(), f64::from(1 << 25));
        assert!(
            (f64::from(ones) - bits * p).abs() < 4.5 * (bits * p * (1.0 - p)).sqrt(),
            "{p}: {ones}"
        );
    }
}

#[test]
fn every_order_of_a_shuffle_is_equally_likely() {
    let (mut stream, mut counts) = (Key::new(5).stream(), std::collections::HashMap::new());
    for _ in 0..24_000 {
        let mut items = [0, 1, 2, 3];
        stream.shuffle(&mut items);
        *counts.entry(items).or_insert(0) += 1;
    }
    assert_eq!(counts.len(), 24);
    assert!(counts.values().all(|count| (860..1140).contains(count)));
}
