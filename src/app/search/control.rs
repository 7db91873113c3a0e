//! The search that is being studied, and the clock that advances it one step on each tick.

use std::time::{Duration, Instant};

use bevy::prelude::*;

use crate::app::frame::{RedrawNeed, UpdateSet};
use crate::app::ui::notice::Notice;
use crate::app::workspace::workbench::{Active, ActiveWorkbenchMut, EditIfMoved, TabWorkbench};
use crate::search::{Method, Phase};
use crate::workbench::study::{Choice, Ending, Goal, Mode, Race, Study, StudyError, Tutor, Watch};
use crate::workbench::{Move, MoveError, Revision, Workbench};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, give_each_tab_a_search)
        .add_message::<SearchAction>()
        .add_systems(Update, (control, tick).chain().in_set(UpdateSet::Solve));
}

/// Ticks a second. The last is as many as fit [`FRAME_SHARE`].
pub const SPEEDS: [f32; 11] =
    [1.0, 2.0, 4.0, 8.0, 15.0, 30.0, 60.0, 250.0, 1000.0, 10_000.0, f32::INFINITY];

/// The most of each frame that the search may take.
const FRAME_SHARE: Duration = Duration::from_millis(1);
/// The same on the way to a step, when the board is not redrawn.
const SEEKING_SHARE: Duration = Duration::from_millis(2);

#[derive(Message, Clone, Copy, Debug)]
pub enum SearchAction {
    /// Plays or pauses, and starts a search if none is under way.
    Toggle,
    Step,
    StepBack,
    GoTo(Goal),
    Restart,
    /// Leaves the board as it was before the search.
    Stop,
    TakeOver,
    Choose(Method),
    Study(Mode),
    /// A choice of someone who is being the solver.
    Decide(Choice),
    Speed(usize),
    /// Goes so many places up or down the list of speeds.
    ChangeSpeed(isize),
    Animate(Phase, bool),
    /// Shows the instruments, or puts them away and stops.
    Open(bool),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Motion {
    #[default]
    Paused,
    /// Until the next step that is shown.
    Stepping,
    Playing,
    /// To the watched search's goal.
    Seeking,
}

pub type ActiveSearch<'w, 's> = Single<'w, 's, Ref<'static, Player>, With<Active>>;
pub type ActiveSearchMut<'w, 's> = Single<'w, 's, &'static mut Player, With<Active>>;

fn give_each_tab_a_search(mut commands: Commands, tabs: Query<Entity, With<TabWorkbench>>) {
    tabs.iter().for_each(|tab| _ = commands.entity(tab).insert(Player::default()));
}

#[derive(Component)]
pub struct Player {
    /// The search's controls are showing.
    pub is_open: bool,
    /// So are the pseudocode, the tree and the data structures.
    pub has_instruments: bool,
    /// A lesson has set the search up, and it cannot be stopped or changed for another.
    pub is_guided: bool,
    pub mode: Mode,
    pub method: Method,
    /// An index into [`SPEEDS`].
    pub speed: usize,
    /// Why the last choice was wrong.
    pub remark: Option<String>,
    pub study: Option<Study>,
    /// For TSBP's outer and inner phase.
    animated: [bool; 2],
    /// The search has given its verdict, and the board shows the document again.
    is_settled: bool,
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
            has_instruments: false,
            is_guided: false,
            mode: Mode::default(),
            method: Method::default(),
            speed: 2,
            remark: None,
            study: None,
            animated: [true; 2],
            is_settled: false,
            revision: Revision::default(),
            motion: Motion::Paused,
            due: 0.0,
        }
    }
}

impl Player {
    /// For a lesson's step.
    pub fn guided(study: Option<Study>, has_instruments: bool, workbench: &Workbench) -> Self {
        const RACING_SPEED: usize = 8;
        let usual = Self::default();
        Self {
            is_open: study.is_some(),
            has_instruments: has_instruments && study.is_some(),
            is_guided: true,
            method: study.as_ref().and_then(Study::look).map_or(usual.method, |look| look.method),
            speed: if matches!(study, Some(Study::Race(_))) { RACING_SPEED } else { usual.speed },
            revision: workbench.revision(),
            study,
            ..usual
        }
    }

    /// The watched search of this board, even if it has ended.
    pub fn watch(&self) -> Option<&Watch> {
        if let Some(Study::Watch(watch)) = &self.study { Some(watch) } else { None }
    }

    pub fn race(&self) -> Option<&Race> {
        if let Some(Study::Race(race)) = &self.study { Some(race) } else { None }
    }

    pub fn tutor(&self) -> Option<&Tutor> {
        if let Some(Study::Tutor(tutor)) = &self.study { Some(tutor) } else { None }
    }

