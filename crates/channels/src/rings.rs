//! The PSK and APSK constellations of DVB-S2: ETSI EN 302 307-1, clauses 5.4.2 to 5.4.4.

use crate::Modulation;

/// The angle of a ring's first point in degrees, and its labels anticlockwise from there. The first
/// bit of a symbol is the highest of its label.
type Ring = (f64, &'static [u8]);

const PSK_8: [Ring; 1] = [(0.0, &[1, 0, 4, 6, 2, 3, 7, 5])];
const APSK_16: [Ring; 2] =
    [(45.0, &[12, 14, 15, 13]), (15.0, &[4, 0, 8, 10, 2, 6, 7, 3, 11, 9, 1, 5])];
const APSK_32: [Ring; 3] = [
    (45.0, &[17, 21, 23, 19]),
    (15.0, &[16, 0, 1, 5, 4, 20, 22, 6, 7, 3, 2, 18]),
    (0.0, &[24, 8, 25, 9, 13, 29, 12, 28, 30, 14, 31, 15, 11, 27, 10, 26]),
];

/// The rings from the innermost out. BPSK, QPSK and QAM have none.
fn rings(modulation: Modulation) -> &'static [Ring] {
    match modulation {
        Modulation::Psk8 => &PSK_8,
        Modulation::Apsk16 => &APSK_16,
        Modulation::Apsk32 => &APSK_32,
        _ => &[],
    }
}

/// The radii of the outer rings over that of the innermost, as DVB-S2 has them at rate 3/4.
pub(crate) fn default_ratios(modulation: Modulation) -> &'static [f64] {
    match modulation {
        Modulation::Apsk16 => &[2.85],
        Modulation::Apsk32 => &[2.84, 5.27],
        _ => &[],
    }
}

/// The points at mean energy 1, indexed by their bits with the first bit lowest.
pub(crate) fn points(modulation: Modulation, ratios: &[f64]) -> Vec<[f64; 2]> {
    let bits = modulation.bits_per_symbol();
    let rings = || rings(modulation).iter().zip([1.0].iter().chain(ratios));
    let energy: f64 = rings().map(|(ring, ratio)| ring.1.len() as f64 * ratio * ratio).sum();
    let mut points = vec![[0.0; 2]; 1 << bits];
    let unit = (points.len() as f64 / energy).sqrt();
    for (&(start, labels), ratio) in rings() {
        for (place, label) in labels.iter().enumerate() {
            let angle = (start + 360.0 * place as f64 / labels.len() as f64).to_radians();
            points[usize::from(label.reverse_bits() >> (8 - bits))] =
                [libm::cos(angle), libm::sin(angle)].map(|part| part * ratio * unit);
        }
    }
    points
}
