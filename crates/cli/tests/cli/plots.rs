//! `plot` and `pivot`: keys as axes, labels, other people's curves, and standard input.

use crate::harness::*;

fn simulated(decoders: &str, ebn0: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&format!(
        "simulate --code {PEG} {decoders} --ebn0 {ebn0} {} -o run.csv",
        exactly(200)
    ));
    folder
}

/// The lines of text that start at their left: the legend's, and then the footnotes.
fn legend(svg: &str) -> Vec<&str> {
    svg.lines()
        .filter_map(|line| line.split_once("\"start\">")?.1.strip_suffix("</text>"))
        .collect()
}

#[test]
fn a_key_is_an_axis_on_which_each_point_of_the_channel_has_a_curve() {
    let folder =
        simulated("--decoder min-sum:iterations=9/2 --decoder sum-product --decoder none", "1,2");
    let (text, all) = (folder.read("run.csv"), rows(&folder.read("run.csv")));
    let (table, _) = folder.feed("pivot - --axis iterations --metric bit_errors", &text);
    let table = rows(&table);
    let column = |name: &str| Vec::from_iter(table.iter().map(|row| &*row[name]));
    let errors = |row: usize| &*all[row]["bit_errors"];
    // A key at its default has its place too, and a decoder without it stands at every place.
    assert_eq!(column("iterations"), ["2", "9", "50"]);
    assert_eq!(column("min-sum ebn0_db=2"), [errors(3), errors(1), ""]);
    assert_eq!(column("sum-product ebn0_db=1"), ["", "", errors(4)]);
    assert_eq!(column("none ebn0_db=1"), [errors(6); 3]);
    let (svg, _) = folder.feed("plot - --axis iterations -o -", &text);
    assert_eq!(legend(&svg)[..2], ["min-sum, Eb/N0 = 1 dB", "min-sum, Eb/N0 = 2 dB"]);
    assert!(folder.refused("plot run.csv --axis scael -o -").contains("scale"));
    assert!(
        folder.refused("plot run.csv --axis scale --shannon -o -").contains("channel as the axis")
    );
}

#[test]
fn a_sweep_at_one_point_is_drawn_along_its_key_and_words_are_an_axis_too() {
    let folder = simulated("--decoder min-sum:scale=0.6/0.7/0.8:schedule=layered/flooding", "2");
    let svg = folder.run("plot run.csv -o -");
    assert!(svg.contains(">scale</text>") && svg.contains("Eb/N0 = 2 dB"));
    assert_eq!(legend(&svg)[..2], ["schedule = layered", "schedule = flooding"]);
    let table = rows(&folder.run("pivot run.csv --axis schedule"));
    assert_eq!([&table[0]["schedule"], &table[1]["schedule"]], ["layered", "flooding"]);
    assert!(folder.run("plot run.csv --axis schedule -o -").contains("\"middle\">flooding<"));
}

#[test]
fn links_are_drawn_by_their_block_error_rate_and_labelled_by_what_differs() {
    let folder = Folder::new();
    for mcs in [4, 13] {
        let code = format!("5g-tb:mcs={mcs}:prb=2:symbols=12:dmrs=12");
        folder.run(&format!(
            "simulate --code {code} --decoder min-sum --esn0=-3,-2 {} -o run.csv",
            exactly(64)
        ));
    }
    let svg = folder.run("plot run.csv -o -");
    assert!(svg.contains(">Block error rate<") && !svg.contains("revision"));
    assert_eq!(legend(&svg)[..2], ["mcs = 4, qpsk", "mcs = 13, 16-qam"]);
    assert_eq!(folder.run("pivot run.csv"), folder.run("pivot run.csv --metric info_fer"));
}

