//! `--listen`: JCL from programs on this machine, with a line of JSON in reply to each statement.
//!
//! JCL can write files, and any local user or web page can reach a loopback port, so a client must first give a token.

use super::{Post, Task, read_statements, request};
use crate::host::{Transcript, tell};
use anyhow::{Context, anyhow, ensure};
use pantin_files::Diagnostic;
use serde_json::{Value, json};
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::time::{Duration, Instant};

const MAX_CLIENTS: usize = 8;
const MAX_LINE_BYTES: usize = 1 << 20;
const MAX_TOKEN_BYTES: usize = 1024;
const TIME_FOR_TOKEN: Duration = Duration::from_secs(10);
/// A client that reads no reply for this long gives up its place.
const TIME_FOR_REPLY: Duration = Duration::from_secs(60);

pub(crate) struct Listener {
    socket: TcpListener,
    token: Arc<str>,
}

impl Listener {
    /// Port 0 is any free port.
    pub(crate) fn bind(port: u16) -> anyhow::Result<Self> {
        let given =
            std::env::var("PANTIN_TOKEN").ok().map(|token| token.trim().to_owned()).filter(|own| !own.is_empty());
        ensure!(
            given.as_ref().is_none_or(|token| token.len() < MAX_TOKEN_BYTES && !token.contains('\n')),
            "PANTIN_TOKEN must be one line of under {MAX_TOKEN_BYTES} bytes"
        );
        let socket =
            TcpListener::bind((Ipv4Addr::LOCALHOST, port)).with_context(|| format!("cannot listen on port {port}"))?;
        let token = given.clone().map_or_else(random_token, Ok)?;
        let shown = if given.is_some() { "the token in PANTIN_TOKEN".to_owned() } else { format!("token {token}") };
        tell(format!("listening on {} with {shown}", socket.local_addr()?));
        Ok(Self { socket, token: token.into() })
    }

    pub(super) fn serve(self, post: Post) {
        std::thread::spawn(move || {
            for stream in self.socket.incoming() {
                let Ok(stream) = stream else {
                    std::thread::sleep(Duration::from_millis(100));
                    continue;
                };
                // Each client holds a copy of the token for as long as it is served.
                if Arc::strong_count(&self.token) > MAX_CLIENTS {
                    refuse(&stream, &format!("there are already {MAX_CLIENTS} clients"));
                    continue;
                }
                let (token, post) = (self.token.clone(), post.clone());
                let _ = std::thread::Builder::new().spawn(move || converse(&stream, &token, &post));
            }
        });
    }
}

fn random_token() -> anyhow::Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|cause| anyhow!("cannot make a token: {cause}"))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

fn converse(stream: &TcpStream, token: &str, post: &Post) -> Option<()> {
    stream.set_nodelay(true).and(stream.set_write_timeout(Some(TIME_FOR_REPLY))).ok()?;
    let mut reader = BufReader::new(stream);
    if !read_token(&mut reader).is_some_and(|given| is_same(given.trim_ascii(), token.as_bytes())) {
        refuse(stream, "the first line must be the token");
        return None;
    }
    stream.set_read_timeout(None).ok()?;
    let (mut count, mut trouble) = (0, None);
    read_statements("<client>", ShortLines { reader, line_bytes: 0 }, |task| {
        if let Task::Fail(error) = task {
            refuse(stream, &error.message);
            trouble.get_or_insert(format!("a client was cut off ({})", error.message));
            return None;
        }
        let outcome = request(post, task, true)?;
        count += 1;
        match trouble.is_none().then(|| send(stream, &reply(&outcome.transcript))) {
            Some(Err(cause)) if matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                trouble = Some(format!("a client read no reply for {} s", TIME_FOR_REPLY.as_secs()));
                return None;
            }
            // What it sent before it left is still run.
            Some(Err(_)) => trouble = Some("a client left without reading its replies".to_owned()),
            Some(Ok(())) | None => {}
        }
        Some(())
    });
    tell(Diagnostic::warning(format!("{}; {count} of its statements were run, and any others were dropped", trouble?)));
    Some(())
}

fn read_token(reader: &mut BufReader<&TcpStream>) -> Option<Vec<u8>> {
    let (deadline, mut line) = (Instant::now() + TIME_FOR_TOKEN, Vec::new());
    while line.last() != Some(&b'\n') && line.len() <= MAX_TOKEN_BYTES {
        reader.get_ref().set_read_timeout(Some(deadline.checked_duration_since(Instant::now())?)).ok()?;
        line.push(reader.bytes().next()?.ok()?);
    }
    line.ends_with(b"\n").then_some(line)
}

/// Takes as long wherever the first difference is.
fn is_same(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && a.iter().zip(b).fold(0, |differences, (a, b)| differences | (a ^ b)) == 0
}

fn reply(Transcript { output, warnings, error }: &Transcript) -> Value {
    let parsed = |line: &String| serde_json::from_str(line).unwrap_or_else(|_| json!(line));
    let mut reply = json!({"ok": error.is_none(), "output": output.iter().map(parsed).collect::<Value>()});
    if !warnings.is_empty() {
        reply["warnings"] = json!(warnings);
    }
    if let Some(error) = error {
        reply["error"] = json!(error);
    }
    reply
}

fn send(mut stream: &TcpStream, reply: &Value) -> io::Result<()> {
    stream.write_all(format!("{reply}\n").as_bytes())
}

fn refuse(stream: &TcpStream, why: &str) {
    let _ = send(stream, &json!({"ok": false, "error": why}));
    let _ = stream.shutdown(Shutdown::Write);
    // Closing with input unread resets the connection, which could lose the reason.
    if stream.set_nonblocking(true).is_ok() {
        let _ = io::copy(&mut stream.take(8 * MAX_LINE_BYTES as u64), &mut io::sink());
    }
}

/// Fails at a line that is too long.
struct ShortLines<R> {
    reader: R,
    line_bytes: usize,
}

impl<R: Read> Read for ShortLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        for &byte in &buffer[..count] {
            self.line_bytes = if byte == b'\n' { 0 } else { self.line_bytes + 1 };
            if self.line_bytes > MAX_LINE_BYTES {
                return Err(io::Error::other(format!("a line is over the limit of {MAX_LINE_BYTES} bytes")));
            }
        }
        Ok(count)
    }
}
