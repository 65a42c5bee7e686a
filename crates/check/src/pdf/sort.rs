//! Sorts things by a distance on the page.
//!
//! `sort_by` compiles a whole sort for each closure, and `sort_by_cached_key` only one for each type of key. The
//! read-back sorts in many places, so it uses the second, which keeps equal items in their order too.

/// Sorts `items` by a `distance`, in the order of [`f32::total_cmp`].
pub(super) fn sort_by_distance<T>(items: &mut [T], distance: impl Fn(&T) -> f32) {
    items.sort_by_cached_key(|item| {
        // The bits of a float rise with its magnitude, so those of a negative one are reversed.
        let bits = distance(item).to_bits().cast_signed();
        if bits < 0 { bits ^ i32::MAX } else { bits }
    });
}
