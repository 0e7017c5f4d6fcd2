//! The decoders, codes and channels over which the tests range.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tanner::channels::{Awgn, Bsec, Fading, Modulation, modulated};
use tanner::{
    AnyDecoder, Channel, Code, CodeName, Decibels, Decoded, Decoder, DecoderName, Key, Probability,
    Puncturing, Received, Sigma, SimdLevel, Word, batch,
};

/// With posteriors and without, with a random decoder, and of three.
const CASCADES: [&str; 5] = [
    "sum-product:iterations=3+osd",
    "min-sum:iterations=2:precision=i8+osd:sweep=3",
    "gallager-a+min-sum:iterations=2+osd:order=0",
    "pgdbf:iterations=5+pgdbf:iterations=5",
    "none+sum-product",
];

/// Each decoder with its defaults, with each other choice of each key, and as in its examples, and
/// some cascades.
pub(crate) fn variants() -> Vec<DecoderName> {
    let mut variants = Vec::new();
    for entry in DecoderName::catalogue() {
        let mut texts = vec![entry.name().to_string()];
        for key in entry.keys() {
            let choices = key.choices().iter();
            texts.extend(choices.map(|choice| format!("{}:{}={choice}", entry.name(), key.name())));
        }
        texts.extend(entry.examples().iter().map(|example| example.to_string()));
        for name in texts.iter().flat_map(|text| DecoderName::expand(text).unwrap()) {
            if !variants.contains(&name) {
                variants.push(name);
            }
        }
    }
    variants.extend(CASCADES.map(|text| text.parse().unwrap()));
    variants
}

/// Runs `test` on every variant, and then names all that failed.
pub(crate) fn for_every_decoder(test: impl Fn(&DecoderName)) {
    let fails = |name: &DecoderName| catch_unwind(AssertUnwindSafe(|| test(name))).is_err();
    let failed: Vec<_> =
        variants().into_iter().filter(fails).map(|name| name.to_string()).collect();
    assert!(failed.is_empty(), "these decoders fail: {failed:#?}");
}

/// Whether 0 and 1 fare exactly alike. Under a paper's own tie rule they may not.
pub(crate) fn is_impartial(name: &DecoderName) -> bool {
    !matches!(name.value("tie"), Some("zero" | "one" | "coin"))
}

/// The same decoder with another value for a key, if it has that key and is no cascade.
pub(crate) fn with_key(name: &DecoderName, key: &str, value: &str) -> Option<DecoderName> {
    let old = format!(":{key}={}", name.value(key).filter(|_| !name.is_cascade())?);
    Some(name.to_string().replace(&old, &format!(":{key}={value}")).parse().unwrap())
}

pub(crate) fn code(name: &str) -> Code {
    name.parse::<CodeName>().unwrap().build().unwrap()
}

/// A sparse code and a dense one, each whole, and each with bits that are not sent.
pub(crate) fn codes() -> Vec<Code> {
    let cut = |code: &Code| {
        let puncturing = Puncturing::new(code.n(), &[code.n() - 2], &[1]).unwrap();
        code.with_puncturing(puncturing).unwrap()
    };
    let (sparse, dense) = (code("regular:n=24:dv=3:dc=6:girth=4"), code("bch:n=15:k=7"));
    vec![cut(&sparse), cut(&dense), sparse, dense]
}

pub(crate) fn awgn(esn0: f64) -> Box<dyn Channel> {
    Box::new(Awgn::new(Sigma::from_esn0(Decibels::new(esn0).unwrap())))
}

pub(crate) fn bsec(flip: f64, erasure: f64) -> Box<dyn Channel> {
    let [flip, erasure] = [flip, erasure].map(|p| Probability::new(p).unwrap());
    Box::new(Bsec::new(flip, erasure).unwrap())
}

/// A channel of each kind, at a point where these codes fail often, but not always.
pub(crate) fn channels() -> Vec<Box<dyn Channel>> {
    let faded = modulated(Modulation::Bpsk, Fading::Rayleigh, Decibels::new(3.0).unwrap());
    vec![awgn(-0.5), faded, bsec(0.07, 0.0), bsec(0.0, 0.3), bsec(0.04, 0.12)]
}

/// The decoder, unless it refuses the code or the channel.
pub(crate) fn ready(name: &DecoderName, code: &Code, channel: &dyn Channel) -> Option<AnyDecoder> {
    let mut decoder = name.build(code).ok()?;
    decoder.prepare(&channel.conditions()).ok().map(|()| decoder)
}

/// Runs `test` on each pair of a code and a channel that the decoder accepts. There must be one.
pub(crate) fn wherever_it_runs(
    name: &DecoderName,
    test: impl Fn(&mut AnyDecoder, &Code, &dyn Channel),
) {
    let mut ran = false;
    for code in codes() {
        for channel in channels() {
            if let Some(mut decoder) = ready(name, &code, &*channel) {
                test(&mut decoder, &code, &*channel);
                ran = true;
            }
        }
    }
    assert!(ran, "{name} refuses every code and channel");
}

pub(crate) fn codewords(code: &Code, count: usize) -> Vec<Word> {
    let mut stream = Key::new(1).stream();
    let mut message = || (0..code.k()).map(|_| stream.bits() & 1 == 1).collect();
    (0..count).map(|_| code.encoder().encode(&message()).unwrap()).collect()
}

/// What arrives when the words are sent. The noise depends only on a word's place in the list.
pub(crate) fn send(code: &Code, channel: &dyn Channel, words: &[Word]) -> Vec<Received> {
    let frame = |(word, number): (&Word, u64)| {
        let sent = code.puncturing().sent().map(|position| word.get(position)).collect();
        let received = channel.transmit(&sent, &mut Key::new(2).with(number).stream()).unwrap();
        received.depuncture(code.puncturing()).unwrap().with_key(Key::new(3).with(number))
    };
    words.iter().zip(0..).map(frame).collect()
}

pub(crate) fn is_right(decoded: &Decoded, sent: &Word) -> bool {
    decoded.word() == sent && decoded.undecided().is_zero()
}

/// The plain twin's results, having checked that both entrances give them at every SIMD level,
/// and that each is a codeword exactly when it says so.
pub(crate) fn decode_every_way(
    name: &DecoderName,
    decoder: &mut AnyDecoder,
    code: &Code,
    frames: &[Received],
) -> Vec<Decoded> {
    let at = |level| frames.iter().map(|frame| frame.clone().with_simd(level)).collect::<Vec<_>>();
    let plain: Vec<_> =
        at(SimdLevel::SCALAR).iter().map(|frame| decoder.decode(frame).unwrap()).collect();
    for (decoded, frame) in plain.iter().zip(frames) {
        let truth = decoded.undecided().is_zero() && code.matrix().is_codeword(decoded.word());
        assert_eq!(decoded.is_codeword(), truth, "{name} on {code:?}: {decoded} from {frame:?}");
    }
    for level in SimdLevel::available() {
        // At the scalar level a batch is only a loop over the plain twin.
        let mut frames = at(level);
        frames.truncate(if level.is_scalar() { 2 } else { usize::MAX });
        let together = batch::decode_all(decoder, &frames).unwrap();
        for ((found, plain), frame) in together.iter().zip(&plain).zip(&frames) {
            assert_eq!(found, plain, "{name} on {code:?}, in a batch: {frame:?}");
        }
        for (frame, plain) in frames.iter().zip(&plain).take(2) {
            assert_eq!(&decoder.decode(frame).unwrap(), plain, "{name} on {code:?}: {frame:?}");
        }
    }
    plain
}
