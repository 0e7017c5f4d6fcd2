//! `Decoder::decode` on single frames of a quasi-cyclic code, with a circulant across the lanes.

use std::time::{Duration, Instant};

use anyhow::Result;
use tanner::channels::Awgn;
use tanner::{Channel, CodeName, Decibels, Decoder, DecoderName, Key, Sigma, SimdLevel, Word};

use super::race::{Contender, Turn, race};
use super::table::{Bench, heading, row};

const FRAMES: usize = 16;

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let columns = ["Decoder", "Tuned, frames/s", "Plain, frames/s", "Ratio"];
    heading("One frame at a time, 5G base graph 1 at Z = 384 and 2 dB", &columns);
    let code = "5g:bg=1:z=384".parse::<CodeName>()?.build()?;
    let channel = Awgn::new(Sigma::from_ebn0(Decibels::new(2.0)?, code.rate())?);
    let (zero, mut noise) = (Word::zeros(code.puncturing().sent_len()), Key::new(1).stream());
    let frames =
        (0..FRAMES).map(|_| channel.transmit(&zero, &mut noise)?.depuncture(code.puncturing()));
    let frames = &frames.collect::<Result<Vec<_>, _>>()?;
    let turn_length = Duration::from_secs(bench.arguments.seconds.into());

    for precision in ["i8", "i16", "f32"] {
        let name = format!("min-sum {precision}");
        let decoder = &format!("min-sum:iterations=20:precision={precision}")
            .parse::<DecoderName>()?
            .build(&code)?;
        let at = |level: SimdLevel| -> Contender<'_> {
            Box::new(move |_| {
                let frames: Vec<_> =
                    frames.iter().map(|frame| frame.clone().with_simd(level)).collect();
                let (mut decoder, start, mut decoded) = (decoder.clone(), Instant::now(), 0.0);
                while start.elapsed() < turn_length {
                    frames.iter().try_for_each(|frame| decoder.decode(frame).map(drop))?;
                    decoded += FRAMES as f64;
                }
                Ok(Turn {
                    frames_per_second: decoded / start.elapsed().as_secs_f64(),
                    ..Turn::default()
                })
            })
        };
        if bench.wants(&name) {
            let records =
                race(bench.arguments.rounds, &[at(bench.arguments.simd), at(SimdLevel::SCALAR)])?;
            let [tuned, plain, ratio] =
                [records[0].rate(), records[1].rate(), records[0].over(&records[1])];
            row(&[name, tuned.to_string(), plain.to_string(), ratio.to_string()]);
        }
    }
    Ok(())
}
