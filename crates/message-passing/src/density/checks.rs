//! The check-node update of a density: the tanh rule, two inputs at a time, rounded to the grid.

use super::grid::{Density, STEP, TOP, power};

/// For each magnitude, the sum and the difference of the chances of its two signs. Signs multiply at a
/// check, so each of the two can be combined as if there were no signs.
type Folded = Vec<[f64; 2]>;

/// The tanh rule on magnitudes. With the smaller one fixed, the result takes few values as the other
/// grows, so whole stretches are handled at once.
pub(super) struct CheckNodes {
    /// For each magnitude, the result when both inputs have it.
    equal: Vec<usize>,
    /// For each magnitude, the stretches of larger ones: where each ends, and its result.
    larger: Vec<Vec<(usize, usize)>>,
}

impl CheckNodes {
    pub(super) fn new() -> Self {
        let tanh =
            |offset| (0..=TOP).map(move |steps| libm::tanh((steps as f64 + offset) * STEP / 2.0));
        let (points, edges): (Vec<f64>, Vec<f64>) = (tanh(0.0).collect(), tanh(0.5).collect());
        let result =
            |a: usize, b: usize| edges.partition_point(|&edge| edge < points[a] * points[b]);
        let stretches = |a: usize| {
            let results: Vec<_> = (a + 1..=TOP).map(|b| (b + 1, result(a, b))).collect();
            results.chunk_by(|x, y| x.1 == y.1).map(|same| same[same.len() - 1]).collect()
        };
        Self {
            equal: (0..=TOP).map(|a| result(a, a)).collect(),
            larger: (0..=TOP).map(stretches).collect(),
        }
    }

    /// The density of the checks' messages, from that of the bits'.
    pub(super) fn update(&self, rho: &[(usize, f64)], from_bits: &Density) -> Density {
        let fold = |steps: usize| match (from_bits.0[TOP + steps], from_bits.0[TOP - steps]) {
            (zero, _) if steps == 0 => [zero, 0.0],
            (right, wrong) => [right + wrong, right - wrong],
        };
        let input: Folded = (0..=TOP).map(fold).collect();
        let mut output = vec![0.0; 2 * TOP + 1];
        let (mut product, mut inputs) = (input.clone(), 1);
        for &(degree, share) in rho {
            if degree == 1 {
                output[2 * TOP] += share;
                continue;
            }
            let more = degree - 1 - inputs;
            if more > 0 {
                let combine = |a: &Folded, b: &Folded| self.combine(a, b);
                product = match inputs {
                    1 => power(&input, more + 1, combine),
                    _ => combine(&product, &power(&input, more, combine)),
                };
                inputs += more;
            }
            for (steps, [sum, difference]) in product.iter().enumerate() {
                output[TOP + steps] += share * (sum + difference) / 2.0;
                output[TOP - steps] += share * (sum - difference) / 2.0;
            }
        }
        Density(output)
    }

    fn combine(&self, a: &Folded, b: &Folded) -> Folded {
        let mut tails = vec![[[0.0; 2]; 2]; TOP + 2];
        for steps in (0..=TOP).rev() {
            let [of_a, of_b] = tails[steps + 1];
            tails[steps] = [each(|k| of_a[k] + a[steps][k]), each(|k| of_b[k] + b[steps][k])];
        }
        let mut output = vec![[0.0; 2]; TOP + 1];
        for (steps, (a, b)) in a.iter().zip(b).enumerate() {
            let equal = &mut output[self.equal[steps]];
            *equal = each(|k| equal[k] + a[k] * b[k]);
            let mut from = tails[steps + 1];
            for &(end, result) in &self.larger[steps] {
                let (to, sum) = (tails[end], &mut output[result]);
                *sum = each(|k| {
                    sum[k] + a[k] * (from[1][k] - to[1][k]) + b[k] * (from[0][k] - to[0][k])
                });
                from = to;
            }
        }
        output
    }
}

#[inline(always)]
fn each(value: impl Fn(usize) -> f64) -> [f64; 2] {
    [value(0), value(1)]
}
