//! One module for each paper: its codes, decoders, grids and claims.

mod gallager_e;
mod kruskal_codes;
mod sort_and_match;
mod sum_product;
mod tabu_search;

use crate::figures::Paper;

pub(crate) const PAPERS: [Paper; 5] = [
    tabu_search::PAPER,
    gallager_e::PAPER,
    sum_product::PAPER,
    sort_and_match::PAPER,
    kruskal_codes::PAPER,
];
