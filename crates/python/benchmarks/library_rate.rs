//! The library's turn in `speed.py`: `library-rate CODE DECODER FILE WAY REPEATS`.
//!
//! FILE holds frames of little-endian f32. WAY is `decode_all`, `arrays` or `singly`.

use std::hint::black_box;

use tanner::arrays::Input;
use tanner::{CodeSource, Decoder, DecoderName, batch};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [code, decoder, file, way, repeats] = &arguments[..] else {
        return Err("expected CODE DECODER FILE WAY REPEATS".into());
    };
    let (link, input) = (CodeSource::new(code).load()?.link, Input::default());
    let mut decoder = decoder.parse::<DecoderName>()?.build(link.code())?;
    let bytes = std::fs::read(file)?;
    let values: Vec<_> =
        bytes.as_chunks().0.iter().map(|&value| f32::from_le_bytes(value)).collect();
    let (positions, mut frames) = (link.sent_positions(), Vec::new());
    for frame in values.chunks(positions.len()) {
        frames.extend(input.receive(&link, frame, 0)?);
    }
    let mut words = vec![0; values.len()];
    for _ in 0..repeats.parse()? {
        match &**way {
            "decode_all" => drop(black_box(batch::decode_all(&mut decoder, &frames)?)),
            "arrays" => input
                .decode(&link, &mut decoder, &values, &|| true)?
                .bits(&positions, black_box(&mut words))?,
            "singly" => {
                frames.iter().try_for_each(|frame| black_box(decoder.decode(frame)).map(drop))?
            }
            _ => return Err(format!("there is no way named {way}").into()),
        }
    }
    Ok(())
}
