//! Finding the same row, column or page in two printings.

use std::collections::BTreeMap;

/// How the items of an old list stand to those of a new one, by their indices.
#[derive(Default)]
pub(super) struct Pairing {
    /// The old and the new index of each item that is in both lists, in the old order.
    pub(super) common: Vec<[usize; 2]>,
    pub(super) removed: Vec<usize>,
    pub(super) added: Vec<usize>,
}

impl Pairing {
    /// Pairs the items that have equal keys. No key may occur twice in one list.
    pub(super) fn of<K: Ord>(old: impl IntoIterator<Item = K>, new: impl IntoIterator<Item = K>) -> Self {
        let mut unpaired: BTreeMap<K, usize> = new.into_iter().zip(0..).collect();
        let mut pairing = Self::default();
        for (index, key) in old.into_iter().enumerate() {
            match unpaired.remove(&key) {
                Some(partner) => pairing.common.push([index, partner]),
                None => pairing.removed.push(index),
            }
        }
        pairing.added = unpaired.into_values().collect();
        pairing.added.sort_unstable();
        pairing
    }
}

/// Cuts rising `indices` into unbroken runs, and gives the first and the last of each.
pub(super) fn runs(indices: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    indices.chunk_by(|index, next| index + 1 == *next).map(|run| [run[0], run[run.len() - 1]])
}
