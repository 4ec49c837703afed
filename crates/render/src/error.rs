//! Why there is no picture.

use glam::UVec2;

/// Why the renderer could not do what was asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// There is no driver, or none that can draw to the window.
    #[error(
        "no graphics adapter was found ({0}). Install a driver; a software one will do:
  Debian, Ubuntu: sudo apt install mesa-vulkan-drivers libvulkan1
  Fedora:         sudo dnf install mesa-vulkan-drivers vulkan-loader
  Arch:           sudo pacman -S vulkan-swrast vulkan-icd-loader
  Windows:        the graphics card's latest driver, for DirectX 12 or Vulkan
  macOS:          Metal is built in; a virtual machine needs graphics acceleration turned on"
    )]
    NoAdapter(String),
    /// The device refused some work, or ran out of memory. Later work may succeed.
    #[error("the graphics device reported an error: {0}")]
    Device(String),
    /// The device is gone for good. A new [`Gpu`](crate::Gpu) may work.
    #[error("the graphics device was lost: {0}")]
    DeviceLost(String),
    /// The camera can show nothing.
    #[error("the camera cannot be used: {0}")]
    BadCamera(&'static str),
    /// A picture has no pixels, or too many.
    #[error("a picture cannot be {}x{}: each side must be from 1 to {most} pixels", size.x, size.y)]
    BadSize {
        /// What was asked for.
        size: UVec2,
        /// The longest side allowed.
        most: u32,
    },
}
