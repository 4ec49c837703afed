use crate::program::{PATIENCE, Running, eventually, pantin};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;

struct Server {
    running: Running,
    address: String,
    token: String,
    folder: tempfile::TempDir,
}

struct Client(BufReader<TcpStream>);

impl Server {
    fn start(token: Option<&str>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let given = token.map(|token| ("PANTIN_TOKEN", token));
        let running = Running::start(pantin(folder.path()).args(["run", "--listen", "0"]).envs(given));
        let notice = running.message_with("listening on 127.0.0.1:");
        assert!(token.is_none_or(|token| !notice.contains(token)));
        let words: Vec<_> = notice.split(' ').collect();
        Self { running, address: words[2].into(), token: token.unwrap_or(words[words.len() - 1]).into(), folder }
    }

    fn connect(&self, first_line: &str) -> Client {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let client = Client(BufReader::new(stream));
        client.send(first_line);
        client
    }
}

impl Client {
    /// The server may have hung up.
    fn send(&self, line: &str) {
        let _ = self.0.get_ref().write_all(format!("{line}\r\n").as_bytes());
    }

    /// Null once the server has hung up.
    fn reply(&mut self) -> Value {
        let mut line = String::new();
        let _ = self.0.read_line(&mut line);
        serde_json::from_str(&line).unwrap_or_default()
    }

    fn ask(&mut self, line: &str) -> Value {
        self.send(line);
        self.reply()
    }
}

#[test]
fn each_statement_gets_one_reply_and_an_error_ends_nothing() {
    let mut server = Server::start(Some("sesame"));
    let mut client = server.connect("sesame");
    assert_eq!(client.ask("a = 2; nonsense(); print_value(a * 3);"), json!({"ok": true, "output": []}));
    let failed = client.reply();
    assert!(failed["ok"] == false && failed["error"].as_str().unwrap().contains("1:8: error"), "{failed}");
    assert_eq!(client.reply()["output"][0]["value"], 6.0);
    assert_eq!(client.ask("quit();")["ok"], true);
    assert!(server.running.exit().success());
}

#[test]
fn nothing_runs_without_the_token() {
    let server = Server::start(None);
    assert!(server.token.len() == 32 && server.token != Server::start(None).token);
    for wrong in ["", "wrong", &server.token[..31]] {
        let mut client = server.connect(&format!("{wrong}\nwrite_environment(\"leak.env\");"));
        assert_eq!(client.reply()["error"], "the first line must be the token");
        assert_eq!(client.reply(), Value::Null);
    }
    assert_eq!(server.connect(&server.token).ask("print_value(1);")["ok"], true);
    assert!(!server.folder.path().join("leak.env").exists());
}

#[test]
fn clients_and_lines_are_limited() {
    let server = Server::start(None);
    let mut clients: Vec<_> = (0..8).map(|_| server.connect(&server.token)).collect();
    clients.iter_mut().for_each(|client| assert_eq!(client.ask("a = 1;")["ok"], true));
    assert_eq!(server.connect(&server.token).reply()["error"], "there are already 8 clients");
    let refusal = clients[0].ask(&"x".repeat((1 << 20) + 1));
    assert!(refusal["error"].as_str().unwrap().contains("over the limit"), "{refusal}");
    eventually("a place to come free", || (server.connect(&server.token).ask("a = 1;")["ok"] == true).then_some(()));
}

#[test]
fn clients_that_stall_hold_up_nobody() {
    let server = Server::start(None);
    let (unfinished, deaf) = (server.connect(&server.token), server.connect(&server.token));
    unfinished.send("print_value(");
    deaf.send(&"help();".repeat(3000));
    let mut other = server.connect(&server.token);
    (0..50).for_each(|count| {
        assert_eq!(other.ask(&format!("print_value({count});"))["output"][0]["value"], f64::from(count))
    });
}

#[test]
fn a_client_that_leaves_without_reading_has_its_statements_run() {
    let server = Server::start(None);
    let boxes: String = (0..200).map(|number| format!("create_box(b{number});\n")).collect();
    drop(server.connect(&format!("{}\n{boxes}", server.token)));
    assert!(server.running.message_with("warning: a client").contains("200 of its statements were run"));
    let names = server.connect(&server.token).ask("print_names();")["output"][0]["names"].clone();
    assert_eq!(names.as_array().unwrap().len(), 200);
}
