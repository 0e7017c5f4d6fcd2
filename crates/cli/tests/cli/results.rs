//! Result files: resuming, `merge`, `pivot` and `plot`.

use crate::harness::*;

fn point() -> String {
    format!("--code {PEG} --decoder min-sum --ebn0 2,3")
}

#[test]
fn a_longer_run_goes_on_from_a_shorter_one_and_keeps_other_rows() {
    let folder = Folder::new();
    folder.run("simulate --code hamming:n=7 --decoder none --p 0.1 -o run.csv");
    let other = rows(&folder.read("run.csv")).remove(0);
    let (out, notes) =
        folder.feed(&format!("simulate {} {} -o run.csv", point(), exactly(321)), "");
    assert_eq!(out + &notes, "");

    // As another program might save it: without the default keys, and as Windows writes text.
    let name = rows(&folder.read("run.csv"))[1]["decoder"].clone();
    let saved = folder.read("run.csv").replace(&name, "min-sum").replace('\n', "\r\n");
    folder.write("run.csv", format!("\u{feff}{saved}"));
    folder.run(&format!("simulate {} {} -o run.csv", point(), exactly(1000)));
    let mut found = rows(&folder.read("run.csv"));
    assert_eq!(found.remove(0), other);
    assert_eq!(counts(found), counts(folder.simulate(&format!("{} {}", point(), exactly(1000)))));
}

#[test]
fn counts_of_ten_trillion_frames_still_add_exactly() {
    let folder = Folder::new();
    let run = |frames| {
        format!("simulate --code {PEG} --decoder none --p 0.5 {} -o run.csv", exactly(frames))
    };
    folder.run(&run(1));
    let mut row = rows(&folder.read("run.csv")).remove(0);
    let frames = 10u64.pow(13);
    for (column, each) in [
        ("frames", 1),
        ("frame_errors", 1),
        ("info_frame_errors", 1),
        ("bit_errors", 48),
        ("bit_errors_squared", 48 * 48),
        ("info_bit_errors", 24),
    ] {
        row.insert(column.into(), (each * frames).to_string());
    }
    row.insert("frame_ranges".into(), format!("0..{frames}"));
    let (header, cells): (Vec<_>, Vec<_>) = row.into_iter().unzip();
    folder.write("run.csv", format!("{}\n{}\n", header.join(","), cells.join(",")));
    folder.run(&run(frames + 7));
    let row = rows(&folder.read("run.csv")).remove(0);
    assert_eq!((&*row["frame_errors"], &*row["ber"]), ("10000000000007", "0.5"));
}

#[test]
fn merging_counts_no_frame_twice_and_says_what_is_missing() {
    let folder = Folder::new();
    let run = format!("{} {}", point(), exactly(1001));
    for (shard, name) in
        [("1/3", "a"), ("2/3", "b"), ("3/3", "c"), ("1/2", "half"), ("2/2", "rest")]
    {
        folder.run(&format!("simulate {run} --shard {shard} -o {name}.csv"));
    }
    let whole = counts(folder.simulate(&run));
    assert_eq!(counts(rows(&folder.run("merge c.csv a.csv b.csv a.csv -o -"))), whole);

    let (_, notes) = folder.feed("merge a.csv c.csv -o all.csv", "");
    assert!(notes.contains("missing"), "{notes}");
    folder.run("merge all.csv all.csv b.csv -o all.csv");
    assert_eq!(counts(rows(&folder.read("all.csv"))), whole);

    assert!(folder.refused("merge b.csv half.csv -o overlap.csv").contains("frames"));
    assert!(!folder.path("overlap.csv").exists());
}

#[test]
fn a_pivot_has_a_column_for_each_curve_under_a_short_name() {
    let folder = Folder::new();
    let decoders = "--decoder min-sum:scale=0.75/1 --decoder none";
    folder
        .run(&format!("simulate --code {PEG} {decoders} --ebn0 2,30 {} -o run.csv", exactly(200)));
    let (table, first) =
        (folder.run("pivot run.csv --metric ber"), rows(&folder.read("run.csv")).remove(0));
    assert!(table.starts_with("ebn0_db,min-sum:scale=0.75,min-sum:scale=1,none\n"), "{table}");
    assert_eq!(rows(&table)[0]["min-sum:scale=0.75"], first["ber"]);
    assert!(table.ends_with("\n30,,,\n"), "no errors seen is not a rate of 0: {table}");
    assert!(folder.refused("pivot run.csv --metric fre").contains("fer"));
}

