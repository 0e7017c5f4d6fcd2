//! Runs a schedule on frames: one at a time, or a batch through the lanes of a vector.

mod circulant;
mod dispatch;
mod feed;
mod refill;
mod single;

use std::any::Any;
use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Error, Key, Word};

pub(crate) use self::dispatch::{decoder, scheduled};
use self::refill::Pool;
use crate::arithmetic::{Arithmetic, Scaling};
use crate::graph::Graph;
use crate::lanes::{Lanes, Plane, Vector};
use crate::schedule::{Blocks, Passing, Value};
use crate::{Schedule, Stop, Tie};

/// What sum-product and min-sum have in common.
#[derive(Clone)]
pub(crate) struct Engine {
    graph: Arc<Graph>,
    blocks: Option<Arc<Blocks>>,
    rules: Rules,
    single: Workspace,
    batch: Workspace,
}

/// A schedule on vectors.
pub(crate) trait Tuned: Passing<Arithmetic: Arithmetic<Value: Vector>> {}

impl<P: Passing<Arithmetic: Arithmetic<Value: Vector>>> Tuned for P {}

/// How a frame begins and ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub(crate) scaling: Scaling,
    pub(crate) iterations: u32,
    pub(crate) stop: Stop,
    pub(crate) tie: Tie,
}

impl Engine {
    pub(crate) fn new(code: &Code, schedule: Schedule, rules: Rules) -> Self {
        let graph = Arc::new(Graph::new(code.matrix()));
        // In flooding even a silent check changes how a bit's product is rounded.
        let blocks =
            Blocks::new(code).filter(|blocks| blocks.are_whole() || schedule == Schedule::Layered);
        let blocks = blocks.map(Arc::new);
        Self { graph, blocks, rules, single: Workspace(None), batch: Workspace(None) }
    }

    /// Whether frames from this channel point may use vectors. If not, they are for the twin.
    pub(crate) fn is_tuned_for(&self, conditions: &Conditions) -> bool {
        !conditions.simd().is_scalar() && self.rules.iterations > 0
    }

    pub(crate) fn decode_batch<P: Tuned>(
        &mut self,
        arithmetic: P::Arithmetic,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let graph = &*self.graph;
        Error::check_length(graph.n(), batch.n())?;
        if self.prefers_circulants(&batch.conditions(), Value::<P>::LEN) {
            return self.decode_batch_by_circulants::<P>(arithmetic, batch, outcomes);
        }
        let pool = self.batch.get(|| Pool::<P>::new(graph, arithmetic));
        pool.run(graph, &self.rules, batch, outcomes)
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Engine").field("n", &self.graph.n()).finish_non_exhaustive()
    }
}

/// Buffers that last from call to call. Their type depends on the SIMD level, and a clone makes its own.
struct Workspace(Option<Box<dyn Any + Send + Sync>>);

impl Workspace {
    fn get<T: Any + Send + Sync>(&mut self, new: impl FnOnce() -> T) -> &mut T {
        self.0.take_if(|held| !held.is::<T>());
        let held = self.0.get_or_insert_with(|| Box::new(new()));
        held.downcast_mut().expect("a buffer of another type was just dropped")
    }
}

impl Clone for Workspace {
    fn clone(&self) -> Self {
        Self(None)
    }
}

/// Whether the sign of a frame's value is the bit received. For symbols from p = 1/2 up it is not.
fn signs_tell(conditions: &Conditions) -> bool {
    conditions.symbol_llr().is_none_or(|llr| llr as f32 > 0.0)
}

/// The ones and the undecided bits that a frame's ties become. `received` gives its hard decisions
/// and erasures.
fn on_tie(tie: Tie, n: usize, key: Key, received: impl FnOnce() -> (Word, Word)) -> (Word, Word) {
    let blocks = match tie {
        Tie::Received => return received(),
        Tie::Zero => Vec::new(),
        Tie::One => vec![u64::MAX; n.div_ceil(64)],
        Tie::Coin => {
            let mut stream = key.stream();
            (0..n.div_ceil(64)).map(|_| stream.bits()).collect()
        }
    };
    (Word::from_blocks(blocks, n), Word::zeros(n))
}

/// Makes `word` one lane of `planes`.
#[inline(always)]
fn write_lane<P: Plane>(word: &Word, planes: &mut [P], lane: usize) {
    for (planes, block) in planes.chunks_mut(64).zip(word.blocks()) {
        for (index, plane) in planes.iter_mut().enumerate() {
            *plane = *plane & !P::of(1 << lane) | P::of((block >> index & 1) << lane);
        }
    }
}
