//! Streams of frames and words.

use std::io::{self, BufReader, Read};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tanner_channels::files::{Error, FrameFormat, FrameReader, FrameWriter, WordReader};

const SAVED: [[f32; 4]; 3] =
    [[1.0, -2.0, 0.0, 100.0], [-7.0, 3.0, 5.0, -1.0], [0.0, 0.0, -128.0, 2.0]];

fn frames(bytes: &[u8], len: usize, format: Option<FrameFormat>) -> Result<Vec<Vec<f32>>, Error> {
    FrameReader::new(bytes, len, format)?.collect()
}

fn words(text: &str, len: usize) -> Result<Vec<String>, Error> {
    WordReader::new(text.as_bytes(), len)?.map(|word| Ok(word?.to_string())).collect()
}

fn written(frames: &[impl AsRef<[f32]>], len: usize, format: FrameFormat) -> Vec<u8> {
    let mut writer = FrameWriter::new(Vec::new(), len, format);
    frames.iter().for_each(|frame| writer.write(frame.as_ref()).unwrap());
    writer.finish().unwrap()
}

/// The name and content of each file that NumPy or pandas saved.
fn samples() -> Vec<(String, Vec<u8>)> {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/data")).unwrap();
    let sample = |entry: std::fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap())
    };
    let mut samples: Vec<_> = folder.map(Result::unwrap).map(sample).collect();
    samples.retain(|(name, _)| name != "make.py");
    samples.sort();
    assert!(!samples.is_empty());
    samples
}

#[test]
fn numpy_and_pandas_files_hold_the_frames_that_were_saved() {
    for (name, bytes) in samples() {
        let format = FrameFormat::from_path(&name).filter(|&format| format != FrameFormat::Npy);
        assert_eq!(frames(&bytes, 4, format).expect(&name), SAVED, "{name}");
    }
}

#[test]
fn npy_is_written_byte_for_byte_as_numpy_writes_it() {
    assert_eq!(written(&SAVED, 4, FrameFormat::Npy), include_bytes!("data/little-f4.npy"));
}

#[test]
fn a_nan_is_not_written_in_any_format() {
    for &format in FrameFormat::ALL {
        let mut writer = FrameWriter::new(Vec::new(), 2, format);
        assert!(writer.write(&[1.0, f32::NAN]).unwrap_err().to_string().contains("position 1"));
        assert!(frames(&writer.finish().unwrap(), 2, Some(format)).unwrap().is_empty());
    }
}

#[test]
fn words_read_with_any_separator_or_none() {
    for text in [
        "0110\n1000",
        "\u{feff}01 10\r\n\r\n10 00 # a remark\r\n",
        "0,1,1,0,\n1,0,0,0,\n",
        "0.0e+00 1.0 1 0\nTrue False False False",
        ",0,1,2,3\n0,0,1,1,0\n1,1,0,0,0",
        "0,1,2,3\n0,1,1,0\n1,0,0,0",
        ",message\n10,0110\n11,1000",
        "0\n1\n1\n0\n1\n0\n0\n0",
    ] {
        assert_eq!(words(text, 4).expect(text), ["0110", "1000"]);
    }
}

#[test]
fn a_first_frame_is_not_mistaken_for_a_heading_or_an_index() {
    assert_eq!(frames(b"1 2 3", 3, None).unwrap(), [[1.0, 2.0, 3.0]]);
    assert_eq!(frames(b"inf -Inf", 2, None).unwrap(), [[f32::INFINITY, f32::NEG_INFINITY]]);
    assert_eq!(words("0,1\n1,1", 2).unwrap(), ["01", "11"]);
    let mut reader = FrameReader::new(&b",0,1\n0,5,6\n"[..], 2, None).unwrap();
    assert_eq!(reader.next(), Some(Ok(vec![5.0, 6.0])));
    assert_eq!(reader.notes().len(), 2);
}

#[test]
fn a_single_column_may_have_decimal_commas() {
    assert_eq!(frames(b"-2,5\r\n3\r\n0,25\r\n", 3, None).unwrap(), [[-2.5, 3.0, 0.25]]);
    assert_eq!(frames(b"3\n-2,5\n0,25", 3, None).unwrap(), [[3.0, -2.5, 0.25]]);
    assert_eq!(frames(b"-2,5\n0,25", 2, None).unwrap(), [[-2.0, 5.0], [0.0, 25.0]]);
}

