//! Paints egui's triangles on the page's canvas with WebGL 2, in place of Bevy's renderer.

use std::sync::Arc;

use bevy::camera::RenderTargetInfo;
use bevy::prelude::*;
use bevy_egui::egui::{ClippedPrimitive, epaint::Primitive};
use bevy_egui::{EguiOutput, EguiPostUpdateSet, EguiRenderOutput};
use egui_glow::{Painter, glow};
use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext;

#[wasm_bindgen(raw_module = "./screen.js")]
extern "C" {
    fn graphics() -> WebGl2RenderingContext;
    #[wasm_bindgen(js_name = resizeCanvas)]
    fn resize_canvas(width: u32, height: u32);
    #[wasm_bindgen(js_name = firstFrameDrawn)]
    fn first_frame_drawn();
}

pub(super) fn plugin(app: &mut App) {
    #[expect(clippy::arc_with_non_send_sync, reason = "egui_glow asks for an `Arc`")]
    let context = Arc::new(glow::Context::from_webgl2_context(graphics()));
    let painter = Painter::new(context, "", None, false).expect("WebGL 2 runs egui's shaders");
    app.insert_non_send(Canvas { painter, size: UVec2::ZERO, shown: Vec::new() })
        .add_systems(First, measure_window)
        .add_systems(PostUpdate, paint.in_set(EguiPostUpdateSet::PostProcessOutput));
}

struct Canvas {
    painter: Painter,
    /// The canvas's size in physical pixels, and the triangles on it, as it was last painted.
    size: UVec2,
    shown: Vec<ClippedPrimitive>,
}

/// Tells the camera how large the window is, as Bevy's renderer would. egui's size comes from there.
fn measure_window(window: Single<&Window>, mut camera: Single<&mut Camera>) {
    let (physical_size, scale_factor) = (window.physical_size(), window.scale_factor());
    camera.computed.target_info = Some(RenderTargetInfo { physical_size, scale_factor });
}

fn paint(
    mut canvas: NonSendMut<Canvas>,
    frame: Single<(&Camera, &EguiOutput, &mut EguiRenderOutput)>,
) {
    let (camera, output, mut drawing) = frame.into_inner();
    let size = camera.physical_target_size().unwrap_or_default();
    let EguiRenderOutput { paint_jobs, textures_delta } = &mut *drawing;
    // Most frames that follow a touch or wait for a job look like the one before.
    if size == canvas.size && textures_delta.is_empty() && look_alike(paint_jobs, &canvas.shown) {
        return;
    }
    resize_canvas(size.x, size.y);
    let (painter, scale) = (&mut canvas.painter, output.pixels_per_point);
    painter.clear(size.into(), [0.0, 0.0, 0.0, 1.0]);
    painter.paint_and_update_textures(size.into(), scale, paint_jobs, textures_delta);
    if canvas.shown.is_empty() && !paint_jobs.is_empty() {
        first_frame_drawn();
    }
    canvas.size = size;
    canvas.shown.clone_from(paint_jobs);
}

fn look_alike(first: &[ClippedPrimitive], second: &[ClippedPrimitive]) -> bool {
    first.len() == second.len()
        && first.iter().zip(second).all(|(a, b)| match (&a.primitive, &b.primitive) {
            (Primitive::Mesh(one), Primitive::Mesh(other)) => {
                a.clip_rect == b.clip_rect && one == other
            }
            _ => false,
        })
}
