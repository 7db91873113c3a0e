//! The exercise of clicking the active point that LMAO uses next: the left-most, and of those the
//! lowest.

use super::board::points_of;
use super::rules::{Judgement, Rules};
use crate::document::Document;
use crate::model::Point;
use crate::wording::words;
use crate::workbench::lesson::act::{Act, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{Mistake, StepError, WrongMove};
use crate::workbench::study::{Choice, Study};
use crate::workbench::{Scene, Workbench};

/// The exercise of clicking the left-most active point, or the lowest such point if there are
/// several.
pub struct LeastPoint;

/// Why the point that the learner chose is not the left-most, lowest active point.
#[derive(Debug, thiserror::Error)]
enum NotLeast {
    #[error("{} is as far left as any, but another is lower.", words::point(*.0))]
    TooHigh(Point),
    #[error("{} is an active point, but another is further left.", words::point(*.0))]
    TooFarRight(Point),
    #[error("{} is not an active point. Click one of the circles.", words::point(*.0))]
    Inactive(Point),
}

impl Mistake for NotLeast {}

impl Rules for LeastPoint {
    fn pointer(&self) -> Pointer {
        Pointer::ChoosesPoint
    }

    fn judge(
        &self,
        act: Act,
        bench: &mut Workbench,
        _: Option<&mut Study>,
        _: &Appraisal,
    ) -> Result<Judgement, WrongMove> {
        let Act::Choose(Choice::Point(chosen)) = act else { return Ok(Judgement::NotAsked) };
        let points = points_of(bench.document());
        match points.iter().position(|point| point.at == chosen) {
            Some(0) => Ok(Judgement::Answer),
            Some(_) if points[0].at.x == chosen.x => Err(NotLeast::TooHigh(chosen).into()),
            Some(_) => Err(NotLeast::TooFarRight(chosen).into()),
            None => Err(NotLeast::Inactive(chosen).into()),
        }
    }

    fn show_me(
        &self,
        document: &Document,
        _: Option<&Study>,
        _: &Appraisal,
    ) -> Result<Act, StepError> {
        let least = points_of(document).first().ok_or(StepError::NoActivePoint)?.at;
        Ok(Act::Choose(Choice::Point(least)))
    }

    fn draw_answer(&self, document: &Document, scene: &mut Scene) {
        scene.chosen = points_of(document).first().map(|point| point.at);
    }
}
