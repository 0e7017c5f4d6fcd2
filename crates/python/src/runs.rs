//! `simulate` and `floor`. Their rows go to Python as the CSV of a result file.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use tanner::sim::{self, ErrorsOn, Limits, Point, Simulation};
use tanner::{AnyDecoder, DecoderName, Loaded, Logicals, floors};

use crate::callbacks::{Function, OwnChannel, OwnDecoder};
use crate::channel::Channel;
use crate::code::Code;
use crate::failure::Result;
use crate::flags::Flags;
use crate::waiting::{Stop, tell};

/// A name of the catalogue, or a name with its function.
type Named = (String, Option<Py<PyAny>>);
/// The rows so far, and the exception that ended the run early.
type Outcome = (String, Option<Py<PyBaseException>>);

fn build(
    loaded: &Loaded,
    given: Vec<Named>,
    stop: &Arc<Stop>,
) -> Result<Vec<(String, AnyDecoder)>> {
    let (mut decoders, mut names) = (Vec::new(), Vec::new());
    for (text, function) in given {
        if let Some(object) = function {
            let function = Function { object: object.into(), stop: stop.clone() };
            decoders
                .push((text, AnyDecoder::new(OwnDecoder { function, code: loaded.code.clone() })));
            continue;
        }
        for name in DecoderName::expand(&text)? {
            if !names.contains(&name) {
                decoders.push((name.to_string(), name.build(&loaded.code)?));
                names.push(name);
            }
        }
    }
    Ok(decoders)
}

/// Tells Python a line, and lets it handle its signals.
fn say(stop: &Stop, report: &Py<PyAny>, kind: &str, text: &str) {
    stop.guard(|py| py.check_signals().and_then(|()| tell(py, report, kind, text)));
}

/// A function's exception counts for more than the library's account of it.
fn conclude(py: Python<'_>, stop: &Stop, csv: Result<Vec<u8>>) -> Result<Outcome> {
    match (csv, stop.exception()) {
        (Ok(csv), exception) => {
            Ok((String::from_utf8(csv)?, exception.map(|it| it.into_value(py))))
        }
        (Err(failure), exception) => Err(exception.map_or(failure, Into::into)),
    }
}

/// Sets an option of a builder, if it was given.
fn with<B, T>(builder: B, value: Option<T>, set: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => set(builder, value),
        None => builder,
    }
}

fn limits(flags: &mut Flags, errors_on: ErrorsOn) -> Result<Limits> {
    let limits = with(Limits::default(), flags.count("min_errors")?, Limits::min_errors);
    let limits = with(limits, flags.count("max_frames")?, Limits::max_frames);
    let limits = with(limits, flags.count("min_frames")?, Limits::min_frames);
    let limits = with(limits, flags.take("max_seconds")?, Limits::max_seconds);
    Ok(with(limits, flags.take("min_fer")?, Limits::min_fer).errors_on(errors_on))
}

fn through(point: Point, rate: f64, name: &str, function: &Function) -> Result<Point> {
    let channel = Channel::at(&point, rate)?;
    let name = match point.channel() {
        "awgn" | "bsc" | "bec" | "bsec" => name.into(),
        fading => format!("{name} on {fading}"),
    };
    let own =
        OwnChannel { function: function.clone(), levels: channel.levels(), library: channel.model };
    Ok(point.with_channel_on_same_noise(&name, own))
}

#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    code: &Code,
    decoders: Vec<Named>,
    channel: Option<(String, Py<PyAny>)>,
    logicals: Option<&Code>,
    mut flags: Flags,
    report: Py<PyAny>,
) -> Result<Outcome> {
    let (loaded, stop) = (&code.0, Arc::new(Stop::default()));
    let csv = py.detach(|| {
        let (link, mut points) = (&loaded.link, flags.points(loaded.modem.clone())?);
        if let Some((name, object)) = channel {
            let function = Function { object: object.into(), stop: stop.clone() };
            let own = points.into_iter().map(|point| through(point, link.rate(), &name, &function));
            points = own.collect::<Result<_>>()?;
        }
        let usual = if link.is_checked() { ErrorsOn::Info } else { ErrorsOn::Codeword };
        let errors_on = flags.take("errors_on")?.unwrap_or(usual);
        let origin = flags.take::<String>("origin")?.unwrap_or_default();
        let mut run = Simulation::of_link(&format!("{} {origin}", loaded.name), link)
            .code_origin(&origin)
            .normalise_names(DecoderName::normalise)
            .points(points)
            .limits(limits(&mut flags, errors_on)?)
            .interrupt(&stop.flag);
        run = with(run, flags.count("seed")?, Simulation::seed);
        run = with(run, flags.take("source")?, Simulation::source);
        run = with(run, flags.size("threads")?, Simulation::threads);
        run = with(run, flags.take("simd")?, Simulation::simd);
        run = with(run, flags.take("shard")?, Simulation::shard);
        run = with(run, flags.take::<PathBuf>("output")?, Simulation::output);
        if let Some(operators) = logicals {
            run = run.logicals(Logicals::new(&loaded.code, operators.0.code.matrix().clone())?);
        }
        if flags.switch("ml_errors")? {
            run = run.count_ml_errors();
        }
        if flags.switch("histograms")? {
            run = run.keep_histograms();
        }
        if let Some(path) = flags.take::<PathBuf>("save_failures")? {
            run = run.save_failures(path, flags.size("max_failures")?.unwrap_or(1000));
        }
        flags.finish()?;
        for (name, decoder) in build(loaded, decoders, &stop)? {
            run = run.decoder(&name, decoder);
        }
        let rows = run.run_with(|event| {
            describe(event, errors_on).inspect(|(kind, text)| say(&stop, &report, kind, text));
        })?;
        let mut csv = Vec::new();
        sim::write_rows(&mut csv, &rows)?;
        Ok(csv)
    });
    conclude(py, &stop, csv)
}

