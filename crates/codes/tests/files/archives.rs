//! MATLAB's `.mat` and NumPy's `.npz`.

use tanner_codes::files::{self, ErrorKind, Note, ReadOptions};

use crate::{hamming, samples};

const SEVERAL: [&[u8]; 2] =
    [include_bytes!("data/several.mat"), include_bytes!("data/several.npz")];

#[test]
fn dense_and_sparse_arrays_hold_the_matrix_that_was_saved() {
    for path in samples("archives") {
        let reading = files::read(&path, &ReadOptions::default()).unwrap();
        assert_eq!(*reading.code.matrix(), hamming(), "{path:?}");
        assert_eq!(reading.format.name(), path.extension().unwrap());
        assert!(reading.notes.iter().all(|note| matches!(note, Note::ChoseVariable { .. })));
    }
}

#[test]
fn several_matrices_are_listed_and_chosen_by_name() {
    for bytes in SEVERAL {
        let read = |options| files::parse(bytes, &options);
        let error = read(ReadOptions::default()).unwrap_err().to_string();
        assert!(error.ends_with("--variable: H (3 by 7), Hz (3 by 7)"), "{error}");
        assert_eq!(*read(ReadOptions::default().variable("H")).unwrap().code.matrix(), hamming());
        let error = read(ReadOptions::default().variable("shifts")).unwrap_err();
        assert!(error.to_string().contains("--lifting"), "{error}");

        let lifted = read(ReadOptions::default().lifting(3)).unwrap().code;
        assert_eq!(
            lifted.matrix(),
            crate::parse("4 2 3\n1 -1 0 2\n0 2 -1 1").unwrap().code.matrix()
        );
    }
}

#[test]
fn an_archive_that_is_cut_or_damaged_is_never_another_matrix() {
    for path in samples("archives") {
        let bytes = std::fs::read(&path).unwrap();
        let read = |bytes: &[u8]| files::parse(bytes, &ReadOptions::default());
        assert!(
            (bytes.len() - 60..bytes.len() - 8).all(|end| read(&bytes[..end]).is_err()),
            "{path:?}"
        );
        // Only what is compressed has a checksum.
        let has_checksum = bytes.starts_with(b"PK") || bytes[128] == 15;
        for at in 0..bytes.len() {
            let mut damaged = bytes.clone();
            damaged[at] ^= 0x11;
            if let Ok(reading) = read(&damaged) {
                assert!(!has_checksum || *reading.code.matrix() == hamming(), "{path:?} {at}");
            }
        }
    }
}

#[test]
fn version_7_3_is_refused_with_its_cause() {
    let header = format!("{:124}\0\x02IM", "MATLAB 7.3 MAT-file, Platform: GLNXA64");
    let error = files::parse(header.as_bytes(), &ReadOptions::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.to_string().contains("HDF5: save it again with -v7"), "{error}");
}
