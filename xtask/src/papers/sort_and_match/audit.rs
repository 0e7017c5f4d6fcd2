//! The theorems, which speak of every frame, tested frame by frame where the noise is worst.

use anyhow::Result;
use tanner::batch::decode_all;
use tanner::channels::Awgn;
use tanner::{Channel, Code, Decibels, Decoded, DecoderName, Key, Received, Sigma, Word};

use super::setup::{
    ADAPTIVE, CONTENDERS, Contender, EXACT, FIXED, GRID, SKIPPING, TRELLIS, WHOLE, frames,
};
use crate::figures::{Claim, Lab, Verdict};
use crate::markdown::{count, digits};

const EBN0: f64 = GRID[0];

pub(super) struct Audit {
    /// What each of the contenders made of the same frames, as it is and with its early exit.
    outcomes: Vec<[Vec<Decoded>; 2]>,
}

/// How often two decoders gave different words.
pub(super) struct Differences {
    pub frames: u64,
    of: u64,
}

impl Differences {
    fn among<'a>(pairs: impl Iterator<Item = (&'a Decoded, &'a Decoded)>) -> Self {
        let add = |sum: Self, (a, b): (&Decoded, &Decoded)| Self {
            frames: sum.frames + u64::from(a.word() != b.word()),
            of: sum.of + 1,
        };
        pairs.fold(Self { frames: 0, of: 0 }, add)
    }

    fn verdict(&self) -> Verdict {
        (self.of > 0).then_some(self.frames == 0).into()
    }

    pub(super) fn evidence(&self) -> String {
        format!(
            "the words differ in {} of {} frames at {EBN0} dB",
            count(self.frames),
            count(self.of)
        )
    }
}

fn noisy_frames(code: &Code, frames: u64, seed: u64) -> Result<Vec<Received>> {
    let channel = Awgn::new(Sigma::from_ebn0(Decibels::new(EBN0)?, code.rate())?);
    let mut noise = Key::new(seed).with_text("theorems").stream();
    let mut received = Vec::new();
    for _ in 0..frames {
        let message: Word = (0..code.k()).map(|_| noise.below(2) == 1).collect();
        received.push(channel.transmit(&code.encoder().encode(&message)?, &mut noise)?);
    }
    Ok(received)
}

fn decode(code: &Code, decoder: &str, received: &[Received]) -> Result<Vec<Decoded>> {
    Ok(decode_all(&mut decoder.parse::<DecoderName>()?.build(code)?, received)?)
}

/// Holds a decoder against the trellis, frame by frame.
pub(super) fn against_trellis(
    code: &Code,
    decoder: &str,
    frames: u64,
    seed: u64,
) -> Result<Differences> {
    let received = noisy_frames(code, frames, seed)?;
    let [ours, theirs] = [decoder, TRELLIS.decoder].map(|name| decode(code, name, &received));
    Ok(Differences::among(ours?.iter().zip(&theirs?)))
}

impl Audit {
    pub(super) fn run(lab: &mut Lab, code: &Code) -> Result<Self> {
        lab.stage("theorems", 0.03, 1);
        let received = noisy_frames(code, frames(lab, 8000, 50_000), lab.seed)?;
        let decode = |name: &str| decode(code, name, &received);
        let both = |it: &Contender| Ok([decode(it.decoder)?, decode(&it.with_early_exit())?]);
        Ok(Self { outcomes: CONTENDERS.iter().map(both).collect::<Result<_>>()? })
    }

    fn of(&self, contender: Contender) -> &[Decoded] {
        let index = CONTENDERS.iter().take_while(|&&other| other != contender).count();
        &self.outcomes[index][0]
    }

    /// Compares two decoders on the frames in which the first one's outcome passes `test`.
    fn compare(&self, a: Contender, b: Contender, test: fn(&Decoded) -> bool) -> Differences {
        Differences::among(self.of(a).iter().zip(self.of(b)).filter(|(a, _)| test(a)))
    }

    pub(super) fn theorems(&self) -> [Claim; 4] {
        let covered = self.compare(WHOLE, FIXED, Decoded::is_codeword);
        let exact = self.compare(EXACT, TRELLIS, |_| true);
        let uncapped =
            self.compare(ADAPTIVE[0], TRELLIS, |it| it.is_codeword() && it.counters()[1] == 0);
        let missed = self.compare(ADAPTIVE[0], TRELLIS, |_| true).frames;
        let skipping = self.compare(SKIPPING, ADAPTIVE[0], |_| true);
        let saved = 1.0 - work(self.of(SKIPPING)) / work(self.of(ADAPTIVE[0]));
        [
            Claim::new(
                "Theorem 1, with the pivot left out of the left half: Φ(M) finds every word that Φ(N) finds",
                covered.verdict(),
                covered.evidence(),
            ),
            Claim::new(
                "Theorem 2, read in the same way: Ψ, started from any codeword, finds the ML word",
                exact.verdict(),
                exact.evidence(),
            ),
            Claim::new(
                "Theorem 3, read as an inequality: when no list is cut, a word that Υ(V) finds is the ML word",
                uncapped.verdict(),
                format!(
                    "with v = 1 {}; over all frames, cut or not, they differ in {missed}",
                    uncapped.evidence()
                ),
            ),
            Claim::new(
                "The skip rule of section 5.1 saves patterns, and changes no word",
                Verdict::of([skipping.frames == 0, saved > 0.0]),
                format!("it saves {}%, and {}", digits(100.0 * saved, 2), skipping.evidence()),
            ),
        ]
    }

    pub(super) fn early_exit(&self) -> Claim {
        let runs = || {
            self.outcomes
                .iter()
                .zip(CONTENDERS)
                .filter(|&(_, it)| it != WHOLE)
                .map(|(both, _)| both)
        };
        let changed = Differences::among(runs().flat_map(|[full, early]| full.iter().zip(early)));
        let saves = runs().map(|[full, early]| work(early) < work(full));
        Claim::new(
            "A search can stop at a word that the minimum distance proves to be the most likely",
            Verdict::of(saves.chain([changed.frames == 0])),
            format!(
                "over {} decoders, each with and without that exit, {}. The figures below show the saving",
                runs().count(),
                changed.evidence()
            ),
        )
    }
}

fn work(outcomes: &[Decoded]) -> f64 {
    outcomes.iter().map(|decoded| decoded.counters()[0]).sum::<u64>() as f64
}
