//! Sum-product decoding: its cost on a tree, and a Gallager code beside BCH codes.

use anyhow::Result;
use tanner::message_passing::operations::{by_distributive_law, by_enumeration};
use tanner::sim::{Limits, Point};
use tanner::{Code, Decoder, DecoderName, Key, Matrix, Received};
use tanner_plot::{Axis, Plot, Series};

use crate::figures::{
    Claim, Figure, Lab, NamedCode, Paper, Record, Report, Verdict, is_below, shown,
};
use crate::markdown::{digits, table};

pub(super) const PAPER: Paper = Paper {
    name: "sum-product",
    title: "Sum-product decoding",
    citation: "H. Uchikawa, \"Decoding based on probabilistic inference and error-correcting codes based on \
               sparse matrices\", COE Lecture Note 46, Kyushu University, 2013 (in Japanese).",
    codes: &[GALLAGER],
    cost: 10.0,
    reproduce,
};

const GALLAGER: NamedCode =
    NamedCode { file: "gallager-1020-3-6", name: "gallager:n=1020:dv=3:dc=6:seed=1" };
const DECODER: &str = "sum-product:iterations=500";
const GRID: [f64; 12] = [0.03, 0.035, 0.04, 0.045, 0.05, 0.055, 0.06, 0.065, 0.07, 0.08, 0.09, 0.1];
/// The LDPC code is simulated from here up.
const LEAST_P: f64 = 0.05;

const BCH_LENGTH: u32 = 1023;
/// The paper's BCH code, and one of the LDPC code's rate: series, k and errors corrected.
const BCH_CODES: [(&str, u32, u32); 2] = [("bch-t51", 563, 51), ("bch-t57", 513, 57)];

/// The paper's H1, whose graph is a tree.
fn tree_code() -> Result<Code> {
    Ok(Code::new(Matrix::from_rows(7, [[0, 3, 4], [0, 1, 5], [1, 2, 6]])?))
}

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let (code, operations) = (GALLAGER.build()?, operations()?);
    let fig4 = fig4(lab, &code)?;
    let mut claims =
        vec![map_is_best(lab)?, fewer_operations(&operations)?, exact_on_a_tree(lab.seed)?];
    claims.extend(ldpc_against_bch(&fig4, &code)?);
    Ok(Report { figures: vec![fig4, operations], claims, questions: Vec::new() })
}

fn fig4(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let mut figure = Figure::new("fig4", "Figure 4: an LDPC code and BCH codes on the BSC", "p");
    let grid: Vec<_> = GRID.into_iter().filter(|&p| p >= LEAST_P).collect();
    lab.stage("fig4", 0.95, grid.len());
    for p in grid {
        let row = lab.simulate(code, DECODER, Point::bsc(p)?, lab.limits(400, 2_000_000))?;
        figure.records.push(Record::simulated("ldpc", p, &row));
    }
    let mut plot =
        Plot::new(Axis::linear("Crossover probability p"), Axis::log("Frame error rate"))
            .title("Sum-product against bounded-distance decoding")
            .subtitle("Binary symmetric channel, at most 500 iterations")
            .series(Series::new(
                format!("LDPC ({}, {})", code.n(), code.k()),
                figure.points("ldpc", "fer")?,
            ));
    for (series, k, t) in BCH_CODES {
        figure.records.extend(
            GRID.map(|p| Record::exact(series, p).with_value("fer", more_flips_than(t, p))),
        );
        let curve =
            (30..=100).map(|step| f64::from(step) / 1000.0).map(|p| (p, more_flips_than(t, p)));
        plot = plot.series(Series::exact(format!("BCH ({BCH_LENGTH}, {k}), t = {t}"), curve));
    }
    figure.plots.push(("", plot));
    figure.text = format!(
        "`{}` with `{DECODER}` and random codewords. A bounded-distance decoder fails exactly when more \
         than t bits flip, so the BCH curves are binomial tails. The paper has t = 51; t = 57 is our addition.",
        GALLAGER.name
    );
    Ok(figure)
}

/// The tail is summed directly, since 1 less the head would lose a small value.
fn more_flips_than(t: u32, p: f64) -> f64 {
    let (n, log_factorial) = (f64::from(BCH_LENGTH), |x: f64| libm::lgamma(x + 1.0));
    let chance = |flips: f64| {
        let ways = log_factorial(n) - log_factorial(flips) - log_factorial(n - flips);
        libm::exp(ways + flips * libm::log(p) + (n - flips) * libm::log1p(-p))
    };
    (t + 1..=BCH_LENGTH).map(|flips| chance(flips.into())).sum()
}

