//! The Learn tab: the step that is being taken, and the way from it to the next.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::app::board::picking::{PickingSet, PointerMode};
use crate::app::board::scene::SceneSources;
use crate::app::board::spotlight::Spotlight;
use crate::app::files::action::LessonOpened;
use crate::app::frame::UpdateSet;
use crate::app::search::control::{ActiveSearchMut, SearchAction};
use crate::app::ui::notice::Notice;
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::{ActiveWorkbench, ActiveWorkbenchMut, EditIfMoved};
use crate::workbench::lesson::{Act, Exercise, Lesson, StepAttempt};
use crate::workbench::{Bookmark, Progress, Revision};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Learn>()
        .add_message::<LearnAction>()
        .add_systems(
            Update,
            (obey, follow).chain().in_set(UpdateSet::Follow).run_if(in_state(Tab::Learn)),
        )
        .add_systems(Update, set_pointer_mode.in_set(PickingSet::LessonMode))
        .add_systems(Update, supply_scene.in_set(UpdateSet::Describe).run_if(in_state(Tab::Learn)));
}

#[derive(Message, Clone, Debug)]
pub enum LearnAction {
    /// At the step where it was left.
    Open(Lesson),
    Step(usize),
    /// To the next step, or lesson, once this one is done.
    Next,
    Act(Act),
    Hint,
    ShowMe,
    /// To the Search pane, or back to the lesson.
    Explore(bool),
}

#[derive(Resource, Default)]
pub struct Learn {
    attempt: Option<StepAttempt>,
    /// The Search pane is showing, and the board is the user's own.
    is_exploring: bool,
    pub is_done: bool,
    pub shows_hint: bool,
    /// The step's board.
    origin: Revision,
}

impl Learn {
    /// The step that has the board, if this tab is in front.
    pub fn attempt(&self, tab: Tab) -> Option<&StepAttempt> {
        self.attempt.as_ref().filter(|_| tab == Tab::Learn && !self.is_exploring)
    }

    pub fn exercise(&self, tab: Tab) -> Option<&Exercise> {
        self.attempt(tab).map(|attempt| &attempt.step().exercise)
    }

    /// The built-in lesson after this one.
    pub fn next_lesson(&self) -> Option<&'static Lesson> {
        let id = &self.attempt.as_ref()?.lesson.id;
        Lesson::built_in().iter().skip_while(|lesson| lesson.id != *id).nth(1)
    }
}

#[derive(SystemParam)]
struct LessonParams<'w, 's> {
    learn: ResMut<'w, Learn>,
    workbench: ActiveWorkbenchMut<'w, 's>,
    search: ActiveSearchMut<'w, 's>,
    profile: ResMut<'w, UserProfile>,
    notice: ResMut<'w, Notice>,
}

fn bookmark(progress: &Progress, lesson: &Lesson) -> Bookmark {
    progress.lessons.get(&lesson.id).copied().unwrap_or_default()
}

impl LessonParams<'_, '_> {
    fn open(&mut self, lesson: &Lesson) {
        self.begin(lesson, bookmark(&self.profile.progress, lesson).step);
    }

    fn begin(&mut self, lesson: &Lesson, index: usize) {
        self.notice.clear_unless_alert();
        match StepAttempt::begin(lesson, index, rand::random()) {
            Ok((attempt, workbench, study)) => {
                self.search.guide(study, attempt.step().has_instruments, workbench.revision());
                *self.learn =
                    Learn { attempt: Some(attempt), origin: workbench.origin(), ..default() };
                self.workbench.0 = workbench;
            }
            Err(why) => self.notice.report(Err(format!("step {}: {why}", index + 1))),
        }
    }

    fn act(&mut self, act: Act) {
        let Learn { attempt: Some(attempt), is_exploring: false, is_done: false, .. } =
            &mut *self.learn
        else {
            return;
        };
        let study = &mut self.search.run.study;
        self.search.remark.0 = self
            .workbench
            .edit_if_moved(|workbench| attempt.act(act, workbench, study.as_mut()))
            .err();
    }

