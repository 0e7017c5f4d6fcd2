/// A primitive polynomial of each degree from 2 to 16.
const PRIMITIVE: [u32; 15] = [
    0x7, 0xb, 0x13, 0x25, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x4443, 0x8003,
    0x1100b,
];

/// The finite field GF(2^m), for m from 2 to 16.
///
/// Bit `i` of an element is its coefficient of α^i, so elements add by XOR. The methods panic on a
/// number that is not an element.
#[derive(Clone, PartialEq, Eq)]
pub struct Field {
    polynomial: u32,
    /// Two periods of the powers of α, so that a sum of two logarithms is an index.
    powers: Vec<u16>,
    logs: Vec<u16>,
}

impl Field {
    pub(crate) fn new(degree: usize) -> Self {
        Self::with_polynomial(PRIMITIVE[degree - 2])
    }

    /// The field in which α is a root of this primitive polynomial.
    pub(crate) fn with_polynomial(polynomial: u32) -> Self {
        let degree = polynomial.ilog2();
        let order = (1 << degree) - 1;
        let times_alpha = |&x: &u32| Some(x << 1 ^ ((x >> (degree - 1)) * polynomial));
        let powers: Vec<_> =
            std::iter::successors(Some(1), times_alpha).take(2 * order).map(|x| x as u16).collect();
        let mut logs = vec![0; order + 1];
        (0..order).for_each(|log| logs[usize::from(powers[log])] = log as u16);
        Self { polynomial, powers, logs }
    }

    /// m, the number of bits in an element.
    pub fn degree(&self) -> usize {
        self.logs.len().ilog2() as usize
    }

    /// The primitive polynomial of which α is a root. Bit `i` is its coefficient of x^i.
    pub fn polynomial(&self) -> u32 {
        self.polynomial
    }

    /// 2^m - 1, the order of α.
    #[inline]
    pub fn order(&self) -> usize {
        self.logs.len() - 1
    }

    /// α to any power.
    #[inline]
    pub fn power(&self, exponent: usize) -> u16 {
        self.powers.get(exponent).copied().unwrap_or_else(|| self.powers[exponent % self.order()])
    }

    /// The exponent below the order for which α gives `element`. Zero has none.
    #[inline]
    pub fn log(&self, element: u16) -> Option<usize> {
        (element != 0).then(|| self.logs[usize::from(element)].into())
    }

    /// The product of two elements.
    #[inline]
    pub fn multiply(&self, a: u16, b: u16) -> u16 {
        self.log(a).zip(self.log(b)).map_or(0, |(a, b)| self.powers[a + b])
    }

    /// The polynomial whose roots are α to these exponents, from its constant term up.
    pub(crate) fn with_roots(&self, exponents: impl IntoIterator<Item = usize>) -> Vec<u16> {
        let mut product = vec![1];
        for root in exponents.into_iter().map(|exponent| self.power(exponent)) {
            product.insert(0, 0);
            for i in 0..product.len() - 1 {
                product[i] ^= self.multiply(root, product[i + 1]);
            }
        }
        product
    }
}

impl std::fmt::Debug for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GF(2^{})", self.degree())
    }
}
