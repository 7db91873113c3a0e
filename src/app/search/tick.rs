//! The solver system, which advances the open tab's search by one step on each tick.
//!
//! A tick is not a frame. The chosen speed says how many ticks come in a second, so a frame may
//! bring none, or thousands.

use std::time::Duration;

use bevy::prelude::*;
use web_time::Instant;

use super::control::obey_search_actions;
use super::state::{Motion, SPEEDS, SearchClock, SearchRun, SearchSettings};
use crate::app::frame::{RedrawNeed, UpdateSet};
use crate::app::ui::notice::Notice;
use crate::app::workspace::workbench::{Active, ActiveWorkbenchMut, EditIfMoved};
use crate::workbench::study::{Ending, Goal, Study, Watch};
use crate::workbench::{Move, MoveError, Workbench};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, advance_search.after(obey_search_actions).in_set(UpdateSet::Solve));
}

/// The longest that the search may run in one frame.
const FRAME_SHARE: Duration = Duration::from_millis(1);
/// The same while the search runs to a chosen step. The board is not redrawn then, which leaves more.
const SEEKING_SHARE: Duration = Duration::from_millis(2);

/// The solver system. It counts the ticks that have come since the last frame, takes a step for
/// each, and pauses the search when it reaches a verdict.
fn advance_search(
    time: Res<Time>,
    search: Single<(&mut SearchRun, &mut SearchClock, &SearchSettings), With<Active>>,
    mut workbench: ActiveWorkbenchMut,
    mut notice: ResMut<Notice>,
    mut redraw: ResMut<RedrawNeed>,
) {
    let (mut run, mut clock, settings) = search.into_inner();
    if !clock.is_running() {
        return;
    }
    *redraw = RedrawNeed::Moving;
    if clock.motion == Motion::Playing {
        // Time passing is no change to what the board shows, until it leads to a step.
        clock.bypass_change_detection().due += SPEEDS[settings.speed].min(1e9) * time.delta_secs();
    }
    if clock.due < 1.0 && !clock.is_hidden(&run, settings) {
        return;
    }
    let has_verdict = match clock.motion {
        Motion::Seeking => seek(&mut run, &mut clock),
        _ => spend_ticks(&mut run, &mut clock, settings),
    };
    let has_stepped =
        clock.motion == Motion::Stepping && clock.due < 1.0 && !clock.is_hidden(&run, settings);
    if has_verdict || has_stepped {
        clock.motion = Motion::Paused;
    }
    if has_verdict && !settings.is_guided {
        notice.report(workbench.edit_if_moved(|workbench| settle(&mut run, workbench)));
    }
}

/// Takes a step for each tick that is due, and returns whether the search has reached a verdict.
/// The steps of a phase that is not animated need no tick, except the one that ends the phase.
fn spend_ticks(run: &mut SearchRun, clock: &mut SearchClock, settings: &SearchSettings) -> bool {
    let mut has_time = timer(FRAME_SHARE);
    loop {
        let was_hidden = clock.is_hidden(run, settings);
        if clock.due < 1.0 && !was_hidden {
            return false;
        }
        let has_verdict = match &mut run.study {
            Some(Study::Watch(watch)) => {
                watch.step();
                watch.has_verdict()
            }
            Some(Study::Race(race)) => {
                race.step();
                race.is_over()
            }
            _ => true,
        };
        if !(was_hidden && clock.is_hidden(run, settings)) {
            clock.due = (clock.due - 1.0).max(0.0);
        }
        if has_verdict || !has_time() {
            clock.due = if has_verdict { 0.0 } else { clock.due.min(1.0) };
            return has_verdict;
        }
    }
}

/// Runs towards the step that the user has asked for, and returns whether a jump to the next
/// landmark ended on a verdict. Dragging the timeline onto a verdict does not count as reaching it.
fn seek(run: &mut SearchRun, clock: &mut SearchClock) -> bool {
    let Some(Study::Watch(watch)) = &mut run.study else { return true };
    let is_jump = matches!(watch.goal(), Some(Goal::Next(_)));
    watch.pursue(timer(SEEKING_SHARE));
    if watch.goal().is_none() {
        clock.motion = Motion::Paused;
    }
    is_jump && watch.goal().is_none() && watch.has_verdict()
}

/// Hands the board back to the user at a verdict. A packing that was found stays on it, as one move.
fn settle(run: &mut SearchRun, workbench: &mut Workbench) -> Result<(), MoveError> {
    let Some(ending) = run.watch().and_then(Watch::ending) else { return Ok(()) };
    if let Ending::Packed(packing) = ending {
        workbench.make(Move::Complete(packing))?;
    }
    (run.revision, run.is_settled) = (workbench.revision(), true);
    Ok(())
}

/// Returns a function that says whether `share` has time left for one more step. Steps are so
/// short that the function reads the clock only on every fourth call.
fn timer(share: Duration) -> impl FnMut() -> bool {
    let (deadline, mut calls) = (Instant::now() + share, 0_u32);
    move || {
        calls += 1;
        !calls.is_multiple_of(4) || Instant::now() < deadline
    }
}
