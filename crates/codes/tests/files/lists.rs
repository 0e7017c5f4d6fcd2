//! Lists of indices and tables of shifts, with the padding and headers that programs give them.

use tanner_codes::Matrix;
use tanner_codes::files::{self, Format, ReadOptions};

use crate::{ALIST, hamming, parse};

fn irregular() -> Matrix {
    Matrix::from_rows(
        8,
        [vec![0, 1, 4, 7], vec![0, 2, 5], vec![1, 3, 5, 6], vec![2, 3, 4], vec![6, 7]],
    )
    .unwrap()
}

const PADDED: &str = "1 2 5 8\n1 3 6 0\n2 4 6 7\n3 4 5 0\n7 8 0 0\n";

#[test]
fn padding_is_no_column() {
    for (format, text) in [
        (Format::PaddedRows, PADDED.to_owned()),
        (Format::PaddedRows, PADDED.replace("0 0", "0")),
        (Format::PaddedRows, "8 5 2 1\n6 3 1 0\n7 6 4 2\n5 4 3 0\n8 7 0 0".into()),
        (Format::PaddedRows, "0 1 4 7\n0 2 5 -1\n1 3 5 6\n2 3 4 -1\n6 7 -1 -1".into()),
        (Format::Peg, format!("8\n5\n4\n{PADDED}")),
        (Format::Peg, format!("8 5 4 0\n{PADDED}")),
        (Format::Peg, format!("8 5 4\n{PADDED}")),
    ] {
        let reading = parse(&text).expect(&text);
        assert_eq!((reading.format, reading.code.matrix()), (format, &irregular()), "{text}");
    }
}

#[test]
fn a_padded_list_may_start_with_a_check_of_degree_one() {
    let reading = parse("0 -1 -1\n0 1 2\n3 4 5\n0 1 3\n2 4 5").unwrap();
    assert_eq!((reading.format, reading.code.n()), (Format::PaddedRows, 6));
    assert_eq!(reading.code.matrix().row(0), [0]);
}

#[test]
fn a_falling_list_that_ends_in_one_zero_needs_its_format() {
    let text = "7 5 2 1\n6 3 1 0\n7 6 4 2";
    assert!(parse(text).unwrap_err().to_string().contains("padding or a column"));
    for (format, n) in [(Format::PaddedRows, 7), (Format::RowList, 8)] {
        let reading = files::parse(text.as_bytes(), &ReadOptions::default().format(format));
        assert_eq!(reading.unwrap().code.n(), n);
    }
    // Here column 0 has the weight of every other.
    assert_eq!(parse("3 2 1 0\n5 4 1 0\n5 4 3 2").unwrap().code.n(), 6);
}

#[test]
fn no_beginning_of_a_peg_file_or_of_an_alist_on_one_line_is_a_matrix() {
    let peg = format!("8\n5\n4\n{PADDED}");
    for (text, start) in [(peg, 0), (ALIST.replace('\n', " "), 12)] {
        for end in start..text.len() - 1 {
            assert!(parse(&text[..end]).is_err(), "{:?}", &text[..end]);
        }
    }
}

#[test]
fn an_alist_may_end_its_lines_anywhere() {
    for text in [
        ALIST.replace('\n', " "),
        ALIST.replace(" 0", "").replace('\n', " "),
        ALIST.replace(' ', "\n"),
    ] {
        let reading = parse(&text).expect(&text);
        assert_eq!((reading.format, reading.code.matrix()), (Format::Alist, &hamming()));
    }
}

#[test]
fn a_header_of_sizes_is_no_row_of_shifts() {
    let read = |header: &str| {
        let text = format!("{header}1,-1,0,2,2\n0,2,-1,1,0");
        files::parse(text.as_bytes(), &ReadOptions::default().lifting(3)).map(|read| read.code.id())
    };
    for header in [
        "3 2 5\n",
        "2 5 3\n",
        "2 5\n",
        "3\n",
        "2\n5\n3\n",
        "0,1,2,3,4\n",
        "Base matrix\n0,1,2,3,4\n",
    ] {
        assert_eq!(read(header).expect(header), read("").unwrap(), "{header}");
    }
    assert!(read("4 2 5\n").is_err() && read("7\n").is_err());
}

#[test]
fn a_refusal_names_its_cause_and_no_flag_that_would_give_another_matrix() {
    for (text, lifting, cause) in [
        ("0,1,2,3\n1,-1,0,2\n0,2,-1,1", Some(3), "may number the columns"),
        ("0,1,2,3\n0,2,4,5", None, "may number the columns"),
        ("0,3,4\n1,4,5\n2,3,5", None, "may number the rows"),
        ("0 1 2 4\n1 0 3 5\n2 2 3 6", None, "may number the rows"),
        ("2 6\n1 2 3 4\n3 4 5 6", None, "gives the size"),
        ("6\n2\n1 2 3 4\n3 4 5 6", None, "gives the size"),
        ("6 4 0 0\n1 2 3 4\n3 4 5 6", None, "gives the size"),
        ("2 4\n0 0\n0 1\n0 2\n1 0\n1 1\n1 3", None, "gives the size"),
        ("7 4\n4 1 2 3\n6 4 5 3\n1 7 5 2", None, "gives the size"),
        (";;0;1\n0;1;7;3\n;2;4;5\n1;0;6;2", Some(8), "empty"),
        (";;0;1\n0;0;7;3\n0;1;7;3\n0;2;4;5\n1;0;6;2\n1;2;1;1", Some(8), "blocks by row and column"),
        ("0 2 3 0\n2 3 4 5\n1 4 5 0", None, "repeated"),
        ("3 1 2 4\n3 2 5 6", None, "its weight"),
        ("0 3 2 4 5\n1 2 0 6", None, "its number and weight"),
        ("9,20,334,367\n211,121,85", None, "addresses"),
        ("9 20 334 367\n85 121 0 0", None, "addresses"),
        ("0 0 5\n0 1 2\n1 0 3\n1 2 1", Some(7), "blocks by row and column"),
        ("3\n1\n2", None, "single column"),
    ] {
        let error = files::parse(text.as_bytes(), &ReadOptions::default().lifting(lifting));
        let error = error.expect_err(text).to_string();
        assert!(error.contains(cause) && !error.contains("--"), "{error}\n{text}");
    }
}
