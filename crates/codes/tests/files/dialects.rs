use tanner_codes::Matrix;
use tanner_codes::files::{self, Format, Note, Orientation, ReadOptions};

use crate::{ALIST, hamming, parse, pchk, samples};

pub(crate) const CLEAN: [(Format, &str); 11] = [
    (Format::Alist, ALIST),
    (Format::Alist, "7 3\n3 4\n2 1\n1 3\n2 3\n1 2 3\n1\n2\n3\n"),
    (
        Format::Alist,
        "3 7 2\n4 3\n4 4 4\n2 2 2 3\n1 1 1\n1 2 4 5\n1 3 4 6\n7 2 3 4\n1 2\n1 3\n2 3\n1 2 3\n1\n2\n3\n",
    ),
    (Format::Dense, "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n"),
    (Format::Dense, "1101100\n1011010\n0111001\n"),
    (Format::RowList, "0 1 3 4\n0 2 3 5\n1 2 3 6\n"),
    (Format::RowList, "5 4 2 1\n1 3 4 6\n2 3 4 7\n"),
    (Format::EdgeList, "0 0\n0 1\n0 3\n0 4\n1 0\n1 2\n1 3\n1 5\n2 1\n2 2\n2 3\n2 6\n"),
    (
        Format::EdgeList,
        "nc: 7\nmc: 3\nnnz: 12\nshorten [0]:\n0 0\n0 1\n0 3\n0 4\n1 0\n1 2\n1 3\n1 5\n2 1\n2 2\n2 3\n2 6\n",
    ),
    (
        Format::Triplets,
        "1 1 1\n2 1 1\n1 2 1\n3 2 1\n2 3 1\n3 3 1\n1 4 1\n2 4 1\n3 4 1\n1 5 1\n2 6 1\n3 7 1\n",
    ),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate pattern general\n% H\n\n3 7 12\n1 1\n2 1\n1 2\n3 2\n2 3\n3 3\n1 4\n2 4\n3 4\n1 5\n2 6\n3 7\n",
    ),
];

fn assert_hamming(bytes: &[u8]) -> Format {
    let shown = String::from_utf8_lossy(bytes);
    let reading = files::parse(bytes, &ReadOptions::default());
    let reading = reading.unwrap_or_else(|error| panic!("{error}\n{shown}"));
    assert_eq!(*reading.code.matrix(), hamming(), "{shown}");
    reading.format
}

