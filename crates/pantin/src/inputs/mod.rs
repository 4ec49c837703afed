//! Files, standard input and sockets, as one series of requests.
//!
//! Each source has a thread that sends a request and waits for its outcome before it reads on. So sources keep their
//! order, none can run ahead and fill memory, and one that is slow holds up only itself.

mod listen;

pub(crate) use listen::Listener;

use crate::host::{Shared, Transcript};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_jcl::{Fed, Feed, Workbench};
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

const DEMO: &str = "demo.jcl";

/// Something named on the command line.
pub(crate) enum Input {
    File(PathBuf),
    Stdin,
    Text(String),
    Demo,
}

pub(crate) enum Task {
    Read(FilePath),
    Run(Source),
    Statement(Fed),
    Fail(Diagnostic),
    /// The files that the session starts with have been read.
    Opened,
    /// Nothing more is named on the command line.
    End,
}

pub(crate) struct Request {
    pub(crate) task: Task,
    /// A client's errors are its own business, and it is told what was printed.
    pub(crate) is_from_client: bool,
    pub(crate) reply: Sender<Outcome>,
}

pub(crate) struct Outcome {
    transcript: Transcript,
    /// Dropping it says that the outcome has been dealt with.
    _in_hand: Sender<()>,
}

/// Hands a request to whoever has the workbench.
pub(crate) type Post = Arc<dyn Fn(Request) + Send + Sync>;

impl Task {
    /// Whether it succeeded. Any error has been reported.
    pub(crate) fn perform(self, bench: &mut Workbench) -> bool {
        match self {
            Self::Read(file) => return bench.read(file).is_ok(),
            Self::Run(source) => return bench.run_source(source).is_ok(),
            Self::Statement(statement) => return bench.run_fed(statement).is_ok(),
            Self::Fail(error) => {
                bench.report(error);
                return false;
            }
            Self::Opened => {
                bench.mark_saved();
                bench.with_host(|host, _| host.is_interactive()).then(|| bench.clear_history());
            }
            Self::End => {}
        }
        true
    }
}

/// Owed to the sender of a request that is under way.
pub(crate) struct Receipt(Sender<Outcome>);

impl Request {
    pub(crate) fn begin(self, shared: &Shared) -> (Task, Receipt) {
        shared.notes().transcript = self.is_from_client.then(Transcript::default);
        (self.task, Receipt(self.reply))
    }
}

impl Receipt {
    pub(crate) fn send(self, shared: &Shared) {
        drop(self.deliver(shared));
    }

    /// Gives the sender a moment to pass the reply on, since the program is about to end.
    pub(crate) fn send_last(self, shared: &Shared) {
        let _ = self.deliver(shared).recv_timeout(Duration::from_secs(1));
    }

    fn deliver(self, shared: &Shared) -> Receiver<()> {
        let (_in_hand, passed_on) = mpsc::channel();
        let _ = self.0.send(Outcome { transcript: shared.notes().transcript.take().unwrap_or_default(), _in_hand });
        passed_on
    }
}

/// Nothing if the program is ending.
fn request(post: &Post, task: Task, is_from_client: bool) -> Option<Outcome> {
    let (reply, outcome) = mpsc::channel();
    post(Request { task, is_from_client, reply });
    outcome.recv().ok()
}

/// Posts the inputs in order, and only then lets clients in.
pub(crate) fn start(inputs: Vec<Input>, listener: Option<Listener>, post: Post) {
    std::thread::spawn(move || {
        let send = |task| request(&post, task, false).map(drop);
        let mut inputs = inputs.into_iter().peekable();
        let feed = |input| match input {
            Input::File(path) => send(Task::Read(path.into())),
            Input::Demo => send(demo()),
            Input::Text(text) => send(Task::Run(Source::new("<-e>", text))),
            Input::Stdin => read_statements("<stdin>", io::stdin().lock(), send),
        };
        while let Some(input) = inputs.next_if(|input| !matches!(input, Input::Stdin)) {
            feed(input)?;
        }
        send(Task::Opened)?;
        listener.into_iter().for_each(|listener| listener.serve(post.clone()));
        inputs.try_for_each(feed)?;
        send(Task::End)
    });
}

/// The built-in one, whatever the working folder holds.
fn demo() -> Task {
    match pantin_scenes::FILES.iter().find(|(name, _)| *name == DEMO) {
        Some(file) => Task::Read(FilePath::BuiltIn(*file)),
        None => Task::Fail(Diagnostic::error("this build has no demo scene")),
    }
}

/// Sends each statement as soon as it is whole, until the stream ends or `send` gives nothing.
fn read_statements(name: &str, mut stream: impl Read, mut send: impl FnMut(Task) -> Option<()>) -> Option<()> {
    let (mut feed, mut bytes, mut buffer) = (Feed::new(name), Vec::new(), vec![0; 1 << 16]);
    loop {
        let count = match stream.read(&mut buffer) {
            Ok(count) => count,
            Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
            Err(cause) => return send(Task::Fail(Diagnostic::error(cause).in_file(name))),
        };
        bytes.extend(&buffer[..count]);
        // A read can end in the middle of a character.
        let cut = std::str::from_utf8(&bytes).err().filter(|fault| fault.error_len().is_none() && count > 0);
        let whole = cut.map_or(bytes.len(), |fault| fault.valid_up_to());
        feed.push(&pantin_files::decode_text(bytes.drain(..whole).as_slice()));
        if count == 0 {
            feed.close();
        }
        std::iter::from_fn(|| feed.next_statement()).try_for_each(|statement| send(Task::Statement(statement)))?;
        if count == 0 {
            return Some(());
        }
    }
}
