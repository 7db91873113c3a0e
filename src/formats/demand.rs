//! Decides how many copies of an item to pack when a benchmark gives a least and a greatest number.

use super::error::ReadError;
use super::warnings::Warnings;

#[derive(Clone, Copy)]
pub struct Copies {
    /// How many copies are wanted.
    pub demand: usize,
    /// How many copies may be packed, if the file says.
    pub most: Option<usize>,
}

/// The number of copies of each item. If some item is not demanded at all, the file is a knapsack
/// problem, and every copy on offer is read. Otherwise the demands are.
pub fn counts(items: &[Copies], warnings: &mut Warnings) -> Result<Vec<usize>, ReadError> {
    let has_more = items.iter().any(|copies| copies.most > Some(copies.demand));
    let is_knapsack = has_more && items.iter().any(|copies| copies.demand == 0);
    if is_knapsack && items.iter().any(|copies| copies.demand > 0) {
        warnings.add_once(
            "every copy on offer was read, and the least number of copies is not enforced".into(),
        );
    } else if has_more && !is_knapsack {
        warnings.add_once(
            "the demanded copies were read, and not the greater number that may be packed".into(),
        );
    }
    let count =
        |copies: &Copies| copies.demand.max(copies.most.filter(|_| is_knapsack).unwrap_or(0));
    let counts = Vec::from_iter(items.iter().map(count));
    match counts.iter().all(|&count| count == 0) {
        true => Err(ReadError::NoItems("no item has a count above 0".into())),
        false => Ok(counts),
    }
}
