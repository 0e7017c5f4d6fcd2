//! The tuned paths give exactly what the plain one does.

use tanner_message_passing::{
    Code, Decoder, Precision, Puncturing, Received, SimdLevel, Stop, SumProduct, SumProductOptions,
    Tie, batch,
};

use crate::support::*;

pub(crate) fn assert_twins(name: &str, decoder: &mut dyn Decoder, frames: &[Received]) {
    let at = |level| frames.iter().map(|frame| frame.clone().with_simd(level)).collect::<Vec<_>>();
    let plain: Vec<_> =
        at(SimdLevel::SCALAR).iter().map(|frame| decoder.decode(frame).unwrap()).collect();
    for level in SimdLevel::available().filter(|level| !level.is_scalar()) {
        let tuned = batch::decode_all(decoder, &at(level)).unwrap();
        for (number, (tuned, plain)) in tuned.iter().zip(&plain).enumerate() {
            assert_eq!(tuned, plain, "{name}, {level}, frame {number}");
        }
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
        for (name, mut decoder) in decoders(&code, 9) {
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
