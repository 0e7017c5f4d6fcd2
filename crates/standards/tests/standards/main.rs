//! The standards' codes have their sizes, their message positions and their pinned matrices.

mod golden;
mod links;

use tanner_standards::*;

const DVB_RATES: &str = "1/4 1/3 2/5 1/2 3/5 2/3 3/4 4/5 5/6 8/9 9/10";

fn assert_systematic(code: &Code, k: usize, sent: usize) {
    assert_eq!((code.k(), code.puncturing().sent_len()), (k, sent), "{code:?}");
    assert!(code.encoder().message_positions().iter().copied().eq(0..k));
    let message = (0..k).map(|bit| (bit * bit / 7).count_ones() % 2 == 0).collect();
    assert!(code.matrix().is_codeword(&code.encoder().encode(&message).unwrap()));
}

/// One number that changes if any of the codes does.
fn digest(codes: &[Code]) -> u64 {
    let ids = codes.iter().map(|code| u64::from_str_radix(&code.id(), 16).unwrap());
    ids.fold(0, |digest: u64, id| digest.rotate_left(1) ^ id)
}

#[test]
fn both_5g_graphs_encode_at_all_51_sizes() {
    let mut codes = Vec::new();
    for (graph, message_blocks, sent_blocks) in [(1, 22, 66), (2, 10, 50)] {
        for (z, code) in (0..400).filter_map(|z| Some((z, nr(graph, z).ok()?))) {
            assert_systematic(&code, message_blocks * z, sent_blocks * z);
            assert!(code.puncturing().punctured().iter().copied().eq(0..2 * z));
            assert_eq!(code.quasi_cyclic().unwrap().lifting(), z);
            codes.push(code);
        }
    }
    assert_eq!((codes.len(), digest(&codes)), (102, 8985556979807553128));
}

#[test]
fn rate_matching_picks_the_graph_and_size_of_the_standard() {
    // k and n, then the columns before the parity: 22 Z for graph 1 and 10 Z for graph 2.
    for (k, n, systematic) in [
        (1, 2, 10 * 2),
        (192, 400, 10 * 32),
        (193, 400, 10 * 26),
        (292, 300, 10 * 40),
        (293, 300, 22 * 14),
        (560, 2000, 10 * 72),
        (561, 2000, 10 * 64),
        (640, 2000, 10 * 72),
        (650, 2000, 10 * 72),
        (670, 1000, 10 * 72),
        (671, 1000, 22 * 32),
        (3824, 8000, 10 * 384),
        (3825, 8000, 22 * 176),
        (3840, 15360, 10 * 384),
        (8448, 25344, 22 * 384),
    ] {
        let code = nr_rate_matched(k, n).unwrap();
        assert_systematic(&code, k, n);
        assert_eq!(code.n() - code.matrix().m(), systematic, "k = {k}, n = {n}");
        assert!(code.puncturing().shortened().iter().copied().eq(k..systematic));
    }
}

#[test]
fn a_rate_matched_code_sends_the_start_of_the_circular_buffer() {
    for (k, n, graph, z, width) in [(1000, 2000, 2, 104, 2248), (1000, 1060, 1, 48, 26 * 48)] {
        let (code, whole) = (nr_rate_matched(k, n).unwrap(), nr(graph, z).unwrap());
        assert_eq!(code.n(), width);
        let message = |len| (0..len).map(|bit| bit < k && bit % 7 % 3 == 0).collect();
        let word = code.encoder().encode(&message(k)).unwrap();
        let mother = whole.encoder().encode(&message(whole.k())).unwrap();
        let buffer = (2 * z..k).chain(whole.k()..whole.n()).map(|j| mother.get(j));
        assert!(code.puncturing().sent().map(|j| word.get(j)).eq(buffer.take(n)));
    }
    assert_eq!(nr_rate_matched(8448, 25344).unwrap().id(), nr(1, 384).unwrap().id());
}

