//! Rules from outside the crate, against a decoder that is written out in full.

use tanner_message_passing::rule::{self, Weights};
use tanner_message_passing::{
    Code, Matrix, MessagePassing, MessagePassingOptions, MinSum, MinSumOptions, Received, Schedule,
    SelfCorrectedMinSum, Stop, WeightedMinSum, batch,
};

use crate::support::*;

const ITERATIONS: u32 = 5;

/// The totals when `variable` turns (edge, v) into what is sent, and `check` answers an edge in an
/// iteration from what its other edges sent. Edges are numbered along the rows.
fn totals(
    code: &Code,
    llrs: &[f32],
    schedule: Schedule,
    mut variable: impl FnMut(usize, f64) -> f64,
    check: impl Fn(usize, usize, &[f64]) -> f64,
) -> Vec<f64> {
    let bits: Vec<_> = code.matrix().rows().flatten().map(|&bit| bit as usize).collect();
    let total = |sent: &[f64], bit: usize| {
        let heard = bits.iter().zip(sent).filter(|&(&to, _)| to == bit);
        f64::from(llrs[bit]) + heard.map(|(_, c)| c).sum::<f64>()
    };
    let mut sent = vec![0.0; bits.len()];
    for iteration in 0..ITERATIONS as usize {
        let (before, mut first) = (sent.clone(), 0);
        for row in code.matrix().rows() {
            let (edges, seen) = (
                first..first + row.len(),
                if schedule == Schedule::Layered { &sent } else { &before },
            );
            let incoming: Vec<_> =
                edges.clone().map(|e| variable(e, total(seen, bits[e]) - seen[e])).collect();
            for (index, edge) in edges.enumerate() {
                sent[edge] =
                    check(iteration, edge, &[&incoming[..index], &incoming[index + 1..]].concat());
            }
            first += row.len();
        }
    }
    (0..code.n()).map(|bit| total(&sent, bit)).collect()
}

fn least(others: &[f64]) -> f64 {
    let sign: f64 = others.iter().map(|v| v.signum()).product();
    sign * others.iter().fold(f64::INFINITY, |least, v| least.min(v.abs()))
}

fn assert_posteriors(
    rule: impl rule::Rule + Clone,
    code: &Code,
    expected: impl Fn(&[f32], Schedule) -> Vec<f64>,
) {
    for schedule in SCHEDULES {
        let options = MessagePassingOptions::default().iterations(ITERATIONS).stop(Stop::Never);
        let mut decoder =
            MessagePassing::new(code, rule.clone(), options.schedule(schedule)).unwrap();
        // On a binary grid, f32 holds the sums of plain min-sum exactly.
        let on_grid = |frame: &Received| {
            Received::from_llrs(Vec::from_iter(
                frame.llrs().iter().map(|llr| (llr * 64.0).round() / 64.0),
            ))
        };
        let frames: Vec<_> =
            transmit(code, &awgn(1.0), 6).1.iter().map(on_grid).map(Result::unwrap).collect();
        let decoded = batch::decode_all_with_posteriors(&mut decoder, &frames).unwrap();
        for (decoded, frame) in decoded.iter().zip(&frames) {
            for (found, exact) in
                decoded.posteriors().unwrap().iter().zip(expected(frame.values(), schedule))
            {
                assert!((found - exact).abs() < 1e-3, "{schedule:?}: {found} for {exact}");
            }
        }
    }
}

fn irregular() -> Code {
    random_code(60, (0..30).map(|row| 2 + row % 9), 5)
}

#[test]
fn self_corrected_min_sum_erases_a_message_whose_sign_has_changed() {
    let code = irregular();
    assert_posteriors(SelfCorrectedMinSum::default(), &code, |llrs, schedule| {
        let mut last = vec![0.0; code.matrix().ones()];
        let erase = |edge: usize, v: f64| {
            last[edge] = if v * last[edge] < 0.0 { 0.0 } else { v };
            last[edge]
        };
        totals(&code, llrs, schedule, erase, |_, _, others| least(others))
    });
}

#[test]
fn weights_go_along_the_rows_of_h_and_their_last_row_repeats() {
    let code = irregular();
    let (scales, offsets) = (random_weights(&code, 3), [0.25, -0.125]);
    let rule = WeightedMinSum::default()
        .scales(scales.clone())
        .offsets(Weights::by_iteration(offsets).unwrap());
    assert_posteriors(rule, &code, |llrs, schedule| {
        let check = |iteration: usize, edge: usize, others: &[f64]| {
            let c = least(others) * f64::from(scales.rows().nth(iteration.min(2)).unwrap()[edge]);
            let magnitude = (c.abs() - f64::from(offsets[iteration.min(1)])).max(0.0);
            if c == 0.0 { 0.0 } else { magnitude.copysign(c) }
        };
        totals(&code, llrs, schedule, |_, v| v, check)
    });
}

#[test]
fn a_rule_sees_its_iteration_its_edge_and_its_own_state() {
    let code = irregular();
    assert_posteriors(Biased, &code, |llrs, schedule| {
        let check = |iteration: usize, edge: usize, others: &[f64]| {
            let (iteration, edge) = (iteration as f64, edge as f64);
            0.5 * least(others) + (iteration - (iteration + 1.0) * edge / 1024.0) / 16.0
        };
        totals(&code, llrs, schedule, |_, v| v, check)
    });
}

#[derive(Clone)]
struct Tanh;

impl rule::Rule for Tanh {
    fn check_node<L: rule::Lanes>(
        &self,
        incoming: &[L],
        outgoing: &mut [L],
        _: &mut rule::Edges<L>,
    ) {
        rule::sum_product(incoming, outgoing);
        outgoing.iter_mut().for_each(|c| *c = c.map(|c| c / 2.0));
    }
}

#[test]
fn a_rule_can_build_on_the_tanh_rule() {
    let code = small_code();
    assert_posteriors(Tanh, &code, |llrs, schedule| {
        let check =
            |_, _, others: &[f64]| others.iter().map(|v| (v / 2.0).tanh()).product::<f64>().atanh();
        totals(&code, llrs, schedule, |_, v| v, check)
    });
}

#[test]
fn a_constant_weight_is_normalised_min_sum_bit_for_bit() {
    let code = small_code();
    let frames = transmit(&code, &awgn(0.8), 200).1;
    let scales = Weights::from_rows(vec![vec![0.75; code.matrix().ones()]; 40]).unwrap();
    let rule = WeightedMinSum::default().scales(scales);
    let mut weighted = MessagePassing::new(&code, rule, Default::default()).unwrap();
    let mut plain = MinSum::new(&code, MinSumOptions::default()).unwrap();
    let expected = batch::decode_all(&mut plain, &frames).unwrap();
    assert!(batch::decode_all(&mut weighted, &frames).unwrap() == expected);
}

#[test]
fn weights_of_the_wrong_shape_are_refused_with_both_shapes() {
    let code = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2]]).unwrap());
    let rule = WeightedMinSum::default().offsets(Weights::from_rows([[0.5; 2]; 4]).unwrap());
    let message = MessagePassing::new(&code, rule, Default::default()).unwrap_err().to_string();
    assert!(
        ["4 ones", "4 by 2", "transpose"].iter().all(|part| message.contains(part)),
        "{message}"
    );
    assert!(
        Weights::from_rows([&[1.0][..], &[1.0, 1.0]]).unwrap_err().to_string().contains("row 2")
    );
    assert!(Weights::by_iteration([f32::NAN]).unwrap_err().to_string().contains("between -1e6"));
    assert!(Weights::by_iteration([]).unwrap_err().to_string().contains("empty"));
}