    fn explore(&mut self) {
        self.learn.is_exploring = true;
        self.search.open_afresh();
    }

    fn obey(&mut self, action: LearnAction) {
        let Some(attempt) = &self.learn.attempt else { return };
        let (lesson, index) = (attempt.lesson.clone(), attempt.index);
        match action {
            LearnAction::Open(lesson) => self.open(&lesson),
            LearnAction::Explore(true) => self.explore(),
            LearnAction::Explore(false) => self.begin(&lesson, index),
            _ if self.learn.is_exploring => {}
            LearnAction::Step(index) => self.begin(&lesson, index),
            LearnAction::Next if !self.learn.is_done => {}
            LearnAction::Next if index + 1 < lesson.steps.len() => self.begin(&lesson, index + 1),
            LearnAction::Next => match self.learn.next_lesson() {
                Some(next) => self.open(next),
                None => self.explore(),
            },
            LearnAction::Act(act) => self.act(act),
            LearnAction::Hint => self.learn.shows_hint = true,
            LearnAction::ShowMe if self.learn.is_done => {}
            LearnAction::ShowMe => {
                match attempt.show_me(&self.workbench, self.search.run.study.as_ref()) {
                    Ok(act) => self.act(act),
                    Err(why) => self.notice.report(Err(why)),
                }
            }
        }
    }
}

fn obey(
    mut actions: ResMut<Messages<LearnAction>>,
    mut search_actions: MessageReader<SearchAction>,
    mut opened: MessageReader<LessonOpened>,
    mut params: LessonParams,
) {
    if params.learn.attempt.is_none() {
        let all = Lesson::built_in();
        let unfinished = all.iter().find(|lesson| !bookmark(&params.profile.progress, lesson).done);
        params.open(unfinished.unwrap_or(&all[0]));
    }
    // A problem that the user has opened is theirs to explore.
    if !params.learn.is_exploring && params.workbench.origin() != params.learn.origin {
        params.explore();
    }
    for action in search_actions.read() {
        if let &SearchAction::Decide(choice) = action {
            params.act(Act::Choose(choice));
        }
    }
    opened.read().for_each(|LessonOpened(lesson)| params.open(lesson));
    actions.drain().for_each(|action| params.obey(action));
}

fn follow(mut params: LessonParams, mut spotlight: ResMut<Spotlight>) {
    if params.workbench.is_changed() && params.search.remark.0.is_some() {
        params.search.remark.0 = None;
    }
    let Some(attempt) = params.learn.attempt(Tab::Learn) else { return };
    spotlight.item = attempt.marked();
    let is_done = attempt.is_done(&params.workbench, params.search.run.study.as_ref());
    if is_done == params.learn.is_done {
        return;
    }
    let (id, step) = (attempt.lesson.id.clone(), (attempt.index + 1) % attempt.lesson.steps.len());
    params.learn.is_done = is_done;
    if is_done {
        params.profile.progress.update(move |progress| {
            let bookmark = progress.lessons.entry(id.clone()).or_default();
            *bookmark = Bookmark { step, done: bookmark.done || step == 0 };
        });
    }
}

fn set_pointer_mode(learn: Res<Learn>, tab: Res<State<Tab>>, mut mode: ResMut<PointerMode>) {
    *mode = match learn.exercise(**tab) {
        None => return,
        Some(Exercise::Pack) => PointerMode::Drags,
        Some(Exercise::FindLoose | Exercise::Slide) => PointerMode::ChoosesItem,
        Some(Exercise::Race) => PointerMode::Nothing,
        Some(_) => PointerMode::ChoosesPoint,
    };
}

/// Has the board drawn with only the marks that the lesson's step asks for.
fn supply_scene(learn: Res<Learn>, workbench: ActiveWorkbench, mut sources: ResMut<SceneSources>) {
    if learn.is_changed() || workbench.is_changed() {
        sources.tab = learn.attempt(Tab::Learn).map(|attempt| attempt.scene(workbench.document()));
    }
}
