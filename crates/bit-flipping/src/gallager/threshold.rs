use tanner_codes::Ensemble;
use tanner_core::{Error, Probability};

use super::evolution::{Density, Evolution, Tree};
use super::{GallagerOptions, GallagerRule};

/// The highest degree of a bit at which a threshold still takes only seconds.
const MOST_CHECKS: usize = 256;
/// Progress is judged over this many iterations, since margins can make the error rise and fall.
const WINDOW: usize = 50;
/// An error that still falls after this many windows is within about a millionth of the threshold.
const WINDOWS: usize = 100;
const VANISHED: f64 = 1e-14;
/// An error at which an iteration is linear.
const TINY: f64 = 1e-30;

/// The largest flip probability at which decoding succeeds on ever longer codes of an ensemble, beside
/// a fixed probability of erasure. It is 0 if the erasures alone are too many.
///
/// The limit on iterations plays no part. Refuses bit degrees above 256, and the rules with stable
/// messages: those depend on their whole past, which density evolution does not track.
///
/// ```
/// use tanner_bit_flipping::{Ensemble, GallagerOptions, GallagerRule, Probability, density};
///
/// let options = GallagerOptions::default().rule(GallagerRule::A);
/// let flip = density::flip_threshold(&Ensemble::regular(4, 8)?, options, Probability::ZERO)?;
/// assert!((flip.get() - 1.0 / 21.0).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn flip_threshold(
    ensemble: &Ensemble,
    options: GallagerOptions,
    erasure: Probability,
) -> Result<Probability, Error> {
    options.check()?;
    if matches!(options.rule, GallagerRule::StableBits | GallagerRule::StableChecks) {
        return Err(Error::Unsuitable(format!(
            "{} has no density evolution, as its messages depend on earlier iterations; plain \
             Gallager E has",
            options.rule
        )));
    }
    if erasure.get() > 0.0 {
        options.rule.allow_erasures("a channel with erasures")?;
    }
    let tree = Tree::of_ensemble(ensemble, MOST_CHECKS)?;
    let (mut low, mut high) = (0.0, (1.0 - erasure.get()) / 2.0);
    while high - low > 5e-7 * high + 1e-11 {
        let wrong = (low + high) / 2.0;
        let channel = Density { wrong, erased: erasure.get() };
        *(if succeeds(&tree, options, channel) { &mut low } else { &mut high }) = wrong;
    }
    Probability::new(low)
}

fn succeeds(tree: &Tree, options: GallagerOptions, channel: Density) -> bool {
    // Where stability sets the threshold, the error falls too slowly near it to wait for. So we ask
    // separately whether a tiny error dies out, and whether the real one keeps falling.
    let mut probe = Run::new(tree, options, channel, Density { wrong: TINY, erased: TINY });
    let [_, early, late] = [(); 3].map(|()| probe.window());
    if late >= VANISHED || (late > 0.0 && late >= early) {
        return false;
    }
    let mut run = Run::new(tree, options, channel, tree.start(channel));
    // The first window may hold a rise, as wrong messages turn into more erasures.
    run.window();
    let mut before = f64::INFINITY;
    for _ in 0..WINDOWS {
        match run.window() {
            error if error < VANISHED => break,
            error if error > before * (1.0 - 1e-7) => return false,
            error => before = error,
        }
    }
    true
}

/// The messages of a decoder. They part from those that chose its margins if a least margin binds.
struct Run<'a> {
    tree: &'a Tree,
    options: GallagerOptions,
    channel: Density,
    margins: Evolution,
    from_bits: Density,
    iteration: u32,
}

impl<'a> Run<'a> {
    fn new(tree: &'a Tree, options: GallagerOptions, channel: Density, from_bits: Density) -> Self {
        let mut margins = Evolution::on(tree.clone(), channel);
        margins.from_bits = from_bits;
        Self { tree, options, channel, margins, from_bits, iteration: 0 }
    }

    /// Runs a window of iterations, and gives the least chance in it that a message misleads.
    fn window(&mut self) -> f64 {
        (0..WINDOW).map(|_| self.iterate()).fold(f64::INFINITY, f64::min)
    }

    fn iterate(&mut self) -> f64 {
        let GallagerOptions { rule, min_margin, .. } = self.options;
        self.iteration += 1;
        let margin = rule.fixed_margin(self.iteration).unwrap_or_else(|| self.margins.advance());
        self.from_bits = if rule.has_evolving_margins() && min_margin == 1 {
            self.margins.from_bits
        } else {
            let from_checks = self.tree.through_checks(self.from_bits);
            self.tree.through_bits(self.channel, from_checks, rule, margin.max(min_margin))
        };
        self.from_bits.wrong + self.from_bits.erased / 2.0
    }
}
