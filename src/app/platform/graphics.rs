//! Chooses the graphics adapter on Linux: Vulkan's, or OpenGL's where Vulkan has no hardware.
//!
//! Bevy's own choice cannot fall back to OpenGL. It does not tell wgpu which display the window is
//! on, and without that OpenGL can draw only off the screen.

use std::sync::Arc;

use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::renderer::{
    RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper,
};
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::tasks::block_on;
use bevy::winit::DisplayHandleWrapper;
use wgpu::{Adapter, Backends, DeviceType, Instance};

use super::startup_error::{NO_ADAPTER, give_up};

/// Takes the place of Bevy's [`RenderPlugin`], and adds that plugin with the adapter that it chooses.
pub struct GraphicsPlugin;

impl Plugin for GraphicsPlugin {
    fn build(&self, app: &mut App) {
        let Some((instance, adapter)) = choose(app.world().resource()) else { give_up(NO_ADAPTER) };
        // The app draws only egui's triangles, so it needs none of the adapter's optional features.
        let wanted = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..default() };
        let (device, queue) = block_on(adapter.request_device(&wanted))
            .unwrap_or_else(|why| give_up(&format!("the graphics adapter cannot be used: {why}")));
        info!("drawing with {}, on {}", adapter.get_info().backend, adapter.get_info().name);
        let render_creation = RenderCreation::manual(
            device.into(),
            RenderQueue(Arc::new(WgpuWrapper::new(queue))),
            RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
            RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
            RenderInstance(Arc::new(WgpuWrapper::new(instance))),
        );
        app.add_plugins(RenderPlugin { render_creation, ..default() });
    }
}

/// Prefers hardware to software, and then Vulkan to OpenGL. The variable `WGPU_BACKEND`, set to
/// `vulkan` or `gl`, allows only that one.
fn choose(display: &DisplayHandleWrapper) -> Option<(Instance, Adapter)> {
    let settings = WgpuSettings::default();
    let find = |backend: Backends| {
        let instance = Instance::new(wgpu::InstanceDescriptor {
            backends: backend & settings.backends?,
            flags: settings.instance_flags,
            ..wgpu::InstanceDescriptor::new_with_display_handle(Box::new(display.0.clone()))
        });
        let wanted = wgpu::RequestAdapterOptions {
            power_preference: settings.power_preference,
            ..default()
        };
        let adapter = block_on(instance.request_adapter(&wanted)).ok()?;
        Some((instance, adapter))
    };
    let is_software = |(_, found): &(_, Adapter)| found.get_info().device_type == DeviceType::Cpu;
    match find(Backends::VULKAN) {
        Some(vulkan) if !is_software(&vulkan) => Some(vulkan),
        vulkan => vulkan.into_iter().chain(find(Backends::GL)).min_by_key(is_software),
    }
}
