//! Quasi-cyclic codes from protographs, by progressive edge growth on the shifts.

mod girth;
mod limits;
mod polish;
mod shifts;

use tanner_codes::QuasiCyclic;
use tanner_core::{Error as CoreError, Key, Puncturing, Stream};

use crate::{Code, Error, Protograph};
use shifts::Shifts;

/// The most edges in the table of shifts, and in the code.
const MOST_SHIFTS: usize = 1 << 14;
const MOST_ONES: usize = 1 << 24;
const LARGEST_GIRTH: usize = 32;
/// The edges that the searches may follow to mend dead ends, when a girth is asked for.
const EFFORT: u64 = 1 << 28;
/// With no girth asked for, each of these is tried in turn, with a sixteenth of the effort.
const GIRTHS: [usize; 4] = [6, 8, 10, 12];
/// A first step smaller than this is likely to leave light codewords, so it is the last choice.
const LEAST_FIRST_STEP: usize = 4;
/// The sizes of the first step that are tried.
const FIRST_STEPS: usize = 3;

/// The options of [`Protograph::lift`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct LiftOptions {
    girth: Option<usize>,
    seed: u64,
}

impl Default for LiftOptions {
    fn default() -> Self {
        Self { girth: None, seed: 1 }
    }
}

impl LiftOptions {
    /// The least girth, an even number from 4 to 32. By default it is the largest up to 12 that a
    /// short search finds.
    pub fn girth(self, girth: usize) -> Self {
        Self { girth: Some(girth), ..self }
    }

    /// Picks one of the many liftings: 1 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }
}

impl Protograph {
    /// A quasi-cyclic code with `z` copies of each node. Column j of the base becomes the positions
    /// from j·z, punctured if it is.
    ///
    /// Among the shifts that keep the girth, it prefers those that close few short cycles through
    /// bits of low degree. A base with parallel edges is first lifted by a small factor of `z`, so
    /// that each block has one shift; the code's circulants are then smaller by that factor. If `z`
    /// has no such factor, blocks have several shifts.
    ///
    /// The work is bounded. A girth that no lifting has is [`Error::Impossible`] where counting
    /// proves it, and otherwise [`Error::NotFound`].
    pub fn lift(&self, z: usize, options: LiftOptions) -> Result<Code, Error> {
        let edges =
            self.entries.iter().flat_map(|&(i, j, edges)| std::iter::repeat_n((i, j), edges));
        let edges: Vec<_> = edges.collect();
        let parallel = self.entries.iter().map(|entry| entry.2).max().unwrap_or(1);
        check(edges.len(), parallel, z, options.girth)?;
        let puncturing = self.lifted_puncturing(z)?;
        let base = Shifts::new(self.m(), self.n(), edges, z);
        limits::check_moore_bound(&base, options.girth.unwrap_or(4))?;

        let steps = first_steps(z, parallel, MOST_SHIFTS / base.edges.len().max(1));
        let (mut stream, mut refusal) = (Key::new(options.seed).with_text("lift").stream(), None);
        for &step in &steps {
            let shifts = base.after_first_step(step, &mut stream);
            match search(shifts, options.girth, EFFORT / steps.len() as u64, &mut stream) {
                Ok(shifts) => return Code::from(shifts.table()?).with_puncturing(puncturing),
                // What is impossible after one first step may not be after another.
                Err(Error::Impossible(_)) if step > 1 => {}
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        Err(refusal.unwrap_or_else(|| {
            Error::NotFound(format!(
                "no lifting by {z} in two steps was found with this girth; try a larger lifting or \
                 a lower girth"
            ))
        }))
    }

    fn lifted_puncturing(&self, z: usize) -> Result<Puncturing, Error> {
        let (mut punctured, mut shortened) = (Vec::new(), Vec::new());
        for (j, column) in self.columns.iter().enumerate() {
            match (column.punctured, column.shortened) {
                (0.0, 0.0) => {}
                (1.0, _) => punctured.extend(j * z..(j + 1) * z),
                (_, 1.0) => shortened.extend(j * z..(j + 1) * z),
                _ => {
                    return Err(Error::Impossible(format!(
                        "only a part of column {j} of the base is sent, so it cannot be lifted anew"
                    )));
                }
            }
        }
        Ok(Puncturing::new(self.n() * z, &punctured, &shortened)?)
    }
}

impl Shifts {
    /// The graph lifted by `step`, with the rest of the lifting still to choose.
    fn after_first_step(&self, step: usize, stream: &mut Stream) -> Self {
        if step == 1 {
            return self.clone();
        }
        let mut first = Self::new(self.m, self.n, self.edges.clone(), step);
        first.place_without_girth(stream);
        polish::polish(&mut first, 4, stream);
        let edges = first.entries().flat_map(|(i, j, shift)| {
            (0..step).map(move |r| (i * step + r, j * step + (r + shift) % step))
        });
        Self::new(self.m * step, self.n * step, edges.collect(), self.z / step)
    }

    fn table(&self) -> Result<QuasiCyclic, Error> {
        QuasiCyclic::new(self.z, self.m, self.n, self.entries())
    }
}

fn check(edges: usize, parallel: usize, z: usize, girth: Option<usize>) -> Result<(), Error> {
    if edges > MOST_SHIFTS {
        let limit =
            format!("a base may have {MOST_SHIFTS} edges to be lifted, and this has {edges}");
        return Err(Error::TooLarge(limit));
    }
    let most = MOST_ONES / edges.max(1);
    if !(parallel..=most).contains(&z) {
        let allowed = format!("from {parallel} to {most} for this base");
        return Err(CoreError::out_of_range("the lifting size", z, allowed).into());
    }
    match girth {
        Some(girth) if girth % 2 == 1 || !(4..=LARGEST_GIRTH).contains(&girth) => {
            let allowed = format!("an even number from 4 to {LARGEST_GIRTH}");
            Err(CoreError::out_of_range("the girth", girth, allowed).into())
        }
        _ => Ok(()),
    }
}

/// The factors of `z` to try as the first step, each at most `most`. A step of 1 is none.
fn first_steps(z: usize, parallel: usize, most: usize) -> Vec<usize> {
    let factors = (parallel..=most.min(z / 2)).filter(|&step| z.is_multiple_of(step));
    let mut steps: Vec<_> = factors.take(FIRST_STEPS).collect();
    // Large circulants decode faster, so a small step still comes before one that is far larger.
    steps.sort_by_key(|&step| if step < LEAST_FIRST_STEP { 2 * LEAST_FIRST_STEP } else { step });
    if parallel == 1 || steps.is_empty() { vec![1] } else { steps }
}

fn search(
    mut shifts: Shifts,
    girth: Option<usize>,
    effort: u64,
    stream: &mut Stream,
) -> Result<Shifts, Error> {
    let mut reached = 4;
    shifts.place_without_girth(stream);
    if let Some(girth) = girth {
        (shifts, reached) = (girth::place(&shifts, girth, effort, stream)?, girth);
    } else {
        for girth in GIRTHS {
            let Ok(placed) = girth::place(&shifts, girth, effort / 16, stream) else { break };
            (shifts, reached) = (placed, girth);
        }
    }
    polish::polish(&mut shifts, reached, stream);
    Ok(shifts)
}
