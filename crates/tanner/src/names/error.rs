/// Why a name could not be read. Each message says what would have been understood.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing in the catalogue has this name.
    #[error("there is no {kind} named '{name}'; {}", spelling(kind, name).unwrap_or_else(|| advice(name, known)))]
    #[non_exhaustive]
    UnknownName {
        /// What was looked for, such as "decoder".
        kind: &'static str,
        /// The name given.
        name: String,
        /// The names that there are.
        known: Vec<&'static str>,
    },
    /// The entry has no such key.
    #[error("{name} has no key '{key}'; {}", advice(key, known))]
    #[non_exhaustive]
    UnknownKey {
        /// The entry.
        name: &'static str,
        /// The key given.
        key: String,
        /// The keys that it has.
        known: Vec<&'static str>,
    },
    /// A key has no value, or one that it cannot take.
    #[error("{name}: {key} must be {allowed}, but is '{value}'{}", guess(value, choices))]
    #[non_exhaustive]
    BadValue {
        /// The entry.
        name: &'static str,
        /// The key.
        key: &'static str,
        /// The value given.
        value: String,
        /// The values that would do.
        allowed: String,
        /// The words among them.
        choices: Vec<&'static str>,
    },
    /// A part after the name is not of the form `key=value`.
    #[error("{name}: expected key=value, but found '{part}'; write {name}:key=value:key=value")]
    #[non_exhaustive]
    NotAPair {
        /// The entry.
        name: &'static str,
        /// The text between the colons.
        part: String,
    },
    /// A key is given twice.
    #[error("{name}: the key {key} is given twice")]
    #[non_exhaustive]
    RepeatedKey {
        /// The entry.
        name: &'static str,
        /// The key.
        key: &'static str,
    },
    /// A key that has no default is left out.
    #[error("{name} needs the key {key} ({help}), as in {example}")]
    #[non_exhaustive]
    MissingKey {
        /// The entry.
        name: &'static str,
        /// The key.
        key: &'static str,
        /// What the key means.
        help: &'static str,
        /// A whole name that would do.
        example: &'static str,
    },
    /// Alternatives such as `scale=0.7/0.8` stand for more names than are allowed here.
    #[error("{name}: the alternatives stand for too many names; the limit here is {limit}")]
    #[non_exhaustive]
    TooMany {
        /// The entry.
        name: &'static str,
        /// How many are allowed.
        limit: usize,
    },
    /// A cascade has too many decoders.
    #[error("a cascade may have {limit} decoders at most")]
    #[non_exhaustive]
    TooLong {
        /// How many are allowed.
        limit: usize,
    },
    /// The file that a key names cannot be read.
    #[error("{name}: {key}: {cause}")]
    #[non_exhaustive]
    File {
        /// The entry.
        name: &'static str,
        /// The key.
        key: &'static str,
        /// The path, and what is wrong with it.
        cause: String,
    },
}

/// How to write a decoder that papers and other programs call by another name.
fn spelling(kind: &str, typed: &str) -> Option<String> {
    let letters = typed.to_lowercase().replace(['-', '_', ' ', '/'], "");
    let advice = match &*letters {
        _ if kind != "decoder" => return None,
        "bposd" | "bposd0" | "bposdcs" | "msosd" | "minsumosd" | "sumproductosd" => {
            "a cascade, as in sum-product+osd:order=0, or min-sum+osd:sweep=7 for OSD-CS"
        }
        "osd0" => "osd:order=0",
        "osdcs" => "osd:sweep=7",
        "bp" | "spa" | "beliefpropagation" => "sum-product",
        "grand" | "grandab" => "orbgrand, or pattern-list for SGRAND and for hard-decision GRAND",
        "sgrand" => "pattern-list",
        "admm" | "admmlp" | "lpadmm" => "lp",
        _ => return None,
    };
    Some(format!("write {advice}"))
}

/// The known word that `typed` is most likely a slip for.
fn nearest<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    // No slip is this long, and the comparison takes time in proportion.
    let typed: String = typed.to_lowercase().replace('_', "-").chars().take(64).collect();
    let likeness = |word: &str| {
        let start = if typed.len() >= 3 && word.starts_with(&typed) { 0.6 } else { 0.0 };
        strsim::normalized_damerau_levenshtein(&typed, word).max(start)
    };
    let scored = known.iter().rev().map(|&word| (likeness(word), word));
    scored.filter(|&(score, _)| score >= 0.5).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

fn guess(typed: &str, known: &[&str]) -> String {
    nearest(typed, known).map(|word| format!("; did you mean '{word}'?")).unwrap_or_default()
}

fn advice(typed: &str, known: &[&str]) -> String {
    match nearest(typed, known) {
        Some(word) => format!("did you mean '{word}'?"),
        None if known.is_empty() => "it takes none".into(),
        None => format!("choose from {}", known.join(", ")),
    }
}
