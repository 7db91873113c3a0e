//! Zoom and pan: the transform between the board and the screen.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Pos2};

use super::entities::Bin;
use crate::app::frame::{DrawSet, UpdateSet};
use crate::app::input::Gesture;
use crate::app::ui::layout::Layout;
use crate::model::{Point, Rect, Size};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(View::fitting(Size::new(1, 1), egui::Rect::ZERO))
        .add_message::<Zoom>()
        .add_systems(Update, zoom.in_set(UpdateSet::Drag))
        .add_systems(
            EguiPrimaryContextPass,
            follow_bin.after(DrawSet::Layout).before(DrawSet::Bin),
        );
}

#[derive(Message, Clone, Copy, Debug)]
pub enum Zoom {
    In,
    Out,
    Fit,
}

/// A rectangle in the board's coordinates that need not lie on whole numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    pub corner: DVec2,
    pub size: DVec2,
}

impl From<Rect> for Region {
    fn from(rect: Rect) -> Self {
        Self { corner: vector(rect.corner()), size: extent(rect.size()) }
    }
}

pub fn vector(point: Point) -> DVec2 {
    DVec2::new(point.x as f64, point.y as f64)
}

pub fn extent(size: Size) -> DVec2 {
    DVec2::new(size.width as f64, size.height as f64)
}

#[derive(Resource, Clone, Copy)]
pub struct View {
    bin: Size,
    /// Where the whole bin goes when there is no zoom.
    frame: egui::Rect,
    zoom: f64,
    /// The spot of the board in the middle of the frame.
    centre: DVec2,
}

impl View {
    pub fn fitting(bin: Size, frame: egui::Rect) -> Self {
        Self { bin, frame, zoom: 1.0, centre: extent(bin) / 2.0 }
    }

    pub fn is_fitted(&self) -> bool {
        self.zoom == 1.0 && self.centre == extent(self.bin) / 2.0
    }

    /// Pixels to a unit of length.
    pub fn scale(&self) -> f64 {
        let room =
            DVec2::new(self.frame.width().into(), self.frame.height().into()).max(DVec2::ONE);
        (room / extent(self.bin)).min_element() * self.zoom
    }

    pub fn screen_from_board(&self, at: DVec2) -> Pos2 {
        // Far off the screen, any distance looks the same, and a small one draws precisely.
        let offset =
            ((at - self.centre) * self.scale()).clamp(DVec2::splat(-1e5), DVec2::splat(1e5));
        self.frame.center() + egui::vec2(offset.x as f32, -offset.y as f32)
    }

    pub fn board_from_screen(&self, at: Pos2) -> DVec2 {
        let offset = at - self.frame.center();
        self.centre + DVec2::new(offset.x.into(), (-offset.y).into()) / self.scale()
    }

    pub fn screen_rect(&self, region: impl Into<Region>) -> egui::Rect {
        let Region { corner, size } = region.into();
        egui::Rect::from_two_pos(
            self.screen_from_board(corner),
            self.screen_from_board(corner + size),
        )
    }

    pub fn region(&self, rect: egui::Rect) -> Region {
        let corner = self.board_from_screen(rect.left_bottom());
        Region { corner, size: self.board_from_screen(rect.right_top()) - corner }
    }

    pub fn pan(&mut self, by: egui::Vec2) {
        self.look_at(self.board_from_screen(self.frame.center() - by));
    }

    /// Zooms with the spot under `anchor` staying there.
    fn magnify(&mut self, factor: f64, anchor: Pos2) {
        let spot = self.board_from_screen(anchor);
        self.zoom = (self.zoom * factor).clamp(0.25, 1e8);
        self.look_at(self.centre + spot - self.board_from_screen(anchor));
    }

    /// The bin can be moved aside, but not lost.
    fn look_at(&mut self, spot: DVec2) {
        let slack = DVec2::splat(100.0 / self.scale());
        self.centre = spot.clamp(-slack, extent(self.bin) + slack);
    }
}

fn zoom(
    mut asked: MessageReader<Zoom>,
    mut gestures: MessageReader<Gesture>,
    mut view: ResMut<View>,
) {
    const STEP: f64 = 1.25;
    let middle = view.frame.center();
    for zoom in asked.read() {
        match zoom {
            Zoom::In => view.magnify(STEP, middle),
            Zoom::Out => view.magnify(1.0 / STEP, middle),
            Zoom::Fit => *view = View::fitting(view.bin, view.frame),
        }
    }
    for gesture in gestures.read() {
        if let Gesture::Scroll { at, notches } = *gesture {
            view.magnify(STEP.powf(notches.into()), at);
        }
    }
}

fn follow_bin(layout: Res<Layout>, bin: Single<&Bin>, mut view: ResMut<View>) {
    // The rulers are on the left and below.
    let frame = layout.canvas - egui::Margin { left: 56, right: 32, top: 24, bottom: 34 };
    if view.bin == bin.size { view.frame = frame } else { *view = View::fitting(bin.size, frame) }
}
