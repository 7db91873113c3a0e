//! Strategies that look for a packing, and can never say that there is none.

mod beam;
mod beam_weights;
mod greedy;
mod skyline;

pub use beam::Beam;
pub use greedy::Greedy;
