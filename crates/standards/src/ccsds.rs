//! CCSDS 131.0-B (telemetry), and 231.0-B and 231.1-O-1 (telecommand).

use labrador_ldpc::LDPCCode;
use ldpc_toolbox::codes::ccsds::{AR4JACode, AR4JAInfoSize, AR4JARate, C2Code};

use crate::tables::{cut, look_up, shifts, shifts_of_ones};
use crate::{Code, Error, NominalRate};

const C2_LIFTING: usize = 511;

/// The AR4JA telemetry code with a `k` of 1024, 4096 or 16384 and a `rate` of 1/2, 2/3 or 4/5.
///
/// It has 3 M rows, and its last M columns are punctured.
pub fn ccsds_ar4ja(k: usize, rate: NominalRate) -> Result<Code, Error> {
    use {AR4JAInfoSize::*, AR4JARate::*};
    let size = look_up("an AR4JA code's k", k, &[(1024, K1024), (4096, K4096), (16384, K16384)])?;
    let rates = [
        (NominalRate::new(1, 2), R1_2),
        (NominalRate::new(2, 3), R2_3),
        (NominalRate::new(4, 5), R4_5),
    ];
    let matrix = AR4JACode::new(look_up("an AR4JA code's rate", rate, &rates)?, size).h();
    let (n, side) = (matrix.num_cols(), matrix.num_rows() / 3);
    // Each permutation of side M is made of four circulants.
    cut(shifts(&matrix, side / 4)?.into(), n - side..n, 0..0)
}

/// The basic (8176, 7156) code C2, which the standard expurgates and shortens to (8160, 7136).
pub fn ccsds_c2() -> Code {
    shifts(&C2Code::new().h(), C2_LIFTING).expect("the table is well formed").into()
}

/// The telecommand code of rate 1/2 with an `n` of 128, 256 or 512.
///
/// The codes of 128 and 512 bits are in CCSDS 231.0-B. That of 256 bits is only in the experimental
/// specification 231.1-O-1.
pub fn ccsds_tc(n: usize) -> Result<Code, Error> {
    let codes = [(128, LDPCCode::TC128), (256, LDPCCode::TC256), (512, LDPCCode::TC512)];
    let code = look_up("a telecommand code's n", n, &codes)?;
    Ok(shifts_of_ones(n - code.k(), n, code.iter_paritychecks(), code.submatrix_size())?.into())
}
