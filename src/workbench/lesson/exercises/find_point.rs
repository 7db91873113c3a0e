//! The exercise of finding an active point that a placed item creates. Such a point starts at a
//! corner of the item, and is projected left or down until something stops it.

use super::board::rects_of;
use super::rules::{Judgement, Rules};
use crate::document::Document;
use crate::model::{ActivePoint, Axis, Point, Rect};
use crate::wording::words;
use crate::workbench::lesson::act::{Act, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{Mistake, StepError, WrongMove};
use crate::workbench::study::{Choice, Study};
use crate::workbench::{Scene, Workbench};

/// The exercise of clicking the corner where one of an item's active points starts, or the place to
/// which that point is projected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FindPoint {
    /// The index of the placed item from whose corner the active point starts.
    pub item: usize,
    /// Which of the item's two active points is meant: `Horizontal` for the one that is projected
    /// left, and `Vertical` for the one that is projected down.
    pub axis: Axis,
    /// Whether the learner must click where the active point ends up after being projected. If not,
    /// the answer is the item's corner from which it starts.
    pub is_projected: bool,
}

/// Why the point that the learner chose is not the one asked for.
#[derive(Debug, thiserror::Error)]
enum WrongPoint {
    #[error("{} is not the {} corner of the marked item.", words::point(*.chosen), corner(*.axis))]
    NotTheCorner { chosen: Point, axis: Axis },
    #[error(
        "The point starts at the {} corner, {}, and moves straight {}. {} is not on its way.",
        corner(*.axis),
        words::point(*.from),
        words::way(*.axis),
        words::point(*.chosen)
    )]
    OffThePath { chosen: Point, from: Point, axis: Axis },
    #[error("Nothing stops it at {}: it moves on {}.", words::point(*.chosen), words::way(*.axis))]
    TooNear { chosen: Point, axis: Axis },
    #[error("It never gets to {}: an item is in the way before that.", words::point(*.chosen))]
    TooFar { chosen: Point },
}

impl Mistake for WrongPoint {}

/// The name of the item's corner from which a point is projected along this axis.
fn corner(axis: Axis) -> &'static str {
    if axis == Axis::Horizontal { "top-left" } else { "bottom-right" }
}

impl FindPoint {
    /// The active point that the exercise asks for. Its `at` is where the learner must click.
    fn answer(&self, document: &Document) -> ActivePoint {
        let rect = document.items[self.item].rect().unwrap_or_default();
        let point = ActivePoint::spawned(rect, self.axis, rects_of(document).into_iter());
        if self.is_projected { point } else { ActivePoint::unprojected(point.from, self.axis) }
    }

    fn check(&self, document: &Document, chosen: Point) -> Result<(), WrongPoint> {
        let ActivePoint { at, from, axis } = self.answer(document);
        // With x and y exchanged for a vertical projection, the point always moves left.
        let [guess, start, end] =
            [chosen, from, at].map(|point| Rect::new(point, Default::default()).facing(axis));
        if chosen == at {
            Ok(())
        } else if !self.is_projected {
            Err(WrongPoint::NotTheCorner { chosen, axis })
        } else if guess.y != end.y || guess.x > start.x {
            Err(WrongPoint::OffThePath { chosen, from, axis })
        } else if guess.x > end.x {
            Err(WrongPoint::TooNear { chosen, axis })
        } else {
            Err(WrongPoint::TooFar { chosen })
        }
    }
}

impl Rules for FindPoint {
    fn pointer(&self) -> Pointer {
        Pointer::ChoosesPoint
    }

    fn marked_item(&self) -> Option<usize> {
        Some(self.item)
    }

    fn judge(
        &self,
        act: Act,
        bench: &mut Workbench,
        _: Option<&mut Study>,
        _: &Appraisal,
    ) -> Result<Judgement, WrongMove> {
        let Act::Choose(Choice::Point(chosen)) = act else { return Ok(Judgement::NotAsked) };
        self.check(bench.document(), chosen)?;
        Ok(Judgement::Answer)
    }

    fn show_me(
        &self,
        document: &Document,
        _: Option<&Study>,
        _: &Appraisal,
    ) -> Result<Act, StepError> {
        Ok(Act::Choose(Choice::Point(self.answer(document).at)))
    }

    fn draw_answer(&self, document: &Document, scene: &mut Scene) {
        scene.points.push(self.answer(document));
    }
}
