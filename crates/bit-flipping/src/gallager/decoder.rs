use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Decoded, Decoder, Error, Received, with_simd};

use super::evolution::{MOST_CHECKS, check_degree};
use super::graph::Graph;
use super::schedule::Schedule;
use super::{GallagerOptions, plain, sliced};

/// A flooding decoder whose messages are bits or erasures: Gallager A, B, E and their relatives.
///
/// Messages are -1, 0 or +1. A check sends the product of its other inputs. A bit with received value
/// y, whose other checks' messages add up to s, sends
///
/// ```text
/// vote(y, s, t) = -y if y·s ≤ -t, else y        vote(0, s, t) = sign(s)
/// ```
///
/// The [rules](super::GallagerRule) differ in the *margin* t, and in when a message is withheld. They
/// come from Gallager, "Low-Density Parity-Check Codes"; Richardson and Urbanke, "The Capacity of
/// Low-Density Parity-Check Codes under Message-Passing Decoding"; and Ishibashi, Osada, Hosoya and
/// Goto, "Improved Bit-flipping Decoding Algorithms over the Binary Symmetric Erasure Channel".
///
/// We read that last paper differently in two places. Its votes give +1 on a tie, which favours one
/// bit value, so ours need a strict majority. Its equations (8) and (9) silence a received bit that
/// its checks do not confirm, with which decoding fails, so we follow its prose and send y.
///
/// It takes hard decisions of whatever arrives, and a value of exactly 0 is an erasure. It first tests
/// the checks after one iteration. A batch is decoded bit-sliced, up to 512 frames at once, which
/// takes up to 256 bytes for each one of the matrix.
///
/// ```
/// use tanner_bit_flipping::{Code, Conditions, Decoder, Matrix, Probability, Received};
/// use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule};
///
/// // The bits are the edges of a tetrahedron, and the checks are its corners.
/// let code = Code::new(Matrix::from_rows(6, [[0, 1, 2], [0, 3, 4], [1, 3, 5], [2, 4, 5]])?);
/// let mut decoder = Gallager::new(&code, GallagerOptions::default().rule(GallagerRule::E))?;
/// let channel = Conditions::symbols(Probability::new(0.01)?, Probability::new(0.1)?)?;
/// let received = Received::from_values([-1.0, 0.0, 1.0, -1.0, 1.0, 0.0], channel)?;
/// assert_eq!(decoder.decode(&received)?.to_string(), "110100");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gallager {
    graph: Arc<Graph>,
    options: GallagerOptions,
    point: Option<(Conditions, Schedule)>,
}

impl Gallager {
    /// Refuses a column weight above 1,024, and a punctured code for Gallager A and B.
    pub fn new(code: &Code, options: GallagerOptions) -> Result<Self, Error> {
        options.check()?;
        if !code.puncturing().punctured().is_empty() {
            options.rule.allow_erasures("punctured bits, which are erasures")?;
        }
        let graph = Graph::new(code);
        check_degree(graph.classes.last().map_or(0, |class| class.degree), MOST_CHECKS)?;
        Ok(Self { graph: Arc::new(graph), options, point: None })
    }

    fn at(&mut self, conditions: &Conditions) -> Result<(&Graph, &mut Schedule), Error> {
        let schedule = match self.point.take() {
            Some((known, schedule)) if known == *conditions => schedule,
            _ => Schedule::new(&self.graph, self.options, conditions)?,
        };
        Ok((&self.graph, &mut self.point.insert((*conditions, schedule)).1))
    }
}

impl Decoder for Gallager {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Error::check_length(self.graph.n, received.len())?;
        let options = self.options;
        let (graph, schedule) = self.at(received.conditions())?;
        Ok(plain::decode(graph, options, schedule, received))
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        self.at(conditions).map(drop)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        Error::check_length(self.graph.n, batch.n())?;
        let (options, conditions) = (self.options, batch.conditions());
        if conditions.simd().is_scalar() || options.iterations == 0 {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        let (graph, schedule) = self.at(&conditions)?;
        with_simd!(conditions.simd(), simd => sliced::decode(simd, graph, options, schedule, batch, outcomes))
    }

    fn counters(&self) -> &'static [&'static str] {
        if self.options.count_updates { &["message_updates"] } else { &[] }
    }
}
