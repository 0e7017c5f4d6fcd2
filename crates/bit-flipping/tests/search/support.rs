use tanner_bit_flipping::{
    Code, Conditions, Decoder, Flips, Forbid, Gdbf, GdbfOptions, Key, Matrix, Received, Sigma,
    Stop, Tabu, TabuOptions, Wbf, WbfOptions, Word,
};
use tanner_codes::files::{self, ReadOptions};

/// A code whose columns have these weights, with their ones in random rows.
pub(crate) fn random_code(m: usize, weights: impl IntoIterator<Item = usize>, seed: u64) -> Code {
    let mut stream = Key::new(seed).stream();
    let columns = weights.into_iter().map(|weight| {
        let mut rows: Vec<_> = (0..m).collect();
        stream.shuffle(&mut rows);
        rows.truncate(weight);
        rows
    });
    Code::new(Matrix::from_columns(m, columns).unwrap())
}

/// The code of 96 bits that the golden vectors use.
pub(crate) fn small_code() -> Code {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/tabu-search/code.alist");
    files::read(file, &ReadOptions::default()).unwrap().code
}

pub(crate) fn random_codeword(code: &Code, seed: u64) -> Word {
    let mut stream = Key::new(seed).with_text("message").stream();
    code.encoder().encode(&(0..code.k()).map(|_| stream.bits() & 1 == 1).collect()).unwrap()
}

pub(crate) fn samples(sigma: f32) -> Conditions {
    Conditions::samples(Sigma::new(sigma.into()).unwrap())
}

/// What the all-zero word becomes in Gaussian noise.
pub(crate) fn noisy_zeros(n: usize, sigma: f32, seed: u64) -> Vec<f32> {
    let mut values = vec![0.0; n];
    Key::new(seed).with_text("channel").stream().fill_gaussian(1.0, sigma, &mut values);
    values
}

pub(crate) fn frame(values: Vec<f32>, conditions: Conditions, seed: u64) -> Received {
    Received::from_values(values, conditions).unwrap().with_key(Key::new(seed))
}

/// A named decoder for each path through the search.
pub(crate) fn decoders(code: &Code, iterations: u32) -> Vec<(String, Box<dyn Decoder>)> {
    let mut all: Vec<(String, Box<dyn Decoder>)> = Vec::new();
    for alpha in [0.0, 0.2] {
        let options = WbfOptions::default().iterations(iterations).alpha(alpha);
        all.push((format!("{options:?}"), Box::new(Wbf::new(code, options).unwrap())));
    }
    for flips in [Flips::Single, Flips::Multi] {
        for options in [GdbfOptions::default(), GdbfOptions::noisy()] {
            let options = options.iterations(iterations).flips(flips);
            all.push((format!("{options:?}"), Box::new(Gdbf::new(code, options).unwrap())));
        }
        let tabu = TabuOptions::default().iterations(iterations).flips(flips);
        for options in [
            tabu.tenure(0),
            tabu.tenure(4).noise(0.5),
            tabu.tenure(17).stop(Stop::Never),
            tabu.tenure(7).forbid(Forbid::Bits).weight(0.75),
            tabu.tenure(2).forbid(Forbid::Bits).noise(0.5).threshold(-0.1).stop(Stop::Never),
        ] {
            all.push((format!("{options:?}"), Box::new(Tabu::new(code, options).unwrap())));
        }
    }
    all
}
