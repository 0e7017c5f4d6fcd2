//! Constellations and kinds of fading, and their names.

use std::fmt;
use std::str::FromStr;

use tanner_core::Error;

/// How bits become symbols of mean energy 1.
///
/// QPSK and QAM are Gray-mapped as in 3GPP TS 38.211: a symbol takes consecutive bits, the even ones
/// for its real part and the odd ones for its imaginary part. 8PSK and APSK are those of DVB-S2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Modulation {
    /// `bpsk`, 1 bit a symbol.
    #[default]
    Bpsk,
    /// `qpsk`, 2 bits a symbol.
    Qpsk,
    /// `16-qam`, 4 bits a symbol.
    Qam16,
    /// `64-qam`, 6 bits a symbol.
    Qam64,
    /// `256-qam`, 8 bits a symbol.
    Qam256,
    /// `1024-qam`, 10 bits a symbol.
    Qam1024,
    /// `8psk`, 3 bits a symbol.
    Psk8,
    /// `16-apsk`, 4 bits a symbol, on rings of 4 and 12 points.
    Apsk16,
    /// `32-apsk`, 5 bits a symbol, on rings of 4, 12 and 16 points.
    Apsk32,
}

impl Modulation {
    /// Every modulation.
    pub const ALL: &[Self] = &[
        Self::Bpsk,
        Self::Qpsk,
        Self::Qam16,
        Self::Qam64,
        Self::Qam256,
        Self::Qam1024,
        Self::Psk8,
        Self::Apsk16,
        Self::Apsk32,
    ];

    /// The bits in one symbol.
    pub fn bits_per_symbol(self) -> usize {
        [1, 2, 4, 6, 8, 10, 3, 4, 5][self as usize]
    }

    /// Whether the points lie on rings, and not on a grid whose axes can be demapped apart.
    pub(crate) fn has_rings(self) -> bool {
        matches!(self, Self::Psk8 | Self::Apsk16 | Self::Apsk32)
    }

    pub(crate) fn axes(self) -> usize {
        self.bits_per_symbol().min(2)
    }

    pub(crate) fn bits_per_axis(self) -> usize {
        self.bits_per_symbol() / self.axes()
    }

    /// Half the distance between neighbouring points.
    pub(crate) fn unit(self) -> f64 {
        let levels = 1 << self.bits_per_axis();
        (3.0 / (self.axes() * (levels * levels - 1)) as f64).sqrt()
    }

    /// The amplitudes on one axis, indexed by their bits with the first bit lowest.
    pub(crate) fn amplitudes(self) -> Vec<f64> {
        let bits = self.bits_per_axis();
        let amplitude = |label: usize| {
            (0..bits).fold(0.0, |inner, depth| {
                let sign = if label >> (bits - 1 - depth) & 1 == 0 { 1.0 } else { -1.0 };
                sign * (f64::from(1 << depth) - inner)
            })
        };
        (0..1 << bits).map(|label| amplitude(label) * self.unit()).collect()
    }
}

impl fmt::Display for Modulation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = [
            "bpsk", "qpsk", "16-qam", "64-qam", "256-qam", "1024-qam", "8psk", "16-apsk", "32-apsk",
        ];
        f.pad(names[*self as usize])
    }
}

/// Takes `16-qam`, `16QAM` and `qam16` alike.
impl FromStr for Modulation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let plain = name.to_ascii_lowercase().replace(['-', '_'], "");
        let (family, size) = plain.split_at(plain.find(char::is_numeric).unwrap_or(0));
        let plain = format!("{size}{family}");
        let found = Self::ALL.iter().find(|known| known.to_string().replace('-', "") == plain);
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(Self::to_string).collect();
            Error::out_of_range("the modulation", name, format!("one of {}", names.join(", ")))
        })
    }
}

/// The gain that a symbol meets before the noise. The receiver knows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fading {
    /// `none`: the gain is 1.
    #[default]
    None,
    /// `rayleigh`: each symbol, or block of symbols, has its own complex Gaussian gain of mean power 1.
    Rayleigh,
}

impl fmt::Display for Fading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["none", "rayleigh"][*self as usize])
    }
}

impl FromStr for Fading {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = |known: &Self| known.to_string().eq_ignore_ascii_case(name);
        let found = [Self::None, Self::Rayleigh].into_iter().find(named);
        found.ok_or_else(|| Error::out_of_range("the fading", name, "none or rayleigh"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amplitudes_are_those_of_ts_38_211() {
        let amplitudes = Modulation::Qam64.amplitudes();
        let integers: Vec<_> =
            amplitudes.iter().map(|a| (a * 42f64.sqrt()).round() as i32).collect();
        assert_eq!(integers, [3, -3, 5, -5, 1, -1, 7, -7]);
    }

    #[test]
    fn constellations_are_gray_mapped_with_unit_energy() {
        for &modulation in Modulation::ALL.iter().filter(|modulation| !modulation.has_rings()) {
            let mut points: Vec<_> = modulation.amplitudes().into_iter().enumerate().collect();
            let energy = points.iter().map(|(_, a)| a * a).sum::<f64>() / points.len() as f64;
            assert!((energy * modulation.axes() as f64 - 1.0).abs() < 1e-12);
            points.sort_by(|a, b| a.1.total_cmp(&b.1));
            assert!(points.windows(2).all(|pair| (pair[0].0 ^ pair[1].0).count_ones() == 1));
        }
    }

    #[test]
    fn names_are_read_as_people_write_them() {
        for name in ["16-qam", "16QAM", "qam16", "QAM-16"] {
            assert_eq!(name.parse(), Ok(Modulation::Qam16));
        }
        assert_eq!("APSK16".parse(), Ok(Modulation::Apsk16));
        assert_eq!("8-PSK".parse(), Ok(Modulation::Psk8));
        assert!("8qam".parse::<Modulation>().unwrap_err().to_string().contains("256-qam"));
        assert_eq!("Rayleigh".parse(), Ok(Fading::Rayleigh));
    }
}
