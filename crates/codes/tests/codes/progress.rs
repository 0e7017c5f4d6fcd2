//! Long work says how far it has come.

use std::sync::mpsc::channel;

use tanner_codes::{construct, progress};

#[test]
fn each_stage_rises_from_0_to_1_and_changes_no_result() {
    let (sender, reports) = channel();
    let work = || {
        let code = construct::peg(4000, 2000, 3, 1).unwrap();
        let weights = construct::bch(31, 21).unwrap().weight_distribution().unwrap();
        let regular = construct::regular(200, 3, 6, 6, 1).unwrap();
        (code.id(), code.matrix().girth(), code.matrix().four_cycles(), weights, regular.id())
    };
    assert_eq!(progress::observe(move |report| sender.send(report).unwrap(), work), work());
    let reports: Vec<_> = reports.iter().collect();
    for stage in [
        "growing the graph",
        "removing short cycles",
        "counting codewords",
        "finding the girth",
        "counting 4-cycles",
    ] {
        let ours = reports.iter().filter(|report| report.stage == stage);
        let shares: Vec<_> = ours.map(|report| report.share).collect();
        assert!((10..=1002).contains(&shares.len()) && shares.is_sorted(), "{stage}: {shares:?}");
        assert_eq!((shares[0], shares[shares.len() - 1]), (0.0, 1.0));
    }
}