#[test]
fn all_21_dvb_s2_codes_have_their_dimensions() {
    let normal = [16200, 21600, 25920, 32400, 38880, 43200, 48600, 51840, 54000, 57600, 58320];
    let short = [3240, 5400, 6480, 7200, 9720, 10800, 11880, 12600, 13320, 14400];
    let mut codes = Vec::new();
    for (frame, n, dimensions) in
        [(FrameSize::Normal, 64800, &normal[..]), (FrameSize::Short, 16200, &short)]
    {
        for (rate, &k) in DVB_RATES.split(' ').zip(dimensions) {
            codes.push(dvb_s2(frame, rate.parse().unwrap()).unwrap());
            assert_systematic(codes.last().unwrap(), k, n);
        }
    }
    assert_eq!(digest(&codes), 15987746379180211368);
}

#[test]
fn the_ccsds_codes_have_their_dimensions() {
    let mut codes = Vec::new();
    for k in [1024, 4096, 16384] {
        for above in [1, 2, 4] {
            codes.push(ccsds_ar4ja(k, NominalRate::new(above, above + 1)).unwrap());
            assert_systematic(codes.last().unwrap(), k, k + k / above as usize);
        }
    }
    for n in [128, 256, 512] {
        codes.push(ccsds_tc(n).unwrap());
        assert_systematic(codes.last().unwrap(), n / 2, n);
    }
    let c2 = ccsds_c2();
    assert_eq!((c2.n(), c2.rank(), c2.encoder().message_positions()[7153]), (8176, 1020, 7153));
    codes.push(c2);
    assert_eq!(digest(&codes), 6241175776763412985);
}

#[test]
fn every_wifi_and_wimax_code_is_systematic() {
    let mut codes = Vec::new();
    for (rate, twelfths) in [("1/2", 6), ("2/3", 8), ("3/4", 9), ("5/6", 10)] {
        for n in [648, 1296, 1944] {
            codes.push(wifi(n, rate.parse().unwrap()).unwrap());
            assert_systematic(codes.last().unwrap(), n / 12 * twelfths, n);
        }
    }
    for (rate, twelfths) in
        [("1/2", 6), ("2/3a", 8), ("2/3b", 8), ("3/4a", 9), ("3/4b", 9), ("5/6", 10)]
    {
        for n in (576..=2304).step_by(96) {
            codes.push(wimax(n, rate).unwrap());
            assert_systematic(codes.last().unwrap(), n / 12 * twelfths, n);
        }
    }
    assert_eq!((codes.len(), digest(&codes)), (126, 11272534741991902721));
}

#[test]
fn a_size_that_a_standard_lacks_gets_those_that_it_has() {
    for (result, expected) in [
        (nr(3, 16), "one of 1, 2, but is 3"),
        (nr(1, 17), "15, 16, 18, 20"),
        (nr_rate_matched(1000, 5161), "the largest n is 5160"),
        (nr_rate_matched(8000, usize::MAX), "the largest n is 24896"),
        (nr_rate_matched(9000, 18000), "from 1 to 8448"),
        (nr_rate_matched(100, 100), "more than k = 100"),
        (dvb_s2(FrameSize::Short, NominalRate::new(9, 10)), "5/6, 8/9, but is 9/10"),
        (ccsds_ar4ja(2048, NominalRate::new(1, 2)), "1024, 4096, 16384"),
        (ccsds_ar4ja(1024, NominalRate::new(3, 4)), "1/2, 2/3, 4/5"),
        (ccsds_tc(64), "128, 256, 512"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert!(nr_rate_matched(1000, 5160).is_ok());
    assert!("0.5".parse::<NominalRate>().is_err() && "long".parse::<FrameSize>().is_err());
}

#[test]
fn rate_matching_keeps_a_corner_that_is_quasi_cyclic_only_if_it_cuts_no_block() {
    let whole = nr(2, 104).unwrap();
    for (n, m, lifting) in [(2000, 1208, None), (2040, 1248, Some(104))] {
        let code = nr_rate_matched(1000, n).unwrap();
        assert_eq!(code.n(), 1040 + m);
        assert!(code.matrix().rows().eq(whole.matrix().rows().take(m)));
        assert_eq!(code.quasi_cyclic().map(|table| table.lifting()), lifting);
    }
}
