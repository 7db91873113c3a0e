//! Chooses files with the desktop's own file dialogs. Where there are none, the user types a path.

use std::path::PathBuf;
use std::time::Duration;

use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{IoTaskPool, Task};
use bevy::winit::WINIT_WINDOWS;
use web_time::Instant;

use super::action::FileAction;
use super::name_dialog::{NameDialog, Naming};
use crate::app::frame::{RedrawNeed, UpdateSet};
use crate::app::ui::notice::Notice;
use crate::workbench::{FileChoice, Purpose};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SystemDialogs>()
        .add_systems(Update, collect_answer.in_set(UpdateSet::Interpret));
}

/// A dialog that could not be shown gives the same answer as one that was cancelled, but sooner than
/// a person could cancel it.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

/// Whether the system's file dialogs are in use, and the one that is open. By default they are not
/// in use, as in an app without a window.
#[derive(Resource, Default)]
pub struct SystemDialogs {
    may_exist: bool,
    open: Option<(FileChoice, Task<Answer>)>,
}

struct Answer {
    path: Option<PathBuf>,
    took: Duration,
}

impl SystemDialogs {
    /// Uses the system's dialogs unless it clearly has none. On Linux they come from a desktop
    /// portal, which is reached through the session's D-Bus, or else from the program `zenity`.
    pub fn detect() -> Self {
        let is_in = |variable, file| {
            let folders = std::env::var_os(variable).unwrap_or_default();
            std::env::split_paths(&folders).any(|folder| folder.join(file).exists())
        };
        let may_exist = cfg!(any(windows, target_os = "macos"))
            || std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
            || is_in("XDG_RUNTIME_DIR", "bus")
            || is_in("PATH", "zenity");
        Self { may_exist, open: None }
    }
}

/// Returns a command that lets the user choose a file, starting from `choice`.
pub fn choose(choice: FileChoice) -> impl FnOnce(&mut World) {
    move |world| match (world.resource::<SystemDialogs>().may_exist, choice.purpose) {
        (false, _) => _ = world.spawn(NameDialog::bundle(choice, Naming::Path)),
        (_, Purpose::Export(_)) => {
            _ = world.spawn(NameDialog::bundle(choice, Naming::SystemDialog))
        }
        _ => show(choice)(world),
    }
}

/// Returns a command that shows the system's dialog, unless one is open already. A command runs on
/// the main thread, where macOS wants its dialogs to be made.
pub fn show(choice: FileChoice) -> impl FnOnce(&mut World) {
    move |world| {
        let mut dialogs = world.resource_mut::<SystemDialogs>();
        if dialogs.open.is_none() {
            dialogs.open = Some((choice.clone(), start(&choice)));
        } else {
            let text = "A file dialog is open already, perhaps behind this window.";
            world.resource_mut::<Notice>().explain(text.into());
        }
    }
}

fn start(choice: &FileChoice) -> Task<Answer> {
    let dialog = rfd::AsyncFileDialog::new().set_title(choice.purpose.title());
    let dialog = WINIT_WINDOWS.with_borrow(|all| match all.windows.values().next() {
        Some(window) => dialog.set_parent(&**window),
        None => dialog,
    });
    let (dialog, ending) = (dialog.set_directory(&choice.folder), choice.purpose.ending());
    if choice.purpose == Purpose::Open {
        // `zenity` starts in a folder only if that is given as the file's name. A portal ignores it.
        #[cfg(target_os = "linux")]
        let dialog = dialog.set_file_name(choice.folder.join("").to_string_lossy());
        // There is no filter, because a file's contents decide its format and not its ending.
        await_answer(dialog.pick_file())
    } else {
        let dialog = dialog.add_filter(ending.to_uppercase(), &[ending]);
        await_answer(dialog.set_file_name(&choice.name).save_file())
    }
}

fn await_answer(
    picked: impl Future<Output = Option<rfd::FileHandle>> + Send + 'static,
) -> Task<Answer> {
    let started = Instant::now();
    IoTaskPool::get().spawn(async move {
        Answer { path: picked.await.map(PathBuf::from), took: started.elapsed() }
    })
}

fn collect_answer(
    mut commands: Commands,
    mut dialogs: ResMut<SystemDialogs>,
    mut redraw: ResMut<RedrawNeed>,
) {
    let Some((mut choice, mut task)) = dialogs.open.take() else { return };
    redraw.raise_if(true, RedrawNeed::Waiting);
    match check_ready(&mut task) {
        None => dialogs.open = Some((choice, task)),
        Some(Answer { path: Some(picked), .. }) => {
            choice.folder = picked.parent().unwrap_or(&picked).into();
            choice.name = picked.file_name().unwrap_or_default().to_string_lossy().into();
            choice.follow_typed_ending();
            // The system has asked about replacing the file that was picked, but not about the file
            // whose name is that with the format's ending added.
            if choice.path() == picked || choice.files_in_the_way().is_empty() {
                commands.write_message(FileAction::of_choice(&choice));
            } else {
                commands.spawn(NameDialog::asking_to_replace(choice));
            }
        }
        Some(Answer { path: None, took }) if took < QUICKEST_CANCEL => {
            dialogs.may_exist = false;
            commands.spawn(NameDialog::bundle(choice, Naming::Path));
        }
        Some(_) => {}
    }
}