#[test]
fn every_format_is_known_by_its_content_however_it_is_saved() {
    for (format, text) in CLEAN {
        let texts = [
            text.to_owned(),
            text.trim_end().into(),
            text.replace('\n', " \r\n\r\n"),
            text.replace('\n', "\r"),
            text.replace(' ', "\t"),
            text.replace(' ', "\u{a0}"),
            text.replace(' ', ",").replace('\n', ",,\n") + ",,,\n",
            text.replace(' ', ";").replace('\n', ";\n"),
            format!("\u{feff}{text}\u{1a}"),
            format!("# a remark\n{text}# another\n"),
            format!("```\n{text}```\n"),
        ];
        for text in texts {
            assert_eq!(assert_hamming(text.as_bytes()), format, "{text}");
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_hamming(&text.encode_utf16().flat_map(bytes).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn a_dense_matrix_reads_as_people_type_it() {
    for text in [
        "1101 100\n1011 010\n0111 001",
        "1 1 0 1 | 1 0 0\n1 0 1 1 | 0 1 0\n0 1 1 1 | 0 0 1",
        "H = [1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1];",
        "% [7,4]\nH = [1,1,0,1, ...\n 1,0,0  % first\n 1,0,1,1,0,1,0;\n 0,1,1,1,0,0,1\n];",
        "1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1",
        "H = np.array([[1, 1, 0, 1, 1, 0, 0],\n [1, 0, 1, 1, 0, 1, 0],\n [0, 1, 1, 1, 0, 0, 1]])",
        "3 7\n1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1",
        "Hamming code [7,4]\n\n1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1",
        "Matrix 1\n1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1",
        "sep=;\n;;;\n;1;1;0;1;1;0;0\n;1;0;1;1;0;1;0\n;0;1;1;1;0;0;1",
        "0,1,2,3,4,5,6,7\n1,1,1,0,1,1,0,0\n2,1,0,1,1,0,1,0\n3,0,1,1,1,0,0,1",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\",\"V7\"\n\"1\",1,1,0,1,1,0,0\n\"2\",1,0,1,1,0,1,0\n\"3\",0,1,1,1,0,0,1",
        "|a|b|c|d|e|f|g|\n|-|-|-|-|-|-|-|\n|1|1|0|1|1|0|0|\n|1|0|1|1|0|1|0|\n|0|1|1|1|0|0|1|",
        "Three checks follow, and they have\n7 bits, one to a column.\n1101100\n1011010\n0111001",
        "1.0D+00 1 0.0D+00 1 1 0 0\n1 0 1 1 0 1 0\n0 0.1d1 1 1 0 0 1",
        "c1: 1101100\nc2: 1011010\nc3: 0111001",
    ] {
        assert_eq!(assert_hamming(text.as_bytes()), Format::Dense);
    }
}

#[test]
fn numpy_pandas_and_scipy_files_hold_the_matrix_that_was_saved() {
    for path in samples("saved") {
        assert_hamming(&std::fs::read(path).unwrap());
    }
}

#[test]
fn pchk_skips_empty_rows() {
    let reading =
        files::parse(&pchk(&[3, 4, -1, 1, 4, -3, 2, 0]), &ReadOptions::default()).unwrap();
    let expected = Matrix::from_rows(4, [vec![0, 3], vec![], vec![1]]).unwrap();
    assert_eq!((reading.format, reading.code.matrix()), (Format::Pchk, &expected));
}

#[test]
fn a_symmetric_matrix_is_mirrored() {
    let expected = Matrix::from_rows(3, [vec![0, 2], vec![2], vec![0, 1]]).unwrap();
    for rest in [
        "coordinate integer symmetric\n3 3 4\n1 1 1\n3 1 1\n3 2 1\n3 3 0",
        "array real symmetric\n3 3\n1\n0\n1\n0\n1\n0",
    ] {
        assert_eq!(
            *parse(&format!("%%MatrixMarket matrix {rest}")).unwrap().code.matrix(),
            expected
        );
    }
}

#[test]
fn a_shift_rotates_the_identity_to_the_right() {
    let expected = [vec![1, 6, 11], vec![2, 7, 9], vec![0, 8, 10]];
    let expected = Matrix::from_rows(12, expected).unwrap();
    let qc = parse("4 1 3\n\n1 -1 0 302\n\n0 1 1 1\n").unwrap().code;
    assert_eq!((qc.matrix(), qc.puncturing().punctured()), (&expected, &[0, 1, 2][..]));
    for table in ["1 -1 0 2", "1 - 0 2", ",0,1,2,3\n0,1,-1,0,2", "1\n-1\n0\n2"] {
        let code = files::parse(table.as_bytes(), &ReadOptions::default().lifting(3)).unwrap().code;
        // The transpose of a shift is its negative.
        let shifts: Vec<_> = code.quasi_cyclic().unwrap().entries().iter().map(|e| e.2).collect();
        assert_eq!(shifts, if table.starts_with("1\n") { [2, 0, 1] } else { [1, 0, 2] });
    }
}

#[test]
fn a_table_of_shifts_gains_no_blocks_from_its_numbering() {
    let rows: Vec<_> = (0..8).map(|i| format!("{},-1,0,3,-1,2,2,-1,1", 7 - i)).collect();
    let numbered: Vec<_> = rows.iter().enumerate().map(|(i, row)| format!("{i},{row}")).collect();
    let (rows, numbered) = (rows.join("\n"), numbered.join("\n"));
    let read = |text: &str| files::parse(text.as_bytes(), &ReadOptions::default().lifting(9));
    for text in [
        format!("0,1,2,3,4,5,6,7,8\n{rows}"),
        format!("1,2,3,4,5,6,7,8,9\n{rows}"),
        format!(",0,1,2,3,4,5,6,7,8\n{numbered}"),
        format!("row,a,b,c,d,e,f,g,h,i\n{numbered}"),
        numbered,
    ] {
        for text in [text.replace(',', "\t"), text] {
            assert_eq!(read(&text).unwrap().code.id(), read(&rows).unwrap().code.id(), "{text}");
        }
    }
    assert_eq!(read("0 1 2 3\n0 2 4 6").unwrap_err().kind(), files::ErrorKind::Ambiguous);
}

#[test]
fn the_larger_side_is_n_unless_told_otherwise() {
    let tall = CLEAN[2].1.as_bytes();
    let reading = files::parse(tall, &ReadOptions::default()).unwrap();
    assert!(matches!(reading.notes[..], [Note::Transposed { n: 7, m: 3, .. }]));
    for (text, orientation) in
        [(tall, Orientation::AsWritten), (ALIST.as_bytes(), Orientation::Transposed)]
    {
        let reading = files::parse(text, &ReadOptions::default().orientation(orientation)).unwrap();
        assert_eq!((reading.code.matrix(), reading.notes.len()), (&hamming().transposed(), 0));
    }
}

#[test]
fn whatever_is_inferred_or_skipped_is_noted() {
    assert_eq!(parse(ALIST).unwrap().notes, []);
    assert!(matches!(
        parse(CLEAN[6].1).unwrap().notes[..],
        [Note::Inferred { first_index: 1, .. }]
    ));
    let notes = parse("title\n,0,1,2\n0,1,1,0\n1,0,1,1").unwrap().notes;
    assert!(matches!(notes[..], [Note::SkippedHeading { line: 2, .. }, Note::SkippedLabels]));
}

#[test]
fn tabs_may_align_columns_or_follow_an_index() {
    let entries = hamming()
        .rows()
        .enumerate()
        .flat_map(|(i, row)| row.iter().map(move |j| format!("{i}\t{j}")))
        .collect::<Vec<_>>();
    let indexed: String =
        entries.iter().enumerate().map(|(at, pair)| format!("{at}\t{pair}\n")).collect();
    let aligned: String =
        entries.iter().map(|pair| format!("\t{pair}\n").replace('\t', "\t\t")).collect();
    for text in [format!("\trow\tcol\n{indexed}"), aligned] {
        assert_eq!(*parse(&text).expect(&text).code.matrix(), hamming());
    }
}

#[test]
fn an_alist_of_columns_of_weight_two_is_no_edge_list() {
    let reading = parse("6 4\n2 3\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n").unwrap();
    assert_eq!((reading.format, reading.code.n(), reading.code.k()), (Format::Alist, 6, 3));
}

#[test]
fn an_unpadded_alist_may_leave_out_empty_lists() {
    let expected = Matrix::from_rows(3, [vec![], vec![0, 2]]).unwrap();
    assert_eq!(*parse("3 2\n1 2\n1 0 1\n0 2\n2\n\n2\n\n1 3\n").unwrap().code.matrix(), expected);
}
