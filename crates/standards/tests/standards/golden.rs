//! Digests and sizes from separate implementations of the standards.

use sha2::{Digest, Sha256};
use tanner_standards::codes::Word;
use tanner_standards::*;

/// The cells of each line after the heading.
fn lines(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    assert!(csv.lines().count() > 1);
    csv.lines().skip(1).map(|line| line.split(',').collect())
}

fn sha256(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(crate) fn payload(bits: usize) -> Word {
    (0..bits as u32)
        .map(|i| i.wrapping_mul(i + 1).wrapping_add(1).wrapping_mul(2654435761) >> 31 == 1)
        .collect()
}

fn digest(link: &Link) -> String {
    sha256(&link.encode(&payload(link.k())).unwrap().to_string())
}

#[test]
fn transport_blocks_are_sent_bit_for_bit() {
    for cells in lines(include_str!("../data/nr-chain.csv")) {
        let [a, g, qm, layers, version] =
            [0, 2, 3, 4, 5].map(|index| cells[index].parse().unwrap());
        let block = TransportBlock::new(a, cells[1].parse().unwrap(), g, qm).layers(layers);
        assert_eq!(digest(&block.versions(&[version]).link().unwrap()), cells[6], "{cells:?}");
    }
}

#[test]
fn allocations_have_the_sizes_of_ts_38_214() {
    for cells in lines(include_str!("../data/nr-sizes.csv")) {
        let [table, mcs, blocks, symbols, dmrs, layers, qm, a, g] =
            [0, 1, 2, 3, 4, 5, 6, 8, 9].map(|index| cells[index].parse().unwrap());
        let found =
            Allocation::new(blocks, symbols, dmrs, layers).unwrap().transport_block(table, mcs);
        assert_eq!(
            found,
            Ok(TransportBlock::new(a, cells[7].parse().unwrap(), g, qm).layers(layers))
        );
    }
}

#[test]
fn dvb_s2_frames_with_their_bch_code_are_sent_bit_for_bit() {
    for cells in lines(include_str!("../data/dvb-s2.csv")) {
        let frame = DvbS2::new(cells[0].parse().unwrap(), cells[1].parse().unwrap());
        let link = frame.outer_bch(true).link().unwrap();
        assert_eq!([link.k().to_string(), digest(&link)], cells[2..], "{cells:?}");
    }
}

#[test]
fn wifi_and_wimax_have_their_matrices() {
    for cells in lines(include_str!("../data/ieee.csv")) {
        let [family, _, n, _, rate] = cells[0].split([':', '=']).collect::<Vec<_>>()[..] else {
            panic!()
        };
        let n = n.parse().unwrap();
        let code =
            if family == "wifi" { wifi(n, rate.parse().unwrap()) } else { wimax(n, rate) }.unwrap();
        let rows = code.matrix().rows().enumerate();
        let edges: String =
            rows.flat_map(|(i, row)| row.iter().map(move |j| format!("{i} {j}\n"))).collect();
        assert_eq!(sha256(&edges), cells[1], "{}", cells[0]);
    }
}
