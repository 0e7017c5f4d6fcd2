//! `tanner decode --syndromes`: from the checks that an error fails to a guess at that error.

use tanner::channels::files::WordReader;
use tanner::{Decoder, DecoderName, Link, Priors, Word};

use super::args::Decode;
use super::decoding::SMALLEST_BATCH;
use super::output::{Writer, Written};
use super::records::Records;
use super::report::Report;
use crate::commands::pipe::{Batches, until_error};
use crate::error::Result;
use crate::streams;

impl Decode {
    pub(super) fn run_on_syndromes(&self, name: &DecoderName) -> Result {
        let (pipe, priors) = (&self.pipe, self.priors()?);
        let code = self.code_args.load(&pipe.code)?.code;
        let (m, link) = (code.matrix().m(), &Link::from(code.clone()));
        let written = match self.write {
            Written::Word => Written::Codeword,
            Written::Posteriors => Written::AllPosteriors,
            _ => return Err("a syndrome gives an error; --write may be word or posteriors".into()),
        };
        let decoder = name.build_for_syndromes(&code, &priors).map_err(|error| match error {
            named @ tanner::Error::Decoder { .. } => named.to_string(),
            other => format!("{}: {other}", name.label(&[])),
        })?;
        let mut decoder = decoder.with_seed(self.seed).with_simd(self.simd);
        decoder.decoder().warnings(&decoder.conditions()).into_iter().for_each(streams::warn);
        let posteriors = written == Written::AllPosteriors;
        if posteriors {
            let trial = decoder.decode_with_posteriors(&Word::zeros(m));
            trial.map_err(|error| format!("{}: {error}", name.label(&[])))?;
        }

        let (source, input) = (streams::open(&pipe.input)?, streams::input_name(&pipe.input));
        let reader = WordReader::with_format(source, m, pipe.input_format())
            .map_err(|error| format!("{}: {error}", input.display()))?;
        for path in self.record_args.paths().chain([&pipe.output]) {
            streams::check_overwrite(path, &self.syndrome_args.priors)?;
        }
        let mut records = Records::create(&self.record_args, pipe, link, decoder.decoder())?;
        let mut writer = Writer::create(pipe, link, written, 1.0)?;
        let mut report = Report::new(self.quiet);

        let mut batches = Batches::new(reader.named(input), code.n(), WordReader::notes)?;
        let outcome = batches.try_for_each(|batch| {
            let (syndromes, outcome) = until_error(batch.into_iter().map(|word| Ok(word?)));
            let guesses = match (syndromes.len(), posteriors) {
                (_, true) => syndromes.iter().map(|s| decoder.decode_with_posteriors(s)).collect(),
                (SMALLEST_BATCH.., _) => decoder.decode_all(&syndromes),
                _ => syndromes.iter().map(|syndrome| decoder.decode(syndrome)).collect(),
            }?;
            writer.write(&guesses)?;
            for (guess, syndrome) in guesses.iter().zip(&syndromes) {
                report.record(guess.is_codeword(), || {
                    let mut missed = code.matrix().syndrome(guess.word())?;
                    missed ^= syndrome;
                    Ok(match guess.undecided().weight() {
                        _ if !decoder.is_possible(syndrome)? => "no error has this syndrome".into(),
                        0 => format!("syndrome bits missed: {}", missed.weight()),
                        bits => format!("undecided bits: {bits}"),
                    })
                })?;
                records.report(report.done(), guess, guess.is_codeword())?;
            }
            outcome
        });
        let output = writer.complete()?;
        outcome?;
        output.finish()?;
        records.finish()?;
        report.finish(link);
        Ok(())
    }

    fn priors(&self) -> Result<Priors> {
        let Some(path) = &self.syndrome_args.priors else {
            let needed =
                "--syndromes needs the chance that a bit is in error: give --p or --priors";
            return Ok(Priors::uniform(self.input_args.p.ok_or(needed)?)?);
        };
        let (priors, notes) = Priors::read(path)?;
        notes.iter().for_each(|note| streams::note(format_args!("{}: {note}", path.display())));
        Ok(priors)
    }
}
