//! A frame's result depends on that frame alone.

use tanner::core::Error;
use tanner::{Decoder, batch};

use crate::fixtures::*;

#[test]
fn a_tuned_kernel_equals_its_plain_twin_at_every_simd_level() {
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            // More than a tile, so that lanes are refilled and the last tile is partial.
            let frames = send(code, channel, &codewords(code, 70));
            decode_every_way(name, decoder, code, &frames);
        });
    });
}

#[test]
fn a_frame_does_not_depend_on_its_neighbours_or_on_what_came_before() {
    for_every_decoder(|name| {
        for code in codes() {
            let Ok(mut used) = name.build(&code) else { continue };
            for channel in channels() {
                let Some(mut fresh) = ready(name, &code, &*channel) else { continue };
                let mut frames = send(&code, &*channel, &codewords(&code, 70));
                let mut expected = batch::decode_all(&mut fresh, &frames).unwrap();
                frames.reverse();
                expected.reverse();
                // This one was last used on another channel, and is not prepared for this one.
                let found = batch::decode_all(&mut used, &frames[3..]).unwrap();
                assert!(found == expected[3..], "{name} on {code:?}, {:?}", channel.conditions());
            }
        }
    });
}

#[test]
fn asking_for_posteriors_does_not_change_the_word() {
    const SOFT: [&str; 3] = ["sum-product", "min-sum", "map"];
    for_every_decoder(|name| {
        wherever_it_runs(name, |decoder, code, channel| {
            for frame in send(code, channel, &codewords(code, 8)) {
                let soft = match decoder.decode_with_posteriors(&frame) {
                    Err(Error::Unsuitable(why)) if why.contains("no posteriors") => {
                        let has_them = SOFT.iter().any(|soft| name.entry().name().ends_with(soft));
                        assert!(name.is_cascade() || !has_them, "{name}: {why}");
                        continue;
                    }
                    soft => soft.unwrap(),
                };
                let hard = decoder.decode(&frame).unwrap();
                assert_eq!(soft.to_string(), hard.to_string(), "{name}: {frame:?}");
                let posteriors = soft.posteriors().unwrap();
                assert_eq!(posteriors.len(), code.n());
                assert!(!posteriors.iter().any(|llr| llr.is_nan()), "{name}: {frame:?}");
            }
        });
    });
}
