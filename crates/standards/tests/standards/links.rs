//! The receiver's side of a link, the limited buffer, the interleavers, and refusals.

use tanner_core::{Decoded, Received};
use tanner_standards::codes::{Delivered, Word};
use tanner_standards::*;

use crate::golden::payload;

/// What the receiver makes of a frame's code blocks with these bits wrong, and those undecided.
fn deliver(link: &Link, wrong: &[usize], undecided: &[usize]) -> Delivered {
    let (mut frame, n) = (link.encode_blocks(&payload(link.k())).unwrap(), link.code().n());
    wrong.iter().for_each(|&position| frame.flip(position));
    let block = |block: usize| {
        let positions = || block * n..(block + 1) * n;
        let undecided: Word = positions().map(|position| undecided.contains(&position)).collect();
        Decoded::new(positions().map(|position| frame.get(position)).collect(), true)
            .with_undecided(&undecided)
    };
    link.deliver((0..link.blocks()).map(block).collect()).unwrap().remove(0)
}

#[test]
fn crcs_name_the_code_blocks_that_are_wrong_or_undecided() {
    let link = TransportBlock::new(21000, 0.64, 32684, 4).link().unwrap();
    let (n, k) = (link.code().n(), link.code().k());
    assert!(deliver(&link, &[], &[]).passed() && deliver(&link, &[n - 1], &[]).passed());
    assert_eq!(deliver(&link, &[5, 2 * n + k - 1], &[]).failed_blocks(), [0, 2]);
    let zero = (0..).find(|&j| !payload(21000).get(j)).unwrap();
    assert_eq!(deliver(&link, &[], &[zero]).failed_blocks(), [0]);

    // The generator of a code block's CRC passes it, and only the payload's CRC sees it.
    let hidden = deliver(&link, &[24, 23, 6, 5, 1, 0].map(|power| n + 100 - power), &[]);
    assert!(!hidden.passed() && hidden.failed_blocks().is_empty());
}

#[test]
fn the_outer_code_corrects_t_errors_anywhere_and_no_more() {
    for (frame, rate, t) in [(FrameSize::Short, "1/2", 12), (FrameSize::Normal, "9/10", 8)] {
        let link = DvbS2::new(frame, rate.parse().unwrap()).outer_bch(true).link().unwrap();
        let last = link.code().k() - 1;
        let spread =
            |count: usize| Vec::from_iter((0..count).map(|i| last - i * last / (count - 1).max(1)));
        for count in 0..=t {
            let (wrong, undecided) =
                spread(count).into_iter().partition::<Vec<_>, _>(|j| j % 3 > 0);
            let delivered = deliver(&link, &wrong, &undecided);
            assert!(delivered.passed() && delivered.frame().undecided().is_zero(), "{count}");
            assert_eq!(link.payload(delivered.frame().word()).unwrap(), payload(link.k()));
        }
        assert!(!deliver(&link, &spread(t + 1), &[]).passed());
        assert!(!deliver(&link, &[], &spread(t + 1)).passed());
    }
}

#[test]
fn dvb_s2_interleaves_by_columns_and_reverses_them_for_8psk_3_5() {
    let start = |rate: &str, bits| {
        let frame = DvbS2::new(FrameSize::Short, rate.parse().unwrap()).interleaved_for(bits);
        frame.unwrap().link().unwrap().sent_positions()[..6].to_vec()
    };
    assert_eq!(start("2/3", 3), [0, 5400, 10800, 1, 5401, 10801]);
    assert_eq!(start("3/5", 3), [10800, 5400, 0, 10801, 5401, 1]);
    assert_eq!(start("3/4", 5), [0, 3240, 6480, 9720, 12960, 1]);
}

