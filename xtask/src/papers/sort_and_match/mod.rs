//! Sort-and-match decoding: the paper's three tables, and error rate against work.

mod audit;
mod claims;
mod printed;
mod q_ary;
mod setup;
mod tables;
mod work;

use anyhow::Result;

use self::setup::{BCH_31, BCH_63, RS_7, RS_15};
use crate::figures::{Lab, Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "sort-and-match",
    title: "Sort-and-match decoding",
    citation: "S. Nieda, G. Hosoya, H. Yagi and S. Hirasawa, \"An Improved Soft-Decision Decoding \
               Algorithm based on Sort-and-Match Technique\", Waseda University (in Japanese).",
    codes: &[BCH_31, BCH_63, RS_7, RS_15],
    cost: 130.0,
    reproduce,
};

fn reproduce(lab: &mut Lab) -> Result<Report> {
    let code = BCH_31.build()?;
    let table1 = tables::error_rates(lab, &code)?;
    let [table2, table3] = tables::list_sizes(lab, &code)?;
    let audit = audit::Audit::run(lab, &code)?;
    let contests = work::contests(lab)?;
    let (q_ary, on_q_ary) = q_ary::study(lab, &table2)?;

    let mut claims = claims::on_error_rates(&table1)?;
    claims.extend(claims::on_patterns(&table2, &code)?);
    claims.extend(claims::on_capping(&table3)?);
    claims.extend(audit.theorems());
    let mut questions = work::questions(&contests)?;
    questions.insert(1, audit.early_exit());
    questions.extend(on_q_ary);

    let mut figures = vec![table1, table2, table3];
    figures.extend(contests.into_iter().map(|contest| contest.figure));
    figures.push(q_ary);
    Ok(Report { figures, claims, questions })
}
