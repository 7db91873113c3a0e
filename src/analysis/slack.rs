//! How far an item of a packing can move, if the others make way and keep their order.

use crate::model::{Axis, Length, Rect, Size};

/// For each of `rects`, the region within which it can lie anywhere. Those from `free` on are fixed.
///
/// Each pair is held apart along one axis only, the one with more room. The two axes are then
/// independent: along each, an item can lie anywhere between where pushing everything one way and
/// the other way leaves it.
pub fn leeway(rects: &[Rect], free: usize, bin: Size) -> Vec<Rect> {
    let distance = |a: Rect, b: Rect| (b.x - a.right).max(a.x - b.right);
    let [across, up] = Axis::BOTH.map(|axis| {
        let rects: Vec<Rect> = rects.iter().map(|rect| rect.facing(axis)).collect();
        let is_held = |a: Rect, b: Rect| {
            let (along, other) = (distance(a, b), distance(a.transposed(), b.transposed()));
            along > other || along == other && axis == Axis::Horizontal
        };
        let side = bin.facing(axis).width;
        let mirrored: Vec<Rect> = rects.iter().map(|rect| rect.mirrored(side)).collect();
        let [low, high] = [&rects, &mirrored].map(|rects| pushed_left(rects, free, is_held));
        Vec::from_iter(low.into_iter().zip(high).map(|(low, high)| (low, side - high)))
    });
    let region = |((x, right), (y, top))| Rect { x, y, right, top };
    across.into_iter().zip(up).map(region).collect()
}

fn pushed_left(rects: &[Rect], free: usize, is_held: impl Fn(Rect, Rect) -> bool) -> Vec<Length> {
    let mut order: Vec<usize> = (0..rects.len()).collect();
    order.sort_unstable_by_key(|&at| rects[at].x);
    let mut xs: Vec<Length> = rects.iter().map(|rect| rect.x).collect();
    for (rank, &at) in order.iter().enumerate().filter(|&(_, &at)| at < free) {
        let before = order[..rank].iter().filter(|&&other| is_held(rects[other], rects[at]));
        xs[at] = before.map(|&other| xs[other] + rects[other].width()).max().unwrap_or(0);
    }
    xs
}
