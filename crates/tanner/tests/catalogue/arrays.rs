//! Frames in a slice fare exactly as single ones do.

use tanner::arrays::{self, Input};
use tanner::channels::{Awgn, Bsec};
use tanner::{
    Channel, CodeSource, Decoder, DecoderName, Key, Link, Probability, Sigma, SimdLevel, Word,
};

/// A whole tile and part of another.
const FRAMES: usize = 75;

/// Its 70 bits sent have gaps, and fill no whole number of vectors.
fn link() -> Link {
    CodeSource::new("peg:n=75:m=36:dv=3").puncture("3,40").shorten("10..13").load().unwrap().link
}

fn encoded(link: &Link) -> (Vec<u8>, Vec<u8>) {
    let mut stream = Key::new(1).stream();
    let messages: Vec<_> = (0..FRAMES * link.k()).map(|_| stream.below(2) as u8).collect();
    let mut words = vec![0; FRAMES * link.sent_len()];
    arrays::encode(link, &messages, &link.sent_positions(), &mut words).unwrap();
    (messages, words)
}

fn word(bytes: &[u8]) -> Word {
    bytes.iter().map(|&byte| byte == 1).collect()
}

#[test]
fn a_slice_of_messages_is_encoded_as_each_alone() {
    let link = link();
    let (messages, words) = encoded(&link);
    for (message, sent) in messages.chunks(link.k()).zip(words.chunks(link.sent_len())) {
        assert_eq!(link.encode(&word(message)).unwrap(), word(sent));
    }
}

#[test]
fn a_slice_of_frames_is_decoded_as_each_alone_at_every_level() {
    let chance = |p| Probability::new(p).unwrap();
    let unpunctured = CodeSource::new("peg:n=75:m=36:dv=3").shorten("10..13").load().unwrap().link;
    let gaussian = Awgn::new(Sigma::new(0.8).unwrap());
    let symbols = Bsec::new(chance(0.03), chance(0.2)).unwrap();
    let cases: [(&dyn Channel, _, _); 3] = [
        (&gaussian, "min-sum", link()),
        (&gaussian, "ngdbf", unpunctured),
        (&symbols, "sum-product", link()),
    ];
    for (channel, name, link) in cases {
        let (n, positions) = (link.n(), Vec::from_iter(0..link.n()));
        let llrs =
            arrays::transmit(channel, &encoded(&link).1, link.sent_len(), Key::new(2)).unwrap();
        let negated: Vec<_> = llrs.iter().map(|llr| -llr).collect();
        let mut decoder = name.parse::<DecoderName>().unwrap().build(link.code()).unwrap();
        for simd in SimdLevel::available() {
            let input = Input::new(channel.conditions().with_simd(simd)).seed(7);
            let all = input
                .scaled(-1.0)
                .unwrap()
                .decode(&link, &mut decoder, &negated, &|| true)
                .unwrap();
            let (mut bits, mut undecided) = (vec![9; FRAMES * n], vec![9; FRAMES * n]);
            all.bits(&positions, &mut bits).unwrap();
            all.undecided(&positions, &mut undecided).unwrap();
            assert!(
                all.is_codeword().contains(&true) && all.is_codeword().contains(&false),
                "{name}"
            );
            for (frame, llrs) in llrs.chunks(link.sent_len()).enumerate() {
                let alone =
                    decoder.decode(&input.receive(&link, llrs, frame as u64).unwrap()[0]).unwrap();
                assert_eq!(word(&bits[frame * n..][..n]), *alone.word(), "{name} at {simd}");
                assert_eq!(word(&undecided[frame * n..][..n]), *alone.undecided());
                assert_eq!(all.iterations()[frame], alone.iterations());
                assert_eq!(all.is_codeword()[frame], alone.is_codeword());
            }
        }
    }
}

#[test]
fn a_nan_is_refused_with_its_frame_and_position() {
    let link = link();
    let mut decoder = "min-sum".parse::<DecoderName>().unwrap().build(link.code()).unwrap();
    for (frames, position) in [(2, 5), (FRAMES, 5), (FRAMES, 69)] {
        let mut llrs = vec![1.0; frames * 70];
        llrs[(frames - 1) * 70 + position] = f32::NAN;
        let error = Input::default().decode(&link, &mut decoder, &llrs, &|| true).unwrap_err();
        assert!(
            error.to_string().contains(&format!("position {position} of frame {}", frames - 1))
        );
    }
}
