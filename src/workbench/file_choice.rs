//! Choosing a file to open or write: which name is suggested, and which file a typed name means.

use std::path::{Path, PathBuf};

use super::{Profile, Source, Workbench, title_of};
use crate::formats::{Export, disk, has_ending};

/// What a file is being chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    /// Saving the Sandbox's board. With `then_leave`, the app then quits or opens another board.
    Save {
        then_leave: bool,
    },
    Export(Export),
    /// Exporting the user's progress.
    Progress,
}

impl Purpose {
    /// The title of the dialog in which the file is chosen.
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a file",
            Self::Save { .. } => "Save as",
            Self::Export(_) => "Export",
            Self::Progress => "Export progress",
        }
    }

    /// The file name ending, without its dot, of the file that will be written.
    pub fn ending(self) -> &'static str {
        if let Self::Export(export) = self { export.ending } else { "json" }
    }
}

/// A file that is being chosen.
#[derive(Clone, Debug)]
pub struct FileChoice {
    pub purpose: Purpose,
    pub folder: PathBuf,
    /// A name in `folder`, or a whole path.
    pub name: String,
}

impl FileChoice {
    /// The choice to start from. Its folder is that of the board's file, or else the current one.
    pub fn suggested(purpose: Purpose, workbench: &Workbench) -> Self {
        let name = match (purpose, workbench.file()) {
            (Purpose::Open, _) => String::new(),
            (Purpose::Progress, _) => Profile::TRANSFER_NAME.into(),
            (Purpose::Save { .. }, Some(file)) => title_of(file),
            _ => {
                let title = workbench.title();
                let stem = title.rsplit_once('.').map_or(title, |(stem, _)| stem).to_lowercase();
                stem.replace(',', "").replace([' ', '/', '\\'], "-") + "." + purpose.ending()
            }
        };
        // In a browser, a download that names pictures is made as if it lay beside them. It then
        // finds them again when it is opened together with them.
        let mut pictures = workbench.document().items.iter().flat_map(|entry| &entry.image);
        let picture = pictures.next().filter(|_| cfg!(target_arch = "wasm32"));
        let neighbour = workbench.file().or(picture.map(|image| &*image.path));
        let beside = neighbour.and_then(|file| Some(disk::absolute(file)?.parent()?.to_owned()));
        let folder = beside.or_else(|| disk::resolve(".".as_ref())).unwrap_or_default();
        Self { purpose, folder, name }
    }

    /// Chooses another format for an export, and changes the name to match.
    pub fn change_export(&mut self, export: Export) {
        let ending = format!(".{}", self.purpose.ending());
        let stem = self.name.strip_suffix(&ending).unwrap_or(&self.name);
        let suffixes = Export::all().into_iter().map(|other| other.name_suffix);
        let stem = suffixes.fold(stem, |stem, suffix| stem.strip_suffix(suffix).unwrap_or(stem));
        self.name = format!("{stem}{}.{}", export.name_suffix, export.ending);
        self.purpose = Purpose::Export(export);
    }

    /// If the name has the ending of another export format, chooses that format.
    pub fn follow_typed_ending(&mut self) {
        if let Purpose::Export(chosen) = self.purpose
            && let Some(typed) = Export::by_ending(self.name.trim().as_ref())
            && typed.ending != chosen.ending
        {
            self.purpose = Purpose::Export(typed);
        }
    }

    /// The full path that the name stands for.
    pub fn path(&self) -> PathBuf {
        let name = Path::new(self.name.trim());
        let at_home = name.strip_prefix("~").ok().zip(std::env::home_dir());
        let path = at_home.map_or_else(|| self.folder.join(name), |(rest, home)| home.join(rest));
        match self.purpose {
            // Choosing one picture opens all the pictures in its folder, as items.
            Purpose::Open if has_ending(&path, "png") => path.parent().unwrap_or(&path).into(),
            Purpose::Open => path,
            // A file that is written always gets its format's ending, so that it cannot be taken
            // for another format.
            purpose if has_ending(&path, purpose.ending()) => path,
            purpose => path.with_added_extension(purpose.ending()),
        }
    }

    /// The existing files that saving or exporting would replace. One export can write several.
    pub fn files_in_the_way(&self) -> Vec<PathBuf> {
        let paths = match self.purpose {
            Purpose::Open => Vec::new(),
            Purpose::Export(export) => export.paths(&self.path()),
            _ => vec![self.path()],
        };
        paths.into_iter().filter(|path| disk::exists(path)).collect()
    }
}

/// The user has given several files at once, and it is not clear which of them to open.
#[derive(Debug, thiserror::Error)]
#[error("{} can each be opened, so choose one of them, with any pictures that it needs", .0.join(", "))]
pub struct SeveralFiles(Vec<String>);

/// Of the files that the user has put into `folder` together, finds the one to open. The others are
/// then its pictures or its companion. If there are only pictures, the answer is their folder.
#[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code))]
pub fn file_to_open(folder: &Path) -> Result<PathBuf, SeveralFiles> {
    let mut all = Vec::from_iter(disk::list(folder).into_iter().flatten());
    all.sort();
    match &all[..] {
        [only] if disk::is_folder(only) => return file_to_open(only),
        [only] if !has_ending(only, "png") => return Ok(only.clone()),
        _ => all.retain(|path| Source::can_open(path) && !has_ending(path, "png")),
    }
    // PackingSolver writes a problem as two files, `NAME_items.csv` and `NAME_bins.csv`.
    let ends_with = |path: &Path, end| title_of(path).to_lowercase().ends_with(end);
    match &all[..] {
        [] => Ok(folder.into()),
        [only] => Ok(only.clone()),
        [bins, items] if ends_with(bins, "bins.csv") && ends_with(items, "items.csv") => {
            Ok(items.clone())
        }
        several => Err(SeveralFiles(several.iter().take(5).map(|path| title_of(path)).collect())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::Board;

    #[test]
    fn an_export_follows_its_format_and_never_takes_another_formats_ending() {
        let workbench = Workbench::new(Board::first());
        let mut choice = FileChoice::suggested(Purpose::Export(Export::PDF), &workbench);
        assert_eq!(choice.name, "quilt-18.pdf");
        choice.change_export(Export::ATLAS);
        assert_eq!(choice.name, "quilt-18-atlas.png");
        choice.name = "plan.svg".into();
        choice.follow_typed_ending();
        assert_eq!(choice.purpose.ending(), "svg");
        choice.name = "plan.json".into();
        assert_eq!(title_of(&choice.path()), "plan.json.svg");
    }

    #[test]
    fn of_several_files_the_one_that_is_no_picture_or_companion_is_opened() {
        let opened = |names: &[&str]| {
            let folder = tempfile::tempdir().unwrap();
            for name in names {
                disk::write_if_missing(&folder.path().join(name), b"").unwrap();
            }
            let path = file_to_open(folder.path()).map_err(|error| error.to_string())?;
            Ok::<_, String>(path.strip_prefix(folder.path()).unwrap().to_owned())
        };
        assert_eq!(opened(&["parts.odd"]), Ok("parts.odd".into()));
        assert_eq!(opened(&["a.png", "b.png"]), Ok("".into()));
        assert_eq!(opened(&["game/sheet.json", "game/art/a.png"]), Ok("game/sheet.json".into()));
        assert_eq!(opened(&["x_items.csv", "x_bins.csv"]), Ok("x_items.csv".into()));
        assert!(opened(&["a.csv", "b.csv"]).unwrap_err().starts_with("a.csv, b.csv can each"));
    }
}
