//! The flags that go wherever a CODE does.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};
use tanner::channels::Modulation;
use tanner::codes::files::{Format, Orientation, ReadOptions};
use tanner::{CodeSource, Loaded};

use crate::error::Result;
use crate::streams;

pub(crate) const CODE_HELP: &str = "A matrix file, or a name such as peg:n=1008:m=504:dv=3 \
    (see `tanner list codes`)";

/// Takes one of `all` by its name. Help and completions then offer the names.
pub(crate) fn one_of<T: Copy + Send + Sync, Name: ToString>(
    all: &'static [T],
    name: impl Fn(T) -> Name,
) -> impl TypedValueParser<Value = T> {
    let names: Vec<_> = all.iter().map(|&value| name(value).to_string()).collect();
    let parser = PossibleValuesParser::new(names.clone());
    parser.map(move |given| all[names.iter().take_while(|&name| *name != given).count()])
}

/// Refuses a code whose k would take too much memory to find.
pub(crate) fn with_encoder(loaded: Loaded) -> Result<Loaded> {
    loaded.code.try_encoder().map_err(|error| format!("{}: {error}", loaded.name))?;
    Ok(loaded)
}

#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Reading and cutting the code")]
pub(crate) struct CodeArgs {
    /// The file's format, where its content leaves that in doubt
    #[arg(long, value_parser = one_of(Format::ALL, Format::name))]
    format: Option<Format>,

    /// Expands a bare table of shifts into blocks of this size
    #[arg(long, value_name = "Z")]
    lifting: Option<usize>,

    /// Which way round the file's matrix is taken; auto takes the larger dimension as n
    #[arg(long, value_name = "WAY")]
    #[arg(value_parser = one_of(Orientation::ALL, Orientation::name))]
    orientation: Option<Orientation>,

    /// Which matrix of a script, .mat or .npz file; not needed where only one could be H
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,

    /// The file holds a generator matrix G, from which H is worked out
    #[arg(long)]
    from_generator: bool,

    /// Positions that are not sent, from 0, such as 0..768,900; adds to the code's own
    #[arg(long, value_name = "POSITIONS")]
    puncture: Vec<String>,

    /// Positions that are always 0, and not sent; adds to the code's own
    #[arg(long, value_name = "POSITIONS")]
    shorten: Vec<String>,
}

impl CodeArgs {
    /// As [`Self::load_link`], for a command that takes a code alone.
    pub(crate) fn load(&self, code: &Path) -> Result<Loaded> {
        let loaded = self.load_link(code, None)?;
        if !loaded.link.is_plain() {
            streams::note(format_args!(
                "{}: this takes the matrix of one code block, without the rest of the link",
                loaded.name
            ));
        }
        Ok(loaded)
    }

    /// The code as these flags read and cut it.
    pub(crate) fn source(&self, code: &Path) -> CodeSource {
        let mut source = CodeSource::new(code)
            .puncture(&self.puncture.join(","))
            .shorten(&self.shorten.join(","));
        let mut options = ReadOptions::default()
            .format(self.format)
            .lifting(self.lifting)
            .orientation(self.orientation.unwrap_or_default())
            .generator(self.from_generator);
        if let Some(name) = &self.variable {
            options = options.variable(name);
        }
        if options != ReadOptions::default() || self.orientation.is_some() {
            source = source.reading(options);
        }
        source
    }

    /// Reads or makes the code and its link, and tells the user what had to be inferred.
    pub(crate) fn load_link(&self, code: &Path, modulation: Option<Modulation>) -> Result<Loaded> {
        let source = self.source(code);
        let loaded = modulation.into_iter().fold(source, CodeSource::modulation).load()?;
        for note in &loaded.notes {
            let kind = if note.is_warning() { "warning" } else { "note" };
            streams::say(format_args!("{kind}: {}: {note}", loaded.name));
        }
        Ok(loaded)
    }

    /// As [`Self::load`], and then [`with_encoder`].
    pub(crate) fn load_with_encoder(&self, code: &Path) -> Result<Loaded> {
        with_encoder(self.load(code)?)
    }

    /// The punctured columns of a base, and the flags that read its file.
    pub(crate) fn for_base(&self) -> Result<(String, Self)> {
        if !self.shorten.is_empty() {
            return Err("--shorten applies only to a --code".into());
        }
        Ok((self.puncture.join(","), Self { puncture: Vec::new(), ..self.clone() }))
    }

    /// The flags given, as in `lifting=16 puncture=0..32`.
    pub(crate) fn spell(&self) -> String {
        let list = |lists: &[String]| {
            let items: Vec<_> = lists.iter().flat_map(|list| list.split_whitespace()).collect();
            (!items.is_empty()).then(|| items.join(","))
        };
        let flags = [
            ("format", self.format.map(|format| format.to_string())),
            ("lifting", self.lifting.map(|lifting| lifting.to_string())),
            ("orientation", self.orientation.map(|way| way.to_string())),
            ("variable", self.variable.clone()),
            ("puncture", list(&self.puncture)),
            ("shorten", list(&self.shorten)),
        ];
        let given =
            flags.into_iter().filter_map(|(flag, value)| Some(format!("{flag}={}", value?)));
        given
            .chain(self.from_generator.then(|| "from-generator".into()))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Reads what [`Self::spell`] wrote.
    pub(crate) fn from_spelling(text: &str) -> Option<Self> {
        #[derive(Parser)]
        #[command(no_binary_name = true)]
        struct Flags {
            #[command(flatten)]
            flags: CodeArgs,
        }
        let flags = text.split_whitespace().map(|flag| format!("--{flag}"));
        Some(Flags::try_parse_from(flags).ok()?.flags)
    }
}
