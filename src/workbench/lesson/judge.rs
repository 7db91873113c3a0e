//! What is right on a lesson's board, and why anything else is wrong. Errors are sentences.

use super::Turn;
use crate::document::Document;
use crate::model::{ActivePoint, Axis, Placement, Point, Rect, active_points, slide_path};
use crate::search::{Branch, Method};
use crate::wording::words;
use crate::workbench::Move;
use crate::workbench::study::{Race, Tutor};

fn rects(document: &Document) -> Vec<Rect> {
    document.placed().iter().map(|placed| placed.rect).collect()
}

/// The move that slides the item home.
pub fn slide(document: &Document, item: usize) -> Result<Move, String> {
    let rect = document.items[item].rect().ok_or("That item is not in the bin.")?;
    let others = Vec::from_iter(rects(document).into_iter().filter(|&other| other != rect));
    if let [_, .., home] = slide_path(rect, &others)[..] {
        return Ok(Move::Place(item, Placement::new(home.x, home.y, false)));
    }
    let holder = |axis, edge: &str| {
        let other = others.iter().find(|other| rect.facing(axis).leans_on(other.facing(axis)));
        other.map_or(edge.into(), |other| words::size(other.size()))
    };
    Err(format!(
        "The {} cannot slide: it touches the {} on its left, and the {} below.",
        words::size(rect.size()),
        holder(Axis::Horizontal, "wall"),
        holder(Axis::Vertical, "floor")
    ))
}

pub fn spawned(document: &Document, item: usize, axis: Axis) -> ActivePoint {
    let rect = document.items[item].rect().unwrap_or_default();
    ActivePoint::spawned(rect, axis, rects(document).into_iter())
}

pub fn check_point(point: ActivePoint, is_projected: bool, chosen: Point) -> Result<(), String> {
    let (name, from, way) =
        (words::point(chosen), words::point(point.from), words::way(point.axis));
    let corner = if point.axis == Axis::Horizontal { "top-left" } else { "bottom-right" };
    let along = |at: Point| Rect::new(at, Default::default()).facing(point.axis);
    let (guess, end) = (along(chosen), along(point.at));
    Err(match is_projected {
        false if chosen == point.from => return Ok(()),
        false => format!("{name} is not the {corner} corner of the marked item."),
        true if chosen == point.at => return Ok(()),
        true if guess.y != end.y || guess.x > along(point.from).x => {
            format!(
                "The point starts at the {corner} corner, {from}, and moves straight {way}. {name} is not on its way."
            )
        }
        true if guess.x > end.x => format!("Nothing stops it at {name}: it moves on {way}."),
        true => format!("It never gets to {name}: an item is in the way before that."),
    })
}

pub fn points(document: &Document) -> Vec<ActivePoint> {
    active_points(document.bin, &rects(document))
}

pub fn check_least(document: &Document, chosen: Point) -> Result<(), String> {
    let (points, name) = (points(document), words::point(chosen));
    match points.iter().position(|point| point.at == chosen) {
        Some(0) => Ok(()),
        Some(_) if points[0].at.x == chosen.x => {
            Err(format!("{name} is as far left as any, but another is lower."))
        }
        Some(_) => Err(format!("{name} is an active point, but another is further left.")),
        None => Err(format!("{name} is not an active point. Click one of the circles.")),
    }
}

impl Turn {
    pub(super) fn is(self, branch: Branch) -> bool {
        let rect = branch.rect();
        match self {
            Turn::Item(size, at) => {
                branch.item().is_some()
                    && rect.size() == size
                    && at.is_none_or(|at| at == rect.corner())
            }
            Turn::Dummy => branch.item().is_none(),
        }
    }

    pub(super) fn name(self) -> String {
        match self {
            Turn::Item(size, Some(at)) => {
                format!("the {} at {}", words::size(size), words::point(at))
            }
            Turn::Item(size, None) => format!("the {}", words::size(size)),
            Turn::Dummy => "a dummy".into(),
        }
    }

    /// An error is a clause.
    pub(super) fn open_in(self, tutor: &Tutor) -> Result<Branch, String> {
        let found = tutor.open_branches().find(|&branch| self.is(branch));
        found.ok_or_else(|| format!("{} is not a branch of the search at that point", self.name()))
    }
}

pub fn winner(race: &Race) -> Method {
    race.lanes.iter().min_by_key(|lane| lane.stats().steps).map_or(Method::Mv, |lane| lane.method)
}

pub fn check_winner(race: &Race, named: Method) -> Result<(), String> {
    let steps = |method: Method| race.lanes[method as usize].stats().steps;
    if !race.is_over() {
        Err("The race is not over yet. Press play under the boards, and let all three finish."
            .into())
    } else if steps(named) > steps(winner(race)) {
        Err(format!(
            "{} took {} steps, and another method took fewer.",
            named.name(),
            words::grouped(steps(named))
        ))
    } else {
        Ok(())
    }
}
