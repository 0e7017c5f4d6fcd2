//! Fixed point, against references in wide integers that share no code with the decoders.

use tanner_channels::{Fading, Modulation, modulated};
use tanner_message_passing::{
    Code, Decibels, FixedMinSum, FixedMinSumOptions, Key, Matrix, MinSum, MinSumOptions, Precision,
    Received, Rounding, Schedule, SimdLevel, Stop, TraceSignal, Word, batch, codes,
};

use crate::support::*;

/// The least magnitude among the other edges, or `limit`, and the product of their signs.
fn others(incoming: &[i64], edge: usize, limit: i64) -> (i64, i64) {
    let rest = || incoming.iter().enumerate().filter(|&(other, _)| other != edge).map(|(_, &v)| v);
    (
        rest().map(i64::abs).fold(limit, i64::min),
        rest().map(|v| if v < 0 { -1 } else { 1 }).product(),
    )
}

/// The totals after `iterations`. `check_node` gives the new c of an edge from every T - c of its row,
/// and `layered_update` turns (T, old c, new c) into the layered schedule's T and stored c.
fn totals(
    code: &Code,
    channel: &[i64],
    (schedule, iterations, limit): (Schedule, u32, i64),
    check_node: impl Fn(&[i64], usize) -> i64,
    layered_update: impl Fn(i64, i64, i64) -> (i64, i64),
) -> Vec<i64> {
    let mut totals = channel.to_vec();
    let mut sent: Vec<_> = code.matrix().rows().map(|row| vec![0; row.len()]).collect();
    for _ in 0..iterations {
        let mut sums = channel.to_vec();
        for (row, sent) in code.matrix().rows().zip(&mut sent) {
            let incoming: Vec<_> =
                row.iter().zip(&*sent).map(|(&bit, c)| totals[bit as usize] - c).collect();
            for (edge, bit) in row.iter().map(|&bit| bit as usize).enumerate() {
                let new = check_node(&incoming, edge);
                if schedule == Schedule::Layered {
                    (totals[bit], sent[edge]) = layered_update(totals[bit], sent[edge], new);
                } else {
                    (sums[bit], sent[edge]) = (sums[bit] + new, new);
                }
            }
        }
        if schedule == Schedule::Flooding {
            totals = sums.iter().map(|sum| (*sum).clamp(-limit, limit)).collect();
        }
    }
    totals
}

fn word(totals: &[i64], frame: &Received) -> Word {
    totals
        .iter()
        .zip(frame.values())
        .map(|(&total, &y)| total < 0 || total == 0 && y < 0.0)
        .collect()
}

fn sparse_and_dense() -> [Code; 2] {
    [small_code(), random_code(40, (0..36).map(|row| 1 + row % 12), 5)]
}

#[test]
fn eight_bit_min_sum_is_what_the_manual_says() {
    for code in sparse_and_dense() {
        let frames = transmit(&code, &awgn(0.875), 100).1;
        for (schedule, iterations) in SCHEDULES.into_iter().flat_map(|s| [(s, 1), (s, 3), (s, 12)])
        {
            let options = MinSumOptions::default().precision(Precision::I8).stop(Stop::Never);
            let mut decoder =
                MinSum::new(&code, options.schedule(schedule).iterations(iterations)).unwrap();
            for (decoded, frame) in
                batch::decode_all(&mut decoder, &frames).unwrap().iter().zip(&frames)
            {
                // 14 steps to a deviation, and three quarters of a message's range of 63.
                let quantise = |y: &f32| {
                    (y.abs() * 16.0).round_ties_even().clamp(1.0, 47.0).copysign(*y) as i64
                };
                let channel: Vec<_> = frame.values().iter().map(quantise).collect();
                let check_node = |incoming: &[i64], edge| {
                    let (least, sign) = others(incoming, edge, 127);
                    sign * ((3 * least + 1) / 4).min(63)
                };
                let layered_update = |total: i64, old: i64, new: i64| {
                    let updated = (total - old + new).clamp(-127, 127);
                    (updated, old + updated - total)
                };
                let expected = totals(
                    &code,
                    &channel,
                    (schedule, iterations, 127),
                    check_node,
                    layered_update,
                );
                assert_eq!(decoded.word(), &word(&expected, frame), "{schedule:?}, {iterations}");
            }
        }
    }
}

