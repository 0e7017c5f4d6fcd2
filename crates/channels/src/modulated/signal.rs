//! What the kernels need to know of a modem and its noise.

use tanner_core::Sigma;

use crate::{Demapper, Modem, Modulation};

pub(super) struct Signal {
    pub(super) modulation: Modulation,
    pub(super) demapper: Demapper,
    /// The [points](Modem::points), as the demapper has them.
    pub(super) points: Vec<[f32; 2]>,
    /// The points as they are sent. On an axis each is an odd multiple of `unit`, and so may differ
    /// from the demapper's in its last bit.
    pub(super) sent: Vec<[f32; 2]>,
    /// Half the distance between neighbours on an axis.
    pub(super) unit: f32,
    pub(super) sigma: f32,
    /// 1 / (2 sigma²).
    pub(super) weight: f32,
}

impl Signal {
    pub(super) fn new(modem: &Modem, sigma: Sigma) -> Self {
        let (modulation, sigma) = (modem.modulation(), sigma.get() as f32);
        let points: Vec<_> = modem.points().iter().map(|point| point.map(|x| x as f32)).collect();
        let unit = modulation.unit() as f32;
        let on_grid = |point: &[f32; 2]| point.map(|x| (x / unit).round() * unit);
        let sent = if modulation.has_rings() {
            points.clone()
        } else {
            points.iter().map(on_grid).collect()
        };
        // With one point a side max-log is exact, and keeps 0 and 1 symmetric.
        let demapper = if points.len() == 2 { Demapper::MaxLog } else { modem.demapper() };
        let weight = 0.5 / (sigma * sigma);
        Self { modulation, demapper, points, sent, unit, sigma, weight }
    }

    /// The parts of a symbol that are demapped apart. Its bits are dealt to them in turn.
    #[inline(always)]
    pub(super) fn parts(&self) -> usize {
        if self.modulation.has_rings() { 1 } else { self.modulation.axes() }
    }
}
