use tanner_channels::Fading::{None as Steady, Rayleigh};
use tanner_channels::Modulation::{
    Apsk16, Apsk32, Bpsk, Psk8, Qam16, Qam64, Qam256, Qam1024, Qpsk,
};
use tanner_channels::{Bsec, Channel, Decibels, Key, Probability, Word, modulated, uncoded_ber};
use tanner_core::batch::Tile;
use tanner_core::{Puncturing, SimdLevel};

pub(crate) fn db(value: f64) -> Decibels {
    Decibels::new(value).unwrap()
}

fn p(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

pub(crate) fn send(channel: &dyn Channel, n: usize, level: SimdLevel) -> (Vec<u64>, Tile) {
    let mut noise = Key::new(1).stream().with_simd(level);
    let (mut sent, mut tile) = (vec![0; n], Tile::default());
    noise.fill_bits(&mut sent);
    tile.receive(channel, &Puncturing::none(n), &sent, &mut noise).unwrap();
    (sent, tile)
}

#[track_caller]
fn assert_rate(count: usize, bits: usize, rate: f64, bits_together: usize) {
    // Bits that err together widen the spread by at most the root of their number.
    let spread = (bits as f64 * rate * (1.0 - rate) * bits_together as f64).sqrt();
    assert!(
        (count as f64 - bits as f64 * rate).abs() <= 4.5 * spread,
        "{count} of {bits} at {rate}"
    );
}

/// Holds both entrances of a channel to its rates of wrong and of erased bits.
#[track_caller]
fn assert_rates(channel: &dyn Channel, flip: f64, erasure: f64, together: usize) {
    let n = 20_001;
    let (sent, mut tile) = send(channel, n, SimdLevel::detect());
    let hard = tile.hard();
    let wrong = (0..n).map(|j| ((sent[j] ^ hard.ones[j]) & !hard.erased[j]).count_ones() as usize);
    assert_rate(wrong.sum(), 64 * n, flip, together);
    if erasure > 0.0 {
        assert_rate(
            hard.erased.iter().map(|plane| plane.count_ones() as usize).sum(),
            64 * n,
            erasure,
            1,
        );
    }

    let word = Word::from_planes(&sent, 0);
    let received = channel.transmit(&word, &mut Key::new(2).stream()).unwrap();
    let (mut wrong, erased) = (received.hard_decisions(), received.erasures());
    wrong ^= &word;
    assert_rate(wrong.ones().filter(|&j| !erased.get(j)).count(), n, flip, together);
}

#[test]
fn closed_forms_are_the_textbook_ones() {
    let q = |x: f64| libm::erfc(x / 2f64.sqrt()) / 2.0;
    let close =
        |ours: Probability, textbook: f64| assert!((ours.get() / textbook - 1.0).abs() < 1e-9);
    let snr = 10.0f64;
    close(uncoded_ber(Bpsk, Steady, db(10.0)), q((2.0 * snr).sqrt()));
    close(uncoded_ber(Qpsk, Steady, db(10.0)), q(snr.sqrt()));
    close(uncoded_ber(Bpsk, Rayleigh, db(10.0)), (1.0 - (snr / (1.0 + snr)).sqrt()) / 2.0);
    let x = (snr / 5.0).sqrt();
    close(uncoded_ber(Qam16, Steady, db(10.0)), (3.0 * q(x) + 2.0 * q(3.0 * x) - q(5.0 * x)) / 4.0);
    let x = (snr / 21.0).sqrt();
    let sum = 7.0 * q(x) + 6.0 * q(3.0 * x) - q(5.0 * x) + q(9.0 * x) - q(13.0 * x);
    close(uncoded_ber(Qam64, Steady, db(10.0)), sum / 12.0);
}

#[test]
fn every_modulation_has_its_closed_form_error_rate() {
    for (modulation, esn0) in
        [(Bpsk, 3.0), (Qpsk, 6.0), (Qam16, 13.0), (Qam64, 19.0), (Qam256, 25.0), (Qam1024, 31.0)]
    {
        for fading in [Steady, Rayleigh] {
            let rate = uncoded_ber(modulation, fading, db(esn0)).get();
            let together = if fading == Rayleigh { modulation.bits_per_symbol() } else { 1 };
            assert_rates(&*modulated(modulation, fading, db(esn0)), rate, 0.0, together);
        }
    }
}

#[test]
fn symbols_are_flipped_and_erased_at_the_stated_rates() {
    for (flip, erasure) in
        [(0.02, 0.0), (0.0, 0.4), (0.1, 0.3), (0.5, 0.5), (0.0, 1.0), (1.0, 0.0), (0.0, 0.0)]
    {
        assert_rates(&Bsec::new(p(flip), p(erasure)).unwrap(), flip, erasure, 1);
    }
    assert!(Bsec::new(p(0.6), p(0.5)).unwrap_err().to_string().contains("at most 1"));
}

#[test]
fn an_llr_is_wrong_as_often_as_it_says() {
    for (modulation, fading) in [
        (Bpsk, Steady),
        (Qpsk, Steady),
        (Qpsk, Rayleigh),
        (Qam64, Steady),
        (Qam256, Rayleigh),
        (Qam1024, Steady),
        (Psk8, Steady),
        (Apsk16, Rayleigh),
        (Apsk32, Steady),
    ] {
        let channel = modulated(modulation, fading, db(2.0));
        let (sent, mut tile) = send(&*channel, 6000, SimdLevel::detect());
        let (mut wrong, mut foretold) = (0, 0.0);
        for lane in 0..64 {
            for (llr, plane) in tile.frame(lane).llrs().iter().zip(&sent) {
                wrong += usize::from((*llr < 0.0) != (plane >> lane & 1 == 1));
                foretold += 1.0 / (1.0 + f64::from(llr.abs()).exp());
            }
        }
        assert_rate(wrong, 64 * 6000, foretold / (64.0 * 6000.0), modulation.bits_per_symbol());
    }
}

#[test]
fn every_simd_level_delivers_the_same_bits_and_never_a_nan() {
    let mut channels: Vec<Box<dyn Channel>> = vec![Box::new(Bsec::new(p(0.1), p(0.2)).unwrap())];
    for esn0 in [-200.0, 5.0, 200.0] {
        let kinds = [(Bpsk, Steady), (Bpsk, Rayleigh), (Qam16, Steady), (Qam256, Rayleigh)];
        channels.extend(kinds.map(|(modulation, fading)| modulated(modulation, fading, db(esn0))));
    }
    for channel in channels {
        let bits = |level| -> Vec<u32> {
            send(&*channel, 77, level)
                .1
                .rows()
                .as_flattened()
                .iter()
                .map(|value| value.to_bits())
                .collect()
        };
        let plain = bits(SimdLevel::SCALAR);
        assert!(plain.iter().all(|&value| f32::from_bits(value).is_finite() && value != 1 << 31));
        assert!(SimdLevel::available().all(|level| bits(level) == plain));
    }
}

#[test]
fn only_bpsk_and_qpsk_are_symmetric() {
    let symmetric =
        [Bpsk, Qpsk, Qam16, Qam64, Qam256].map(|m| modulated(m, Rayleigh, db(0.0)).is_symmetric());
    assert_eq!(symmetric, [true, true, false, false, false]);
}