#[test]
fn the_bit_true_model_has_exactly_its_defined_totals_for_any_widths() {
    let (mut draw, codes) = (Key::new(7).stream(), sparse_and_dense());
    for case in 0..120 {
        let (code, schedule, iterations) =
            (&codes[case % 2], SCHEDULES[case / 2 % 2], draw.below(6) as u32);
        let total_bits = 2 + draw.below(15);
        let [channel_bits, message_bits] = [(); 2].map(|()| 2 + draw.below(total_bits - 1));
        let (sixteenths, offset, half) =
            (1 + draw.below(16) as i64, draw.below(3) as i64, 8 * draw.below(2) as i64);
        let step = [1.0, 0.375, 0.25, 0.001][draw.below(4)];
        let options = (FixedMinSumOptions::default().schedule(schedule).iterations(iterations))
            .stop(Stop::Never)
            .step(step)
            .channel_bits(channel_bits as u32)
            .message_bits(message_bits as u32)
            .total_bits(total_bits as u32)
            .scale(sixteenths as f64 / 16.0)
            .offset(offset as u32)
            .rounding(if half == 0 { Rounding::Floor } else { Rounding::Nearest });
        let [channel_limit, message_limit, limit] =
            [channel_bits, message_bits, total_bits].map(|b| (1 << (b - 1)) - 1);
        let frames: Vec<_> = transmit(code, &awgn(0.8), 3)
            .1
            .iter()
            .map(|frame| Received::from_llrs(frame.llrs()).unwrap())
            .collect();
        let mut decoder = FixedMinSum::new(code, options).unwrap();
        for (decoded, frame) in
            batch::decode_all_with_posteriors(&mut decoder, &frames).unwrap().iter().zip(&frames)
        {
            let quantise = |&llr: &f32| {
                ((f64::from(llr) / step).round() as i64).clamp(-channel_limit, channel_limit)
            };
            let channel: Vec<_> = frame.values().iter().map(quantise).collect();
            let check_node = |incoming: &[i64], edge| {
                let (least, sign) = others(incoming, edge, message_limit);
                sign * (((sixteenths * least + half) >> 4) - offset).max(0)
            };
            let layered_update = |total: i64, old: i64, new: i64| {
                (((total - old).clamp(-limit, limit) + new).clamp(-limit, limit), new)
            };
            let expected =
                totals(code, &channel, (schedule, iterations, limit), check_node, layered_update);
            let found: Vec<_> = decoded
                .posteriors()
                .unwrap()
                .iter()
                .map(|llr| (llr / step).round() as i64)
                .collect();
            assert_eq!(
                (&found, decoded.word()),
                (&expected, &word(&expected, frame)),
                "{options:?}"
            );

            let mut traced = vec![0; code.n()];
            let last_totals = |entry: tanner_message_passing::TraceEntry| {
                if matches!(entry.signal, TraceSignal::Channel | TraceSignal::Total) {
                    traced[entry.bit] = i64::from(entry.value);
                }
            };
            decoder.trace(frame, last_totals).unwrap();
            assert_eq!(traced, expected, "{options:?}");
        }
    }
}

#[test]
fn halves_are_rounded_away_from_zero_and_nothing_less_is() {
    let llrs = [0.5, -0.5, 0.5f32.next_down(), 2.5, -1.5f32.next_down(), f32::INFINITY, -3e38];
    let code = Code::new(Matrix::from_rows(7, [[0usize; 0]]).unwrap());
    for (step, unit) in [(1.0, 1.0), (0.375, 0.375), (0.1, 1.0)] {
        let expected = match step {
            0.1 => [5.0, -5.0, 5.0, 25.0, -15.0, 31.0, -31.0],
            _ => [1.0, -1.0, 0.0, 3.0, -1.0, 31.0, -31.0],
        };
        for (level, bits) in SimdLevel::available().flat_map(|level| [(level, 8), (level, 12)]) {
            let options = FixedMinSumOptions::default().step(step).total_bits(bits);
            let frame = Received::from_llrs(llrs.map(|llr| llr * unit)).unwrap().with_simd(level);
            let decoded = batch::decode_all_with_posteriors(
                &mut FixedMinSum::new(&code, options).unwrap(),
                &[frame],
            );
            assert_eq!(
                decoded.unwrap()[0].posteriors().unwrap(),
                expected.map(|steps| steps * step),
                "{level}"
            );
        }
    }
}

/// The frame errors of min-sum in f32 and in i8.
fn errors(code: &Code, (sent, frames): &(Vec<Word>, Vec<Received>)) -> [usize; 2] {
    [Precision::F32, Precision::I8].map(|precision| {
        let mut decoder = MinSum::new(code, MinSumOptions::default().precision(precision)).unwrap();
        let decoded = batch::decode_all(&mut decoder, frames).unwrap();
        decoded.iter().zip(sent).filter(|(decoded, sent)| decoded.word() != *sent).count()
    })
}

#[test]
fn eight_bits_keep_up_with_floats_at_a_high_rate_on_dense_qam_and_in_fading() {
    let code = codes::construct::peg(1600, 160, 3, 1).unwrap();
    for (name, fading, esn0) in
        [("256-qam", Fading::None, 24.3), ("16-qam", Fading::Rayleigh, 20.0)]
    {
        let channel =
            modulated(name.parse::<Modulation>().unwrap(), fading, Decibels::new(esn0).unwrap());
        let [wide, narrow] = errors(&code, &transmit(&code, &*channel, 400));
        assert!(
            (10..200).contains(&wide) && 2 * narrow <= 3 * wide,
            "{name}: {narrow} against {wide}"
        );
    }
}

#[test]
fn eight_bits_keep_up_with_floats_however_punctured_and_known_bits_are_marked() {
    let code = codes::construct::peg(600, 300, 3, 1).unwrap();
    for (mark, count, sigma) in
        [(1e-12, 60, 0.74), (1e-3, 60, 0.74), (3e4, 180, 1.03), (100.0, 180, 1.03)]
    {
        let (sent, frames) = transmit(&code, &awgn(sigma), 400);
        let marked = sent.iter().zip(&frames).map(|(sent, frame)| {
            let mut llrs = frame.llrs().into_owned();
            (0..count)
                .for_each(|bit| llrs[bit] = if mark > 1.0 && sent.get(bit) { -mark } else { mark });
            Received::from_llrs(llrs).unwrap()
        });
        let marked = marked.collect();
        let [wide, narrow] = errors(&code, &(sent, marked));
        assert!(
            (10..200).contains(&wide) && 2 * narrow <= 3 * wide,
            "{mark}: {narrow} against {wide}"
        );
    }
}
