//! Sets of small numbers, each stored in one integer: bit k is set if k is a member.

use num_traits::PrimInt;

/// The members of a set, in ascending order.
pub fn members<W: PrimInt>(mut set: W) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (!set.is_zero()).then(|| {
            let least = set.trailing_zeros() as usize;
            set = set & (set - W::one());
            least
        })
    })
}

/// The set of all numbers from 0 up to, but not including, `end`.
pub fn below<W: PrimInt>(end: usize) -> W {
    if end >= 8 * size_of::<W>() { !W::zero() } else { (W::one() << end) - W::one() }
}

/// The greatest member of a set that is not empty.
pub fn greatest<W: PrimInt>(set: W) -> usize {
    8 * size_of::<W>() - 1 - set.leading_zeros() as usize
}

/// The set of each k for which k, k + 1, …, k + `width` − 1 are all in `set`. If `set` holds the
/// free columns, these are the x positions at which an item of this width fits.
#[inline]
pub fn runs<W: PrimInt>(mut set: W, width: usize) -> W {
    let mut have = 1;
    while have < width {
        let more = have.min(width - have);
        (set, have) = (set & set >> more, have + more);
    }
    set
}
