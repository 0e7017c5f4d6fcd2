//! Stern's "A Method for Finding Codewords of Small Weight", with Canteaut and Chabaud's way of
//! moving from one information set to the next by single exchanges.
//!
//! A light codeword may have only a few ones in an information set, and none in a small window of the
//! other positions. It is then the sum of a few rows of the systematic generator matrix, some from
//! each half, and the two partial sums agree in the window.

use tanner_core::Stream;

use crate::Code;
use crate::progress::Stage;

/// With more rows than this, each half gives single rows and no pairs.
const MOST_ROWS_IN_PAIRS: usize = 1024;
/// The rows of a sparse generator often agree in the window, so only this many are compared with each.
const MOST_MATCHES: usize = 32;
const NONE: u32 = u32::MAX;

pub(super) struct Search {
    /// The position of each row's one in the information set, and of each of the other columns.
    information: Vec<usize>,
    others: Vec<usize>,
    /// The other columns of each row, in `width` blocks, and then a row of zeros.
    rows: Vec<u64>,
    width: usize,
    lightest: Vec<usize>,
    stream: Stream,
    work: u64,
}

impl Search {
    /// The code must have a k above 0.
    pub(super) fn new(code: &Code, stream: Stream) -> Self {
        let information = code.encoder().message_positions().to_vec();
        let is_other = |position: &usize| information.binary_search(position).is_err();
        let mut others: Vec<_> = (0..code.n()).filter(is_other).collect();
        others.retain(|position| code.puncturing().shortened().binary_search(position).is_err());
        let mut columns = vec![None; code.n()];
        others.iter().enumerate().for_each(|(column, &position)| columns[position] = Some(column));
        let width = others.len().div_ceil(64).max(1);
        let (mut rows, mut lightest) = (vec![0; (information.len() + 1) * width], Vec::new());
        for (row, word) in rows.chunks_mut(width).zip(code.encoder().generator_rows()) {
            for column in word.ones().filter_map(|position| columns[position]) {
                row[column / 64] |= 1 << (column % 64);
            }
            if lightest.is_empty() || word.weight() < lightest.len() {
                lightest = word.ones().collect();
            }
        }
        Self { information, others, rows, width, lightest, stream, work: 0 }
    }

    /// The positions of the lightest codeword so far.
    pub(super) fn lightest(&self) -> &[usize] {
        &self.lightest
    }

    /// Goes on until a word has at most this weight, or the work since the start reaches `effort`.
    pub(super) fn run(&mut self, weight: usize, effort: u64) {
        let mut stage = Stage::begin("searching for light codewords", (effort >> 10) as usize);
        while self.lightest.len() > weight && self.work < effort {
            stage.reach((self.work >> 10) as usize);
            let before = self.work;
            self.match_halves();
            // Exchanges get as much work as matching, until the information set is mostly new.
            let until = 2 * self.work - before;
            for _ in 0..self.information.len().div_ceil(2) {
                if self.work <= until {
                    self.exchange();
                }
            }
        }
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.rows[row * self.width..][..self.width]
    }

    fn bit(&self, row: usize, column: usize) -> bool {
        self.rows[row * self.width + column / 64] >> (column % 64) & 1 == 1
    }

    /// Swaps a position of the information set for another.
    fn exchange(&mut self) {
        let pivot = self.stream.below(self.information.len());
        let mut row = self.row(pivot).to_vec();
        let ones: Vec<_> =
            (0..self.others.len()).filter(|&column| self.bit(pivot, column)).collect();
        self.work += (self.others.len() + 2 * self.information.len()) as u64;
        if ones.is_empty() {
            return;
        }
        let column = ones[self.stream.below(ones.len())];
        // The column now stands for the position that leaves, where these rows gain a one.
        row[column / 64] ^= 1 << (column % 64);
        for (index, other) in self.rows.chunks_mut(self.width).enumerate() {
            if index != pivot && other[column / 64] >> (column % 64) & 1 == 1 {
                other.iter_mut().zip(&row).for_each(|(block, pivot)| *block ^= pivot);
                self.work += self.width as u64 / 2 + 8;
            }
        }
        std::mem::swap(&mut self.information[pivot], &mut self.others[column]);
    }

    fn match_halves(&mut self) {
        let k = self.information.len();
        let mut order: Vec<_> = (0..k).collect();
        self.stream.shuffle(&mut order);
        let (left, right) = order.split_at(k / 2);
        let (left, right) = (sums(left, k), sums(right, k));
        let window = (right.len().ilog2() as usize + 1).min(self.others.len());
        let columns: Vec<_> = (0..window).map(|_| self.stream.below(self.others.len())).collect();
        let key =
            |row| columns.iter().fold(0, |key, &column| 2 * key + u32::from(self.bit(row, column)));
        let keys: Vec<u32> = (0..=k).map(key).collect();
        let key = |[a, b]: [u32; 2]| (keys[a as usize] ^ keys[b as usize]) as usize;

        // The left sums with each key, as linked lists.
        let mut last = vec![NONE; 1 << window];
        let link = |(&sum, index)| std::mem::replace(&mut last[key(sum)], index);
        let earlier: Vec<u32> = left.iter().zip(0..).map(link).collect();
        self.work += (8 * (left.len() + right.len()) + 2 * k * window) as u64;
        for &[c, d] in &right {
            let mut index = last[key([c, d])];
            for _ in 0..MOST_MATCHES {
                let Some(&[a, b]) = left.get(index as usize) else { break };
                self.consider([a, b, c, d].map(|row| row as usize));
                index = earlier[index as usize];
            }
        }
    }

    /// Keeps the sum of these rows if it is the lightest yet. Row k is the row of zeros.
    #[inline]
    fn consider(&mut self, rows: [usize; 4]) {
        let k = self.information.len();
        let used = || rows.into_iter().filter(|&row| row < k);
        let (mut weight, [a, b, c, d]) = (used().count(), rows.map(|row| self.row(row)));
        let mut blocks = 0;
        while blocks < self.width && weight < self.lightest.len() {
            weight += (a[blocks] ^ b[blocks] ^ c[blocks] ^ d[blocks]).count_ones() as usize;
            blocks += 1;
        }
        self.work += 16 + 4 * blocks as u64;
        if (1..self.lightest.len()).contains(&weight) {
            let is_one =
                |&column: &usize| used().filter(|&row| self.bit(row, column)).count() % 2 == 1;
            let others = (0..self.others.len()).filter(is_one).map(|column| self.others[column]);
            self.lightest = used().map(|row| self.information[row]).chain(others).collect();
            self.lightest.sort_unstable();
        }
    }
}

/// The sums of none, one or two of these rows, each as two rows. Row `k` is the row of zeros.
fn sums(rows: &[usize], k: usize) -> Vec<[u32; 2]> {
    let mut sums = vec![[k as u32; 2]];
    for (index, &row) in rows.iter().enumerate() {
        let partners = if k <= MOST_ROWS_IN_PAIRS { &rows[..index] } else { &[] };
        sums.extend(partners.iter().chain([&k]).map(|&other| [row as u32, other as u32]));
    }
    sums
}
