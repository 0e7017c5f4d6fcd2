use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};
use tanner::bounds;
use tanner::sim::{Estimate, parse_count, write_estimates};

use super::points::Points;
use crate::code_args::CodeArgs;
use crate::error::Result;
use crate::streams::{self, Output};

const EXAMPLES: &str = "\
Examples:
  tanner bound converse --n 128 --k 64 --ebn0 0:0.25:4 --output bounds.csv
  tanner bound rcu --code 5g:k=1000:n=2000 --p 0.06:0.01:0.1
  tanner bound union --code bch:n=31:k=21 --ebn0 4:1:9 --json";

/// Calculates how low the frame error rate of the best code of a length can be
///
/// The channel is the BSC, the BEC, or BPSK or QPSK in Gaussian noise. `tanner plot` draws the
/// bounds beside simulated curves.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Bound {
    /// Which bound
    kind: Kind,

    /// The bits sent
    #[arg(long, value_parser = parse_count, required_unless_present = "code")]
    n: Option<u64>,

    /// The message bits
    #[arg(long, value_parser = parse_count, required_unless_present = "code")]
    k: Option<u64>,

    /// Takes n and k from this matrix file or named code, and for union its weights
    #[arg(long, conflicts_with_all = ["n", "k"])]
    code: Option<PathBuf>,

    /// Adds the curve to this CSV file, or with - writes it to standard output, in place of the table
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Prints a JSON array in place of the table
    #[arg(long, conflicts_with = "output")]
    json: bool,

    #[command(flatten)]
    points: Points,

    #[command(flatten)]
    code_args: CodeArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// The normal approximation, which is no bound
    Normal,
    /// The random-coding union bound: some code does this well
    Rcu,
    /// The meta-converse: no code does better
    Converse,
    /// Shannon's bound in Gaussian noise: no code does better
    SpherePacking,
    /// The union bound from a small code's weights: it does this well under maximum likelihood
    Union,
}

impl Bound {
    pub(crate) fn run(self) -> Result {
        let rows = self.rows()?;
        match &self.output {
            Some(path) if streams::is_standard(path) => {
                let mut out = Output::standard();
                write_estimates(&mut out, &rows)?;
                Ok(out.flush()?)
            }
            Some(path) => Ok(bounds::save(path, rows)?),
            None if self.json => {
                streams::print(format_args!("{}\n", Value::from_iter(rows.iter().map(object))))
            }
            None => streams::print(self.table(&rows)),
        }
    }

    fn rows(&self) -> Result<Vec<Estimate>> {
        let points = self.points.points(self.points.modulation.map(Into::into))?;
        if self.code.is_none() && self.code_args != CodeArgs::default() {
            return Err(format!("{} applies only to a --code", self.code_args.spell()).into());
        }
        let loaded =
            self.code.as_ref().map(|code| self.code_args.load_with_encoder(code)).transpose()?;
        let bound = match self.kind {
            Kind::Normal => bounds::Bound::Normal,
            Kind::Rcu => bounds::Bound::RandomCodingUnion,
            Kind::Converse => bounds::Bound::Converse,
            Kind::SpherePacking => bounds::Bound::SpherePacking,
            Kind::Union => {
                let loaded = loaded.ok_or("the union bound needs the weights of a --code")?;
                let name = format!("{} {}", loaded.name, self.code_args.spell());
                return Ok(bounds::union_estimates(name.trim_end(), &loaded.code, &points)?);
            }
        };
        let (n, k) = match loaded {
            Some(loaded) => (loaded.code.puncturing().sent_len(), loaded.code.k()),
            None => (self.n.unwrap_or(0).try_into()?, self.k.unwrap_or(0).try_into()?),
        };
        Ok(bounds::estimates(bound, n, k, &points)?)
    }

    fn table(&self, rows: &[Estimate]) -> String {
        let (axis, first) = (self.points.axes()[0], &rows[0]);
        let line = |row: &Estimate| {
            let (x, fer) = (axis.of(&row.setup.point), row.fer);
            vec![x.unwrap_or(f64::NAN).to_string(), format!("{:.3e}", fer.unwrap_or(f64::NAN))]
        };
        let heading = vec![axis.to_string(), "FER".into()];
        let lines: Vec<_> = [heading].into_iter().chain(rows.iter().map(line)).collect();
        format!(
            "{}: n = {}, k = {}\n\n{}",
            first.method,
            first.setup.n,
            first.setup.k,
            tanner::facts::columns(&lines, 0)
        )
    }
}

fn object(row: &Estimate) -> Value {
    let (setup, point) = (&row.setup, &row.setup.point);
    json!({
        "method": row.method, "n": setup.n, "k": setup.k, "channel": point.channel(),
        "ebn0_db": point.ebn0_db(), "esn0_db": point.esn0_db(), "p": point.p(),
        "erasure": point.erasure(), "fer": row.fer,
    })
}