#[test]
fn a_file_s_name_stays_text_in_a_plot_and_in_a_spreadsheet() {
    let folder = Folder::new();
    for (code, name) in [("hamming:n=7", "=a&b.alist"), ("hamming:n=15", "c.alist")] {
        folder.run(&format!("convert {code} {name}"));
        folder.run(&format!("simulate --code {name} --decoder ml --ebn0 0,1 -o run.csv"));
    }
    folder.run("plot run.csv -o run.svg --metric ber --uncoded --shannon --title <T>");
    let svg = folder.read("run.svg");
    for text in ["=a&amp;b.alist", "&lt;T&gt;", "Shannon", "ncoded"] {
        assert!(svg.contains(text), "{text}");
    }
    for table in [folder.read("run.csv"), folder.run("pivot run.csv")] {
        assert!(!table.split([',', '\n']).any(|cell| cell.starts_with('=')), "{table}");
    }
}

#[test]
fn no_command_writes_over_results_or_failures() {
    let folder = Folder::new();
    for (results, failures) in [("run.csv", "failed.csv"), ("other.csv", "more.csv")] {
        folder.run(&format!(
            "simulate --code hamming:n=7 --decoder none --p 0.1 -o {results} --save-failures {failures}"
        ));
    }
    for name in ["run.csv", "failed.csv"] {
        let before = folder.read(name);
        for command in [
            "convert hamming:n=7",
            "encode --code hamming:n=7 -",
            "failures more.csv --llrs",
            "pivot other.csv -o",
        ] {
            assert!(folder.refused(&format!("{command} {name}")).contains("holds results"));
        }
        assert_eq!(folder.read(name), before);
    }
    assert!(folder.refused("failures more.csv --llrs x --sent ./x").contains("two outputs"));
}

#[test]
fn every_decoder_s_counters_add_up_in_any_order_of_columns_and_a_note_does_not() {
    let folder = Folder::new();
    let names = "ml map pattern-list:size=5000 sort-and-match:size=100 sort-and-match-exact \
        sort-and-match-adaptive chase:bits=8 osd:order=4 min-sum";
    let decoders: String = names.split(' ').map(|name| format!(" --decoder {name}")).collect();
    let run = format!("--code bch:n=31:k=11{decoders} --ebn0 2 {}", exactly(20));
    for shard in [1, 2] {
        let text = folder.run(&format!("simulate {run} --shard {shard}/2 -o -"));
        let years = ["year"].into_iter().chain(std::iter::repeat("2024"));
        let reversed = text.lines().zip(years).map(|(line, year)| {
            format!("{year},{}\n", line.rsplit(',').collect::<Vec<_>>().join(","))
        });
        folder.write(&format!("{shard}.csv"), reversed.collect::<String>());
    }
    let (merged, notes) = folder.feed("merge 1.csv 2.csv -o -", "");
    let mut whole = folder.simulate(&run);
    whole.iter_mut().for_each(|row| drop(row.insert("year".into(), "2024".into())));
    assert_eq!((counts(rows(&merged)), &*notes), (counts(whole), ""));
    folder.run("pivot 1.csv --metric mean_branches");
}

#[test]
fn a_refused_overlap_names_both_files() {
    let folder = Folder::new();
    for (name, shard) in [("a", "1/3"), ("b", "2/3"), ("c", "3/3"), ("d", "2/4")] {
        let run = "--code hamming:n=7 --decoder none --p 0.1 --max-frames 120";
        folder.run(&format!("simulate {run} --shard {shard} -o {name}.csv"));
    }
    for command in ["merge -o all.csv", "merge -o -", "pivot", "plot -o -"] {
        let message = folder.refused(&format!("{command} a.csv b.csv c.csv d.csv"));
        assert!(message.contains("40..80 of b.csv and frames 30..60 of d.csv"), "{message}");
    }
}
