//! The plain twin: one frame, with messages of -1, 0 and +1.

use tanner_core::{Decoded, Received};

use super::graph::Graph;
use super::schedule::Schedule;
use super::{GallagerOptions, GallagerRule};

pub(super) fn decode(
    graph: &Graph,
    options: GallagerOptions,
    schedule: &mut Schedule,
    frame: &Received,
) -> Decoded {
    let mut received = vec![1; graph.n];
    frame.hard_decisions().ones().for_each(|position| received[position] = -1);
    frame.erasures().ones().for_each(|position| received[position] = 0);
    graph.shortened.iter().for_each(|&position| received[position] = 1);

    let mut state = State::new(graph, received);
    let (mut iterations, mut is_codeword) = (0, options.iterations == 0 && state.is_codeword());
    while iterations < options.iterations && !is_codeword {
        iterations += 1;
        state.update_checks();
        state.update_bits(options.rule, schedule.margin(iterations), iterations == 1);
        is_codeword = state.is_codeword();
    }
    Decoded::new(state.decisions.iter().map(|&x| x < 0).collect(), is_codeword)
        .with_undecided(&state.decisions.iter().map(|&x| x == 0).collect())
        .with_iterations(iterations)
        .with_counters(Vec::from_iter(options.count_updates.then_some(state.updates)))
}

struct State<'a> {
    graph: &'a Graph,
    received: Vec<i8>,
    decisions: Vec<i8>,
    to_checks: Vec<i8>,
    to_bits: Vec<i8>,
    /// For the rules with stable messages, each edge's last message before any was withheld.
    earlier: Vec<i8>,
    updates: u64,
}

impl<'a> State<'a> {
    fn new(graph: &'a Graph, received: Vec<i8>) -> Self {
        let mut to_checks = vec![0; graph.edges()];
        for (position, edges) in graph.classes.iter().flat_map(|class| class.bits()) {
            to_checks[edges].fill(received[position]);
        }
        let (to_bits, earlier) = (vec![0; graph.edges()], to_checks.clone());
        Self {
            graph,
            decisions: received.clone(),
            received,
            to_checks,
            to_bits,
            earlier,
            updates: 0,
        }
    }

    fn update_checks(&mut self) {
        for row in self.graph.rows() {
            let inputs = row.iter().map(|socket| self.to_checks[socket.edge as usize]);
            let zeros = inputs.clone().filter(|&input| input == 0).count();
            let product: i8 = inputs.clone().map(|input| input | 1).product();
            for (socket, input) in row.iter().zip(inputs) {
                let no_other_is_zero = zeros == usize::from(input == 0);
                self.to_bits[socket.edge as usize] =
                    i8::from(no_other_is_zero) * product * (input | 1);
            }
        }
    }

    fn update_bits(&mut self, rule: GallagerRule, margin: u32, is_first: bool) {
        for class in &self.graph.classes {
            let margins = rule.vote(class.degree, margin);
            for (position, edges) in class.bits() {
                let y = self.received[position];
                let (inputs, earlier) =
                    (&mut self.to_bits[edges.clone()], &mut self.earlier[edges.clone()]);
                if rule == GallagerRule::StableChecks {
                    for (input, earlier) in inputs.iter_mut().zip(earlier.iter_mut()) {
                        let has_changed = std::mem::replace(earlier, *input) != *input;
                        *input *= i8::from(!has_changed || is_first || y == 0);
                    }
                }
                let sum: i32 = inputs.iter().map(|&input| i32::from(input)).sum();
                self.decisions[position] = vote(y, sum, margins.decision, false);
                for ((output, &input), earlier) in
                    self.to_checks[edges].iter_mut().zip(&*inputs).zip(earlier)
                {
                    let mut message =
                        vote(y, sum - i32::from(input), margins.message, margins.abstains);
                    if rule == GallagerRule::StableBits && !is_first {
                        message *= i8::from(std::mem::replace(earlier, message) == message);
                    }
                    self.updates += u64::from(std::mem::replace(output, message) != message);
                }
            }
        }
    }

    fn is_codeword(&self) -> bool {
        !self.decisions.contains(&0)
            && self.graph.rows().all(|row| {
                row.iter().map(|socket| self.decisions[socket.position as usize]).product::<i8>()
                    == 1
            })
    }
}

fn vote(y: i8, sum: i32, margin: i32, abstains: bool) -> i8 {
    let against = -i32::from(y) * sum;
    if y == 0 {
        sum.signum() as i8
    } else if against >= margin {
        -y
    } else if abstains && against == margin - 1 {
        0
    } else {
        y
    }
}
