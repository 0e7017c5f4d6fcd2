//! IEEE 802.11 (Wi-Fi) and IEEE 802.16 (WiMAX).

use tanner_codes::QuasiCyclic;

use crate::tables::{look_up, out_of_range, tables, tables_of};
use crate::{Code, Error, NominalRate};

const WIFI: &str = include_str!("../tables/wifi.txt");
const WIMAX: &str = include_str!("../tables/wimax.txt");
const BLOCK_COLUMNS: usize = 24;
/// The lifting size for which WiMAX gives its shifts.
const WIMAX_LIFTING: usize = 96;

/// The Wi-Fi code with an `n` of 648, 1296 or 1944 and a `rate` of 1/2, 2/3, 3/4 or 5/6.
pub fn wifi(n: usize, rate: NominalRate) -> Result<Code, Error> {
    look_up("a Wi-Fi code's n", n, &[648, 1296, 1944].map(|n| (n, ())))?;
    lift(look_up("a Wi-Fi code's rate", &*rate.to_string(), &tables_of(WIFI, n))?, n, |shift| shift)
}

/// The WiMAX code with an `n` from 576 to 2304 in steps of 96, and a `rate` of `1/2`, `2/3a`, `2/3b`,
/// `3/4a`, `3/4b` or `5/6`.
pub fn wimax(n: usize, rate: &str) -> Result<Code, Error> {
    let nearest = [n / 96 * 96, n.div_ceil(96).saturating_mul(96)].map(|n| n.clamp(576, 2304));
    if nearest[0] != n {
        let [below, above] = nearest;
        let nearest =
            if below == above { below.to_string() } else { format!("{below} or {above}") };
        let allowed = format!("from 576 to 2304 in steps of 96, such as {nearest}");
        return Err(out_of_range("a WiMAX code's n", n, allowed));
    }
    let (rows, z) = (look_up("a WiMAX code's rate", rate, &tables(WIMAX))?, n / BLOCK_COLUMNS);
    lift(rows, n, |shift| if rate == "2/3a" { shift % z } else { shift * z / WIMAX_LIFTING })
}

fn lift(rows: &str, n: usize, scale: impl Fn(usize) -> usize) -> Result<Code, Error> {
    let entries = rows.split_whitespace().enumerate().filter_map(|(index, cell)| {
        Some((index / BLOCK_COLUMNS, index % BLOCK_COLUMNS, scale(cell.parse().ok()?)))
    });
    Ok(QuasiCyclic::new(n / BLOCK_COLUMNS, rows.lines().count(), BLOCK_COLUMNS, entries)?.into())
}