#[test]
fn a_limited_buffer_moves_the_starts_and_wraps_early() {
    // Graph 1 with Z = 96, so the fillers are 2,016 - 192 to 2,112 - 192 of a buffer of 6,336 bits.
    let block = TransportBlock::new(2000, 0.8, 2500, 1);
    let whole = TransportBlock::new(2000, 0.8, 6336 - 96, 1)
        .link()
        .unwrap()
        .encode(&payload(2000))
        .unwrap();
    // k0 is the floor of 17, 33 or 56 times 3,000 / 6,336, times Z.
    for (version, start) in [(0, 0), (1, 8 * 96), (2, 15 * 96), (3, 26 * 96 - 96)] {
        let expected: Word =
            (start..start + 2500).map(|bit| whole.get(bit % (3000 - 96))).collect();
        for limited in [block.clone().buffer(3000), block.clone().buffer_for(2000)] {
            let link = limited.versions(&[version]).link().unwrap();
            assert_eq!(link.encode(&payload(2000)).unwrap(), expected, "version {version}");
        }
    }
}

#[test]
fn unsent_parity_is_left_out_of_the_code() {
    let code = |versions: &[usize]| {
        TransportBlock::new(2000, 0.8, 2400, 2).versions(versions).link().unwrap().code().clone()
    };
    assert_eq!(code(&[0]).id(), nr_rate_matched_on(1, 2016, 2400).unwrap().id());
    // Version 0 reaches 6 block rows, and version 2 sends 25 more from the 13th on.
    assert_eq!(code(&[0, 2]).matrix().m(), 31 * 96);
}

#[test]
fn the_llrs_of_repeated_bits_add() {
    let link = TransportBlock::new(24, 0.03, 864, 2).versions(&[0, 3]).link().unwrap();
    let sent = link.sent_positions();
    let blocks = link.split(&Received::from_llrs(vec![0.5; sent.len()]).unwrap()).unwrap();
    for position in link.code().puncturing().sent() {
        let times = sent.iter().filter(|&&sent| sent == position).count();
        assert!(times >= 4 && blocks[0].llrs()[position] == 0.5 * times as f32);
    }
}

#[test]
fn every_part_of_a_link_is_in_its_identity() {
    let block = || TransportBlock::new(8456, 0.55, 15264, 6);
    let ids = [
        block(),
        block().versions(&[0, 0]),
        block().versions(&[0, 0]).stops_early(true),
        TransportBlock::new(8456, 0.55, 15264, 4),
    ]
    .map(|block| block.link().unwrap().id());
    assert!((1..4).all(|i| !ids[..i].contains(&ids[i])));
    assert_eq!(ids[0], "link-d937c3ec2b4a016b");
}

#[test]
fn what_a_standard_does_not_allow_is_refused_with_the_nearest_that_it_does() {
    let block = |a, g| TransportBlock::new(a, 0.5, g, 4);
    let allocation = Allocation::new(1, 14, 12, 1).unwrap();
    let apsk = DvbS2::new(FrameSize::Normal, NominalRate::new(1, 2)).interleaved_for(4);
    for (result, expected) in [
        (
            block(10001, 20000).link().map(drop),
            "10000 and 10002, and the nearest sizes of TS 38.214 are 9992 and 10248",
        ),
        (block(1000, 2002).link().map(drop), "2000 or 2004"),
        (block(8, 2000).link().map(drop), "from 24"),
        (block(1000, usize::MAX).link().map(drop), "to 4194304"),
        (block(1000, 2000).versions(&[4]).link().map(drop), "from 0 to 3"),
        (block(1000, 2000).buffer(500).link().map(drop), "1016 bits"),
        (TransportBlock::new(1000, 490.0, 2000, 4).link().map(drop), "times 1024"),
        (allocation.transport_block(2, 28).map(drop), "from 0 to 27"),
        (Allocation::new(1, 1, 12, 1).map(drop), "from 0 to 11"),
        (apsk.map(drop), "2/3, 3/4, 4/5"),
        (wimax(600, "1/2").map(drop), "576 or 672"),
        (wifi(650, NominalRate::new(1, 2)).map(drop), "648, 1296, 1944"),
        (nr_rate_matched_on(2, 4000, 8000).map(drop), "from 1 to 3840"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
