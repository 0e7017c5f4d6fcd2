//! CCSDS 131.0-B (telemetry), and 231.0-B and 231.1-O-1 (telecommand).

use labrador_ldpc::LDPCCode;
use tanner_codes::QuasiCyclic;

use crate::tables::{cut, look_up, numbers, tables};
use crate::{Code, Error, NominalRate};

const TABLES: &str = include_str!("../tables/ccsds.txt");
const C2_LIFTING: usize = 511;
/// Each block of the AR4JA matrix of rate 4/5, as the permutations that add up to it. 0 is the
/// identity. The lower rates keep its last columns.
#[rustfmt::skip]
const AR4JA: [[&[usize]; 11]; 3] = [
    [&[], &[], &[], &[], &[], &[], &[], &[], &[0], &[], &[0, 1]],
    [&[21, 22, 23], &[0], &[15, 16, 17], &[0], &[9, 10, 11], &[0], &[0], &[0], &[], &[0], &[2, 3, 4]],
    [&[0], &[24, 25, 26], &[0], &[18, 19, 20], &[0], &[12, 13, 14], &[0], &[5, 6], &[], &[7, 8], &[0]],
];

fn table(name: &str) -> Vec<Vec<usize>> {
    numbers(look_up("a table", name, &tables(TABLES)).expect("every code has its table"))
}

/// The AR4JA telemetry code with a `k` of 1024, 4096 or 16384 and a `rate` of 1/2, 2/3 or 4/5.
///
/// It has 3 M rows, and its last M columns are punctured.
pub fn ccsds_ar4ja(k: usize, rate: NominalRate) -> Result<Code, Error> {
    look_up("an AR4JA code's k", k, &[1024, 4096, 16384].map(|k| (k, ())))?;
    let rates = [1, 2, 4].map(|above| (NominalRate::new(above, above + 1), 2 * above as usize));
    let message_blocks = look_up("an AR4JA code's rate", rate, &rates)?;
    let (side, columns) = (k / message_blocks, message_blocks + AR4JA.len());
    let permutations = table(&side.to_string());
    // Each permutation of side M is made of four circulants.
    let mut entries = Vec::new();
    for (row, blocks) in AR4JA.iter().enumerate() {
        for (column, sum) in blocks[blocks.len() - columns..].iter().enumerate() {
            for &term in *sum {
                let line = if term == 0 { &[0; 5][..] } else { &permutations[term - 1] };
                let (theta, phi) = (line[0], &line[1..]);
                entries.extend((0..4).map(|j| (4 * row + j, 4 * column + (theta + j) % 4, phi[j])));
            }
        }
    }
    let shifts = QuasiCyclic::new(side / 4, 4 * AR4JA.len(), 4 * columns, entries)?;
    cut(shifts.into(), (columns - 1) * side..columns * side, 0..0)
}

/// The basic (8176, 7156) code C2, which the standard expurgates and shortens to (8160, 7136).
pub fn ccsds_c2() -> Code {
    let entries = table("C2").into_iter().enumerate().flat_map(|(row, shifts)| {
        shifts.into_iter().enumerate().map(move |(index, shift)| (row, index / 2, shift))
    });
    QuasiCyclic::new(C2_LIFTING, 2, 16, entries).expect("the table is well formed").into()
}

/// The telecommand code of rate 1/2 with an `n` of 128, 256 or 512.
///
/// The codes of 128 and 512 bits are in CCSDS 231.0-B. That of 256 bits is only in the experimental
/// specification 231.1-O-1.
pub fn ccsds_tc(n: usize) -> Result<Code, Error> {
    let codes = [(128, LDPCCode::TC128), (256, LDPCCode::TC256), (512, LDPCCode::TC512)];
    let code = look_up("a telecommand code's n", n, &codes)?;
    // The first row of each block row shows its shifts.
    let z = code.submatrix_size();
    let first_rows = code.iter_paritychecks().filter(|(i, _)| i % z == 0);
    let entries = first_rows.map(|(i, j)| (i / z, j / z, j % z));
    Ok(QuasiCyclic::new(z, (n - code.k()) / z, n / z, entries)?.into())
}
