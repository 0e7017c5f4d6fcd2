//! Properties of matrices, codes and error patterns.

mod degrees;
