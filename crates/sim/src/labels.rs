//! What tells curves apart, in full for a table and in brief for a legend.

use std::collections::HashSet;

use crate::decoder_keys::Stage;
use crate::grouping::group_by;

/// All that the rows of a curve have in common, each as a label would show it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Traits {
    pub(crate) code: String,
    pub(crate) id: String,
    pub(crate) decoder: String,
    /// The channel, the modulation, and the values of the point that are not the axis.
    pub(crate) channel: [String; 3],
    /// The source and the seed.
    pub(crate) frames: [String; 2],
    pub(crate) revision: u64,
}

impl Traits {
    /// Without the code's name, which is only a label.
    pub(crate) fn identity(&self) -> Self {
        Self { code: String::new(), ..self.clone() }
    }

    fn conditions(&self) -> [&String; 5] {
        let ([channel, modulation, point], [source, seed]) = (&self.channel, &self.frames);
        [channel, modulation, point, source, seed]
    }

    fn but_for_revision(&self) -> Self {
        Self { revision: 0, ..self.identity() }
    }
}

/// The traits in which some curves differ.
struct Differences<'a> {
    code: bool,
    decoder: bool,
    conditions: [bool; 5],
    /// The names that several codes have, which only their ids tell apart.
    shared_names: HashSet<&'a str>,
    /// The curves that only their revisions tell apart.
    revised: HashSet<Traits>,
}

impl<'a> Differences<'a> {
    fn among(all: &'a [Traits]) -> Self {
        let differ =
            |part: &dyn Fn(&Traits) -> &String| all.iter().any(|it| part(it) != part(&all[0]));
        let namesakes = group_by(all, |&traits| &traits.code).into_iter();
        let shared = namesakes.filter(|group| group.iter().any(|traits| traits.id != group[0].id));
        let alike = group_by(all, |traits| traits.but_for_revision()).into_iter();
        let revised = alike.filter(|group| group.len() > 1);
        Self {
            code: differ(&|traits| &traits.id),
            decoder: differ(&|traits| &traits.decoder),
            conditions: std::array::from_fn(|index| differ(&|traits| traits.conditions()[index])),
            shared_names: shared.map(|group| &*group[0].code).collect(),
            revised: revised.map(|group| group[0].but_for_revision()).collect(),
        }
    }

    /// The parts of a curve's label, given what to call its code and its decoder.
    fn of(&self, curve: &Traits, code: &str, decoder: &str) -> Vec<String> {
        let names = [
            self.code.then(|| code.into()),
            self.shared_names.contains(&*curve.code).then(|| format!("id={}", curve.id)),
            self.decoder.then(|| decoder.into()),
        ];
        let conditions = self.conditions.into_iter().zip(curve.conditions());
        let conditions = conditions.map(|(differs, part)| differs.then(|| part.clone()));
        let is_revised = self.revised.contains(&curve.but_for_revision());
        let revision = is_revised.then(|| format!("revision={}", curve.revision));
        let parts = names.into_iter().chain(conditions).chain([revision]).flatten();
        parts.filter(|part| !part.is_empty()).collect()
    }
}

/// For each curve, the traits in which curves differ, or else the decoder.
pub(crate) fn in_full(all: &[Traits]) -> Vec<String> {
    let differences = Differences::among(all);
    let label = |ours: &Traits| {
        let parts = differences.of(ours, &ours.code, &ours.decoder);
        if parts.is_empty() { ours.decoder.clone() } else { parts.join(" ") }
    };
    all.iter().map(label).collect()
}

/// As [`in_full`], with only those keys of a code or decoder that differ. Gives also a remark for each
/// name of which the labels leave something out.
pub(crate) fn in_brief(all: &[Traits]) -> (Vec<String>, Vec<String>) {
    let differences = Differences::among(all);
    let codes: Vec<_> = all.iter().map(|traits| vec![Stage::new(&traits.code)]).collect();
    let (codes, of_codes) = shorten(&codes, false);
    let decoders: Vec<_> = all.iter().map(|traits| Stage::all(&traits.decoder)).collect();
    let (decoders, of_decoders) = shorten(&decoders, all.len() == 1);
    let label = |(ours, (code, decoder)): (&Traits, (&String, &String))| {
        let parts: Vec<_> =
            differences.of(ours, code, decoder).iter().map(|it| spaced(it)).collect();
        if parts.is_empty() { decoder.clone() } else { parts.join(", ") }
    };
    let mut seen = HashSet::new();
    let remarks = of_codes.into_iter().filter(|_| differences.code).chain(of_decoders);
    let remarks = remarks.filter(|remark| seen.insert(remark.clone())).collect();
    (all.iter().zip(codes.iter().zip(&decoders)).map(label).collect(), remarks)
}

/// `key = value`, if the text starts with such a pair.
pub(crate) fn spaced(text: &str) -> String {
    let is_of_key = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
    match text.split_once('=') {
        Some(("ebn0_db", value)) => format!("Eb/N0 = {value} dB"),
        Some(("esn0_db", value)) => format!("Es/N0 = {value} dB"),
        Some((key, value)) if !key.is_empty() && key.chars().all(is_of_key) => {
            format!("{key} = {value}")
        }
        _ => text.into(),
    }
}

/// Each name without the keys that all its namesakes have, and without itself if there are only
/// namesakes. Gives also remarks with what is left out.
fn shorten<'a>(all: &[Vec<Stage<'a>>], keep_name: bool) -> (Vec<String>, Vec<String>) {
    let names = |stages: &[Stage<'a>]| Vec::from_iter(stages.iter().map(|stage| stage.name));
    let (mut labels, mut remarks) = (vec![String::new(); all.len()], Vec::new());
    let families = group_by(all.iter().enumerate(), |member| names(member.1));
    for family in &families {
        let mut shared = family[0].1.clone();
        for (common, stage) in family.iter().flat_map(|member| member.1.iter().enumerate()) {
            shared[common].keys.retain(|key| stage.keys.contains(key));
        }
        let is_named = keep_name || families.len() > 1 || shared.len() > 1;
        for &(index, stages) in family {
            let short = |(stage, shared): (&Stage<'_>, &Stage<'_>)| {
                let own = stage.keys.iter().filter(|key| !shared.keys.contains(key));
                let mut parts: Vec<_> = own.map(|key| spaced(key)).collect();
                if is_named || parts.is_empty() {
                    parts.insert(0, stage.name.into());
                }
                parts.join(", ")
            };
            labels[index] = Vec::from_iter(stages.iter().zip(&shared).map(short)).join(" + ");
        }
        if shared.iter().any(|stage| !stage.keys.is_empty()) || !is_named {
            remarks.push(remark(&shared));
        }
    }
    (labels, remarks)
}

/// The names and keys of a decoder. A cascade's stay together, apart from those of its stages run alone.
fn remark(stages: &[Stage<'_>]) -> String {
    let describe = |Stage { name, keys }: &Stage<'_>| {
        let keys = Vec::from_iter(keys.iter().map(|key| spaced(key))).join(", ");
        match (keys.is_empty(), stages.len()) {
            (true, _) => (*name).into(),
            (_, 1) => format!("{name}: {keys}"),
            _ => format!("{name} ({keys})"),
        }
    };
    Vec::from_iter(stages.iter().map(describe)).join(" + ")
}
