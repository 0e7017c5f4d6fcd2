//! The tuned paths give exactly what the plain one does.

use tanner_codes::QuasiCyclic;
use tanner_core::Channel;
use tanner_message_passing::{
    Code, Decoder, Key, MessagePassing, Precision, Puncturing, Received, SimdLevel, Stop,
    SumProduct, SumProductOptions, Tie, WeightedMinSum, batch,
};

use crate::support::*;

pub(crate) fn assert_twins(name: &str, decoder: &mut dyn Decoder, frames: &[Received]) {
    let at = |level| frames.iter().map(|frame| frame.clone().with_simd(level)).collect::<Vec<_>>();
    let plain: Vec<_> =
        at(SimdLevel::SCALAR).iter().map(|frame| decoder.decode(frame).unwrap()).collect();
    let few = frames.len().min(20);
    let soft = at(SimdLevel::SCALAR)
        .into_iter()
        .take(few)
        .map(|frame| decoder.decode_with_posteriors(&frame).unwrap());
    let soft: Vec<_> = soft.collect();
    for level in SimdLevel::available().filter(|level| !level.is_scalar()) {
        let tuned = batch::decode_all(decoder, &at(level)).unwrap();
        for (number, (tuned, plain)) in tuned.iter().zip(&plain).enumerate() {
            assert_eq!(tuned, plain, "{name}, {level}, frame {number}");
        }
        let tuned = batch::decode_all_with_posteriors(decoder, &at(level)[..few]).unwrap();
        assert!(tuned == soft, "{name}, {level}, posteriors");
    }
}

/// Frames in every form. There are enough of the first kinds for lanes to be refilled across tiles.
pub(crate) fn frame_sets(code: &Code, frames: u64) -> Vec<Vec<Received>> {
    let unsent = Puncturing::new(code.n(), &[0, 5, 6], &[2, 9]).unwrap();
    let punctured = |frame: Received| {
        let sent: Vec<_> = unsent.sent().map(|bit| frame.values()[bit]).collect();
        Received::from_values(sent, *frame.conditions()).unwrap().depuncture(&unsent).unwrap()
    };
    let few = frames / 8 + 1;
    vec![
        transmit(code, &awgn(0.75), frames).1,
        extreme_frames(code, frames),
        transmit(code, &symbols(0.04, 0.05), frames / 2).1,
        transmit(code, &symbols(0.0, 0.35), frames / 2).1,
        transmit(code, &awgn(0.6), few).1.into_iter().map(punctured).collect(),
        transmit(code, &symbols(0.02, 0.0), few).1.into_iter().map(punctured).collect(),
        transmit(code, &symbols(0.5, 0.0), few).1,
        transmit(code, &symbols(0.95, 0.0), few).1,
        transmit(code, &awgn(0.01), few).1,
    ]
}

#[test]
fn a_frame_decodes_alike_in_any_lane_after_any_other_frame() {
    let irregular = random_code(40, (0..30).map(|row| 2 + row % 9), 3);
    for (code, frames) in [(small_code(), 150), (irregular, 70), (awkward_code(), 20)] {
        let sets = frame_sets(&code, frames);
        for (name, mut decoder) in decoders_and_rules(&code, 9) {
            sets.iter().for_each(|frames| assert_twins(&name, &mut *decoder, frames));
        }
    }
}

#[test]
fn every_tie_and_stop_rule_holds_in_the_lanes() {
    let code = random_code(12, [3, 3, 4, 1, 2, 5], 4);
    let sets = frame_sets(&code, 140);
    for tie in [Tie::Received, Tie::Zero, Tie::One, Tie::Coin] {
        for (stop, iterations) in [(Stop::Codeword, 4), (Stop::Never, 3), (Stop::Never, 0)] {
            let options = SumProductOptions::default().precision(Precision::F64);
            let options = options.tie(tie).stop(stop).iterations(iterations);
            let mut decoder = SumProduct::new(&code, options).unwrap();
            for frames in &sets {
                assert_twins(&format!("{options:?}"), &mut decoder, frames);
            }
        }
    }
}

/// An irregular table with an empty block row, a block row of degree 1 and an empty block column.
fn quasi_cyclic(z: usize, block_rows: usize) -> Code {
    let mut stream = Key::new(z as u64).stream();
    let columns = 2 * block_rows;
    let blocks = (2..block_rows).flat_map(|row| (0..columns - 1).map(move |column| (row, column)));
    let blocks = blocks.filter(|(row, column)| *column == 0 || (row + column) % 3 != 0);
    let entries = blocks.chain([(1, 3)]).map(|(row, column)| (row, column, stream.below(z)));
    Code::from(QuasiCyclic::new(z, block_rows, columns, entries).unwrap())
}

