use tanner_plot::{Axis, Length, Plot, Point, Series, Style};

use crate::{elements, numbers, rectangle};

fn paper(label: &str) -> Plot {
    let points = [(1.0, 0.3), (2.0, 1e-3), (3.0, 1e-6)];
    let points = points.map(|(x, y)| Point::measured(x, y, y / 2.0, y * 2.0));
    let plot = Plot::new(Axis::linear("Eb/N0 (dB)"), Axis::log(label)).style(Style::Paper);
    plot.subtitle("a code").footnote("a decoder").series(Series::new(label, points))
}

#[test]
fn a_figure_for_a_paper_is_one_column_wide_with_no_text_under_8_points() {
    let plot = paper("α_{max} = 2^{-1}");
    let svg = plot.to_svg();
    assert!(svg.contains(" width=\"252pt\"") && svg.contains("viewBox=\"0 0 336 "));
    let sizes = svg.split("font-size=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    let least = sizes.map(|size| size.parse::<f64>().unwrap()).reduce(f64::min).unwrap();
    assert!(least * 252.0 / 336.0 >= 8.0);
    assert!(
        svg.contains(
            r#">E<tspan dy="3" font-size="11">b</tspan><tspan dy="-3" font-size="13">/N<"#
        )
    );
    assert!(svg.contains(">max</tspan>") && !svg.contains("a code") && !svg.contains("a decoder"));
    assert_eq!(plot.notes(), ["for the caption: a code; a decoder"]);
}

#[test]
fn an_underscore_without_braces_is_no_subscript() {
    assert!(paper("my_code^2_{").to_svg().contains(">my_code^2_{</text>"));
}

#[test]
fn long_text_is_wrapped_within_the_page() {
    let svg = paper(&"W".repeat(90)).to_svg();
    let lines: Vec<_> = elements(&svg, "\"start\">W").collect();
    let letters = |line: &str| line.matches('W').count();
    assert_eq!(lines.iter().map(|line| letters(line)).sum::<usize>(), 90);
    // W takes 0.989 of the size in DejaVu Sans, and less in Helvetica.
    assert!(
        lines
            .iter()
            .all(|line| numbers(line, "x")[0] + letters(line) as f64 * 0.989 * 11.0 <= 336.0)
    );
    let [_, _, _, height] = rectangle(elements(&svg, "<clipPath").next().unwrap());
    assert!(
        elements(&svg, "\"middle\">W").all(|line| letters(line) as f64 * 0.989 * 13.0 <= height)
    );
}

#[test]
fn a_size_is_met_or_else_owned_up_to() {
    let length = |text: &str| text.parse::<Length>().unwrap();
    for label in ["short", "a label that is too long for any corner of the frame"] {
        let svg = paper(label).width(length("3in")).height(length("63.5mm")).to_svg();
        assert!(svg.contains("width=\"216pt\" height=\"180pt\""), "{svg}");
        assert!(elements(&svg, "<text").all(|text| numbers(text, "y")[0] < 240.0));
    }
    let crowded = paper(&"word ".repeat(60)).height(length("1.5in"));
    assert!(crowded.notes()[1].contains("in high"));
    assert!(["3.5", "1cm", "nanin", "1e9pt"].iter().all(|text| text.parse::<Length>().is_err()));
}

#[test]
fn error_bars_can_be_left_out() {
    let bars = |plot: Plot| elements(&plot.to_svg(), "stroke-width=\"0.9\"").count();
    assert_eq!([bars(paper("a")), bars(paper("a").error_bars(false))], [1, 0]);
}

#[cfg(feature = "pdf")]
#[test]
fn a_pdf_has_the_size_of_the_svg_and_embeds_its_font() {
    let plot = paper("Φ(M)").height("2.5in".parse().unwrap());
    let pdf = plot.to_pdf().unwrap();
    let text = String::from_utf8_lossy(&pdf);
    for part in ["%PDF-1.4", "/MediaBox [0 0 252 180]", "/FontFile2", "<03A6>"] {
        assert!(text.contains(part), "{part}");
    }
    assert!(pdf.len() < 40_000 && pdf == plot.to_pdf().unwrap());
    assert!(paper("符号").to_pdf().unwrap_err().to_string().contains("no '符'"));
}
