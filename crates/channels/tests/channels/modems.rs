//! 8PSK, APSK and 1024-QAM, max-log demapping, and block fading.

use std::num::NonZeroUsize;

use tanner_channels::Fading::{None as Steady, Rayleigh};
use tanner_channels::{Channel, Demapper, Key, Modem, Modulation, Puncturing, SimdLevel};
use tanner_core::batch::Tile;

use crate::error_rates::{db, send};

const EACH_SYMBOL: NonZeroUsize = NonZeroUsize::MIN;

fn modem(name: &str) -> Modem {
    name.parse().unwrap()
}

fn block(symbols: usize) -> NonZeroUsize {
    NonZeroUsize::new(symbols).unwrap()
}

/// From a separate implementation: a modem, Es/N0, the bit error rate of the exact LLRs' signs, and
/// the capacity of those LLRs in bits a symbol.
const REFERENCE: [(&str, f64, f64, f64); 6] = [
    ("8psk", 7.0, 0.07624, 2.2119),
    ("16-apsk:rings=3.15", 10.0, 0.06322, 3.1201),
    ("16-apsk:rings=2.57", 13.0, 0.01977, 3.7011),
    ("32-apsk", 14.0, 0.04209, 4.2528),
    ("32-apsk:rings=2.53+4.30", 16.0, 0.01746, 4.6705),
    ("1024-qam", 33.0, 0.003016, 9.8801),
];

#[test]
fn constellations_have_their_reference_error_rates_and_capacities() {
    for (name, esn0, ber, capacity) in REFERENCE {
        let (modem, n) = (modem(name), 120_000);
        let bits = modem.modulation().bits_per_symbol() as f64;
        let (sent, mut tile) =
            send(&*modem.channel(Steady, EACH_SYMBOL, db(esn0)), n, SimdLevel::detect());
        let (mut wrong, mut lost) = (0.0, 0.0);
        for (row, plane) in tile.rows().iter().zip(&sent) {
            for (lane, &llr) in row.iter().enumerate() {
                let right = if plane >> lane & 1 == 1 { -llr } else { llr };
                wrong += f64::from(right < 0.0) / (64 * n) as f64;
                lost += f64::from((1.0 + (-right).exp()).log2()) / (64 * n) as f64;
            }
        }
        assert!((wrong / ber - 1.0).abs() < 0.025, "{name}: {wrong}");
        assert!((bits * (1.0 - lost) - capacity).abs() < 0.006, "{name}: {lost}");

        // The nearest point is a little worse than the LLRs' signs.
        let nearest = modem.uncoded_ber(Steady, db(esn0)).get();
        assert!((nearest / ber - 1.0).abs() < 0.012, "{name}: {nearest}");
    }
}

#[test]
fn whole_symbols_have_the_capacities_of_an_integral_in_polar_coordinates() {
    for ((name, esn0, ..), capacity) in
        REFERENCE.into_iter().zip([2.2193, 3.1526, 3.7207, 4.336, 4.7176])
    {
        let bits = modem(name).modulation().bits_per_symbol() as f64;
        let found = bits * modem(name).capacity(Steady, db(esn0));
        assert!((found - capacity).abs() < 0.003, "{name}: {found}");
    }
}

#[test]
fn max_log_signs_are_those_of_the_nearest_point_with_any_fading() {
    for name in ["8psk", "32-apsk", "64-qam"] {
        for (fading, len) in [(Steady, 1), (Rayleigh, 1), (Rayleigh, 3)] {
            let (modem, n) = (modem(name).with_demapper(Demapper::MaxLog), 30_000);
            let (sent, mut tile) =
                send(&*modem.channel(fading, block(len), db(4.0)), n, SimdLevel::detect());
            let wrong: u32 =
                sent.iter().zip(tile.hard().ones).map(|(a, b)| (a ^ b).count_ones()).sum();
            let ratio =
                f64::from(wrong) / (64 * n) as f64 / modem.uncoded_ber(fading, db(4.0)).get();
            assert!((ratio - 1.0).abs() < 0.01, "{name} {fading} {len}: {ratio}");
        }
    }
}

fn bits(channel: &dyn Channel, n: usize, level: SimdLevel) -> Vec<u32> {
    send(channel, n, level).1.rows().as_flattened().iter().map(|llr| llr.to_bits()).collect()
}

#[test]
fn every_kernel_equals_its_plain_twin() {
    for &modulation in Modulation::ALL {
        for demapper in [Demapper::Exact, Demapper::MaxLog] {
            let modem = Modem::new(modulation).with_demapper(demapper);
            for (fading, len, esn0) in
                [(Steady, 1, 20.0), (Steady, 1, 200.0), (Rayleigh, 1, 9.0), (Rayleigh, 7, -200.0)]
            {
                let channel = modem.channel(fading, block(len), db(esn0));
                let plain = bits(&*channel, 203, SimdLevel::SCALAR);
                assert!(plain.iter().all(|&llr| f32::from_bits(llr).is_finite() && llr != 1 << 31));
                assert!(
                    SimdLevel::available().all(|level| bits(&*channel, 203, level) == plain),
                    "{modem}"
                );
            }
        }
    }
}

#[test]
fn a_gain_lasts_for_its_block_and_across_the_pieces_of_a_transmission() {
    // With next to no noise, an LLR of BPSK is 4 Es/N0 times the power of the gain.
    let channel = modem("bpsk").channel(Rayleigh, block(5), db(140.0));
    let powers = |first: usize, n: usize| {
        let (piece, mut tile) = (channel.piece(first, Key::new(3)).unwrap(), Tile::default());
        let noise = &mut Key::new(first as u64).stream();
        tile.receive(&*piece, &Puncturing::none(n), &vec![0; n], noise).unwrap();
        tile.rows().iter().map(|row| row[9] / 4e14).collect::<Vec<_>>()
    };
    let powers = [powers(0, 7), powers(7, 9993)].concat();
    let same = |a: f32, b: f32| (a / b - 1.0).abs() < 1e-4;
    assert!(powers.chunks(5).all(|block| block.iter().all(|&power| same(power, block[0]))));
    assert!(powers[4..].chunks_exact(5).filter(|shifted| same(shifted[0], shifted[1])).count() < 3);
    assert!((powers.iter().sum::<f32>() / 10_000.0 - 1.0).abs() < 0.09);
}

#[test]
fn a_modem_reads_back_from_its_name() {
    for name in ["qpsk", "16-apsk:rings=3.15", "64-qam:demapper=max-log"] {
        assert_eq!(modem(name).to_string(), name);
    }
    assert_eq!(modem("qpsk:demapper=max-log").to_string(), "qpsk");
    for (name, cause) in [
        ("qpsk:rings=2", "left out"),
        ("16-apsk:rings=1", "rise from above 1"),
        ("16-apsk:rings=nan", "rise from above 1"),
        ("32-apsk:rings=3+2", "rise from above 1"),
        ("8psk:x", "a modulation's key"),
    ] {
        let message = name.parse::<Modem>().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
