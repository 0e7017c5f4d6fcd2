use tanner_codes::files::ErrorKind::{
    self, Ambiguous, Malformed, NotBinary, TooLarge, Unsupported,
};
use tanner_codes::files::{self, Format, ReadOptions};

use crate::{ALIST, parse, pchk};

#[track_caller]
fn refused(text: &str, kind: ErrorKind, line: impl Into<Option<usize>>, cause: &str) {
    let error = parse(text).expect_err(text);
    assert_eq!((error.kind(), error.line()), (kind, line.into()), "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn a_damaged_alist_is_refused_with_its_line() {
    refused(&ALIST.replace("1 3 4 6", "1 3 4 7"), Malformed, 13, "disagree");
    refused(&ALIST.replace("1 3 0", "1 4 0"), Malformed, 6, "row 4 is out of range");
    refused(&ALIST.replace("1 3 0", "1 1 0"), Malformed, 6, "row 1 is repeated");
    refused(&ALIST.replace("1 3 0", "1 0 0"), Malformed, 6, "weight 2");
    refused(&ALIST.replace("1 3 0", "1 x 0"), Malformed, 6, "\"x\"");
    refused(&ALIST.replace("1 1 1\n", "1 1\n"), Malformed, 3, "7 column weights");
    refused(&ALIST.replace("7 3\n", "7 3 8\n"), NotBinary, 1, "GF(8)");
    refused(&ALIST.replace("2 3 4 7\n", ""), Malformed, 13, "cut short");
    refused(&ALIST.repeat(2), Malformed, 15, "more after");
}

#[test]
fn no_beginning_of_a_file_with_a_header_is_a_matrix() {
    let market = crate::dialects::CLEAN[10].1;
    let edges = crate::dialects::CLEAN[8].1;
    for text in [
        ALIST,
        market,
        edges,
        "7 4\n2 4\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n4\n",
        "4 2 9\n1 2 3 4\n5 6 7 8\n",
    ] {
        let after_header = text.find("nnz: 12").map_or(0, |at| at + 7);
        for end in after_header..text.len() - 1 {
            assert!(parse(&text[..end]).is_err(), "{:?}", &text[..end]);
        }
    }
    let whole = pchk(&[1, 2, -1, 1, 2, 0]);
    assert!(
        (4..whole.len()).all(|end| files::parse(&whole[..end], &ReadOptions::default()).is_err())
    );
}

#[test]
fn a_damaged_dense_matrix_is_refused_with_its_line() {
    refused("1 1 0 1\n1 0 2 1\n", NotBinary, 2, "is 2");
    refused("1 1 0 1\n1 0 0.5 1\n", Malformed, 2, "0.5");
    refused("1 1 0 1\n1 0 1\n", Malformed, 2, "3 entries");
    refused("1101\n101\n", Malformed, 2, "3 entries");
    refused("1101\n1021\n", Unsupported, None, "single column");
    refused("l 1 0 1\n1 0 1 1\n", Malformed, 1, "\"l\"");
    refused("l101\n1011\n", Malformed, 1, "l101");
    refused("1,1,0,1\n#N/A,0,1,1\n", Malformed, 2, "#N/A");
    refused("1,1,0,1\n1,,1,1\n", Malformed, 2, "empty");
    refused("1\t1\t\t1\n1\t\t1\t1\n", Malformed, 1, "empty");
    refused("1\t1\t1\t\n\t1\t1\t1\n", Malformed, 2, "empty");
    refused(",1,1,0\n1,0,1,\n", Malformed, 2, "further left");
    refused("H = [1 1 0\n1 0 1\n", Malformed, 1, "never closed");
    refused("[[1 0 ... 0 1]\n [1 1 ... 0 0]]", Malformed, 1, "...");
    refused("3 4\n1 1 0 1\n1 0 1 1\n", Malformed, 2, "line 1 has 2");
    refused("a,b,c\n1,1,\n0,1,\n", Malformed, 1, "empty");
    refused("% H\n1 1 0\n0 1 1\n% G\n1 1 1\n", Ambiguous, 5, "dual");
    refused("", Malformed, None, "no numbers");
}

#[test]
fn a_damaged_list_of_entries_is_refused_with_its_line() {
    let market = |rest| format!("%%MatrixMarket matrix coordinate {rest}");
    refused(&market("integer general\n2 3 2\n1 1 1\n1 1 1"), Malformed, 4, "repeated");
    refused(&market("integer general\n2 3 1\n1 4 1"), Malformed, 3, "column 4 is out of range");
    refused(&market("integer general\n2 3 1\n1 1 1\n1 2 1"), Malformed, 4, "more than");
    refused(&market("integer general\n2 3 1\n1 1 -1"), NotBinary, 3, "-1");
    refused(&market("integer general\n% Field: GF(3)\n2 3 1\n1 1 1"), NotBinary, 2, "GF(3)");
    refused(&market("complex general\n2 3 1\n1 1 1 0"), NotBinary, 1, "complex");
    refused("nc: 3\nmc: 1\npuncture [1]: 3\n0 0\n", Malformed, 3, "column 3");
    refused("nc: 3\nmc: 1\npuncture [2]: 1\n0 0\n", Malformed, 3, "2 values");
    refused("1 2 3 4\n2 5 5 6\n", Malformed, 2, "repeated");
    refused("4 2 9\n1 2 3 4\n5 6 -2 8\n", Malformed, 3, "-2");
    refused("4 1 9\n1 2 3 4\n5 6 -1 8\n", Malformed, 3, "may follow");
    refused("2 4 9\n1 2 3 4\n5 6 7 8\n", Malformed, 2, "2 block columns");
}

#[test]
fn a_size_alone_allocates_nothing() {
    refused("4000000000 2000000000\n3 6\n3 3 3\n", TooLarge, 1, "16777216");
    refused("1000000000 500000000\n3 6\n3 3 3\n", TooLarge, 1, "16777216");
    refused("16000000 8000000\n3 6\n3 3 3\n", Malformed, 3, "cut short");
    refused("4 1 9000000\n0 0 0 -1\n", TooLarge, 1, "16777216");
    refused("4 1 4000000\n-1 -1 -1 -1\n", TooLarge, None, "proportion");
    refused("nc: 16000000\nmc: 9\n0 0\n", TooLarge, None, "proportion");
    refused(
        "%%MatrixMarket matrix array real general\n16000000 16000000\n1",
        Malformed,
        3,
        "cut short",
    );
}

#[test]
fn a_file_that_could_be_two_matrices_needs_its_format() {
    for (text, line, format, n) in [
        ("0 1\n1 2\n2 3\n", None, Format::RowList, 4),
        ("3 2 5\n0 1 2\n0 2 4\n", None, Format::Qc, 15),
        ("2 6\n1 2 3 4\n3 4 5 6\n", Some(1), Format::RowList, 6),
        ("3 1 2 4\n3 2 5 6\n", Some(1), Format::RowList, 6),
        ("2 4\n0 0\n0 1\n0 2\n1 0\n1 1\n1 3\n", Some(1), Format::EdgeList, 5),
        ("0,3,4\n1,4,5\n2,3,5\n", Some(1), Format::RowList, 6),
        ("0,1,2,3\n0,2,4,5\n", Some(1), Format::RowList, 6),
    ] {
        refused(text, Ambiguous, line, format.name());
        assert_eq!(parse(&format!("{text}# tanner: format={format}")).unwrap().code.n(), n);
        let reading = files::parse(text.as_bytes(), &ReadOptions::default().format(format));
        assert_eq!(reading.unwrap().code.n(), n);
    }
    refused("1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28\n", Ambiguous, None, "--lifting");
    refused("0 3 -1 4\n-1 0 2 2\n", Ambiguous, 1, "--lifting");
}

#[test]
fn a_lifting_size_is_never_ignored() {
    for text in [ALIST, "4 1 3\n1 -1 0 2\n"] {
        let error = files::parse(text.as_bytes(), &ReadOptions::default().lifting(5)).unwrap_err();
        assert_eq!(error.kind(), Unsupported, "{error}");
    }
}

#[test]
fn a_refusal_names_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("h.xlsx");
    let read = || files::read(&path, &ReadOptions::default()).unwrap_err();
    assert_eq!(read().kind(), ErrorKind::Io(std::io::ErrorKind::NotFound));
    std::fs::write(&path, b"PK\x03\x04").unwrap();
    assert!(read().to_string().contains("h.xlsx: the file is a zip archive"));
    std::fs::write(&path, "1 0\n1 x").unwrap();
    assert!(read().to_string().contains("h.xlsx, line 2: "));
}
