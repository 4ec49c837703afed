//! A display of a test's own, with a window manager, a mouse and a keyboard.

use crate::program::{PATIENCE, Process, Running, eventually, lines_of, pantin};
use glam::DVec2;
use std::path::Path;
use std::process::{Command, Stdio};

pub(crate) const SIZE: [f32; 2] = [1000.0, 640.0];

pub(crate) struct Desktop {
    _manager: Process,
    _server: Server,
    display: String,
    folder: tempfile::TempDir,
}

/// Asked to end, not killed, so that it removes its socket.
struct Server(Process);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = Command::new("sh").args(["-c", "kill $0", &self.0.0.id().to_string()]).status();
        let _ = self.0.0.wait();
    }
}

/// Starts a program that prints a line once it is ready.
fn start(command: &mut Command) -> (Process, String) {
    let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let mut child = child.unwrap_or_else(|cause| panic!("cannot start {command:?}: {cause}. `./test` installs it"));
    let lines = lines_of(child.stdout.take().unwrap());
    (Process(child), lines.recv_timeout(PATIENCE).unwrap())
}

impl Desktop {
    pub(crate) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let (server, number) =
            start(Command::new("Xvfb").args("-displayfd 1 -noreset -nolisten tcp -screen 0 2100x1400x24".split(' ')));
        let (server, display) = (Server(server), format!(":{number}"));
        let own_folders = ["HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"].map(|name| (name, folder.path()));
        let mut manager = Command::new("openbox");
        let (manager, _) =
            start(manager.args(["--sm-disable", "--startup", "echo ready"]).env("DISPLAY", &display).envs(own_folders));
        Self { _manager: manager, _server: server, display, folder }
    }

    pub(crate) fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Opens the workbench on a script, and then on standard input.
    pub(crate) fn open(&self, script: &str, scale: u32) -> (Running, Window<'_>) {
        std::fs::write(self.folder().join("start.jcl"), script).unwrap();
        let mut command = pantin(self.folder());
        command.args(["start.jcl", "-", "--size", &format!("{}x{}", SIZE[0], SIZE[1])]).env("DISPLAY", &self.display);
        (Running::start(command.env("WINIT_X11_SCALE_FACTOR", scale.to_string())), self.window("^Pantin"))
    }

    /// The program, on this display.
    pub(crate) fn pantin(&self) -> Command {
        let mut command = pantin(self.folder());
        command.env("DISPLAY", &self.display);
        command
    }

    pub(crate) fn find(&self, title: &str) -> Option<Window<'_>> {
        let id = self.xdotool(&format!("search --onlyvisible --name {title}")).lines().next()?.to_owned();
        Some(Window { desktop: self, id })
    }

    pub(crate) fn window(&self, title: &str) -> Window<'_> {
        eventually(title, || self.find(title))
    }

    fn xdotool(&self, words: &str) -> String {
        let output =
            Command::new("xdotool").args(words.split_whitespace()).env("DISPLAY", &self.display).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    }
}

pub(crate) struct Window<'a> {
    desktop: &'a Desktop,
    id: String,
}

impl Window<'_> {
    /// Runs xdotool's commands, in which `@` is this window.
    pub(crate) fn act(&self, commands: &str) {
        self.desktop.xdotool(&commands.replace('@', &self.id));
    }

    pub(crate) fn title(&self) -> String {
        self.desktop.xdotool(&format!("getwindowname {}", self.id)).trim().to_owned()
    }

    pub(crate) fn click(&self, at: DVec2) {
        self.act(&format!("{} click 1", to(at)));
    }

    /// With no pause, so that it is likely to arrive within one frame.
    pub(crate) fn drag(&self, from: DVec2, onto: DVec2) {
        self.act(&format!("{} mousedown 1 {} mouseup 1", to(from), to(onto)));
    }

    pub(crate) fn keys(&self, keys: &str) {
        eventually("the keyboard", || {
            self.act("windowactivate @");
            (self.desktop.xdotool("getwindowfocus").trim() == self.id).then_some(())
        });
        self.act(&format!("key {keys}"));
    }
}

pub(crate) fn to(pixel: DVec2) -> String {
    format!("mousemove --window @ {:.0} {:.0}", pixel.x, pixel.y)
}
