//! The messages between ranks, as whole numbers.

use crate::evidence::Evidence;
use crate::method::{Example, Finding};

/// From another rank to rank 0, which answers each.
#[derive(Default)]
pub(super) struct Request {
    /// The fingerprint of the task that the rank is at.
    pub(super) fingerprint: u64,
    pub(super) vacancies: usize,
    /// Why the rank cannot go on, or nothing.
    pub(super) fault: String,
    pub(super) findings: Vec<Finding>,
}

/// The answer, unless it is empty, which dismisses the rank.
pub(super) struct Order {
    pub(super) task: usize,
    pub(super) fingerprint: u64,
    pub(super) runs: Vec<u64>,
}

impl Order {
    pub(super) fn encode(&self) -> Vec<u64> {
        [&[self.task as u64, self.fingerprint], &self.runs[..]].concat()
    }

    pub(super) fn decode(message: &[u64]) -> Option<Self> {
        let [task, fingerprint, runs @ ..] = message else { return None };
        Some(Self { task: *task as usize, fingerprint: *fingerprint, runs: runs.into() })
    }
}

impl Request {
    pub(super) fn encode(&self) -> Vec<u64> {
        let mut out = vec![self.fingerprint, self.vacancies as u64];
        put(&mut out, self.fault.bytes().map(u64::from));
        for Finding { run, evidence, failures } in &self.findings {
            out.extend([*run, failures.len() as u64]);
            put(&mut out, evidence.to_string().bytes().map(u64::from));
            for Example { values, key, is_codeword, positions } in failures {
                out.extend([*key, (*is_codeword).into()]);
                put(&mut out, values.iter().map(|value| value.to_bits().into()));
                put(&mut out, positions.iter().map(|&position| position as u64));
            }
        }
        out
    }

    pub(super) fn decode(message: &[u64]) -> Option<Self> {
        let mut rest = Reader(message);
        let (fingerprint, vacancies, fault) =
            (rest.number()?, rest.number()? as usize, rest.text()?);
        let mut findings = Vec::new();
        while let Some(run) = rest.number() {
            let (count, evidence) = (rest.number()?, Evidence::parse(&rest.text()?)?);
            let mut example = || {
                let (key, is_codeword) = (rest.number()?, rest.number()? == 1);
                let values = rest.list(|bits| f32::from_bits(bits as u32))?;
                Some(Example {
                    values,
                    key,
                    is_codeword,
                    positions: rest.list(|position| position as usize)?,
                })
            };
            findings.push(Finding {
                run,
                evidence,
                failures: (0..count).map(|_| example()).collect::<Option<_>>()?,
            });
        }
        Some(Self { fingerprint, vacancies, fault, findings })
    }
}

fn put(out: &mut Vec<u64>, list: impl ExactSizeIterator<Item = u64>) {
    out.push(list.len() as u64);
    out.extend(list);
}

struct Reader<'a>(&'a [u64]);

impl Reader<'_> {
    fn number(&mut self) -> Option<u64> {
        self.0.split_off_first().copied()
    }

    fn list<T>(&mut self, item: impl Fn(u64) -> T) -> Option<Vec<T>> {
        let len = self.number()? as usize;
        Some(self.0.split_off(..len)?.iter().copied().map(item).collect())
    }

    fn text(&mut self) -> Option<String> {
        String::from_utf8(self.list(|byte| byte as u8)?).ok()
    }
}
