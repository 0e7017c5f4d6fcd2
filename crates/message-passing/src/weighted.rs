//! Min-sum with trained weights, as in L. Lugosch and W. Gross, "Neural Offset Min-Sum Decoding",
//! and E. Nachmani and others, "Deep Learning Methods for Improved Decoding of Linear Codes".

use crate::rule::{self, Edge, Edges, Lanes, Rule, Weights};

/// The rule of min-sum with a scale and an offset for each iteration, or for each iteration and
/// edge, for [`MessagePassing`](crate::MessagePassing).
///
/// A check node sends c = Π sign(v) · max(scale · min |v| - offset, 0), over its other edges. Training
/// can leave weights below 0. Such a scale turns the sign of the message, and such an offset adds to
/// any message but 0. By default every scale is 1 and every offset 0.
///
/// ```
/// use tanner_message_passing::rule::Weights;
/// use tanner_message_passing::{Code, Decoder, Matrix, MessagePassing, Received, WeightedMinSum};
///
/// let code = Code::new(Matrix::from_rows(2, [[0, 1]])?);
/// let rule = WeightedMinSum::default().scales(Weights::from_rows([[0.5, 0.25]])?);
/// let mut decoder = MessagePassing::new(&code, rule, Default::default())?;
/// let decoded = decoder.decode_with_posteriors(&Received::from_llrs([4.0, 2.0])?)?;
/// assert_eq!(decoded.posteriors().unwrap(), [4.0 + 0.5 * 2.0, 2.0 + 0.25 * 4.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WeightedMinSum {
    scales: Option<Weights>,
    offsets: Option<Weights>,
}

impl WeightedMinSum {
    /// Sets the factors on the checks' messages.
    #[must_use]
    pub fn scales(self, scales: Weights) -> Self {
        Self { scales: Some(scales), ..self }
    }

    /// Sets what is then taken off their magnitudes, in LLR units.
    #[must_use]
    pub fn offsets(self, offsets: Weights) -> Self {
        Self { offsets: Some(offsets), ..self }
    }

    #[inline(always)]
    fn correct<L: Lanes>(&self, mut message: L, edge: &Edge<'_, L>) -> L {
        if self.scales.is_some() {
            message = message * edge.weight(0);
        }
        if self.offsets.is_some() {
            let (offset, zero) =
                (edge.weight(usize::from(self.scales.is_some())), message.splat(0.0));
            let reduced = (message.abs() - offset).max(zero).times_sign_of(message);
            message = L::select(message.equals(zero), zero, reduced);
        }
        message
    }
}

impl Rule for WeightedMinSum {
    #[inline(always)]
    fn check_node<L: Lanes>(&self, incoming: &[L], outgoing: &mut [L], edges: &mut Edges<'_, L>) {
        rule::min_sum(incoming, outgoing, 1.0);
        for (index, message) in outgoing.iter_mut().enumerate() {
            *message = self.correct(*message, &edges.edge(index));
        }
    }

    fn weights(&self) -> Vec<Weights> {
        self.scales.iter().chain(&self.offsets).cloned().collect()
    }
}
