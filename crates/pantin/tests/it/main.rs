//! The program as people use it: its command line, its socket, its panels, and real windows under Xvfb.

mod command_line;
#[cfg(target_os = "linux")]
mod desktop;
mod ergonomics;
#[path = "../../examples/your_own_pantin.rs"]
#[expect(dead_code, reason = "its `main`")]
mod example;
mod grow;
mod landscapes;
mod listen;
mod manual;
mod monkey;
mod panels;
mod program;
#[cfg(unix)]
mod scripts;
mod studies;
#[cfg(target_os = "linux")]
mod windows;
