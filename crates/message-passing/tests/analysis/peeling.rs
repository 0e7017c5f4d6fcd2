use tanner_channels::{Awgn, Bsec};
use tanner_codes::{Code, Matrix};
use tanner_core::batch::decode_all;
use tanner_core::{Channel, Decoder, Error, Key, Probability, Received, Sigma, SimdLevel, Word};
use tanner_message_passing::{Peeling, PeelingOptions};

/// Random rows, beside an empty one, one of weight 1 and a full one.
fn random_code(n: usize, m: usize) -> Code {
    let mut stream = Key::new(3).stream();
    let mut rows: Vec<Vec<usize>> = vec![vec![], vec![1], (0..n).collect()];
    rows.extend((3..m).map(|_| (0..n).filter(|_| stream.below(n) < 6).collect()));
    Code::new(Matrix::from_rows(n, rows).unwrap())
}

fn frames(code: &Code, erasure: f64, count: usize) -> Vec<(Word, Received)> {
    let (channel, mut stream) =
        (Bsec::bec(Probability::new(erasure).unwrap()), Key::new(4).stream());
    let frame = |_| {
        let message = (0..code.k()).map(|_| stream.bits() & 1 == 1).collect();
        let sent = code.encoder().encode(&message).unwrap();
        let received = channel.transmit(&sent, &mut stream).unwrap();
        (sent, received)
    };
    (0..count).map(frame).collect()
}

fn peeling(code: &Code) -> Peeling {
    Peeling::new(code, PeelingOptions::default()).unwrap()
}

#[test]
fn peeling_leaves_the_union_of_the_erased_stopping_sets() {
    let code = random_code(14, 10);
    let rows: Vec<u32> = code.matrix().rows().map(|row| row.iter().map(|j| 1 << j).sum()).collect();
    let is_stopping = |set: &u32| rows.iter().all(|row| (row & set).count_ones() != 1);
    let stopping_sets: Vec<u32> = (0..1 << 14).filter(is_stopping).collect();
    for (sent, received) in frames(&code, 0.5, 300) {
        let erased = received.erasures().blocks()[0] as u32;
        let left =
            stopping_sets.iter().filter(|&set| set & !erased == 0).fold(0, |all, set| all | set);
        let decoded = peeling(&code).decode(&received).unwrap();
        assert_eq!(decoded.undecided().blocks(), [u64::from(left)]);
        assert_eq!(decoded.word().blocks(), [sent.blocks()[0] & !u64::from(left)]);
        assert_eq!(decoded.is_codeword(), left == 0);
    }
}

#[test]
fn a_filled_bit_counts_for_the_later_rows_of_the_same_pass() {
    let code = Code::new(Matrix::from_rows(4, [[0, 1], [1, 2], [2, 3]]).unwrap());
    let passes = |llrs: [f32; 4]| peeling(&code).decode_llrs(&llrs).unwrap().iterations();
    assert_eq!(
        [[1.0; 4], [1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 1.0], [0.0; 4]].map(passes),
        [0, 1, 3, 1]
    );
}

#[test]
fn a_batch_is_peeled_as_its_frames_are_singly() {
    let code = random_code(100, 70);
    for (erasure, limit) in [(0.0, 50), (0.35, 50), (0.35, 2), (0.35, 0), (1.0, 50)] {
        let mut decoder = Peeling::new(&code, PeelingOptions::default().iterations(limit)).unwrap();
        let mut frames: Vec<_> =
            frames(&code, erasure, 601).into_iter().map(|frame| frame.1).collect();
        frames[7] =
            Received::from_values([-1.0, -1.0, 0.0, 1.0].repeat(25), *frames[7].conditions())
                .unwrap();
        let plain: Vec<_> = frames.iter().map(|frame| decoder.decode(frame).unwrap()).collect();
        assert!(!plain[7].is_codeword());
        for level in SimdLevel::available() {
            let frames: Vec<_> =
                frames.iter().map(|frame| frame.clone().with_simd(level)).collect();
            assert!(decode_all(&mut decoder, &frames).unwrap() == plain, "{erasure} at {level}");
        }
    }
}

#[test]
fn peeling_refuses_a_channel_that_inverts_bits_and_a_frame_of_the_wrong_length() {
    let mut decoder = peeling(&random_code(14, 10));
    let (bsc, awgn) =
        (Bsec::bsc(Probability::new(0.1).unwrap()), Awgn::new(Sigma::new(0.5).unwrap()));
    for conditions in [bsc.conditions(), awgn.conditions()] {
        assert!(decoder.prepare(&conditions).unwrap_err().to_string().contains("inverts bits"));
    }
    assert_eq!(decoder.decode_llrs(&[1.0]), Err(Error::Length { expected: 14, found: 1 }));
}
