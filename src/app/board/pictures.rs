//! Loads the items' pictures, such as the sprites of an atlas, and paints them. They are decoded in
//! a background [`Job`].

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, ColorImage, Painter, TextureHandle, TextureOptions, pos2};
use web_time::Instant;

use crate::app::frame::{Egui, RedrawNeed, UpdateSet};
use crate::app::ui::notice::Notice;
use crate::app::ui::{shapes, theme};
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::document::Entry;
use crate::formats::{Pixels, read_picture};
use crate::workbench::Revision;
use crate::workbench::jobs::{Job, ThumbnailRequest, Thumbnails};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pictures>().add_systems(Update, load.in_set(UpdateSet::Show));
}

/// Pictures past this number are not shown, because each one costs a texture and a draw call.
const MOST_PICTURES: usize = 1000;
/// The most pixels that all the textures may have together.
const MOST_PIXELS: usize = 16 << 20;

/// Picture files are read during a frame, and then decoded in a job. A frame starts no further file
/// once it has been reading for this long.
const READING_TIME: Duration = Duration::from_millis(4);

/// The textures for the open board's pictures, by the path of each picture's file.
#[derive(Resource, Default)]
pub struct Pictures {
    textures: HashMap<Arc<Path>, TextureHandle>,
    /// The pictures that have not been read yet.
    unread: VecDeque<Arc<Path>>,
    /// The job that is decoding a batch of pictures, and their paths in the same order.
    decoding: Option<(Job<Thumbnails>, Vec<Arc<Path>>)>,
    /// The most pixels that a side of a texture may have.
    longest_side: usize,
    /// Identifies the opened board that the pictures belong to, so that opening another is noticed.
    origin: Revision,
}

impl Pictures {
    /// Paints the item's picture in `rect`, and returns false if the item has none. An item that
    /// lies turned shows its picture turned clockwise, as an exported atlas will.
    pub fn paint(
        &self,
        painter: &Painter,
        rect: egui::Rect,
        entry: &Entry,
        is_turned: bool,
    ) -> bool {
        let Some(texture) = entry.image.as_ref().and_then(|image| self.textures.get(&image.path))
        else {
            return false;
        };
        let mut uvs = [pos2(0.0, 0.0), pos2(1.0, 0.0), pos2(1.0, 1.0), pos2(0.0, 1.0)];
        uvs.rotate_right(usize::from(is_turned));
        let mut mesh = egui::Mesh::with_texture(texture.id());
        for (pos, uv) in
            [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()]
                .into_iter()
                .zip(uvs)
        {
            mesh.vertices.push(egui::epaint::Vertex { pos, uv, color: Color32::WHITE });
        }
        mesh.indices.extend([0, 1, 2, 0, 2, 3]);
        shapes::tile(painter, rect, theme::colours().raised);
        painter.add(mesh);
        true
    }
}

/// Loads the open board's pictures, a few files at a time. When another board is opened, it drops
/// the old textures and starts on that board's pictures.
fn load(
    mut pictures: ResMut<Pictures>,
    workbench: ActiveWorkbench,
    egui: Res<Egui>,
    mut notice: ResMut<Notice>,
    mut redraw: ResMut<RedrawNeed>,
) {
    if pictures.origin != workbench.origin() {
        let images = workbench.document().items.iter().filter_map(|entry| entry.image.as_ref());
        let paths = BTreeSet::from_iter(images.map(|image| image.path.clone()));
        let unread = VecDeque::from_iter(paths.into_iter().take(MOST_PICTURES));
        let longest_side = (MOST_PIXELS / unread.len().max(1)).isqrt().min(1024);
        *pictures = Pictures { unread, longest_side, origin: workbench.origin(), ..default() };
    }
    pictures.take_decoded(&egui, &mut notice);
    if pictures.decoding.is_none() && !pictures.unread.is_empty() {
        pictures.start_batch(&mut notice);
    }
    redraw.raise_if(pictures.decoding.is_some(), RedrawNeed::Waiting);
    redraw.raise_if(!pictures.unread.is_empty(), RedrawNeed::Moving);
}

impl Pictures {
    /// Reads the next few picture files, and starts a background [`Job`] to decode them.
    fn start_batch(&mut self, notice: &mut Notice) {
        let (mut paths, mut files, started) = (Vec::new(), Vec::new(), Instant::now());
        while started.elapsed() < READING_TIME
            && let Some(path) = self.unread.pop_front()
        {
            notice.report(read_picture(&path).map(|bytes| {
                files.push((path.display().to_string(), bytes));
                paths.push(path.clone());
            }));
        }
        let request = ThumbnailRequest { files, longest_side: self.longest_side };
        self.decoding = Some((Job::start(request), paths));
    }

    /// Makes textures of the pictures that were being decoded, if the decoding has finished.
    fn take_decoded(&mut self, egui: &egui::Context, notice: &mut Notice) {
        let has_ended = |(job, _): &mut (Job<Thumbnails>, _)| {
            job.poll();
            !job.is_running()
        };
        let Some((mut job, paths)) = self.decoding.take_if(has_ended) else { return };
        for (path, thumbnail) in paths.into_iter().zip(job.take_result().into_iter().flatten()) {
            notice.report(thumbnail.map(|thumbnail| {
                let Pixels { width, height, rgba } = thumbnail.0;
                let image =
                    ColorImage::from_rgba_unmultiplied([width, height], rgba.as_flattened());
                self.textures
                    .insert(path, egui.load_texture("picture", image, TextureOptions::NEAREST));
            }));
        }
    }
}