/// The same with a last block row that has parity bits of its own, cut short as 5G cuts it.
fn rate_matched(z: usize, block_rows: usize, rows_lacking: usize, bits_lacking: usize) -> Code {
    let code = quasi_cyclic(z, block_rows);
    let last = [0, 2, 5].map(|column| (block_rows, column, column % z));
    let entries = code.quasi_cyclic().unwrap().entries().iter().copied().chain(last);
    let entries = entries.chain([(block_rows, 2 * block_rows, 0)]);
    let table = QuasiCyclic::new(z, block_rows + 1, 2 * block_rows + 1, entries).unwrap();
    Code::from_corner(&table, code.matrix().m() + z - rows_lacking, code.n() + z - bits_lacking)
        .unwrap()
}

#[test]
fn a_circulant_across_the_lanes_changes_no_result_at_any_lifting_size() {
    let two_shifts = QuasiCyclic::new(9, 1, 3, [(0, 0, 0), (0, 0, 4), (0, 1, 1), (0, 2, 7)]);
    let codes = [3, 5, 16, 27, 64, 65, 150].map(|z| quasi_cyclic(z, 7));
    let cut = [(20, 1, 1), (70, 67, 67), (20, 3, 0)].map(|(z, m, n)| rate_matched(z, 7, m, n));
    for code in codes.into_iter().chain(cut).chain([Code::from(two_shifts.unwrap())]) {
        let frames = frame_sets(&code, 2).concat();
        for (name, mut decoder) in decoders_and_rules(&code, 5) {
            for frame in &frames {
                let mut results = SimdLevel::available()
                    .map(|level| decoder.decode_with_posteriors(&frame.clone().with_simd(level)));
                let plain = results.next().unwrap().unwrap();
                assert!(results.all(|tuned| tuned.unwrap() == plain), "{name}, n = {}", code.n());
            }
        }
    }
}

#[test]
fn a_batch_of_a_long_code_decodes_as_its_frames_do_with_or_without_its_structure() {
    assert_structure_changes_nothing(&quasi_cyclic(125, 15));
    assert_structure_changes_nothing(&rate_matched(125, 15, 100, 100));
}

fn assert_structure_changes_nothing(code: &Code) {
    assert!(code.matrix().ones() > 30_000, "shorter codes keep a frame to a lane");
    let noisy = |number: u64| {
        let mut llrs = vec![0.0; code.n()];
        Key::new(number).stream().fill_gaussian(1.0, 0.3 + (number % 4) as f32 / 10.0, &mut llrs);
        llrs.iter_mut().step_by(50).for_each(|llr| *llr = 0.0);
        Received::from_llrs(llrs.iter().map(|llr| 6.0 * llr).collect::<Vec<_>>()).unwrap()
    };
    let frames: Vec<_> = (0..67).map(noisy).collect();
    let bare = decoders_and_rules(&Code::new(code.matrix().clone()), 2);
    for ((name, mut structured), (_, mut bare)) in decoders_and_rules(code, 2).into_iter().zip(bare)
    {
        assert_twins(&name, &mut *structured, &frames[..3]);
        let expected = batch::decode_all(&mut *bare, &frames).unwrap();
        assert!(batch::decode_all(&mut *structured, &frames).unwrap() == expected, "{name}");
    }
}

#[test]
fn lanes_with_gaps_between_them_get_their_own_results() {
    let code = small_code();
    let (channel, lanes) = (awgn(0.75), 0xb7ff_f0ff_ff3f_fef6);
    let mut source = |index: usize, tile: &mut batch::Tile| {
        tile.receive(&channel, code.puncturing(), &[0; 96], &mut Key::new(index as u64).stream())?;
        tile.label(lanes, Key::default(), 0);
        Ok(())
    };
    let (mut buffer, mut outcomes) = (batch::Tile::default(), batch::Outcomes::default());
    for (name, mut decoder) in decoders_and_rules(&code, 9) {
        let mut batch = batch::Batch::new(channel.conditions(), 96, 3, &mut buffer, &mut source);
        outcomes.reset(96, 3, 0);
        decoder.decode_batch(&mut batch, &mut outcomes).unwrap();
        for index in 0..3 {
            for lane in batch::lanes_of(lanes) {
                let plain = decoder.decode(&batch.tile(index).unwrap().frame(lane)).unwrap();
                assert_eq!(outcomes.tile(index).frame(lane), plain, "{name}");
            }
        }
    }
}

#[test]
fn lanes_that_are_many_iterations_apart_each_get_their_own_weights() {
    let code = small_code();
    let rule = WeightedMinSum::default().scales(random_weights(&code, 37));
    let mut decoder = MessagePassing::new(&code, rule, Default::default()).unwrap();
    assert_twins("weighted", &mut decoder, &transmit(&code, &awgn(0.85), 150).1);
}
