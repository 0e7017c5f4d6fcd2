//! What a run counts as an error, and what it counts beside the decoder's own counters.

use tanner_codes::Logicals;

use crate::{Conditions, Error, ErrorsOn, Link, Setup, harq, ml_errors};

/// What stands between the code's identity and that of its logical operators.
const LOGICALS: &str = "-logicals-";
const ERASED_STABILISERS: &str = "a frame with an undecided bit is an error even where any guess \
    would do, so with erasures the logical error rate is an upper bound";

#[derive(Clone, Debug, Default)]
pub(crate) struct Judging {
    /// With these, a frame is in error only if its residue has a syndrome or flips one of them.
    pub(crate) logicals: Option<Logicals>,
    pub(crate) counts_ml_errors: bool,
    pub(crate) keeps_histograms: bool,
}

impl Judging {
    pub(crate) fn check(&self, link: &Link, errors_on: ErrorsOn) -> Result<(), Error> {
        let why = match &self.logicals {
            None if !self.counts_ml_errors => return Ok(()),
            _ if !link.is_plain() => {
                "logical errors and those of maximum likelihood are counted on a plain code, and \
                 not on a link"
            }
            Some(logicals) if logicals.code_id() != link.id() => {
                "the logical operators were made for another code"
            }
            Some(_) if self.counts_ml_errors => {
                "the errors of maximum likelihood cannot be counted with logical operators, since \
                 a likelier error need not be a logical one"
            }
            Some(_) if errors_on == ErrorsOn::Info => {
                "with logical operators there is no message in which to count errors"
            }
            _ => return Ok(()),
        };
        Err(Error::unsuitable(why))
    }

    /// Why a count of logical errors may mislead.
    pub(crate) fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        let Some(logicals) = &self.logicals else { return Vec::new() };
        let erased = (conditions.erasure().get() > 0.0).then_some(ERASED_STABILISERS);
        logicals.warning().into_iter().chain(erased).map(String::from).collect()
    }

    /// The [`Setup::code_id`] of a run.
    pub(crate) fn code_id(&self, link: &Link) -> String {
        match &self.logicals {
            Some(logicals) => format!("{}{LOGICALS}{}", link.id(), logicals.id()),
            None => link.id(),
        }
    }

    /// The counters that follow the decoder's.
    pub(crate) fn counters(&self, link: &Link) -> &'static [&'static str] {
        if self.counts_ml_errors { &ml_errors::COUNTERS } else { harq::counters(link) }
    }
}

impl Setup {
    /// The [identity](Link::id) of the code or link, without that of any logical operators.
    pub fn link_id(&self) -> &str {
        self.code_id.split_once(LOGICALS).map_or(&self.code_id, |(link, _)| link)
    }

    /// The [identity](Logicals::id) of the logical operators, if logical errors were counted.
    pub fn logicals_id(&self) -> Option<&str> {
        self.code_id.split_once(LOGICALS).map(|(_, logicals)| logicals)
    }
}
