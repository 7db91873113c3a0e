//! Watch: a search that advances one step on each tick.

use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::Step;
use super::bench::Bench;
use super::notice::Notice;
use super::pulse::Pulse;
use crate::search::{Method, Phase};
use crate::workbench::{Ending, Move, Revision, Watch};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Player>()
        .add_message::<Playback>()
        .add_systems(Update, (control, tick).chain().in_set(Step::Solve));
}

/// Ticks a second. The last is as many as fit [`FRAME_SHARE`].
pub(super) const SPEEDS: [f32; 11] =
    [1.0, 2.0, 4.0, 8.0, 15.0, 30.0, 60.0, 250.0, 1000.0, 10_000.0, f32::INFINITY];

/// The most of each frame that the search may take.
const FRAME_SHARE: Duration = Duration::from_millis(1);

#[derive(Message, Clone, Copy, Debug)]
pub(super) enum Playback {
    /// Plays or pauses, and starts a search if none is under way.
    Toggle,
    Step,
    Restart,
    /// Leaves the board as it was before the search.
    Stop,
    TakeOver,
    Choose(Method),
    Speed(usize),
    Animate(Phase, bool),
    /// Shows the instruments, or puts them away and stops.
    Open(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Motion {
    Paused,
    /// Until the next step that is shown.
    Stepping,
    Playing,
}

#[derive(Resource)]
pub(super) struct Player {
    /// The instruments are showing.
    pub is_open: bool,
    pub method: Method,
    /// An index into [`SPEEDS`].
    pub speed: usize,
    /// For TSBP's outer and inner phase.
    animated: [bool; 2],
    watch: Option<Watch>,
    /// The board that the search belongs to.
    revision: Revision,
    motion: Motion,
    /// Ticks that have come and are not yet used.
    due: f32,
}

impl Default for Player {
    fn default() -> Self {
        Self {
            is_open: false,
            method: Method::default(),
            speed: 2,
            animated: [true; 2],
            watch: None,
            revision: Revision::default(),
            motion: Motion::Paused,
            due: 0.0,
        }
    }
}

impl Player {
    /// The search of this board, even if it has ended.
    pub fn watch(&self) -> Option<&Watch> {
        self.watch.as_ref()
    }

    /// The search that is under way.
    pub fn live(&self) -> Option<&Watch> {
        self.watch().filter(|watch| watch.ending().is_none())
    }

    pub fn is_running(&self) -> bool {
        self.motion != Motion::Paused
    }

    /// Steps come too fast for items to glide.
    pub fn is_hurried(&self) -> bool {
        self.motion == Motion::Playing && SPEEDS[self.speed] > 8.0
    }

    pub fn is_animated(&self, phase: Phase) -> bool {
        self.method != Method::Tsbp || self.animated[phase as usize]
    }

    /// The search is running through a phase that is not to be animated.
    pub fn is_hidden(&self) -> bool {
        self.is_running() && self.live().is_some_and(|watch| !self.is_animated(watch.phase()))
    }

    /// Ends a search that is under way, and keeps what it has placed.
    pub fn take_over(&mut self, bench: &mut Bench) {
        if let Some(watch) = self.live().filter(|_| self.revision == bench.revision())
            && bench.make(watch.take_over()).is_ok()
        {
            self.stop();
        }
    }

    fn stop(&mut self) {
        (self.watch, self.motion) = (None, Motion::Paused);
    }

    fn start(&mut self, bench: &Bench, motion: Motion) -> Result<(), String> {
        self.stop();
        self.is_open = true;
        self.watch = Some(Watch::start(bench.document(), self.method)?);
        (self.revision, self.motion, self.due) = (bench.revision(), motion, 0.0);
        Ok(())
    }

    fn obey(&mut self, order: Playback, bench: &mut ResMut<Bench>) -> Result<(), String> {
        let is_live = self.live().is_some();
        match order {
            Playback::Toggle if !is_live => self.start(bench, Motion::Playing)?,
            Playback::Toggle if self.is_running() => self.motion = Motion::Paused,
            Playback::Toggle => self.motion = Motion::Playing,
            Playback::Step => {
                if !is_live {
                    self.start(bench, Motion::Paused)?;
                }
                let waiting = if self.motion == Motion::Stepping { self.due } else { 0.0 };
                (self.motion, self.due) = (Motion::Stepping, waiting + 1.0);
            }
            Playback::Restart => self.start(bench, Motion::Paused)?,
            Playback::Stop => self.stop(),
            Playback::Open(is_open) => {
                self.is_open = is_open;
                self.stop();
            }
            Playback::TakeOver => self.take_over(bench),
            Playback::Choose(method) if method == self.method => {}
            Playback::Choose(method) => {
                self.method = method;
                if is_live { self.start(bench, self.motion)? } else { self.stop() }
            }
            Playback::Speed(speed) => (self.speed, self.due) = (speed.min(SPEEDS.len() - 1), 0.0),
            Playback::Animate(phase, animated) => self.animated[phase as usize] = animated,
        }
        Ok(())
    }

    /// Takes a step for each tick that is due. Steps of a hidden phase need no tick, except the
    /// one that ends it.
    fn spend_ticks(&mut self) {
        let deadline = Instant::now() + FRAME_SHARE;
        for steps in 1_u32.. {
            let was_hidden = self.is_hidden();
            let Some(watch) = self.watch.as_mut().filter(|watch| watch.ending().is_none()) else {
                break;
            };
            if self.due < 1.0 && !was_hidden {
                break;
            }
            watch.step();
            if !(was_hidden && self.is_hidden()) {
                self.due = (self.due - 1.0).max(0.0);
            }
            if steps % 4 == 0 && Instant::now() > deadline {
                self.due = self.due.min(1.0);
                break;
            }
        }
    }
}

fn control(
    mut orders: MessageReader<Playback>,
    mut player: ResMut<Player>,
    mut bench: ResMut<Bench>,
    mut notice: ResMut<Notice>,
) {
    if player.watch.is_some() && player.revision != bench.revision() {
        player.stop();
    }
    for &order in orders.read() {
        notice.report(player.obey(order, &mut bench));
    }
}

fn tick(
    time: Res<Time>,
    mut player: ResMut<Player>,
    mut bench: ResMut<Bench>,
    mut notice: ResMut<Notice>,
    mut pulse: ResMut<Pulse>,
) {
    if !player.is_running() {
        return;
    }
    *pulse = Pulse::Moving;
    if player.motion == Motion::Playing {
        let ticks = SPEEDS[player.speed].min(1e9) * time.delta_secs();
        player.bypass_change_detection().due += ticks;
    }
    if player.due < 1.0 && !player.is_hidden() {
        return;
    }
    player.spend_ticks();
    let ending = player.watch().and_then(Watch::ending).cloned();
    if ending.is_some()
        || player.motion == Motion::Stepping && player.due < 1.0 && !player.is_hidden()
    {
        player.motion = Motion::Paused;
    }
    if let Some(Ending::Packed(packing)) = ending {
        notice.report(bench.make(Move::Complete(packing)));
        player.revision = bench.revision();
    }
}
