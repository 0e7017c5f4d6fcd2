//! Densities of min-sum's messages on a lattice of LLRs, and what the nodes do to them.

use std::ops::Range;

use num_complex::Complex64;
use tanner_message_passing::density::internal::Fourier;

/// A tail with less chance than this is left out of a convolution.
const NEGLIGIBLE: f64 = 1e-13;
/// Less than this is the FFT's rounding error. It is set to 0, since iterating would make it grow.
const ROUNDING: f64 = 1e-14;

/// The chance of each LLR from -`top` steps to `top` steps. The ends stand for all beyond them.
pub(super) type Density = Vec<f64>;

/// A node's inputs: the density on each type of edge, and how many edges have it.
pub(super) type Inputs<'a> = [(&'a Density, usize)];

/// The density of a check node's message along each type of edge, before it is scaled.
///
/// The least magnitude is k or more just when all are, and signs multiply. So the sum and the
/// difference of P(L ≥ k) and P(L ≤ -k) both multiply.
pub(super) fn check_messages(top: usize, inputs: &Inputs) -> impl Iterator<Item = Density> + use<> {
    let tails = |&(density, count): &(&Density, usize)| {
        let (mut tails, mut right, mut wrong) = (vec![0.0; 2 * top], 0.0, 0.0);
        for k in (1..=top).rev() {
            (right, wrong) = (right + density[top + k], wrong + density[top - k]);
            (tails[k - 1], tails[top + k - 1]) = (right + wrong, right - wrong);
        }
        (tails, count)
    };
    let products = all_but_one(vec![1.0; 2 * top], inputs.iter().map(tails).collect());
    products.into_iter().map(move |tails| {
        let (mut density, mut beyond) = (vec![0.0; 2 * top + 1], (0.0, 0.0));
        for k in (1..=top).rev() {
            let (sum, difference) = (tails[k - 1], tails[top + k - 1]);
            let (right, wrong) = ((sum + difference) / 2.0, (sum - difference) / 2.0);
            (density[top + k], density[top - k]) = (right - beyond.0, wrong - beyond.1);
            beyond = (right, wrong);
        }
        density[top] = 1.0 - tails[0];
        density
    })
}

/// The density of a variable node's message along each type of edge: the sum of the channel's LLR
/// and the other inputs. The transform is as long as that sum's range, so nothing wraps around.
pub(super) fn variable_messages(
    fourier: &mut Fourier,
    channel: &Density,
    inputs: &Inputs,
) -> Vec<Density> {
    let (top, own) = ((channel.len() / 2) as isize, support(channel));
    let supports: Vec<_> = inputs.iter().map(|(density, _)| support(density)).collect();
    let (mut least, mut len) = (own.start as isize - top, own.len());
    for (support, &(_, count)) in supports.iter().zip(inputs) {
        least += count as isize * (support.start as isize - top);
        len += count * (support.len() - 1);
    }
    let size = len.next_power_of_two().max(2);
    fourier.reserve(size);
    let spectrum = |(support, &(density, count)): (&Range<usize>, &(&Density, usize))| {
        (fourier.forward(&density[support.clone()], size), count)
    };
    let spectra = supports.iter().zip(inputs).map(spectrum).collect();
    let products = all_but_one::<Complex64>(fourier.forward(&channel[own], size), spectra);
    let density = |(product, support): (Vec<Complex64>, &Range<usize>)| {
        let (first, mut density) =
            (least - (support.start as isize - top), vec![0.0; channel.len()]);
        let mut sums = fourier.backward(product);
        sums.truncate(len + 1 - support.len());
        sums.iter_mut().for_each(|sum| *sum = if *sum < ROUNDING { 0.0 } else { *sum });
        // Rounding must not change the total, which iterating would raise to a high power.
        let scale = 1.0 / sums.iter().sum::<f64>();
        for (llr, chance) in (first..).zip(sums) {
            density[(llr.clamp(-top, top) + top) as usize] += chance * scale;
        }
        density
    };
    products.into_iter().zip(&supports).map(density).collect()
}

/// The chance that the sum of two LLRs has the wrong sign. A sum of 0 counts half.
pub(super) fn error_of_sum(a: &Density, b: &Density) -> f64 {
    let (mut below, mut error) = (0.0, 0.0);
    for (a, b) in a.iter().zip(b.iter().rev()) {
        error += b * (below + a / 2.0);
        below += a;
    }
    error
}

fn support(density: &Density) -> Range<usize> {
    let counts = |&chance: &f64| chance > NEGLIGIBLE;
    let first = density.iter().position(counts).unwrap_or(0);
    first..density.iter().rposition(counts).unwrap_or(first) + 1
}

/// The extrinsic products: for each factor, `first` times every factor to its power, with this one's
/// power lowered by 1.
fn all_but_one<T>(first: Vec<T>, factors: Vec<(Vec<T>, usize)>) -> Vec<Vec<T>>
where
    T: Copy + std::ops::MulAssign,
{
    let times = |product: &mut [T], factor: &[T], power: usize| {
        (0..power).for_each(|_| product.iter_mut().zip(factor).for_each(|(a, &b)| *a *= b));
    };
    let (mut earlier, mut products) = (first, Vec::new());
    for (factor, power) in &factors {
        times(&mut earlier, factor, power - 1);
        products.push(earlier.clone());
        times(&mut earlier, factor, 1);
    }
    let mut pairs = products.iter_mut().zip(factors).rev();
    if let Some((_, (last, power))) = pairs.next() {
        let mut later = last.clone();
        times(&mut later, &last, power - 1);
        for (product, (factor, power)) in pairs {
            times(product, &later, 1);
            times(&mut later, &factor, power);
        }
    }
    products
}
