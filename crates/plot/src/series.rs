/// A point of a [`Series`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) interval: Option<(f64, f64)>,
    pub(crate) is_bound: bool,
}

impl Point {
    /// A value with no error bar.
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, interval: None, is_bound: false }
    }

    /// An estimate with an error bar from `low` to `high`. An estimate of 0 means that no event was
    /// seen, and becomes an upper bound at `high`: it has an arrow, and no line joins it to the others.
    pub fn measured(x: f64, y: f64, low: f64, high: f64) -> Self {
        if y == 0.0 && high > 0.0 {
            return Self { is_bound: true, ..Self::new(x, high) };
        }
        Self { interval: Some((low, high)), ..Self::new(x, y) }
    }
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self::new(x, y)
    }
}

/// A named curve. Its points are joined in the order given; with an empty name it has no legend entry.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub(crate) name: String,
    pub(crate) points: Vec<Point>,
    pub(crate) kind: Kind,
    pub(crate) style: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Joined,
    Scatter,
    Exact,
    Estimated,
    /// Estimates that are not to be trusted.
    Doubtful,
    Reference,
    /// A line from bottom to top at the x of its one point.
    Vertical,
}

impl Kind {
    pub(crate) fn has_markers(self) -> bool {
        matches!(self, Self::Joined | Self::Scatter | Self::Estimated | Self::Doubtful)
    }

    pub(crate) fn has_line(self) -> bool {
        !matches!(self, Self::Scatter | Self::Doubtful)
    }
}

impl Series {
    /// Markers joined by lines.
    pub fn new(name: impl Into<String>, points: impl IntoIterator<Item: Into<Point>>) -> Self {
        let points = points.into_iter().map(Into::into).collect();
        Self { name: name.into(), points, kind: Kind::Joined, style: None }
    }

    /// Markers alone.
    pub fn scatter(name: impl Into<String>, points: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self { kind: Kind::Scatter, ..Self::new(name, points) }
    }

    /// A line with no markers, for a curve that is known exactly.
    pub fn exact(name: impl Into<String>, points: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self { kind: Kind::Exact, ..Self::new(name, points) }
    }

    /// Rates that were estimated, not counted: open stars on a dotted line if they are trusted, and
    /// otherwise crosses alone.
    pub fn estimated(
        name: impl Into<String>,
        points: impl IntoIterator<Item: Into<Point>>,
        trusted: bool,
    ) -> Self {
        Self {
            kind: if trusted { Kind::Estimated } else { Kind::Doubtful },
            ..Self::new(name, points)
        }
    }

    /// A grey line for comparison. The axes stretch for it only upwards.
    pub fn reference(
        name: impl Into<String>,
        points: impl IntoIterator<Item: Into<Point>>,
    ) -> Self {
        Self { kind: Kind::Reference, ..Self::new(name, points) }
    }

    /// A grey vertical line, such as a threshold. The x axis stretches to fit it.
    pub fn vertical(name: impl Into<String>, x: f64) -> Self {
        Self { kind: Kind::Vertical, ..Self::new(name, [(x, f64::NAN)]) }
    }

    /// Takes the colour, marker and dashes of this number, rather than the next in turn. So an exact
    /// line can match its simulated points, or a decoder look the same in every figure.
    #[must_use]
    pub fn style(self, number: usize) -> Self {
        Self { style: Some(number), ..self }
    }

    pub(crate) fn is_grey(&self) -> bool {
        matches!(self.kind, Kind::Reference | Kind::Vertical)
    }
}
