use crate::{CoreError, Error, Matrix, SimdLevel, Word};

/// A systematic encoder, from [`Code::encoder`](crate::Code::encoder).
#[derive(Clone, Debug)]
pub struct Encoder {
    n: usize,
    message_positions: Vec<usize>,
    sums: Vec<(usize, Word)>,
}

impl Encoder {
    pub(crate) fn new(matrix: &Matrix, shortened: &[usize]) -> Self {
        let (n, mut sums) = (matrix.n(), Vec::<(usize, Word)>::new());
        let units: Vec<_> = shortened.iter().map(|&j| [j as u32]).collect();
        for row in matrix.rows().chain(units.iter().map(|unit| &unit[..])) {
            let mut word = Word::zeros(n);
            row.iter().for_each(|&j| word.flip(j as usize));
            for (pivot, sum) in &sums {
                if word.get(*pivot) {
                    word ^= sum;
                }
            }
            if let Some(pivot) = word.ones().last() {
                sums.push((pivot, word));
            }
        }
        sums.sort();
        let message_positions =
            (0..n).filter(|j| sums.binary_search_by_key(j, |sum| sum.0).is_err()).collect();
        Self { n, message_positions, sums }
    }

    /// The length of a codeword, with its punctured and shortened positions.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The length of a message.
    pub fn k(&self) -> usize {
        self.message_positions.len()
    }

    /// Where the message stands in its codeword, in increasing order.
    pub fn message_positions(&self) -> &[usize] {
        &self.message_positions
    }

    /// The codeword of a message of k bits.
    pub fn encode(&self, message: &Word) -> Result<Word, Error> {
        let (planes, mut out) =
            (message.iter().map(u64::from).collect::<Vec<_>>(), vec![0; self.n]);
        self.encode_planes(&planes, &mut out, 1, SimdLevel::SCALAR)?;
        Ok(Word::from_planes(&out, 0))
    }

    /// The message of a word of n bits.
    pub fn message(&self, codeword: &Word) -> Result<Word, Error> {
        CoreError::check_length(self.n, codeword.len())?;
        Ok(self.message_positions.iter().map(|&j| codeword.get(j)).collect())
    }

    /// Encodes 64 × `width` messages at once, each in one bit lane.
    ///
    /// `messages` holds `width` planes for each of the k message bits in turn, and `codewords` gets
    /// `width` planes for each of the n positions. A width of 1 is the layout of a tile; a width of
    /// 8 is the fastest.
    pub fn encode_planes(
        &self,
        messages: &[u64],
        codewords: &mut [u64],
        width: usize,
        _simd: SimdLevel,
    ) -> Result<(), Error> {
        CoreError::check_length(self.k().saturating_mul(width), messages.len())?;
        CoreError::check_length(self.n.saturating_mul(width), codewords.len())?;
        codewords.fill(0);
        for w in 0..width {
            for (i, &j) in self.message_positions.iter().enumerate() {
                codewords[j * width + w] = messages[i * width + w];
            }
            for (pivot, sum) in &self.sums {
                codewords[pivot * width + w] =
                    sum.ones().fold(0, |s, j| s ^ codewords[j * width + w]);
            }
        }
        Ok(())
    }
}
