//! A plot as a file.

use std::io;
use std::path::Path;

use tanner_core::internal::replace_file;

use crate::{Plot, Style, layout, svg};

impl Plot {
    /// The plot as an SVG document.
    pub fn to_svg(&self) -> String {
        svg::document(&layout::draw(self), self.style)
    }

    /// The plot as a PDF document, with its font embedded. Refuses a letter that DejaVu Sans lacks,
    /// such as a Chinese one.
    #[cfg(feature = "pdf")]
    pub fn to_pdf(&self) -> Result<Vec<u8>, crate::Error> {
        crate::pdf::document(&layout::draw(self))
    }

    /// Writes the plot to `path`, or leaves `path` as it was. It is SVG unless the name ends in `.pdf`,
    /// which takes the feature `pdf`.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let bytes = match path.extension().is_some_and(|it| it.eq_ignore_ascii_case("pdf")) {
            false => self.to_svg().into_bytes(),
            #[cfg(feature = "pdf")]
            true => self.to_pdf().map_err(io::Error::other)?,
            #[cfg(not(feature = "pdf"))]
            true => return Err(io::Error::other("PDF takes the feature `pdf` of tanner-plot")),
        };
        replace_file(path, |out| out.write_all(&bytes))
    }

    /// Sentences for whoever asked for the plot: what it leaves to a caption, a height that it exceeds,
    /// what it assumed of a table, and the curves that are outside the frame.
    pub fn notes(&self) -> Vec<String> {
        let caption =
            Some(self.caption()).filter(|it| self.style == Style::Paper && !it.is_empty());
        let taller = self.height.and_then(|asked| {
            let needed = layout::draw(self).height;
            (needed > asked.pixels()).then(|| {
                format!(
                    "the plot is {:.2}in high, since its text leaves no room in less",
                    needed / 96.0
                )
            })
        });
        caption
            .map(|caption| format!("for the caption: {caption}"))
            .into_iter()
            .chain(taller)
            .chain(self.assumptions.iter().cloned())
            .chain(self.out_of_frame().map(|name| format!("{name} lies outside the frame")))
            .collect()
    }
}
