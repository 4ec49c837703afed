//! The program as people use it: its command line, its socket, its panels, and real windows under Xvfb.

#[cfg(target_os = "linux")]
mod bad_files;
mod command_line;
#[cfg(target_os = "linux")]
mod desktop;
mod ergonomics;
mod everyday_files;
#[path = "../../crates/pantin/examples/your_own_pantin.rs"]
#[expect(dead_code, reason = "its `main`")]
mod example;
mod grow;
mod landscapes;
mod listen;
#[cfg(target_os = "linux")]
mod long_exports;
mod manual;
mod monkey;
#[cfg(target_os = "linux")]
mod outputs;
mod panels;
mod program;
mod samples;
mod saved_formats;
#[cfg(target_os = "linux")]
mod saving;
#[cfg(target_os = "linux")]
mod scene_sizes;
#[cfg(unix)]
mod scripts;
mod studies;
#[cfg(target_os = "linux")]
mod windows;