fn short(decoder: &str) -> String {
    decoder.parse::<DecoderName>().map_or_else(|_| decoder.into(), |name| name.label(&[]))
}

fn describe(event: sim::Event<'_>, errors_on: ErrorsOn) -> Option<(&'static str, String)> {
    let errors = |row: &sim::Row| match errors_on {
        ErrorsOn::Info => row.counts.info_frame_errors,
        _ => row.counts.frame_errors,
    };
    Some(match event {
        sim::Event::Progress(sim::Progress { row, rows_done, rows, seconds_left, .. }) => {
            let (decoder, point, frames) =
                (short(&row.setup.decoder), &row.setup.point, row.counts.frames);
            let left = seconds_left.map(|left| format!(", {left:.0} s left")).unwrap_or_default();
            let place = format!("[{}/{rows}] {decoder} at {point}", rows_done + 1);
            ("progress", format!("{place}: {frames} frames, {} errors{left}", errors(row)))
        }
        sim::Event::Skipped { setup, because, .. } => {
            let reason = if errors(because) == 0 { "had no errors" } else { "is below min_fer" };
            let (decoder, worse) = (short(&setup.decoder), &because.setup.point);
            ("note", format!("{decoder} skips {}, as {worse} {reason}", setup.point))
        }
        sim::Event::Notice(text) => ("note", text.into()),
        sim::Event::Warning { decoder, text, .. } => {
            ("warning", format!("{}: {text}", short(decoder)))
        }
        _ => return None,
    })
}

#[pyfunction]
pub(crate) fn floor(
    py: Python<'_>,
    code: &Code,
    decoders: Vec<Named>,
    mut flags: Flags,
    report: Py<PyAny>,
) -> Result<Outcome> {
    use floors::{Event, Floor};
    let (loaded, stop) = (&code.0, Arc::new(Stop::default()));
    let csv = py.detach(|| {
        if !loaded.link.is_plain() {
            return Err(format!(
                "{} is a link, and a floor is estimated for a plain code",
                loaded.name
            )
            .into());
        }
        let origin = flags.take::<String>("origin")?.unwrap_or_default();
        let mut run = Floor::new(&format!("{} {origin}", loaded.name), &loaded.code)
            .code_origin(&origin)
            .normalise_names(DecoderName::normalise)
            .points(flags.points(loaded.modem.clone())?)
            .interrupt(&stop.flag);
        run = with(run, flags.take("precision")?, Floor::precision);
        run = with(run, flags.count("max_runs")?, Floor::max_runs);
        run = with(run, flags.take("max_seconds")?, Floor::max_seconds);
        run = with(run, flags.count("seed")?, Floor::seed);
        run = with(run, flags.size("threads")?, Floor::threads);
        run = with(run, flags.take("simd")?, Floor::simd);
        run = with(run, flags.take("shard")?, Floor::shard);
        run = with(run, flags.take::<PathBuf>("output")?, Floor::output);
        if let Some(path) = flags.take::<PathBuf>("save_failures")? {
            run = run.save_failures(path, flags.size("max_failures")?.unwrap_or(1000));
        }
        flags.finish()?;
        for (name, decoder) in build(loaded, decoders, &stop)? {
            run = run.decoder(&name, decoder);
        }
        let rows = run.run_with(|event| match event {
            Event::Progress { row, decoded, .. } => {
                let (decoder, point, runs) =
                    (short(&row.setup().decoder), &row.setup().point, row.runs());
                let text = format!("{decoder} at {point}: {decoded} frames decoded, {runs} runs");
                say(&stop, &report, "progress", &text);
            }
            Event::Notice(text) => say(&stop, &report, "note", text),
            _ => {}
        })?;
        let mut csv = Vec::new();
        sim::write_estimates(&mut csv, &Vec::from_iter(rows.iter().map(floors::Row::estimate)))?;
        Ok(csv)
    });
    conclude(py, &stop, csv)
}
