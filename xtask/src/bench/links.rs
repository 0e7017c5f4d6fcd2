//! What a link costs: transport blocks beside their code blocks alone, at 64-QAM.

use anyhow::Result;

use super::programs::Job;
use super::race::race;
use super::table::{Bench, heading, row};

const CODE_BLOCK: &str = "5g:bg=1:k=8448:n=16896";
/// Transport blocks of one and of eight such code blocks.
const TRANSPORT_BLOCKS: [(&str, usize); 2] =
    [("5g-tb:a=8424:rate=0.5:g=16896:qm=6", 1), ("5g-tb:a=67368:rate=0.5:g=135168:qm=6", 8)];
const DECODERS: [&str; 3] = ["min-sum:iterations=20", "min-sum:iterations=20:precision=i8", "none"];

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let columns = [
        "Decoder",
        "Code blocks/s, alone",
        "One to a transport block, relative",
        "Eight, relative",
    ];
    heading("Transport blocks beside their code blocks, at 64-QAM", &columns);
    for decoder in DECODERS.into_iter().filter(|decoder| bench.wants(decoder)) {
        let contenders = [CODE_BLOCK, TRANSPORT_BLOCKS[0].0, TRANSPORT_BLOCKS[1].0].map(|code| {
            let job = Job { code, decoder, point: "--modulation 64-qam --esn0 13" };
            bench.programs.tanner(job, "--source random")
        });
        let records = race(bench.arguments.rounds, &contenders)?;
        let mut cells = vec![decoder.into(), records[0].rate().to_string()];
        for (record, (_, blocks)) in records[1..].iter().zip(TRANSPORT_BLOCKS) {
            cells.push(record.in_code_blocks(blocks).over(&records[0]).to_string());
        }
        row(&cells);
    }
    Ok(())
}
