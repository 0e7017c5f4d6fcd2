//! Codes, frames and decoders that several tests use.

use tanner_channels::{Awgn, Bsec};
use tanner_codes::files::{ReadOptions, read};
use tanner_core::{Channel, Stream};
use tanner_message_passing::rule::{self, Edge, Edges, Lanes, Rule, Weights};
use tanner_message_passing::{
    Code, Decoder, FixedMinSum, FixedMinSumOptions, Key, Matrix, MessagePassing,
    MessagePassingOptions, MinSum, MinSumOptions, Precision, Probability, Received, Schedule,
    Sigma, SumProduct, SumProductOptions, WeightedMinSum, Word,
};

pub(crate) const SCHEDULES: [Schedule; 2] = [Schedule::Flooding, Schedule::Layered];

pub(crate) fn data(name: &str) -> String {
    format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub(crate) fn stored_code(name: &str) -> Code {
    read(data(name), &ReadOptions::default()).unwrap().code
}

/// A Gallager (96,3,6) code.
pub(crate) fn small_code() -> Code {
    stored_code("sum-product/code.alist")
}

/// A code whose rows have these degrees, on bits drawn at random.
pub(crate) fn random_code(n: usize, degrees: impl IntoIterator<Item = usize>, seed: u64) -> Code {
    let (mut stream, mut bits) = (Key::new(seed).stream(), (0..n).collect::<Vec<_>>());
    let rows = degrees.into_iter().map(|degree| {
        stream.shuffle(&mut bits);
        bits[..degree].to_vec()
    });
    Code::new(Matrix::from_rows(n, rows).unwrap())
}

/// Rows of degree 0, 1 and 300, a row twice, a column of degree 100 and an empty one.
pub(crate) fn awkward_code() -> Code {
    let mut rows = vec![vec![], vec![7], (0..300).collect(), vec![3, 4], vec![3, 4]];
    rows.extend((0..100).map(|i| vec![301, i, 100 + i, 200 + (i * 7) % 100]));
    Code::new(Matrix::from_rows(303, rows).unwrap())
}

pub(crate) fn awgn(sigma: f64) -> Awgn {
    Awgn::new(Sigma::new(sigma).unwrap())
}

pub(crate) fn symbols(flip: f64, erasure: f64) -> Bsec {
    Bsec::new(Probability::new(flip).unwrap(), Probability::new(erasure).unwrap()).unwrap()
}

pub(crate) fn random_codeword(code: &Code, stream: &mut Stream) -> Word {
    let message = (0..code.k()).map(|_| stream.bits() & 1 == 1).collect();
    code.encoder().encode(&message).unwrap()
}

/// Random codewords, and what the channel made of them.
pub(crate) fn transmit(
    code: &Code,
    channel: &dyn Channel,
    frames: u64,
) -> (Vec<Word>, Vec<Received>) {
    let frame = |number| {
        let key = Key::new(1).with(number);
        let mut stream = key.with_text("noise").stream();
        let sent = random_codeword(code, &mut stream);
        let received = channel.transmit(&sent, &mut stream).unwrap().with_key(key);
        (sent, received)
    };
    (0..frames).map(frame).unzip()
}

/// Frames of bare LLRs on many scales, with zeros, infinities and the extremes of f32 among them.
pub(crate) fn extreme_frames(code: &Code, frames: u64) -> Vec<Received> {
    let mut stream = Key::new(2).stream();
    let spoil = |frame: &Received| {
        let scale = [1.0, 1e-3, 40.0, 1e-42, 3e5, 1e37][stream.below(6)];
        let llrs = frame.llrs().into_owned().into_iter().map(|llr| match stream.below(40) {
            0 => 0.0,
            1 => f32::INFINITY.copysign(llr),
            2 => f32::MAX.copysign(llr),
            3 => f32::from_bits(1).copysign(llr),
            _ => llr * scale,
        });
        Received::from_llrs(llrs.collect::<Vec<_>>()).unwrap()
    };
    transmit(code, &awgn(0.6), frames).1.iter().map(spoil).collect()
}

/// Every arithmetic under every schedule, each with its name.
pub(crate) fn decoders(code: &Code, iterations: u32) -> Vec<(String, Box<dyn Decoder>)> {
    let mut all: Vec<(String, Box<dyn Decoder>)> = Vec::new();
    for schedule in SCHEDULES {
        for precision in [Precision::F32, Precision::F64] {
            let options = SumProductOptions::default().iterations(iterations).schedule(schedule);
            let options = options.precision(precision);
            all.push((format!("{options:?}"), Box::new(SumProduct::new(code, options).unwrap())));
        }
        for options in min_sum_options(iterations, schedule) {
            all.push((format!("{options:?}"), Box::new(MinSum::new(code, options).unwrap())));
        }
    }
    all
}

pub(crate) fn min_sum_options(iterations: u32, schedule: Schedule) -> [MinSumOptions; 6] {
    let options = MinSumOptions::default().iterations(iterations).schedule(schedule);
    [
        options,
        options.scale(1.0).offset(0.4),
        options.precision(Precision::I16).scale(0.9).offset(0.1),
        options.precision(Precision::I8),
        options.precision(Precision::I8).scale(1.0).offset(0.5),
        options.precision(Precision::I8).bits(5),
    ]
}

/// Those of [`decoders`], and with them the bit-true model and rules that use all that a rule can see.
pub(crate) fn decoders_and_rules(code: &Code, iterations: u32) -> Vec<(String, Box<dyn Decoder>)> {
    let mut all = decoders(code, iterations);
    for schedule in SCHEDULES {
        for bits in [7, 11] {
            let options = FixedMinSumOptions::default()
                .iterations(iterations)
                .schedule(schedule)
                .total_bits(bits);
            all.push((format!("{options:?}"), Box::new(FixedMinSum::new(code, options).unwrap())));
        }
        let options = MessagePassingOptions::default().iterations(iterations).schedule(schedule);
        let weighted = WeightedMinSum::default().scales(random_weights(code, 7));
        all.push((
            format!("weighted, {options:?}"),
            Box::new(MessagePassing::new(code, weighted, options).unwrap()),
        ));
        all.push((
            format!("biased, {options:?}"),
            Box::new(MessagePassing::new(code, Biased, options).unwrap()),
        ));
    }
    all
}

/// A multiple of 1/8 for each edge, in each of some iterations.
pub(crate) fn random_weights(code: &Code, rows: usize) -> Weights {
    let mut stream = Key::new(3).stream();
    let mut row =
        || Vec::from_iter((0..code.matrix().ones()).map(|_| (4 + stream.below(5)) as f32 / 8.0));
    Weights::from_rows((0..rows).map(|_| row())).unwrap()
}

/// Min-sum, plus a bias that depends on the iteration, the edge and a sum that the edge keeps. So
/// even a check that hears nothing sends something.
#[derive(Clone)]
pub(crate) struct Biased;

impl Rule for Biased {
    const STATE: usize = 2;

    #[inline(always)]
    fn variable_node<L: Lanes>(&self, extrinsic: L, edge: &mut Edge<L>) -> L {
        let (iteration, number) = (edge.iteration(), edge.number());
        edge.state()[0] = iteration;
        edge.state()[1] = edge.state()[1] + number / 1024.0;
        extrinsic
    }

    #[inline(always)]
    fn check_node<L: Lanes>(&self, incoming: &[L], outgoing: &mut [L], edges: &mut Edges<L>) {
        rule::min_sum(incoming, outgoing, 0.5);
        for (index, message) in outgoing.iter_mut().enumerate() {
            let mut edge = edges.edge(index);
            *message = *message + (edge.state()[0] - edge.state()[1]) / 16.0;
        }
    }
}
