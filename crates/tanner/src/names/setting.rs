use tanner_sim::parse_count;

/// One key of an [`Entry`](super::Entry): the values that it takes, its default and its meaning.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    name: &'static str,
    kind: Kind,
    default: Option<&'static str>,
    help: &'static str,
    is_later: bool,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Whole,
    Real,
    Choice(&'static [&'static str]),
    Text,
    File,
}

impl Setting {
    /// A whole number from 0 up. The default may instead be a word such as `auto` or `none`, which
    /// the key then takes too, and which `Values::optional` reads as `None`.
    pub(crate) const fn whole(
        name: &'static str,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, kind: Kind::Whole, default: Some(default), help, is_later: false }
    }

    /// A finite number. The default may be a word, as for [`Self::whole`].
    pub(crate) const fn real(
        name: &'static str,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, kind: Kind::Real, default: Some(default), help, is_later: false }
    }

    /// One of some words, of which the first is the default.
    pub(crate) const fn choice(
        name: &'static str,
        choices: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self { name, kind: Kind::Choice(choices), default: Some(choices[0]), help, is_later: false }
    }

    /// Text that the entry reads for itself. The default is a word, as for [`Self::whole`].
    pub(crate) const fn text(
        name: &'static str,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, kind: Kind::Text, default: Some(default), help, is_later: false }
    }

    /// A file of numbers, or `none`. A `/` in it is part of the path.
    pub(crate) const fn file(name: &'static str, help: &'static str) -> Self {
        Self { name, kind: Kind::File, default: Some("none"), help, is_later: false }
    }

    /// The limit on iterations, which every iterative decoder has.
    pub(crate) const fn iterations(default: &'static str) -> Self {
        Self::whole("iterations", default, "the most iterations on a frame")
    }

    /// A whole number that must be given.
    pub(crate) const fn needed(name: &'static str, help: &'static str) -> Self {
        Self { name, kind: Kind::Whole, default: None, help, is_later: false }
    }

    /// Marks a key that a released name has gained. A full name leaves it out at its default, so
    /// that result rows keep the name that they had.
    pub(crate) const fn added_later(self) -> Self {
        Self { is_later: true, ..self }
    }

    /// Whether a full name spells this key at this value.
    pub(crate) fn is_spelt(&self, value: &str) -> bool {
        !self.is_later || self.default != Some(value)
    }

    /// The key, as it is typed.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The value when the key is left out, or `None` if it must be given.
    pub fn default(&self) -> Option<&'static str> {
        self.default
    }

    /// The words to choose from, the default first. A number has none.
    pub fn choices(&self) -> &'static [&'static str] {
        match self.kind {
            Kind::Choice(choices) => choices,
            _ => &[],
        }
    }

    /// What the key means.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// The word that stands for "no value", such as `auto`.
    pub(crate) fn blank(&self) -> Option<&'static str> {
        self.default.filter(|word| self.choices().is_empty() && word.parse::<f64>().is_err())
    }

    /// Whether the value is a file of numbers, or a [`HeldTable`](super::HeldTable).
    pub fn is_file(&self) -> bool {
        matches!(self.kind, Kind::File)
    }

    /// The one spelling of a value, so that equal names are equal as text.
    pub(super) fn spell(&self, value: &str) -> Option<String> {
        match self.kind {
            _ if self.blank() == Some(value) => Some(value.into()),
            Kind::Whole => parse_count(value).ok().map(|count| count.to_string()),
            Kind::Real => value.parse().ok().filter(|real: &f64| real.is_finite()).map(spell_real),
            Kind::Choice(choices) => choices.contains(&value).then(|| value.into()),
            Kind::Text => (!value.is_empty()).then(|| value.split_whitespace().collect()),
            Kind::File => (!value.is_empty()).then(|| value.into()),
        }
    }

    pub(super) fn allowed(&self) -> String {
        let values = match self.kind {
            Kind::Whole => "a whole number from 0 up".into(),
            Kind::Real => "a finite number".into(),
            Kind::Choice(choices) => format!("one of {}", choices.join(", ")),
            Kind::Text => self.help.into(),
            Kind::File => "the path of a file".into(),
        };
        self.blank().map_or(values.clone(), |word| format!("{values}, or {word}"))
    }
}

/// `key=default`, with the other choices after it, or `key=N` if it must be given.
impl std::fmt::Display for Setting {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&match self.kind {
            Kind::Choice(choices) => format!("{}={}", self.name, choices.join("|")),
            _ => format!("{}={}", self.name, self.default.unwrap_or("N")),
        })
    }
}

fn spell_real(real: f64) -> String {
    // Adding zero turns -0 into 0.
    if real == 0.0 || (1e-6..1e16).contains(&real.abs()) {
        (real + 0.0).to_string()
    } else {
        format!("{real:e}")
    }
}
