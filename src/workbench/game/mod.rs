//! The game: one puzzle, the clock, help that is asked for, and the score.

mod advice;
mod coach;
mod level;
mod pending;
#[cfg(test)]
mod tests;

use std::time::Duration;

use advice::advise;
pub use advice::{Advice, Request};
use coach::{Coach, next_piece};
pub use level::{Kind, Level};
pub use pending::PendingLevel;

use super::profile::{Help, Progress, Score, Store};
use super::{Board, Move, MoveError, Revision, Workbench};
use crate::analysis::Best;
use crate::document::Document;
use crate::formats::Code;

/// Between the pieces that Finish puts down.
const BEAT: Duration = Duration::from_millis(330);

pub struct Game {
    pub level: Level,
    pub advice: Option<Advice>,
    help: Help,
    played: Duration,
    coach: Coach,
    /// The board as it was last saved, and as the advice is for.
    seen: Revision,
    is_won: bool,
    /// The clock starts with the first move.
    is_begun: bool,
}

fn is_full(document: &Document) -> bool {
    document.items.iter().all(|entry| entry.place.is_some())
}

impl Game {
    /// The puzzle that was last open, or else the first.
    pub fn resume(progress: &Progress) -> (Self, Workbench) {
        let last = progress.current.as_ref().map(|code| Self::level_of(code, progress));
        Self::load(last.unwrap_or_else(|| Level::built_in()[0].clone()), progress)
    }

    fn level_of(code: &Code, progress: &Progress) -> Level {
        let record = progress.puzzles.get(&Code::new(code.puzzle().clone()));
        Level::of(code.puzzle().clone(), record.and_then(|record| record.title.as_deref()))
    }

    fn load(level: Level, progress: &Progress) -> (Self, Workbench) {
        let record = progress.puzzles.get(&level.code).cloned().unwrap_or_default();
        let position = record.position.filter(|position| position.puzzle() == level.code.puzzle());
        let document = position.as_ref().unwrap_or(&level.code).document();
        let (is_won, so_far) = (is_full(&document), record.so_far.unwrap_or_default());
        let bench = Workbench::new(Board { document, title: level.title.clone(), file: None });
        let game = Self {
            level,
            advice: None,
            help: so_far.help,
            played: so_far.time(),
            coach: Coach::default(),
            seen: bench.revision(),
            is_won,
            is_begun: position.is_some_and(|position| position.placed_count() > 0),
        };
        (game, bench)
    }

    /// Goes to another puzzle, as the player left it.
    pub fn open(&mut self, level: Level, bench: &mut Workbench, progress: &mut Store<Progress>) {
        self.pause(bench, progress);
        (*self, *bench) = Self::load(level, progress);
        let Level { code, title, kind } = self.level.clone();
        progress.update(move |progress| {
            progress.current = Some(code.clone());
            if kind == Kind::Other {
                progress.puzzles.entry(code.clone()).or_default().title = Some(title.clone());
            }
        });
    }

    /// A position in the code takes the place of the player's own, which Undo brings back. It counts
    /// as help, and as the solver's if it is finished.
    pub fn open_code(
        &mut self,
        code: &Code,
        bench: &mut Workbench,
        progress: &mut Store<Progress>,
    ) {
        self.open(Self::level_of(code, progress), bench, progress);
        let document = code.document();
        if code.placed_count() > 0 && document != *bench.document() {
            self.help = self.help.max(if is_full(&document) { Help::Solver } else { Help::Hints });
            bench.open(Board { document, title: self.level.title.clone(), file: None });
        }
    }

    /// Clears the board, which can be undone. After a win it begins a new try, with a new clock.
    pub fn restart(
        &mut self,
        bench: &mut Workbench,
        progress: &mut Store<Progress>,
    ) -> Result<(), MoveError> {
        if !self.is_won {
            return bench.make(Move::LiftAll);
        }
        (*self, *bench) = Self::load(self.level.clone(), &Progress::default());
        self.save(bench, progress);
        Ok(())
    }

    pub fn is_won(&self) -> bool {
        self.is_won
    }

