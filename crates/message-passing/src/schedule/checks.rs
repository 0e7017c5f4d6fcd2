//! Updates every check node, for any schedule and any layout.

use crate::lanes::Vector;
use crate::nodes::{Check, CheckNode};

/// The checks in the order of a sweep. They come in *runs* of one degree.
pub(super) trait Checks<V> {
    /// Moves on to the next run, if there is one.
    fn next_run(&mut self) -> Option<Run>;

    /// The edges of the next check, which has the `degree` of its run.
    fn next_check(&mut self, degree: usize) -> impl Edges<V>;

    /// Called after the last check of a run.
    #[inline(always)]
    fn end_run(&mut self, _degree: usize) {}
}

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) degree: usize,
    pub(super) checks: usize,
}

/// Where the numbers of one check's edges lie.
pub(super) trait Edges<V> {
    /// What is stored for an edge, such as its bit's total and the check's last message.
    type Stored: Copy;

    fn read(&self, edge: usize) -> Self::Stored;

    /// The extrinsic message v.
    fn incoming(&self, stored: Self::Stored) -> V;

    /// Stores the check's new message c, and whatever it changes.
    fn write(&mut self, edge: usize, stored: Self::Stored, message: V);
}

/// What stays the same throughout one iteration.
pub(crate) struct Sweep<'a, V, C> {
    pub(crate) check_node: &'a mut C,
    /// The lanes whose frames have yet to have an iteration.
    pub(crate) fresh: u64,
    /// The mask of the other lanes.
    pub(crate) started: V,
    /// Room for two numbers on each edge of the longest check.
    pub(crate) scratch: &'a mut [V],
}

impl<V: Vector, C: CheckNode<V>> Sweep<'_, V, C> {
    /// Common degrees get loops of their own, which are unrolled and keep their numbers in registers.
    #[inline(never)]
    pub(super) fn update(self, checks: impl Checks<V>) {
        self.started.vectorize(
            #[inline(always)]
            move || {
                // Locals cannot be changed by the stores below, so they stay in registers.
                let (mut sweep, mut checks, mut slot) = (self, checks, 0);
                // With a vector on it the stack is aligned, and so are the registers spilt there.
                std::hint::black_box(sweep.started);
                while let Some(run) = checks.next_run() {
                    let unrolled = sweep.try_degree::<6>(&mut checks, run, slot)
                        || sweep.try_degree::<5>(&mut checks, run, slot)
                        || sweep.try_degree::<7>(&mut checks, run, slot)
                        || sweep.try_degree::<4>(&mut checks, run, slot)
                        || sweep.try_degree::<8>(&mut checks, run, slot)
                        || sweep.try_degree::<3>(&mut checks, run, slot);
                    if !unrolled {
                        sweep.update_run::<0>(&mut checks, run, slot);
                    }
                    slot += run.degree * run.checks;
                }
            },
        );
    }

    /// Updates the run if it has this degree, and that is one to unroll.
    #[inline(always)]
    fn try_degree<const DEGREE: usize>(
        &mut self,
        checks: &mut impl Checks<V>,
        run: Run,
        slot: usize,
    ) -> bool {
        if const { V::UNROLLS && C::UNROLLED.start <= DEGREE && DEGREE < C::UNROLLED.end }
            && run.degree == DEGREE
        {
            self.update_run::<DEGREE>(checks, run, slot);
            return true;
        }
        false
    }

    /// `DEGREE` is the run's, or 0 for any degree.
    #[inline(always)]
    fn update_run<const DEGREE: usize>(
        &mut self,
        checks: &mut impl Checks<V>,
        run: Run,
        slot: usize,
    ) {
        let (started, degree) = (self.started, if DEGREE == 0 { run.degree } else { DEGREE });
        for index in 0..run.checks {
            let first_slot = slot + index * degree;
            self.check_node.begin_check(first_slot, degree);
            let edges = checks.next_check(degree);
            let mut copies = [edges.read(0); DEGREE];
            for (edge, copy) in copies.iter_mut().enumerate().skip(1) {
                *copy = edges.read(edge);
            }
            let mut visit = Visit { edges, copies, started, degree, first_slot };
            if const { DEGREE == 0 } {
                let (first, second) = self.scratch.split_at_mut(degree);
                self.check_node.update(&mut visit, [first, &mut second[..degree]]);
            } else {
                self.check_node
                    .update(&mut visit, [&mut [started; DEGREE], &mut [started; DEGREE]]);
            }
        }
        checks.end_run(degree);
    }
}

/// One check, as its node sees it.
struct Visit<V, E: Edges<V>, const DEGREE: usize> {
    edges: E,
    /// What is stored for each edge, unless `DEGREE` is 0.
    copies: [E::Stored; DEGREE],
    started: V,
    degree: usize,
    first_slot: usize,
}

impl<V, E: Edges<V>, const DEGREE: usize> Visit<V, E, DEGREE> {
    #[inline(always)]
    fn read(&self, edge: usize) -> E::Stored {
        if const { DEGREE == 0 } { self.edges.read(edge) } else { self.copies[edge] }
    }
}

impl<V: Copy, E: Edges<V>, const DEGREE: usize> Check<V> for Visit<V, E, DEGREE> {
    #[inline(always)]
    fn degree(&self) -> usize {
        if DEGREE == 0 { self.degree } else { DEGREE }
    }

    #[inline(always)]
    fn first_slot(&self) -> usize {
        self.first_slot
    }

    #[inline(always)]
    fn started(&self) -> V {
        self.started
    }

    #[inline(always)]
    fn incoming(&self, edge: usize) -> V {
        self.edges.incoming(self.read(edge))
    }

    #[inline(always)]
    fn send(&mut self, edge: usize, message: V) {
        self.edges.write(edge, self.read(edge), message);
    }
}

/// Splits off the first `count` of `items`.
#[inline(always)]
pub(super) fn take<'a, T>(items: &mut &'a [T], count: usize) -> &'a [T] {
    let first;
    (first, *items) = items.split_at(count);
    first
}

#[inline(always)]
pub(super) fn take_mut<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let first;
    (first, *items) = std::mem::take(items).split_at_mut(count);
    first
}
