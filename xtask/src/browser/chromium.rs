//! A headless Chromium, driven by the DevTools protocol over a pair of pipes.

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(120);
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --hide-scrollbars \
                     --disable-background-networking --disable-component-update --disable-sync \
                     --window-size=1440,860";

pub struct Chromium {
    process: Child,
    messages: Receiver<Value>,
    /// Of the one page, once it is attached.
    session: Option<Value>,
    last_id: u64,
    /// What the browser has said unasked.
    events: Vec<Value>,
    _profile: TempDir,
}

/// The browser that `$CHROMIUM` names, or else one on the path, with the flags for a fresh profile.
fn command_line(profile: &Path) -> Result<(PathBuf, Vec<String>)> {
    let path = env::var_os("PATH").unwrap_or_default();
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let mut candidates = env::split_paths(&path).flat_map(|dir| names.map(|name| dir.join(name)));
    let program = (env::var_os("CHROMIUM").map(PathBuf::from))
        .or_else(|| candidates.find(|file| file.is_file()))
        .context("Chromium is missing: `apt-get install chromium`, or set CHROMIUM to its path")?;
    let mut flags = Vec::from_iter(FLAGS.split_whitespace().map(str::to_owned));
    flags.push(format!("--user-data-dir={}", profile.display()));
    // Chromium will not start as root with its sandbox on.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        flags.push("--no-sandbox".into());
    }
    Ok((program, flags))
}

/// Saves a picture of a page.
pub fn screenshot(url: &str, picture: &Path) -> Result<()> {
    let profile = tempfile::tempdir()?;
    let (program, flags) = command_line(profile.path())?;
    let mut command = Command::new(program);
    command.args(flags).arg(format!("--screenshot={}", picture.display())).arg(url);
    crate::process::run(command.stderr(Stdio::null()))
}

impl Chromium {
    pub fn start() -> Result<Self> {
        let profile = tempfile::tempdir()?;
        let (program, flags) = command_line(profile.path())?;
        // The protocol runs on descriptors 3 and 4, which a shell can set up for us.
        let redirect = r#"exec "$@" --remote-debugging-pipe 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;
        let mut command = Command::new("sh");
        command.args(["-c", redirect, "sh"]).arg(program).args(flags);
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(process.stdout.take().context("no pipe")?);
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut parsed = replies.split(0).map_while(|m| serde_json::from_slice(&m.ok()?).ok());
            parsed.try_for_each(|message| sender.send(message))
        });
        let (session, events) = (None, Vec::new());
        let mut browser =
            Self { process, messages, session, last_id: 0, events, _profile: profile };

        let page = browser.call("Target.createTarget", json!({ "url": "about:blank" }))?;
        let target = json!({ "targetId": page["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", target)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Network", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}))?;
        }
        Ok(browser)
    }

    fn receive(&self) -> Result<Value> {
        self.messages.recv_timeout(PATIENCE).context("Chromium stopped answering")
    }

    fn call(&mut self, method: &str, params: Value) -> Result<Value> {
        self.last_id += 1;
        let mut request = json!({ "id": self.last_id, "method": method, "params": params });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let pipe = self.process.stdin.as_mut().context("no pipe")?;
        pipe.write_all(format!("{request}\0").as_bytes()).context("Chromium has gone")?;
        loop {
            match self.receive()? {
                event if event["id"] != self.last_id => self.events.push(event),
                reply if reply["error"].is_object() => bail!("{method}: {}", reply["error"]),
                mut reply => return Ok(reply["result"].take()),
            }
        }
    }

    /// Loads a page, and forgets the events of the one before.
    pub fn open(&mut self, url: &str) -> Result<()> {
        self.events.clear();
        self.call("Page.navigate", json!({ "url": url }))?;
        while self.events("Page.loadEventFired").is_empty() {
            let event = self.receive()?;
            self.events.push(event);
        }
        Ok(())
    }

    /// Makes the window this many pixels wide.
    pub fn resize(&mut self, width: u32) -> Result<()> {
        let screen =
            json!({ "width": width, "height": 860, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", screen).map(drop)
    }

    /// Types into the element that has the focus.
    pub fn type_text(&mut self, text: &str) -> Result<()> {
        self.call("Input.insertText", json!({ "text": text })).map(drop)
    }

    /// The parameters of each event of this kind so far.
    pub fn events(&self, method: &str) -> Vec<&Value> {
        self.events.iter().filter(|event| event["method"] == method).map(|e| &e["params"]).collect()
    }

    pub fn evaluate(&mut self, expression: &str) -> Result<Value> {
        let params = json!({ "expression": expression, "returnByValue": true });
        let mut reply = self.call("Runtime.evaluate", params)?;
        ensure!(reply["exceptionDetails"].is_null(), "{expression}: {}", reply["exceptionDetails"]);
        Ok(reply["result"]["value"].take())
    }

    /// Presses keys as a user would, so that the browser's own actions follow too.
    pub fn press(&mut self, keys: &[&str]) -> Result<()> {
        for &key in keys {
            let (code, text) = match key {
                "Tab" => (9, ""),
                "Enter" => (13, "\r"),
                "End" => (35, ""),
                "Home" => (36, ""),
                "ArrowUp" => (38, ""),
                "ArrowRight" => (39, ""),
                "ArrowDown" => (40, ""),
                _ => bail!("no key is called {key}"),
            };
            for (kind, text) in [("keyDown", text), ("keyUp", "")] {
                let event = json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text });
                self.call("Input.dispatchKeyEvent", event)?;
            }
        }
        Ok(())
    }

    /// Clicks near the left end of the element that a selector finds.
    pub fn click(&mut self, selector: &str) -> Result<()> {
        let point = self.evaluate(&format!(
            "{{ const it = document.querySelector({selector:?}); it.scrollIntoView({{ block: 'center' }});
                const box = it.getBoundingClientRect(); [box.left + 8, box.top + box.height / 2] }}"
        ))?;
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event)?;
        }
        Ok(())
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        self.session = None;
        if self.call("Browser.close", json!({})).is_err() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
