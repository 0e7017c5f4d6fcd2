use tanner::message_passing::rule::{self, Edges, Lanes, Rule};

/// Min-sum whose scale rises from 0.7 towards 0.9 as the iterations go by.
pub(crate) struct RisingScale;

impl Rule for RisingScale {
    #[inline(always)]
    fn check_node<L: Lanes>(&self, incoming: &[L], outgoing: &mut [L], edges: &mut Edges<L>) {
        let scale = edges.iteration() * 0.025 + 0.7;
        let scale = scale.min(scale.splat(0.9));
        rule::min_sum(incoming, outgoing, 1.0);
        for message in outgoing {
            *message = *message * scale;
        }
    }
}