#[test]
fn plain_curves_are_drawn_beside_results_in_the_order_of_the_files() {
    let folder = simulated("--decoder min-sum", "1,2");
    folder.write("theirs.csv", "ebn0_db,fer\n1,0.3\n2,0.05\n");
    assert_eq!(legend(&folder.run("plot theirs.csv run.csv -o -"))[..2], ["theirs", "min-sum"]);
    let (svg, _) =
        folder.feed("plot run.csv - --label A<&> --label B -o -", folder.read("theirs.csv"));
    assert_eq!(legend(&svg)[..2], ["A&lt;&amp;&gt;", "B"]);
    assert!(
        folder
            .refused("plot run.csv theirs.csv --label A -o -")
            .contains("\"min-sum\", \"theirs\"")
    );
    assert!(
        folder
            .refused("plot run.csv theirs.csv --metric ber -o -")
            .contains("no column is named ber")
    );
    let message = refuse(&mut folder.command("plot run.csv - -o -"), b"SNR,fer\n1,0.3\n");
    assert!(message.starts_with("error: standard input: no column is named ebn0_db"), "{message}");
}

#[test]
fn flags_set_the_size_the_ranges_and_the_text_of_a_figure_for_a_paper() {
    let folder = simulated("--decoder min-sum:iterations=7", "1,2");
    let flags =
        "--style paper --width 3in --height 2in --x-range -1:4 --y-range 1e-5:1 --y-label P_{e}";
    let (svg, note) = folder.feed(&format!("plot run.csv {flags} -o -"), "");
    for part in ["width=\"216pt\" height=\"144pt\"", ">−1<", ">4<", ">e</tspan>"] {
        assert!(svg.contains(part), "{part}");
    }
    assert!(
        note.contains("for the caption")
            && note.contains("iterations = 7")
            && !svg.contains("AWGN")
    );
    folder.run(&format!("plot run.csv {flags} -o run.pdf"));
    assert!(std::fs::read(folder.path("run.pdf")).unwrap().starts_with(b"%PDF"));
    assert!(folder.refused("plot run.csv --y-range 0:1 -o -").contains("above 0"));
    assert!(folder.refused("plot run.csv --width 3.5 -o -").contains("3.5in"));
    assert!(folder.refused("plot run.csv -o run.png").contains("SVG or PDF"));
}

#[test]
fn several_codes_give_the_rows_of_separate_runs_and_a_mistake_in_any_comes_first() {
    let (folder, rest) =
        (Folder::new(), format!("--decoder min-sum:scale=0.7,0.8 --ebn0 2 {}", exactly(200)));
    let apart = [PEG, "golay:n=24"].map(|code| folder.simulate(&format!("--code {code} {rest}")));
    let codes = format!("--code {PEG} --code golay:n=24 --code {PEG}");
    let (_, notes) = folder.feed(&format!("simulate {codes} {rest} -o run.csv"), "");
    assert_eq!(counts(rows(&folder.read("run.csv"))), counts(apart.concat()));
    assert!(notes.contains("is run once"), "{notes}");
    assert_eq!(
        folder.run(&format!("simulate {codes} {rest}")).matches(", rate = 0.5000").count(),
        2
    );

    let run = "simulate --code hamming:n=7 --code golay:n=24 --decoder bch --ebn0 2 -o none.csv";
    assert!(folder.refused(run).starts_with("error: golay:n=24: "));
    assert!(!folder.path("none.csv").exists());
}

#[test]
fn saved_histograms_are_drawn_and_tabulated() {
    let folder = simulated("--decoder min-sum:iterations=9 --histograms", "1,2");
    let all = rows(&folder.read("run.csv"));
    for count in ["iterations", "bit_errors"] {
        let table = rows(&folder.run(&format!("pivot run.csv --histogram {count}")));
        let sum = table.iter().map(|line| number(line, count) * number(line, "Eb/N0 = 2 dB"));
        assert_eq!(sum.sum::<f64>(), number(&all[1], count));
        let svg = folder.run(&format!("plot run.csv --histogram {count} -o -"));
        assert_eq!(legend(&svg)[..2], ["Eb/N0 = 1 dB", "Eb/N0 = 2 dB"]);
        assert!(svg.contains("Share of frames") && !svg.contains("Not shown"));
    }
    let bare = simulated("--decoder min-sum", "1");
    assert!(bare.refused("plot run.csv --histogram iterations -o -").contains("--histograms"));
}
