//! Headless Chromium, driven through its DevTools protocol over a pair of pipes. The benchmark uses this too.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// Chromium reads commands from descriptor 3 and answers on 4. A shell puts our pipes there.
const WITH_PIPES: &str = r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

const FLAGS: [&str; 10] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--no-first-run",
    // The browser itself is to reach no host.
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    // Chromium otherwise ignores a page that changes its address hundreds of times in a few seconds.
    "--disable-ipc-flooding-protection",
];

const LONGEST_WAIT: Duration = Duration::from_secs(300);

/// A browser with one tab. Its methods panic if the browser fails, or if the page has an error.
pub(crate) struct Browser {
    process: Child,
    messages: Receiver<Value>,
    /// The tab's session, once it is open.
    session: Option<Value>,
    last_id: u64,
    /// The addresses that the tab has asked for since its page was opened, the page's own first.
    pub(crate) requests: Vec<String>,
    _profile: TempDir,
}

impl Browser {
    /// Starts the browser that `ZONETAB_CHROMIUM` names, or else `chromium`.
    pub(crate) fn start() -> Self {
        let profile = tempfile::tempdir().unwrap();
        let is_root = profile.path().metadata().unwrap().uid() == 0;
        let mut process = Command::new("sh")
            .args(["-c", WITH_PIPES])
            .arg(std::env::var_os("ZONETAB_CHROMIUM").unwrap_or("chromium".into()))
            .args(FLAGS)
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let answers = BufReader::new(process.stdout.take().unwrap()).split(0).map_while(Result::ok);
        std::thread::spawn(move || {
            answers
                .map(|answer| serde_json::from_slice(&answer).unwrap())
                .try_for_each(|answer| sender.send(answer))
        });

        let mut browser =
            Self { process, messages, session: None, last_id: 0, requests: Vec::new(), _profile: profile };
        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attached =
            browser.call("Target.attachToTarget", json!({ "targetId": tab["targetId"], "flatten": true }));
        browser.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Runtime", "Network", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
        browser.resize(1366, 768);
        browser
    }

    /// Calls a `method` of the protocol, and returns its result.
    pub(crate) fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        let mut command = json!({ "id": id, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        // If the browser has gone, the wait for its answer says so.
        let _ = self.process.stdin.as_mut().unwrap().write_all(format!("{command}\0").as_bytes());
        let mut answer = self.wait_for(|message| message["id"] == id);
        assert!(answer["error"].is_null(), "{method}: {}", answer["error"]);
        answer["result"].take()
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(LONGEST_WAIT);
            let message = message.expect("Chromium does not answer; `scripts/setup validate` installs it");
            let details = &message["params"];
            match message["method"].as_str() {
                Some("Network.requestWillBeSent") => {
                    self.requests.push(details["request"]["url"].to_string())
                }
                Some("Runtime.exceptionThrown") => panic!("the page has an error: {details}"),
                // A request that the page's policy stops is logged, and never sent.
                Some("Log.entryAdded") if details["entry"]["level"] == "error" => {
                    panic!("the page logs: {details}")
                }
                _ => {}
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    pub(crate) fn resize(&mut self, width: u32, height: u32) {
        let screen = json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", screen);
    }

    /// Loads `file` afresh at the address `view`, such as `#report`, and waits until that is on the screen.
    pub(crate) fn open(&mut self, file: &Path, view: &str) {
        for url in ["about:blank".to_owned(), format!("file://{}{view}", file.display())] {
            self.requests.clear();
            let loader = self.call("Page.navigate", json!({ "url": url }))["loaderId"].take();
            assert!(loader.is_string(), "{url} was not loaded afresh");
            self.run("if (document.readyState !== 'complete') await new Promise((done) => onload = done)");
        }
        self.settle();
    }

    /// Waits until the page has answered what was done to it, and has been drawn.
    pub(crate) fn settle(&mut self) {
        self.run("for (const _ of [1, 2]) await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    }

    /// Runs the body of an asynchronous function in the page, and returns its result.
    pub(crate) fn run(&mut self, body: &str) -> Value {
        let expression = format!("(async () => {{ {body} }})()");
        let options = json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        let mut outcome = self.call("Runtime.evaluate", options);
        assert!(outcome["exceptionDetails"].is_null(), "{}", outcome["exceptionDetails"]);
        outcome["result"]["value"].take()
    }
}

impl Drop for Browser {
    /// Closes the pipe of commands, at which the browser ends with all of its processes.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
