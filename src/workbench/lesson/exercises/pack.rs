//! The exercise of fitting every item into the bin, or else saying that they cannot fit.

use super::rules::{Judgement, Rules};
use crate::document::{DecimalArea, Document};
use crate::model::Area;
use crate::workbench::lesson::act::{Act, Input, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{Mistake, StepError, WrongMove};
use crate::workbench::study::Study;
use crate::workbench::{Move, Workbench};

/// The exercise of fitting every item into the bin, or else saying that they cannot fit.
pub struct Pack;

/// The learner said that the items cannot fit, but they can.
#[derive(Debug, thiserror::Error)]
#[error("They can fit, with an area of {} to spare. Try them in other places.", DecimalArea(*.spare))]
struct TheyFit {
    spare: Area,
}

impl Mistake for TheyFit {}

impl Rules for Pack {
    fn pointer(&self) -> Pointer {
        Pointer::Drags
    }

    fn buttons(&self) -> Vec<(&'static str, Act)> {
        vec![("They cannot fit", Act::CannotFit)]
    }

    fn needs_appraisal(&self, input: &Input) -> bool {
        matches!(input, Input::ShowMe | Input::Act(Act::CannotFit))
    }

    fn judge(
        &self,
        act: Act,
        bench: &mut Workbench,
        _: Option<&mut Study>,
        appraisal: &Appraisal,
    ) -> Result<Judgement, WrongMove> {
        match act {
            Act::Move(change) => {
                bench.make(change)?;
                Ok(Judgement::Progress)
            }
            Act::CannotFit if appraisal.fits == Some(false) => Ok(Judgement::Answer),
            Act::CannotFit => Err(TheyFit { spare: bench.document().spare_area() }.into()),
            _ => Ok(Judgement::NotAsked),
        }
    }

    /// Suggests placing one more item if the position can be completed, and taking an item back if
    /// it cannot. If the items do not fit even in the empty bin, it suggests saying so.
    fn show_me(
        &self,
        document: &Document,
        _: Option<&Study>,
        appraisal: &Appraisal,
    ) -> Result<Act, StepError> {
        let first =
            |is_placed| document.items.iter().position(|entry| entry.place.is_some() == is_placed);
        match (appraisal.fits, &appraisal.completion, first(false), first(true)) {
            (Some(false), ..) => Ok(Act::CannotFit),
            (_, Some(packing), Some(waiting), _) => {
                Ok(Act::Move(Move::Place(waiting, packing.placements()[waiting])))
            }
            (Some(true), .., Some(placed)) => Ok(Act::Move(Move::Lift(placed))),
            _ => Err(StepError::TooHard),
        }
    }

    fn is_done(&self, document: &Document, _: Option<&Study>) -> bool {
        document.items.iter().all(|entry| entry.place.is_some())
    }
}
