//! From an ensemble to a code, and the bounds that it is held against.

use crate::harness::*;

const PEELING: &str = "--decoder peeling --channel bec";

#[test]
fn the_threshold_of_a_structured_code_says_that_it_used_only_the_degrees() {
    let folder = Folder::new();
    folder.run("convert ccsds-tc:n=128 plain.alist");
    for code in ["ccsds-tc:n=128", "plain.alist"] {
        let command = format!("threshold --code {code} {PEELING}");
        assert!(folder.run(&command).contains("only the degrees"));
        assert!(folder.json(&command)["warnings"].to_string().contains("only the degrees"));
    }
    assert!(!folder.run(&format!("threshold --dv 3 --dc 6 {PEELING}")).contains("warning"));
}
