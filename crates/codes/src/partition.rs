/// Disjoint sets of the numbers below a bound, which can be merged.
#[derive(Clone)]
pub(crate) struct Partition {
    parents: Vec<u32>,
    sizes: Vec<u32>,
}

impl Partition {
    /// Each number alone.
    pub(crate) fn new(len: usize) -> Self {
        Self { parents: (0..len as u32).collect(), sizes: vec![1; len] }
    }

    /// The member that stands for the set of `item`.
    pub(crate) fn root(&self, mut item: usize) -> usize {
        while self.parents[item] as usize != item {
            item = self.parents[item] as usize;
        }
        item
    }

    /// Merges the sets of two items and gives the new size, unless they are in one set already.
    pub(crate) fn merge(&mut self, a: usize, b: usize) -> Option<u32> {
        let (a, b) = (self.root(a), self.root(b));
        let (small, large) = if self.sizes[a] < self.sizes[b] { (a, b) } else { (b, a) };
        (a != b).then(|| {
            self.parents[small] = large as u32;
            self.sizes[large] += self.sizes[small];
            self.sizes[large]
        })
    }
}
