//! The calls into the MPI library.

use mpi::Threading;
use mpi::collective::SystemOperation;
use mpi::environment::Universe;
use mpi::traits::*;

use crate::Error;
use crate::launch::Place;

pub(crate) struct Link(Universe);

impl Link {
    pub(crate) fn start(launched: Place) -> Result<Self, Error> {
        // Other threads decode, but only this one calls MPI.
        let (universe, threading) = mpi::initialize_with_threading(Threading::Funneled)
            .ok_or_else(|| Error::Start("MPI was already started in this process".into()))?;
        let link = Self(universe);
        if threading < Threading::Funneled {
            Err(Error::Start("this MPI library does not allow a process to have threads".into()))
        } else if link.place().ranks != launched.ranks {
            Err(Error::Start(format!(
                "{} ranks were launched, but MPI sees {}; use the launcher of the MPI library that \
                 this program was built with",
                launched.ranks,
                link.place().ranks
            )))
        } else {
            Ok(link)
        }
    }

    pub(crate) fn place(&self) -> Place {
        let world = self.0.world();
        Place { rank: world.rank() as usize, ranks: world.size() as usize }
    }

    /// Gives every rank the lowest rank that has a fault, and that fault.
    pub(crate) fn first_fault(&self, fault: Option<&str>) -> Option<(usize, String)> {
        let world = self.0.world();
        let (ours, mut first) = (fault.map_or(world.size(), |_| world.rank()), 0);
        world.all_reduce_into(&ours, &mut first, SystemOperation::min());
        if first == world.size() {
            return None;
        }
        let (root, mut text) = (world.process_at_rank(first), Vec::from(fault.unwrap_or_default()));
        let mut len = text.len();
        root.broadcast_into(&mut len);
        text.resize(len, 0);
        root.broadcast_into(&mut text[..]);
        Some((first as usize, String::from_utf8_lossy(&text).into_owned()))
    }

    pub(crate) fn abort(&self, status: u8) -> ! {
        // The launcher forwards this process's output, and may drop what it has not yet read.
        std::thread::sleep(std::time::Duration::from_millis(500));
        self.0.world().abort(status.into())
    }

    pub(crate) fn send(&self, rank: usize, message: &[u64]) {
        self.0.world().process_at_rank(rank as i32).send(message);
    }

    pub(crate) fn try_receive(&self) -> Option<(usize, Vec<u64>)> {
        let (message, status) =
            self.0.world().any_process().immediate_matched_probe()?.matched_receive_vec();
        Some((status.source_rank() as usize, message))
    }
}
