//! The graphics device.

use crate::RenderError;
use std::sync::{Arc, Mutex, PoisonError};

/// A device with wgpu's default features and limits. Clones share it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gpu {
    /// Makes further surfaces.
    pub instance: wgpu::Instance,
    /// The card, or the software that stands in for one.
    pub adapter: wgpu::Adapter,
    /// Makes resources.
    pub device: wgpu::Device,
    /// Takes work.
    pub queue: wgpu::Queue,
    fault: Fault,
}

impl Gpu {
    /// An instance to make the first surface with. `WGPU_BACKEND` and wgpu's other variables are honoured.
    pub fn instance() -> wgpu::Instance {
        let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        descriptor.flags = wgpu::InstanceFlags::empty();
        wgpu::Instance::new(descriptor.with_env())
    }

    /// A device that needs no display.
    pub fn headless() -> Result<Self, RenderError> {
        Self::open(Self::instance(), None)
    }

    /// A device that can draw to `surface`, which `instance` made.
    pub fn for_surface(instance: wgpu::Instance, surface: &wgpu::Surface<'_>) -> Result<Self, RenderError> {
        Self::open(instance, Some(surface))
    }

    /// Whether the processor does the drawing.
    pub(crate) fn is_software(&self) -> bool {
        self.adapter.get_info().device_type == wgpu::DeviceType::Cpu
    }

    /// The first error that the device has reported since the last call, from anyone's work. Loss is reported for ever.
    pub fn check(&self) -> Result<(), RenderError> {
        let mut fault = self.fault.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_lasting = matches!(*fault, Some(RenderError::DeviceLost(_)));
        if is_lasting { fault.clone() } else { fault.take() }.map_or(Ok(()), Err)
    }

    /// Blocks until all submitted work is done.
    pub fn wait(&self) -> Result<(), RenderError> {
        self.poll(wgpu::PollType::wait_indefinitely())
    }

    pub(crate) fn poll(&self, how: wgpu::PollType) -> Result<(), RenderError> {
        self.device.poll(how).map_err(|error| RenderError::Device(error.to_string()))?;
        self.check()
    }

    fn open(instance: wgpu::Instance, compatible_surface: Option<&wgpu::Surface<'_>>) -> Result<Self, RenderError> {
        let power_preference = wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance);
        let options = wgpu::RequestAdapterOptions { power_preference, compatible_surface, ..Default::default() };
        let place = if compatible_surface.is_some() { "to this display" } else { "with Vulkan, Metal or DirectX 12" };
        let adapter = pollster::block_on(instance.request_adapter(&options))
            .map_err(|_| RenderError::NoAdapter(format!("none can draw {place}")))?;
        let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))
            .map_err(|error| RenderError::NoAdapter(format!("{} will not do: {error}", adapter.get_info().name)))?;

        let fault = Fault::default();
        let (errors, losses) = (fault.clone(), fault.clone());
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            errors.report(RenderError::Device(error.to_string()));
        }));
        device.set_device_lost_callback(move |reason, message| {
            losses.report(RenderError::DeviceLost(if message.is_empty() { format!("{reason:?}") } else { message }));
        });
        Ok(Self { instance, adapter, device, queue, fault })
    }
}

/// Holds the first error, since later ones mostly follow from it.
#[derive(Clone, Debug, Default)]
struct Fault(Arc<Mutex<Option<RenderError>>>);

impl Fault {
    fn report(&self, error: RenderError) {
        let mut fault = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if fault.is_none() || matches!(error, RenderError::DeviceLost(_)) {
            *fault = Some(error);
        }
    }
}
