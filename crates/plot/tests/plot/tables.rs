use proptest::test_runner::{Config, RngSeed};
use tanner_plot::{Axis, Error, Metric, Options, Plot, Point, Series, Table, figure};

fn drawn(text: impl AsRef<[u8]>, axis: Option<&str>) -> Result<String, Error> {
    let mut options = Options::default();
    options.axis = axis.map(String::from);
    Ok(figure(None, &[Table::parse("data/theirs.csv", text)?], &options)?.to_svg())
}

fn expected(series: impl IntoIterator<Item = Series>) -> String {
    let plot = Plot::new(Axis::linear("Eb/N0 (dB)"), Axis::log("Frame error rate"));
    series.into_iter().fold(plot, Plot::series).to_svg()
}

#[test]
fn a_curve_is_read_however_it_was_saved() {
    let curve = expected([Series::new("theirs", [(1.0, 0.3), (2.5, 0.002)])]);
    for text in [
        "ebn0_db,fer\n1,0.3\n2.5,0.002\n",
        "\u{feff}\"Eb/N0 (dB)\",\"BER\",\"BLER\"\r\n2.5,1e-5,2E-03\r\n\r\n1,0.01,0.3\r\n3,,\r\n",
        "ebn0_db,fer\n[dB],-\n1,0.3\n2.5,0.002\n",
        "sep=;\nEbNo;FER\n1;0,3\n2,5;0,002",
        "From figure 3\nEb/N0 [dB]\tber\tWER\n1\t\t0.3\n2.5\t\t0.002\n",
        "# ebn0 fer\n1.0e+00 3.0e-01\n2.5e+00 2.0e-03\n",
        "Eb/N0 (dB) FER BER\n1 0.3 0.01\n2.5 0.002 1e-5\n",
        "ebn0_db,fer,note\n1,0.3,\n2.5,0.002,from the text\n",
        ",ebn0_db,fer\n0,1,0.3\n1,2.5,0.002\n",
        "| fer | ebn0_db |\n0.3 | 1\n0.002 | 2.5\n",
    ] {
        assert_eq!(drawn(text, None).unwrap(), curve, "{text}");
    }
    let wide = "\u{feff}ebn0,fer\n1,0.3\n2.5,0.002".encode_utf16().flat_map(u16::to_le_bytes);
    assert_eq!(drawn(Vec::from_iter(wide), None).unwrap(), curve);
    for text in ["1, 0.3\n2.5, 0.002\n", "SNR,fer\n1,0.3\n2.5,0.002\n"] {
        assert_eq!(drawn(text, Some("ebn0_db")).unwrap(), curve, "{text}");
    }
}

#[test]
fn several_curves_stand_side_by_side_or_one_under_another() {
    let both =
        expected([Series::new("a", [(1.0, 0.3), (2.0, 0.1)]), Series::new("b", [(2.0, 0.2)])]);
    assert_eq!(drawn("ebn0_db,a,b\n1,0.3,\n2,0.1,0.2\n", None).unwrap(), both);
    assert_eq!(drawn("who,ebn0_db,fer\na,1,0.3\nb,2,0.2\na,2,0.1\n", None).unwrap(), both);
    let barred = expected([Series::new("theirs", [Point::measured(1.0, 0.3, 0.2, 0.4)])]);
    assert_eq!(drawn("ebn0_db,fer,fer_low,fer_high\n1,0.3,0.2,0.4\n", None).unwrap(), barred);
}

#[test]
fn a_bit_error_rate_is_never_drawn_as_a_frame_error_rate_in_silence() {
    let svg = drawn("ebn0_db,BER (BP),BER (MS)\n1,0.07,0.06\n", None).unwrap();
    assert!(svg.contains(">Bit error rate<") && svg.contains(">BER (MS)<"));
    let mixed = drawn("ebn0_db,fer_bp,ber_bp\n1,0.3,0.01\n", None).unwrap();
    assert_eq!(mixed, expected([Series::new("theirs", [(1.0, 0.3)])]));

    let (tables, mut options) =
        ([Table::parse("t", "ebn0_db,a\n1,0.3").unwrap()], Options::default());
    assert!(figure(None, &tables, &options).unwrap().notes()[0].contains("names no rate"));
    options.metric = Some(Metric::Ber);
    assert!(figure(None, &tables, &options).unwrap().notes().is_empty());
}

#[test]
fn a_curve_outside_the_frame_is_noted_and_a_reference_is_brought_into_it() {
    let notes = |y: Axis| {
        let plot =
            Plot::new(Axis::linear(""), y).series(Series::new("ours", [(1.0, 0.3), (2.0, 0.1)]));
        plot.series(Series::reference("bound", [(1.0, 1e-4), (2.0, 1e-9)])).notes()
    };
    assert!(notes(Axis::log("")).is_empty());
    assert_eq!(notes(Axis::log("").range(0.15, 0.25)), ["bound lies outside the frame"]);
}

#[test]
fn a_table_that_would_be_drawn_wrongly_is_refused_with_the_cause() {
    for (text, cause) in [
        ("esn0_db,fer\n1,0.3\n", "no column is named ebn0_db"),
        ("ebn0_db,fer\n1,0.3\n2,30\n", "line 3: \"30\" in column 2 is not a rate"),
        ("ebn0_db,fer\n1,0.3\n2,O.1\n", "line 3"),
        ("ebn0_db,fer\n1,0.3\n1,0.2\n", "line 2 is at 1 too"),
        ("ebn0_db,fer\n1,0,3\n", "3 cells for 2 columns"),
        ("ebn0_db BP MS\n1 0.7 0.6\n2     0.002\n", "line 3: there are 2 cells for 3"),
        ("ebn0_db,BER,FER,BER,FER\n1,.07,.7,.06,.6\n", "columns 2 and 4 are both named"),
        ("ebn0_db,BP,MS\n1,0.7,<1e-3\n", "\"<1e-3\" in column 3 is not a rate"),
        ("ebn0_db,FER (%)\n1,0.7\n", "in percent"),
        ("ebn0_db,fer\n", "nor a table with numbers"),
    ] {
        let message = drawn(text, Some("ebn0_db")).unwrap_err().to_string();
        assert!(message.contains("theirs.csv") && message.contains(cause), "{message}");
    }
}

proptest::proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_table_makes_a_plot_panic(
        text in r#"((ebn0_db|p|fer|fer_low|fer_high|series|-?[0-9]\.?[0-9]?(e-?30[0-9])?|nan|inf|\PC|)[,;\t "\n\n]){0,24}"#,
        axis in proptest::option::of("ebn0_db|p|scale|"),
    ) {
        let _ = drawn(text, axis.as_deref());
    }
}
