//! Matrices that are written out in MATLAB, Python, C or JSON.

use tanner_codes::files::{self, ErrorKind, Note, ReadOptions, Reading};

use crate::{hamming, parse};

/// Fills in the Hamming matrix: `ROWS` as MATLAB spells it, `LISTS` as Python does, `BRACES` as C
/// does, and `R1` to `R3` for single rows.
fn script(text: &str) -> String {
    text.replace("ROWS", "[R1; R2\n R3]")
        .replace("LISTS", "[[R1],\n [R2], [R3]]")
        .replace("BRACES", "{{R1},\n {R2}, {R3},}")
        .replace("R1", "1, 1, 0, 1, 1, 0, 0")
        .replace("R2", "1, 0, 1, 1, 0, 1, 0")
        .replace("R3", "0, 1, 1, 1, 0, 0, 1")
}

fn read(text: &str, options: ReadOptions) -> Result<Reading, files::Error> {
    files::parse(script(text).as_bytes(), &options)
}

/// The lines that the warning names, for a script that gives the Hamming matrix.
fn skipped(text: &str, options: ReadOptions) -> Vec<usize> {
    let reading = read(text, options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(*reading.code.matrix(), hamming(), "{text}");
    match reading.notes.into_iter().find(Note::is_warning) {
        Some(Note::SkippedStatements { lines, .. }) => lines,
        _ => Vec::new(),
    }
}

#[test]
fn two_tables_in_one_file_are_not_stacked_in_silence() {
    let reading =
        read("# Hx\n1 1 0 1 0\n0 1 1 0 1\n# Hz\n1 0 1 0 0\n", ReadOptions::default()).unwrap();
    assert_eq!(reading.code.matrix().m(), 3);
    assert!(
        matches!(reading.notes[..], [ref note @ Note::Stacked { line: 5, .. }] if note.is_warning())
    );
}

#[test]
fn a_script_that_only_writes_its_matrix_out_gives_no_warning() {
    for text in [
        "int H[3][7] = BRACES;",
        "#ifndef H_H\n#define H_H\n#define M 3\n#define N (7)\n/* [1 0;\n0 1] */\nconst char H[M][N] =\nBRACES;\n#endif",
        "#define CHECKS { \\\n{R1}, \\\n{R2}, \\\n{R3} \\\n}",
        "uint8_t h[3 * 7] = {R1, R2,\nR3};",
        "std::vector<std::vector<int>> h = BRACES;",
        "int[][] h = new int[][] BRACES;",
        "{R1},\n{R2},\n{R3}",
        "function H = hamming()\nclear all; clc;\n%{\nH = [1 0; 0 1];\n%}\nH = sparse(logical( ...\nROWS));\nend",
        "H(1,:) = [R1];\nH(2, :) = [R2];\nH(3,:) = [R3];",
        "import numpy as np\n# [[1, 0], [0, 1]]\nH: np.ndarray = np.array(LISTS, dtype='uint8')",
        "H = ((R1), (R2), (R3))",
        "{\"n\": 7, \"H\": LISTS}",
        "[R1]\n[R2]\n[R3]",
        "H = [R1]\n    [R2]\n    [R3]",
        "    [R1]\nH = [R2]\n    [R3]",
        "c1: [R1]\nc2: [R2]\nc3: [R3]",
    ] {
        assert_eq!(skipped(text, ReadOptions::default()), [0; 0], "{text}");
    }
}

#[test]
fn every_statement_that_is_skipped_gives_a_warning() {
    for (text, lines) in [
        ("A = ROWS;\nH = [A eye(3)];", &[3][..]),
        ("H = ROWS;\nH(1,2) = 0;\nH(2,:) = [R1];", &[3, 4]),
        ("H = 1 - np.array(LISTS)", &[1]),
        ("H = np.array(LISTS)[:, ::-1]", &[1]),
        ("H = fliplr(ROWS);", &[1]),
        ("H = toeplitz_matrix(ROWS);", &[1]),
        ("Z = 27;\nweights = [4 4 4];\nH = ROWS;", &[1, 2]),
        ("for i = 1:2, H = ROWS; end", &[1]),
        ("{\"q\": 2,\n\"H\": LISTS}", &[1]),
        ("H:\n - [R1]\n - [R2]\n - [R3]", &[1, 2, 3, 4]),
        ("H = ROWS;\nxlim([0 5]);\nylim([1 2]);", &[3, 4]),
        ("int H[4][7] = BRACES;", &[1]),
        ("H = LISTS\nif n % 2:\n    print(\"as in [1 0; 0 1]\", H[0][1])", &[3, 4]),
    ] {
        assert_eq!(skipped(text, ReadOptions::default()), lines, "{text}");
    }
}

#[test]
fn several_matrices_are_listed_and_never_stacked() {
    for (text, list, name) in [
        ("G = [R1; R1];\nH = ROWS;", "G (2 by 7), H (3 by 7)", "H"),
        ("int a[2][7] = {{R1}, {R1}}, b[3][7] = BRACES;", "a (2 by 7), b (3 by 7)", "b"),
        ("{\"hx\": LISTS, \"hz\": [[R1], [R1]]}", "hx (3 by 7), hz (2 by 7)", "hx"),
        ("if a\n H = [R1; R1];\nelse\n H = ROWS;\nend", "H@2 (2 by 7), H@4 (3 by 7)", "H@4"),
        ("H1: [R1]\n[R1]\nH2: [R1]\n[R2]\n[R3]", "H1 (2 by 7), H2 (3 by 7)", "H2"),
        ("LISTS\n[[R1], [R1]]", "@1 (3 by 7), @3 (2 by 7)", "@1"),
        ("# name: A\nR1\nR1\n\n# name: H\nR1\nR2\nR3", "A (2 by 7), H (3 by 7)", "H"),
    ] {
        let error = read(text, ReadOptions::default()).expect_err(text);
        assert_eq!(error.kind(), ErrorKind::Ambiguous);
        assert!(error.to_string().ends_with(&format!("--variable: {list}")), "{error}");
        skipped(text, ReadOptions::default().variable(name));
        assert!(
            read(text, ReadOptions::default().variable("X"))
                .unwrap_err()
                .to_string()
                .contains(list)
        );
    }
    let error = read("R1\nR2", ReadOptions::default().variable("H")).unwrap_err();
    assert!(error.to_string().contains("has no variables"), "{error}");
}

#[test]
fn an_array_that_is_not_plainly_a_matrix_is_refused_with_its_cause() {
    for (text, cause) in [
        ("H = [[1 0; 0 1] [1 1; 0 1]];", "blocks"),
        ("H = [[1 0] [1 1]; [0 1] [0 1]];", "blocks"),
        ("H = [ROWS, eye(3)];", "blocks"),
        ("H = [LISTS, LISTS]", "more than two axes"),
        ("H = [R1; R2; 1 0 1 x 0 0 1];", "\"x\""),
        ("H = [R1; R2; 1:7];", "computed"),
        ("[[R1],\n ...\n [R3]]", "..."),
        ("int H[] = {R1,\nR2};", "where its rows end"),
        (
            "{\"m\": 2, \"n\": 2, \"colptr\": [0, 2, 4], \"rowval\": [0, 1, 0, 1]}",
            "colptr (1 by 3), rowval (1 by 4)",
        ),
        ("x1 = [R1];\nx2 = [R2];", "no matrix"),
        ("G = ROWS;", "--from-generator"),
    ] {
        let error = parse(&script(text)).expect_err(text).to_string();
        assert!(error.contains(cause), "{error}\n{text}");
    }
}

#[test]
fn the_sizes_of_a_c_array_are_no_shifts() {
    let text = "#define Z 3\nint shifts[2][4] = {\n {1, -1, 0, 2},\n {0, 2, -1, 1}\n};";
    let reading = read(text, ReadOptions::default().lifting(3)).unwrap();
    assert_eq!(reading.code.matrix(), parse("4 2 3\n1 -1 0 2\n0 2 -1 1").unwrap().code.matrix());
    assert_eq!(reading.notes, []);
}

#[test]
fn a_systematic_generator_gives_the_textbook_parity_checks() {
    let generator = "G = [1 0 0 0 1 1 0; 0 1 0 0 1 0 1; 0 0 1 0 0 1 1; 0 0 0 1 1 1 1]";
    // Another basis of the same code, with a row to spare.
    let mixed = "1100011\n0110110\n0011100\n0001111\n1000110";
    for text in [generator, mixed] {
        assert!(skipped(text, ReadOptions::default().generator(true)).is_empty());
    }
}
