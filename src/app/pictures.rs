//! The items' pictures as textures, read on another thread.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, ColorImage, Painter, TextureHandle, TextureOptions, pos2};

use super::bench::Bench;
use super::notice::Notice;
use super::pulse::Pulse;
use super::{Egui, Step};
use crate::analysis::Memory;
use crate::document::Entry;
use crate::formats::Pixels;
use crate::formats::{PictureError, read_picture};
use crate::model::Budget;
use crate::workbench::{Job, Revision};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pictures>().add_systems(Update, load.in_set(Step::Show));
}

/// Each is a texture, and a draw call.
const MOST_PICTURES: usize = 1000;
/// Of all the textures together.
const MOST_PIXELS: usize = 16 << 20;

type Loaded = Vec<(Arc<Path>, Result<Pixels, PictureError>)>;

#[derive(Resource, Default)]
pub(super) struct Pictures {
    textures: HashMap<Arc<Path>, TextureHandle>,
    job: Option<Job<Loaded>>,
    /// The board that they are for.
    origin: Revision,
}

impl Pictures {
    /// Paints the item's picture, if it has one, and says whether it did. An item that is turned
    /// shows it turned clockwise, as the atlas will.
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
        super::paint::shapes::tile(painter, rect, super::theme::now().raised);
        painter.add(mesh);
        true
    }
}

fn load(
    mut pictures: ResMut<Pictures>,
    bench: Res<Bench>,
    egui: Res<Egui>,
    mut notice: ResMut<Notice>,
    mut pulse: ResMut<Pulse>,
) {
    let Pictures { textures, job, origin } = &mut *pictures;
    if std::mem::replace(origin, bench.origin()) != bench.origin() {
        let paths = bench
            .document()
            .items
            .iter()
            .filter_map(|entry| Some(entry.image.as_ref()?.path.clone()));
        let paths = Vec::from_iter(BTreeSet::from_iter(paths).into_iter().take(MOST_PICTURES));
        textures.clear();
        *job = (!paths.is_empty()).then(|| {
            Job::start(Budget::new(), &Memory::default(), move |_, reporter| {
                let side = (MOST_PIXELS / paths.len()).isqrt().min(1024);
                let read = |path: Arc<Path>| {
                    let pixels =
                        read_picture(&path).and_then(|bytes| Pixels::decode(&bytes, &path));
                    (path, pixels.map(|pixels| pixels.thumbnail(side)))
                };
                reporter.report(paths.into_iter().map(read).collect());
            })
        });
    }
    job.iter_mut().for_each(|job| _ = job.poll());
    pulse.raise_if(job.is_some(), Pulse::Waiting);
    let Some(job) = job.take_if(|job| !job.is_running()) else { return };
    for (path, pixels) in job.latest().into_iter().flatten() {
        match pixels {
            Ok(Pixels { width, height, rgba }) => {
                let image =
                    ColorImage::from_rgba_unmultiplied([*width, *height], rgba.as_flattened());
                textures.insert(
                    path.clone(),
                    egui.load_texture("picture", image, TextureOptions::NEAREST),
                );
            }
            Err(why) => notice.report(Err(why)),
        }
    }
}
