//! A set of the search states that are known to fail, so that the `Sweep` search does not search
//! them again.
//!
//! Whole keys are stored and compared. With hashes alone, a collision could cut a branch that holds
//! a packing, and give a wrong "infeasible".

use std::hash::{Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use crate::model::Length;

/// When the stored keys reach this many 64-bit words (32 MB), the [`Memo`] is cleared.
const MOST_WORDS: usize = 1 << 22;

/// A set of keys, each of which describes a search state that is known to fail. It forgets them all
/// when it is full.
#[derive(Default)]
pub struct Memo {
    /// For each key, 32 bits of its hash and the index in `words` where it is stored.
    table: HashTable<(u32, u32)>,
    /// All the keys, one after another. Each is preceded by its length.
    words: Vec<Length>,
}

fn hash(key: &[Length]) -> u32 {
    let mut hasher = FxHasher::default();
    key.iter().for_each(|word| word.hash(&mut hasher));
    hasher.finish() as u32
}

/// Repeats a 32-bit hash in both halves of a 64-bit one, because the table reads bits from both
/// ends.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Memo {
    pub fn contains(&self, key: &[Length]) -> bool {
        let hash = hash(key);
        let is_it = |&(other, at): &(u32, u32)| {
            let stored = &self.words[at as usize..];
            other == hash && stored[1..=stored[0] as usize] == *key
        };
        self.table.find(widen(hash), is_it).is_some()
    }

    pub fn insert(&mut self, key: &[Length]) {
        if self.words.len() + key.len() >= MOST_WORDS {
            self.table.clear();
            self.words.clear();
        }
        let hash = hash(key);
        self.table
            .insert_unique(widen(hash), (hash, self.words.len() as u32), |entry| widen(entry.0));
        self.words.push(key.len() as Length);
        self.words.extend_from_slice(key);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_within_its_cap_and_never_claims_a_key_that_it_was_not_given() {
        let mut memo = Memo::default();
        for key in 0..1_500_000 {
            memo.insert(&[key, 0, 0]);
            assert!(memo.contains(&[key, 0, 0]) && !memo.contains(&[key, 0, 1]));
        }
        assert!(memo.words.capacity() <= MOST_WORDS && !memo.contains(&[0, 0, 0]));
    }
}
