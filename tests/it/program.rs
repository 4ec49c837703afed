//! Starting the program and talking to it. Nothing here sleeps for a fixed time, so it holds on a busy machine.

use glam::{DVec2, DVec3};
use serde_json::Value;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

pub(crate) const PATIENCE: Duration = Duration::from_secs(120);

/// The program, with no display, and with `folder` for its working, configuration and state folders.
pub(crate) fn pantin(folder: &Path) -> Command {
    isolated(Command::new(env!("CARGO_BIN_EXE_pantin")), folder)
}

/// The same, after shell commands such as `ulimit`.
#[cfg(target_os = "linux")]
pub(crate) fn limited(folder: &Path, limits: &str) -> Command {
    let mut shell = isolated(Command::new("sh"), folder);
    shell.args(["-c", &format!("ulimit -c 0; {limits}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_pantin")]);
    // Each thread would reserve address space, and the driver would write its cache.
    shell.envs([("MALLOC_ARENA_MAX", "1"), ("RAYON_NUM_THREADS", "2"), ("MESA_SHADER_CACHE_DISABLE", "true")]);
    shell
}

fn isolated(mut command: Command, folder: &Path) -> Command {
    command.current_dir(folder).stdin(Stdio::null());
    for name in ["XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"] {
        command.env(name, folder);
    }
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "PANTIN_TOKEN", "PANTIN_PATH"] {
        command.env_remove(name);
    }
    command
}

#[track_caller]
pub(crate) fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(30));
    }
}

pub(crate) fn lines_of(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (send, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(stream).lines().map_while(Result::ok).for_each(|line| _ = send.send(line))
    });
    lines
}

pub(crate) fn numbers<const N: usize>(value: &Value) -> [f64; N] {
    std::array::from_fn(|index| value[index].as_f64().unwrap_or_else(|| panic!("{value} is not {N} numbers")))
}

/// A child that does not outlive its test.
pub(crate) struct Process(pub(crate) Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

pub(crate) struct Running {
    pub(crate) process: Process,
    output: Receiver<String>,
    errors: Receiver<String>,
}

impl Running {
    pub(crate) fn start(command: &mut Command) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (output, errors) = (lines_of(child.stdout.take().unwrap()), lines_of(child.stderr.take().unwrap()));
        Self { process: Process(child), output, errors }
    }

    pub(crate) fn send(&self, jcl: &str) {
        writeln!(self.process.0.stdin.as_ref().unwrap(), "{jcl}").unwrap();
    }

    #[track_caller]
    pub(crate) fn next_result(&self) -> Value {
        let Ok(line) = self.output.recv_timeout(PATIENCE) else {
            panic!("no result came. Errors: {:#?}", self.errors.try_iter().collect::<Vec<_>>())
        };
        serde_json::from_str(&line).unwrap()
    }

    #[track_caller]
    pub(crate) fn ask(&self, jcl: &str) -> Value {
        self.send(jcl);
        self.next_result()
    }

    #[track_caller]
    pub(crate) fn position(&self, site: &str) -> DVec3 {
        numbers(&self.ask(&format!("print_site({site});"))["position"]).into()
    }

    #[track_caller]
    pub(crate) fn pixel(&self, site: &str) -> DVec2 {
        numbers(&self.ask(&format!("print_pixel({site});"))["pixel"]).into()
    }

    /// Waits until a window has drawn all that was sent so far, so that it is there to be clicked.
    #[track_caller]
    pub(crate) fn wait_for_frame(&self) {
        let frames = || self.ask("print_drawing();")["frames"].as_u64();
        let before = frames();
        eventually("a frame", || (frames() > before).then_some(()));
    }

    /// The next line of standard error that holds `text`.
    #[track_caller]
    pub(crate) fn message_with(&self, text: &str) -> String {
        let found = std::iter::from_fn(|| self.errors.recv_timeout(PATIENCE).ok()).find(|line| line.contains(text));
        found.unwrap_or_else(|| panic!("no message held `{text}`"))
    }

    #[track_caller]
    pub(crate) fn exit(&mut self) -> ExitStatus {
        eventually("the program to end", || self.process.0.try_wait().unwrap())
    }
}