    /// Pieces that the solver put down are the ones that are not pinned.
    pub fn score(&self, document: &Document) -> Score {
        let by_solver = document.items.iter().any(|entry| entry.place.is_some() && !entry.pinned);
        let help = if by_solver { Help::Solver } else { self.help };
        Score { help, milliseconds: self.played.as_millis().try_into().unwrap_or(u64::MAX) }
    }

    /// The advice changes by itself.
    pub fn is_busy(&self) -> bool {
        matches!(self.advice, Some(Advice::Thinking(_) | Advice::Finishing(..)))
    }

    /// Time has passed with the game in front of the player.
    pub fn tick(&mut self, time: Duration) {
        if self.is_begun && !self.is_won {
            self.played += time;
        }
        if let Some(Advice::Finishing(_, wait)) = &mut self.advice {
            *wait = wait.saturating_sub(time);
        }
    }

    /// Keeps the clock's reading, for when the player turns away.
    pub fn pause(&self, bench: &Workbench, progress: &mut Store<Progress>) {
        if self.is_begun && !self.is_won {
            self.save(bench, progress);
        }
    }

    pub fn ask(&mut self, request: Request, bench: &mut Workbench) -> Result<(), MoveError> {
        if self.is_won {
            return Ok(());
        }
        (self.help, self.is_begun) = (self.help.max(Help::Hints), true);
        match (request, self.advice.take().filter(|_| self.seen == bench.revision())) {
            (Request::Hint, Some(Advice::Piece(piece))) => self.advice = Some(Advice::Place(piece)),
            (Request::Hint, Some(Advice::Place(piece))) => {
                bench.make(Move::Place(piece.item, piece.place))?
            }
            (Request::Hint, Some(Advice::TakeBack(items))) => {
                bench.make(Move::Mend(crate::analysis::Mend::Unpin(items)))?
            }
            (_, advice @ Some(Advice::Finishing(..))) => self.advice = advice,
            _ => {
                self.coach.study(bench.document());
                self.advice = Some(Advice::Thinking(request));
            }
        }
        Ok(())
    }

    /// Follows the board and the coach, and saves what has changed. Returns whether that was a win.
    pub fn update(&mut self, bench: &mut Workbench, progress: &mut Store<Progress>) -> bool {
        let mut has_changed = self.seen != bench.revision();
        if has_changed {
            self.advice = None;
            self.coach.leave();
        }
        if let Some(Advice::Thinking(request)) = self.advice
            && let Some(reading) = self.coach.reading()
        {
            self.advice = advise(request, reading, bench.document());
            self.finish_one(bench, false);
            has_changed = true;
        } else {
            has_changed |= self.finish_one(bench, true);
        }
        let was_won = std::mem::replace(&mut self.is_won, is_full(bench.document()));
        if has_changed {
            (self.seen, self.is_begun) = (bench.revision(), true);
            self.save(bench, progress);
        }
        self.advice.take_if(|_| self.is_won);
        self.is_won && !was_won
    }

    /// Puts down the next piece if one is due. All of them are undone together.
    fn finish_one(&mut self, bench: &mut Workbench, amends: bool) -> bool {
        let Some(Advice::Finishing(plan, wait @ Duration::ZERO)) = &mut self.advice else {
            return false;
        };
        let document = bench.document();
        let mut places: Vec<_> = document.items.iter().map(|entry| entry.place).collect();
        next_piece(document, plan)
            .into_iter()
            .for_each(|piece| places[piece.item] = Some(piece.place));
        *wait = BEAT;
        bench
            .make_or_amend(Move::Adopt(Best { bin: document.bin, places, value: 0 }), amends)
            .is_ok()
    }

    fn save(&self, bench: &Workbench, progress: &mut Store<Progress>) {
        let (code, score) = (self.level.code.clone(), self.score(bench.document()));
        let (position, win) = (code.with_position(bench.document()), self.is_won.then_some(score));
        progress.update(move |progress| {
            let record = progress.puzzles.entry(code.clone()).or_default();
            (record.position, record.so_far) = (Some(position.clone()), Some(score));
            record.best = record.best.into_iter().chain(win).min();
            progress.current = Some(code.clone());
        });
    }
}