fn ldpc_against_bch(fig4: &Figure, code: &Code) -> Result<[Claim; 4]> {
    let ldpc = fig4.at("ldpc", 0.06)?.rate("fer")?;
    let [paper, matched] =
        [fig4.at("bch-t51", 0.06)?.value("fer")?, fig4.at("bch-t57", 0.06)?.value("fer")?];
    let bch_rate = f64::from(BCH_CODES[0].1) / f64::from(BCH_LENGTH);
    let below_both = |record: &Record| {
        Ok(record.rate("fer")?.high < fig4.at("bch-t57", record.x)?.value("fer")?)
    };
    let lead = fig4.series("ldpc").map(below_both).collect::<Result<Vec<_>>>()?;
    Ok([
        Claim::new(
            "The LDPC code's error rate is about 1/100 at p = 0.06 (we ask for a factor of 1.5)",
            (0.01 / 1.5..0.015).contains(&ldpc.value),
            format!("{}, from {} to {}", shown(ldpc), digits(ldpc.low, 2), digits(ldpc.high, 2)),
        ),
        Claim::new(
            "The BCH code's is almost 1 there (we ask for 0.9)",
            paper >= 0.9,
            digits(paper, 3),
        ),
        Claim::new(
            "The two codes have like rates (we ask for 5%)",
            (bch_rate / code.rate() - 1.0).abs() <= 0.05,
            format!("{} for BCH and {} for LDPC", digits(bch_rate, 3), digits(code.rate(), 3)),
        ),
        Claim::new(
            "The LDPC code is the better, even beside a BCH code of its own rate",
            Verdict::of(lead),
            format!("{} against {} at p = 0.06", shown(ldpc), digits(matched, 3)),
        ),
    ])
}

/// Series, the paper's equation, and its printed multiplications and additions.
const PRINTED: [(&str, u32, [f64; 2]); 2] =
    [("direct", 7, [96.0, 14.0]), ("factored", 10, [20.0, 6.0])];
const OPERATIONS: [&str; 2] = ["multiplications", "additions"];

fn operations() -> Result<Figure> {
    let mut figure = Figure::new("operations", "Section 4: the cost of one bit's posterior", "n");
    let (code, llrs, mut rows) = (tree_code()?, [1.0; 7], Vec::new());
    let marginals = [by_enumeration(&code, &llrs, 0)?, by_distributive_law(&code, &llrs, 0)?];
    for ((series, equation, printed), marginal) in PRINTED.into_iter().zip(marginals) {
        let counts = [marginal.multiplications(), marginal.additions()];
        let record = Record::exact(series, code.n() as f64);
        figure
            .records
            .push(record.with_text(OPERATIONS[0], counts[0]).with_text(OPERATIONS[1], counts[1]));
        let [multiplications, additions] =
            [0, 1].map(|kind| format!("{} ({})", counts[kind], printed[kind]));
        rows.push(vec![format!("{series}, equation {equation}"), multiplications, additions]);
    }
    figure.text = format!(
        "Counted by running both computations on the tree code H1, with the printed number in brackets. The \
         paper gives no rule: we work out both values of the bit, skip terms whose indicator is 0, and reuse \
         inner sums.\n\n{}",
        table(&["Computation", "Multiplications", "Additions"], rows)
    );
    Ok(figure)
}

fn fewer_operations(figure: &Figure) -> Result<Claim> {
    let (mut agree, mut counts) = (Vec::new(), Vec::new());
    for (series, _, printed) in PRINTED {
        let record = figure.at(series, 7.0)?;
        let ours = [record.value(OPERATIONS[0])?, record.value(OPERATIONS[1])?];
        agree.push(ours == printed);
        counts.push(format!("{} and {}", ours[0], ours[1]));
    }
    let statement = "The distributive law cuts 96 multiplications and 14 additions to 20 and 6";
    Ok(Claim::new(statement, Verdict::of(agree), counts.join(" fall to ")))
}

fn exact_on_a_tree(seed: u64) -> Result<Claim> {
    const FRAMES: usize = 1000;
    let (code, mut noise, mut worst) = (tree_code()?, Key::new(seed).stream(), 0.0f64);
    let name: DecoderName = "sum-product:precision=f64:iterations=3:stop=never".parse()?;
    let mut decoder = name.build(&code)?;
    for _ in 0..FRAMES {
        let llrs: Vec<_> = (0..code.n()).map(|_| 1.0 + 2.0 * noise.gaussian()).collect();
        let decoded = decoder.decode_with_posteriors(&Received::from_llrs(&*llrs)?)?;
        for bit in 0..code.n() {
            let posterior =
                decoded.posteriors().map_or(f64::INFINITY, |posteriors| posteriors[bit]);
            worst = worst.max((posterior - by_enumeration(&code, &llrs, bit)?.llr()).abs());
        }
    }
    let evidence = format!(
        "after 3 iterations on H1, {FRAMES} frames differ from enumeration by at most {worst:.0e} in an LLR"
    );
    Ok(Claim::new("Sum-product is exact on a tree", worst < 1e-9, evidence))
}

fn map_is_best(lab: &mut Lab) -> Result<Claim> {
    lab.stage("symbol MAP", 0.05, 2);
    let (code, point) = (tree_code()?, Point::ebn0(-2.0)?);
    let map = lab.simulate(&code, "map", point.clone(), Limits::exactly(400_000))?;
    let ml = lab.simulate(&code, "ml", point, Limits::exactly(400_000))?;
    let [map_ber, ml_ber, map_fer, ml_fer] = [map.ber(), ml.ber(), map.fer(), ml.fer()].map(shown);
    Ok(Claim::new(
        "Symbol MAP has the least bit error rate, below even that of the most likely word",
        is_below(map.ber(), ml.ber()),
        format!(
            "on H1 at -2 dB, {map_ber} against {ml_ber}; its frame error rate is {map_fer} against {ml_fer}"
        ),
    ))
}