#[test]
fn a_bad_line_is_refused_with_its_place() {
    for (text, message) in [
        ("1 2 3 4\n\n1 2 3", "line 3: expected 4 values, but found 3"),
        ("0 1 1 1 1\n0 1 1 1 1", "line 1: expected 4 values, but found 5"),
        ("0 5 5 5 5\n1 5 5 5 5\n5 5 5 5 5", "line 3: expected the row's number, 2"),
        ("1 2 nan 4", "line 1: expected a number at position 2, but found NaN"),
        ("1,2,,4", "line 1: expected a number at position 2"),
        ("#N/A,2,3,4", "line 1: expected a number at position 0"),
        ("x 2 3 4\n1 2 3 4", "line 1: expected a number at position 0"),
        ("1 2 3 4\na b c d", "line 2: expected a number"),
        ("1\n2\n3", "line 3: expected 4 values, but found 3"),
        ("0\n1\n2\n3\n4", "line 5: expected 4 values, but found 1; if the first line is a heading"),
        ("hello", "line 1: expected 4 values, but found only a heading"),
        ("\0\0\u{1}?", "line 1: this is not text"),
    ] {
        let error = frames(text.as_bytes(), 4, None).expect_err(text).to_string();
        assert!(error.starts_with(message), "{error}");
    }
    for (text, message) in [
        ("011", "found 3"),
        ("01?0", "position 2"),
        ("l110\n0110", "line 1"),
        ("0 1 2 1", "0 or 1"),
    ] {
        assert!(words(text, 4).expect_err(text).to_string().contains(message), "{text}");
    }
}

#[test]
fn bad_binary_data_is_refused_with_its_frame() {
    let refusal = |bytes: &[u8], len, format| {
        let reader = FrameReader::new(bytes, len, Some(format)).unwrap();
        reader.named("in").find_map(Result::err).unwrap().to_string()
    };
    for format in [FrameFormat::F32, FrameFormat::I8, FrameFormat::Npy] {
        let bytes = written(&SAVED, 4, format);
        assert!(
            refusal(&bytes[..bytes.len() - 1], 4, format)
                .starts_with("in, frame 2: the data is cut short")
        );
    }
    let npy = written(&SAVED, 4, FrameFormat::Npy);
    assert!(refusal(&npy, 3, FrameFormat::Npy).contains("transpose"));
    assert!(refusal(&npy, 4, FrameFormat::F32).contains(".npy"));
    assert!(refusal(&f32::NAN.to_le_bytes(), 1, FrameFormat::F32).contains("NaN"));
}

#[test]
fn a_frame_is_given_before_the_next_arrives() {
    struct Stalled;

    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waited for more input");
        }
    }

    let npy = written(&SAVED, 4, FrameFormat::Npy);
    let raw = written(&SAVED[..1], 4, FrameFormat::F32);
    for (start, format) in
        [(&b"1 -2 0 100\r"[..], None), (&npy[..144], None), (&raw, Some(FrameFormat::F32))]
    {
        let mut reader = FrameReader::new(BufReader::new(start.chain(Stalled)), 4, format).unwrap();
        assert_eq!(reader.next(), Some(Ok(SAVED[0].into())));
    }
}

#[test]
fn bytes_keep_the_sign_of_every_posterior() {
    let bytes = written(&[[-0.1, 0.0, 2.6, f32::NEG_INFINITY]], 4, FrameFormat::I8);
    assert_eq!(frames(&bytes, 4, Some(FrameFormat::I8)).unwrap(), [[-1.0, 0.0, 3.0, -127.0]]);
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn floats_read_back_exactly(bits in prop::collection::vec(any::<u32>(), 0..12), len in 1..5_usize) {
        let values: Vec<_> = bits.into_iter().map(f32::from_bits).filter(|value| !value.is_nan()).collect();
        let sent: Vec<_> = values.chunks_exact(len).collect();
        for format in [FrameFormat::Text, FrameFormat::F32, FrameFormat::Npy] {
            prop_assert_eq!(&frames(&written(&sent, len, format), len, Some(format)).unwrap(), &sent);
        }
    }

    #[test]
    fn a_damaged_stream_gives_whole_frames_or_an_error(
        (_, mut bytes) in select(samples()),
        slips in prop::collection::vec((any::<Index>(), 0..4_usize, select(&b"019 \n,;-\"[(\0\xff"[..])), 1..4),
        len in 1..6_usize,
    ) {
        for (at, cut, slip) in slips {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + cut), [slip]);
        }
        for frame in FrameReader::new(&bytes[..], len, None).unwrap().flatten() {
            prop_assert!(frame.len() == len && !frame.iter().any(|value| value.is_nan()));
        }
        prop_assert!(WordReader::new(&bytes[..], len).unwrap().flatten().all(|word| word.len() == len));
    }
}