    /// The search that has the board.
    pub fn live(&self) -> Option<&Study> {
        self.study.as_ref().filter(|_| !self.is_settled)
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

    pub fn is_seeking(&self) -> bool {
        self.motion == Motion::Seeking
    }

    /// The search is running through steps that are not to be shown.
    pub fn is_hidden(&self) -> bool {
        let is_skipped = self.watch().is_some_and(|watch| !self.is_animated(watch.phase()));
        self.is_seeking() || self.is_running() && is_skipped
    }

    /// Ends a search that is under way, and keeps what it has placed.
    pub fn take_over(&mut self, workbench: &mut Workbench) {
        if let Some(look) =
            self.live().filter(|_| self.revision == workbench.revision()).and_then(Study::look)
            && !self.is_guided
            && workbench.make(look.take_over(workbench.document())).is_ok()
        {
            self.stop();
        }
    }

    fn stop(&mut self) {
        (self.study, self.motion, self.mode) = (None, Motion::Paused, Mode::Watch);
    }

    fn start(&mut self, workbench: &Workbench, mode: Mode) -> Result<(), StudyError> {
        self.stop();
        (self.is_open, self.has_instruments) = (true, self.has_instruments || !self.is_guided);
        self.study = Some(Study::start(workbench.document(), mode, self.method)?);
        (self.revision, self.mode, self.is_settled, self.due) =
            (workbench.revision(), mode, false, 0.0);
        Ok(())
    }

    /// Sets the search going, and first starts one if there is none with steps left.
    fn set_off(&mut self, workbench: &Workbench, motion: Motion) -> Result<(), StudyError> {
        match &self.study {
            Some(Study::Tutor(_)) => return Ok(()),
            Some(Study::Watch(watch)) if watch.is_exhausted() => return Ok(()),
            Some(_) => {}
            None if self.is_guided => return Ok(()),
            None => self.start(workbench, Mode::Watch)?,
        }
        (self.motion, self.is_settled) = (motion, false);
        Ok(())
    }

    fn go_to(&mut self, goal: Goal, workbench: &Workbench) -> Result<(), StudyError> {
        if self.study.is_none() {
            self.set_off(workbench, Motion::Paused)?;
        }
        if let Some(Study::Watch(watch)) = &mut self.study {
            watch.aim(Some(goal));
            (self.motion, self.is_settled) = (Motion::Seeking, false);
        }
        Ok(())
    }

    fn obey(&mut self, action: SearchAction, workbench: &mut Workbench) -> Result<(), StudyError> {
        self.remark = None;
        let now = self.watch().map_or(0, |watch| match watch.goal() {
            Some(Goal::Step(step)) if self.is_seeking() => step,
            _ => watch.stats().steps,
        });
        let is_running = self.is_running();
        match (action, &mut self.study) {
            (
                SearchAction::Stop
                | SearchAction::TakeOver
                | SearchAction::Choose(_)
                | SearchAction::Study(_)
                | SearchAction::Open(_),
                _,
            ) if self.is_guided => {}
            (SearchAction::Toggle, _) if is_running => self.motion = Motion::Paused,
            (SearchAction::Toggle, _) => self.set_off(workbench, Motion::Playing)?,
            (SearchAction::Step, _) => {
                let waiting = if self.motion == Motion::Stepping { self.due } else { 0.0 };
                self.set_off(workbench, Motion::Stepping)?;
                self.due = waiting + 1.0;
            }
            (SearchAction::StepBack, _) if now == 0 => {}
            (SearchAction::StepBack, _) => self.go_to(Goal::Step(now - 1), workbench)?,
            (SearchAction::GoTo(goal), _) => self.go_to(goal, workbench)?,
            (SearchAction::Restart, Some(Study::Tutor(tutor))) => tutor.restart(),
            (SearchAction::Restart, Some(Study::Race(_))) => self.start(workbench, Mode::Race)?,
            (SearchAction::Restart, _) => self.go_to(Goal::Step(0), workbench)?,
            (SearchAction::Stop, _) => self.stop(),
            (SearchAction::Open(is_open), _) => {
                (self.is_open, self.has_instruments) = (is_open, is_open);
                self.stop();
            }
            (SearchAction::TakeOver, _) => self.take_over(workbench),
            (SearchAction::Choose(method), _) if method == self.method => {}
            (SearchAction::Choose(method), _) => {
                let was_playing = self.motion == Motion::Playing;
                self.method = method;
                if self.live().is_some() {
                    self.start(workbench, self.mode)?
                } else {
                    self.stop()
                }
                if was_playing {
                    self.set_off(workbench, Motion::Playing)?;
                }
            }
            (SearchAction::Study(Mode::Watch), _) => self.stop(),
            (SearchAction::Study(mode), _) => self.start(workbench, mode)?,
            (SearchAction::Decide(choice), Some(Study::Tutor(tutor))) if !self.is_guided => {
                self.remark = tutor.choose(choice).err().map(|why| why.to_string());
            }
            (SearchAction::Decide(_), _) => {}
            (SearchAction::Speed(speed), _) => {
                (self.speed, self.due) = (speed.min(SPEEDS.len() - 1), 0.0)
            }
            (SearchAction::ChangeSpeed(by), _) => {
                self.obey(SearchAction::Speed(self.speed.saturating_add_signed(by)), workbench)?
            }
            (SearchAction::Animate(phase, animated), _) => self.animated[phase as usize] = animated,
        }
        Ok(())
    }

    /// Takes a step for each tick that is due. Steps of a hidden phase need no tick, except the
    /// one that ends it. Returns whether the search has come to a verdict.
    fn spend_ticks(&mut self) -> bool {
        let mut has_time = timer(FRAME_SHARE);
        loop {
            let was_hidden = self.is_hidden();
            if self.due < 1.0 && !was_hidden {
                return false;
            }
            let has_verdict = match &mut self.study {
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
            if !(was_hidden && self.is_hidden()) {
                self.due = (self.due - 1.0).max(0.0);
            }
            if has_verdict || !has_time() {
                self.due = if has_verdict { 0.0 } else { self.due.min(1.0) };
                return has_verdict;
            }
        }
    }

    /// Returns whether the search has been run to a verdict, which scrubbing over one is not.
    fn seek(&mut self) -> bool {
        let Some(Study::Watch(watch)) = &mut self.study else { return true };
        let is_jump = matches!(watch.goal(), Some(Goal::Next(_)));
        watch.pursue(timer(SEEKING_SHARE));
        if watch.goal().is_none() {
            self.motion = Motion::Paused;
        }
        is_jump && watch.goal().is_none() && watch.has_verdict()
    }

    /// Pauses at a verdict, and puts a packing on the board.
    fn settle(&mut self, workbench: &mut Workbench) -> Result<(), MoveError> {
        self.motion = Motion::Paused;
        let Some(ending) = self.watch().filter(|_| !self.is_guided).and_then(Watch::ending) else {
            return Ok(());
        };
        if let Ending::Packed(packing) = ending {
            workbench.make(Move::Complete(packing))?;
        }
        (self.revision, self.is_settled) = (workbench.revision(), true);
        Ok(())
    }
}

/// Says whether there is time for one more step. It looks at the clock only now and then.
fn timer(equal_width: Duration) -> impl FnMut() -> bool {
    let (deadline, mut calls) = (Instant::now() + equal_width, 0_u32);
    move || {
        calls += 1;
        !calls.is_multiple_of(4) || Instant::now() < deadline
    }
}

fn control(
    mut actions: MessageReader<SearchAction>,
    mut player: ActiveSearchMut,
    mut workbench: ActiveWorkbenchMut,
    mut notice: ResMut<Notice>,
) {
    if player.study.is_some() && player.revision != workbench.revision() {
        match player.mode {
            Mode::Watch => player.stop(),
            mode => notice.report(player.start(&workbench, mode)),
        }
    }
    for &action in actions.read() {
        notice.report(workbench.edit_if_moved(|workbench| player.obey(action, workbench)));
    }
}

fn tick(
    time: Res<Time>,
    mut player: ActiveSearchMut,
    mut workbench: ActiveWorkbenchMut,
    mut notice: ResMut<Notice>,
    mut redraw: ResMut<RedrawNeed>,
) {
    if !player.is_running() {
        return;
    }
    *redraw = RedrawNeed::Moving;
    if player.motion == Motion::Playing {
        let ticks = SPEEDS[player.speed].min(1e9) * time.delta_secs();
        player.bypass_change_detection().due += ticks;
    }
    if player.due < 1.0 && !player.is_hidden() {
        return;
    }
    let has_verdict = if player.is_seeking() { player.seek() } else { player.spend_ticks() };
    if has_verdict {
        notice.report(workbench.edit_if_moved(|workbench| player.settle(workbench)));
    } else if player.motion == Motion::Stepping && player.due < 1.0 && !player.is_hidden() {
        player.motion = Motion::Paused;
    }
}

/// A run condition: the board shows the user's own position, and not a search's.
pub fn is_board_editable(player: ActiveSearch) -> bool {
    player.live().is_none()
}
