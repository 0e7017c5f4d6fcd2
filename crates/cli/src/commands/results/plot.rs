//! `tanner plot`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::TypedValueParser;
use tanner::sim::{Curves, PerFrame};
use tanner_plot::{Length, Metric, Options, Range, Reference, Style, Table};

use super::inputs::{Inputs, Results};
use crate::code_args::one_of;
use crate::error::Result;
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  tanner plot run.csv --output fer.svg
  tanner plot run.csv --output ber.svg --metric ber --uncoded --shannon --title 'Rate 1/2'
  tanner plot scales.csv --axis scale --output scales.svg
  tanner plot run.csv --histogram iterations --output iterations.svg
  tanner plot run.csv theirs.csv --label Ours --label Theirs --style paper --output fig1.pdf";

const LOOK: &str = "The look";

/// Draws results as SVG or PDF, with 95% intervals, and upper bounds where no error was seen
///
/// Other people's curves are plain CSV, with columns such as ebn0_db,fer. In any text, _{…} is a
/// subscript and ^{…} an exponent.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Plot {
    /// Result files and files of estimates, which are merged first, and plain CSV; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// What varies along a curve: ebn0_db, esn0_db, p, erasure, or a key of the decoders [default: what
    /// was swept]
    #[arg(long, value_name = "KEY")]
    axis: Option<String>,

    /// The .svg or .pdf file to write, or - for SVG on standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// What to draw, in place of fer, or of a link's info_fer
    #[arg(long, value_parser = one_of(Metric::ALL, Metric::name))]
    metric: Option<Metric>,

    /// Draws each row's histogram of this count in a frame, as simulate --histograms saves it
    #[arg(long, value_name = "COUNT", value_parser = one_of(PerFrame::ALL, PerFrame::name))]
    #[arg(conflicts_with_all = ["metric", "uncoded", "shannon"])]
    histogram: Option<PerFrame>,

    /// Adds the curve of sending with no code
    #[arg(long)]
    uncoded: bool,

    /// Adds the Shannon limit for the rate
    #[arg(long)]
    shannon: bool,

    /// Where it will be seen; a paper gets one column's width, text of 8 points or more, and no heading
    #[arg(long, default_value = "screen", value_parser = one_of(Style::ALL, Style::name), help_heading = LOOK)]
    style: Style,

    /// A title above the frame
    #[arg(long, value_name = "TEXT", help_heading = LOOK)]
    title: Option<String>,

    /// A curve's name in the legend; give one for each curve, in the legend's order
    #[arg(long, value_name = "TEXT", help_heading = LOOK)]
    label: Vec<String>,

    /// The text under the horizontal axis
    #[arg(long, value_name = "TEXT", help_heading = LOOK, alias = "xlabel")]
    x_label: Option<String>,

    /// The text beside the vertical axis
    #[arg(long, value_name = "TEXT", help_heading = LOOK, alias = "ylabel")]
    y_label: Option<String>,

    /// The ends of the horizontal axis, such as 0:5
    #[arg(long, value_name = "FROM:TO", allow_hyphen_values = true, help_heading = LOOK, alias = "xrange")]
    x_range: Option<Range>,

    /// The ends of the vertical axis, such as 1e-6:1
    #[arg(long, value_name = "FROM:TO", allow_hyphen_values = true, help_heading = LOOK, alias = "yrange")]
    y_range: Option<Range>,

    /// The spacing of the horizontal axis
    #[arg(long, value_name = "SCALE", value_parser = is_log(), help_heading = LOOK)]
    x_scale: Option<bool>,

    /// The spacing of the vertical axis
    #[arg(long, value_name = "SCALE", value_parser = is_log(), help_heading = LOOK)]
    y_scale: Option<bool>,

    /// The width of the whole plot, such as 7.16in, 8.8cm, 88mm, 252pt or 600px; the text keeps its size
    #[arg(long, value_name = "LENGTH", help_heading = LOOK)]
    width: Option<Length>,

    /// The height of the whole plot
    #[arg(long, value_name = "LENGTH", help_heading = LOOK)]
    height: Option<Length>,

    /// Leaves out the intervals
    #[arg(long, help_heading = LOOK)]
    no_error_bars: bool,
}

fn is_log() -> impl TypedValueParser<Value = bool> {
    one_of(&[false, true], |log| if log { "log" } else { "linear" })
}

impl Plot {
    pub(crate) fn run(self) -> Result {
        let name = self.output.display();
        let extension = self.output.extension().map(|it| it.to_ascii_lowercase());
        if extension.is_some_and(|extension| extension != "svg" && extension != "pdf") {
            return Err(
                format!("{name}: a plot is SVG or PDF; rsvg-convert makes PNG of an SVG").into()
            );
        }
        let plot = Inputs::open(&self.files)?.with(|paths| self.draw(paths))?;
        streams::check_overwrite(&self.output, &self.files)?;
        match streams::is_standard(&self.output) {
            true => streams::print(plot.to_svg())?,
            false => plot.save(&self.output).map_err(|error| format!("{name}: {error}"))?,
        }
        plot.notes().iter().for_each(streams::note);
        Ok(())
    }

    fn draw(&self, paths: &[PathBuf]) -> Result<tanner_plot::Plot> {
        // Our own files, and each table with the number of those that come before it.
        let (mut ours, mut tables) = (Vec::new(), Vec::new());
        for path in paths {
            match Table::read(path)? {
                Some(table) => tables.push((table, ours.len())),
                None => ours.push(path),
            }
        }
        let (mut curves, mut axis) = (None, self.axis.clone());
        if !ours.is_empty() {
            let results = Results::read(&ours)?.noted();
            let is_alone =
                tables.is_empty() && results.estimates.is_empty() && self.references().is_empty();
            axis = axis.or_else(|| Curves::swept_key(&results.rows).filter(|_| is_alone));
            curves = Some(results.curves(axis.as_deref())?);
        }
        // The legend follows the order of the files.
        let placed = tables.into_iter().map(|(table, files)| {
            if files == ours.len() {
                return table;
            }
            let before = Results::read(&ours[..files]).and_then(|it| it.curves(axis.as_deref()));
            table.after(before.map_or(0, |it| it.curves.len() + it.estimates.len()))
        });
        Ok(tanner_plot::figure(curves.as_ref(), &placed.collect::<Vec<_>>(), &self.options())?)
    }

    fn references(&self) -> Vec<Reference> {
        let asked = [(self.uncoded, Reference::Uncoded), (self.shannon, Reference::ShannonLimit)];
        asked.into_iter().filter_map(|(wanted, line)| wanted.then_some(line)).collect()
    }

    fn options(&self) -> Options {
        let mut it = Options::default();
        (it.axis, it.metric, it.references) = (self.axis.clone(), self.metric, self.references());
        (it.title, it.labels) = (self.title.clone(), self.label.clone());
        (it.x.label, it.x.range, it.x.log) = (self.x_label.clone(), self.x_range, self.x_scale);
        (it.y.label, it.y.range, it.y.log) = (self.y_label.clone(), self.y_range, self.y_scale);
        (it.style, it.width, it.height) = (self.style, self.width, self.height);
        (it.histogram, it.no_error_bars) = (self.histogram, self.no_error_bars);
        it
    }
}
