//! Every number of the bit-true model, for a test bench. It runs the decoder's own nodes, one edge
//! at a time and in the order of H.

use std::fmt;

use tanner_codes::Matrix;
use tanner_core::Received;

use super::options::FixedMinSumOptions;
use crate::lanes::{Fixed, One, Vector};
use crate::nodes::{Additive, Check, CheckNode, VariableNode};
use crate::options::Schedule;
use crate::scaling::{Gains, Scaling};

/// What a [`TraceEntry`] is the value of. As text it is `channel`, `variable-to-check`,
/// `check-to-variable`, `running-total` or `total`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TraceSignal {
    /// q, the quantised LLR.
    Channel,
    /// What the check sees: v, saturated to the width of a message.
    VariableToCheck,
    /// c, the check's message.
    CheckToVariable,
    /// In the layered schedule, T just after one check.
    RunningTotal,
    /// T at the end of an iteration.
    Total,
}

impl fmt::Display for TraceSignal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Channel => "channel",
            Self::VariableToCheck => "variable-to-check",
            Self::CheckToVariable => "check-to-variable",
            Self::RunningTotal => "running-total",
            Self::Total => "total",
        })
    }
}

/// One number of a [trace](super::FixedMinSum::trace).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceEntry {
    /// From 1, or 0 for the channel.
    pub iteration: u32,
    /// What the number is.
    pub signal: TraceSignal,
    /// The row of H, unless the number belongs to the bit alone.
    pub check: Option<usize>,
    /// The column of H.
    pub bit: usize,
    /// The number, in steps.
    pub value: i32,
}

type Number = One<i16>;

pub(super) fn trace(
    matrix: &Matrix,
    options: &FixedMinSumOptions,
    received: &Received,
    iterations: u32,
    mut record: impl FnMut(TraceEntry),
) {
    let mut record = |iteration, signal, check, bit, value: Number| {
        record(TraceEntry { iteration, signal, check, bit, value: value.0.into() });
    };
    let (zero, values) = (One(0), received.values());
    let (node, mut check_node) = options.nodes(zero);
    let limit = zero.constant(options.message_limit());
    let gains = Gains::new(&[Scaling::Step(options.step).of_frame(received.conditions(), values)]);
    let channel: Vec<_> = values.iter().map(|&value| node.channel(&[value], &gains).0).collect();
    channel.iter().enumerate().for_each(|(bit, &q)| record(0, TraceSignal::Channel, None, bit, q));

    let mut totals = channel.clone();
    let mut messages: Vec<_> = matrix.rows().map(|row| vec![zero; row.len()]).collect();
    for iteration in 1..=iterations {
        let mut of_bits = vec![Vec::new(); matrix.n()];
        for (i, (row, last)) in matrix.rows().zip(&mut messages).enumerate() {
            let bits = || row.iter().map(|&bit| bit as usize).enumerate();
            let incoming = bits().map(|(edge, bit)| node.extrinsic([totals[bit]], last[edge]));
            let mut check = Row { incoming: incoming.collect(), outgoing: vec![zero; row.len()] };
            check_node.update(&mut check, [&mut [], &mut []]);
            for (edge, bit) in bits() {
                let seen = check.incoming[edge].min(limit).max(One(-limit.0));
                record(iteration, TraceSignal::VariableToCheck, Some(i), bit, seen);
            }
            for (edge, bit) in bits() {
                record(iteration, TraceSignal::CheckToVariable, Some(i), bit, check.outgoing[edge]);
                of_bits[bit].push(check.outgoing[edge]);
            }
            for (edge, bit) in bits().filter(|_| options.schedule == Schedule::Layered) {
                totals[bit] = node.replace(totals[bit], last[edge], check.outgoing[edge]).0;
                record(iteration, TraceSignal::RunningTotal, Some(i), bit, totals[bit]);
            }
            *last = check.outgoing;
        }
        for (bit, from_checks) in of_bits.iter().enumerate() {
            if options.schedule == Schedule::Flooding {
                [totals[bit]] =
                    node.total(channel[bit], from_checks.len(), |edge| from_checks[edge]);
            }
            record(iteration, TraceSignal::Total, None, bit, totals[bit]);
        }
    }
}

struct Row {
    incoming: Vec<Number>,
    outgoing: Vec<Number>,
}

impl Check<Number> for Row {
    fn degree(&self) -> usize {
        self.incoming.len()
    }

    fn first_slot(&self) -> usize {
        0
    }

    fn started(&self) -> Number {
        One(-1)
    }

    fn incoming(&self, edge: usize) -> Number {
        self.incoming[edge]
    }

    fn send(&mut self, edge: usize, message: Number) {
        self.outgoing[edge] = message;
    }
}
