use tanner_core::Key;

use crate::progress::Stage;
use crate::trees::{Forest, distance};
use crate::{Code, Error};

/// The nodes of all the trees that may be drawn in search of a distance.
const EFFORT: usize = 1 << 22;

/// A random [spanning tree](crate::trees) of `m` checks and `n` bits, by Kruskal's algorithm.
///
/// Trees are drawn until one has a minimum distance of `least_distance` or more. With a least
/// distance of 1 the first will do, even if it has no codeword but zero.
pub fn kruskal(m: usize, n: usize, least_distance: usize, seed: u64) -> Result<Code, Error> {
    let empty = Forest::new(m, n)?;
    let bound = if m < n {
        // Etzion, Trachtenberg and Vardy, "Which Codes Have Cycle-Free Tanner Graphs?".
        n / (n - m + 1) + (n + 1) / (n - m + 1)
    } else {
        // Some row has weight 1, and fixes its bit at 0.
        (n - 1).max(1)
    };
    if least_distance > bound {
        return Err(Error::Impossible(format!(
            "no tree of {m} checks and {n} bits has distance {least_distance}: none has more than \
             {bound}"
        )));
    }
    let mut stream = Key::new(seed).with_text("kruskal").stream();
    let draws = EFFORT.div_ceil(m + n);
    let mut stage = Stage::begin("drawing trees", draws);
    for draw in 0..draws {
        stage.reach(draw);
        // An edge drawn again closes a loop, so this visits the edges in a uniformly random order.
        let tree =
            empty.clone().grow(std::iter::repeat_with(|| (stream.below(m), stream.below(n))));
        if least_distance <= 1 || distance(&tree).is_some_and(|d| d >= least_distance) {
            return Ok(tree.into());
        }
    }
    Err(Error::NotFound(format!(
        "none of {draws} random trees of {m} checks and {n} bits has distance {least_distance}: \
         lower the distance or the size"
    )))
}
