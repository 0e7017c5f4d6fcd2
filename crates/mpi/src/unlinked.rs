//! What stands for the MPI library when the feature `mpi` is off. No value of it can be made.

use crate::Error;
use crate::launch::Place;

pub(crate) enum Link {}

impl Link {
    pub(crate) fn start(launched: Place) -> Result<Self, Error> {
        Err(Error::NotBuilt { ranks: launched.ranks })
    }

    pub(crate) fn place(&self) -> Place {
        match *self {}
    }

    pub(crate) fn first_fault(&self, _: Option<&str>) -> Option<(usize, String)> {
        match *self {}
    }

    pub(crate) fn abort(&self, _: u8) -> ! {
        match *self {}
    }

    pub(crate) fn send(&self, _: usize, _: &[u64]) {
        match *self {}
    }

    pub(crate) fn try_receive(&self) -> Option<(usize, Vec<u64>)> {
        match *self {}
    }
}
