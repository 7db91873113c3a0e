//! Opening and saving, and not losing work on the way out.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy::window::WindowEvent;

use super::Step;
use super::bench::apply_edits;
use super::notice::Notice;
use super::sheets::{BinQuestion, FilePicker, Purpose, Sheet};
use super::tabs::{Tab, Tabs};
use crate::formats::{ReadError, words};
use crate::workbench::{Source, title_of};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileAction>()
        .add_systems(Update, (hear_window, act).chain().in_set(Step::Edit).after(apply_edits));
}

#[derive(Message, Clone, Debug)]
pub(super) enum FileAction {
    /// Shows the file picker.
    Pick(Purpose),
    Open(PathBuf),
    Load(Source),
    /// To the open document's file, or asks for one.
    Save {
        then_quit: bool,
    },
    SaveTo {
        path: PathBuf,
        then_quit: bool,
    },
    Quit,
}

fn hear_window(mut events: MessageReader<WindowEvent>, mut actions: MessageWriter<FileAction>) {
    actions.write_batch(events.read().filter_map(|event| match event {
        WindowEvent::FileDragAndDrop(FileDragAndDrop::DroppedFile { path_buf, .. }) => {
            Some(FileAction::Open(path_buf.clone()))
        }
        WindowEvent::WindowCloseRequested(_) => Some(FileAction::Quit),
        _ => None,
    }));
}

#[derive(bevy::ecs::system::SystemParam)]
struct Desk<'w> {
    tabs: Tabs<'w>,
    notice: ResMut<'w, Notice>,
    sheet: ResMut<'w, Sheet>,
    exit: MessageWriter<'w, AppExit>,
}

fn act(mut actions: ResMut<Messages<FileAction>>, mut desk: Desk) {
    for action in actions.drain() {
        match action {
            FileAction::Pick(purpose) => desk.pick(purpose),
            FileAction::Open(path) => match Source::read(path.clone()) {
                Ok(source) => desk.load(source),
                Err(error) => desk.refuse(&path, error),
            },
            FileAction::Load(source) => desk.load(source),
            FileAction::Save { then_quit } => match desk.tabs.bench.file().map(Path::to_owned) {
                Some(path) => desk.save(&path, then_quit),
                None => desk.pick(Purpose::Save { then_quit }),
            },
            FileAction::SaveTo { path, then_quit } => desk.save(&path, then_quit),
            FileAction::Quit if desk.tabs.bench_of(Tab::Sandbox).has_unsaved_changes() => {
                desk.tabs.switch(Tab::Sandbox);
                *desk.sheet = Sheet::Quit;
            }
            FileAction::Quit => {
                desk.exit.write(AppExit::Success);
            }
        }
    }
}

impl Desk<'_> {
    fn pick(&mut self, purpose: Purpose) {
        *self.sheet = Sheet::File(FilePicker::new(purpose, &self.tabs.bench));
    }

    fn refuse(&mut self, path: &Path, cause: impl std::fmt::Display) {
        self.notice.refuse(format!("{}: {cause}", title_of(path)));
    }

    fn load(&mut self, source: Source) {
        self.notice.clear_passing();
        match source.board() {
            Ok((board, notes)) => {
                if self.tabs.current() == Tab::Play {
                    self.tabs.switch(Tab::Sandbox);
                }
                self.tabs.bench.open(board);
                *self.sheet = Sheet::None;
                if !notes.is_empty() {
                    let notes: Vec<_> = notes.iter().map(|note| words::sentence(note)).collect();
                    self.notice.warn(notes.join("\n"));
                }
            }
            Err(ReadError::NoBin) => *self.sheet = Sheet::Bin(BinQuestion::new(source)),
            Err(error) => self.refuse(&source.path, error),
        }
    }

    fn save(&mut self, path: &Path, then_quit: bool) {
        if let Err(error) = self.tabs.bench.save(path) {
            return self.refuse(path, format_args!("cannot be saved: {error}"));
        }
        self.notice.confirm(format!("Saved {}.", title_of(path)));
        *self.sheet = Sheet::None;
        if then_quit {
            self.exit.write(AppExit::Success);
        }
    }
}
