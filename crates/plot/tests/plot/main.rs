//! What a reader of a plot relies on, read back from the SVG.

mod drawing;
mod paper;
mod rows;
mod tables;

/// The numbers in an attribute.
fn numbers(element: &str, attribute: &str) -> Vec<f64> {
    let value =
        element.split(&format!(" {attribute}=\"")).nth(1).unwrap().split('"').next().unwrap();
    let absolute = value.split(['m', 'v']).next().unwrap();
    absolute.split([' ', 'M', 'L']).filter_map(|number| number.parse().ok()).collect()
}

fn elements<'a>(svg: &'a str, with: &'a str) -> impl Iterator<Item = &'a str> {
    svg.lines().filter(move |line| line.contains(with))
}

/// Where the label of a tick puts its value on the x axis.
fn tick(svg: &str, label: &str) -> f64 {
    numbers(elements(svg, &format!("\"middle\">{label}</text>")).next().unwrap(), "x")[0]
}

/// Left, top, width and height.
fn rectangle(element: &str) -> [f64; 4] {
    ["x", "y", "width", "height"].map(|name| numbers(element, name)[0])
}
