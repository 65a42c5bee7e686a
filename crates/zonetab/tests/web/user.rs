//! What a user does with the page: reading, clicking and typing.

use serde_json::json;

use crate::browser::Browser;

impl Browser {
    /// Returns the text of each visible element that `selector` finds.
    pub(crate) fn texts(&mut self, selector: &str) -> Vec<String> {
        let found = format!("[...document.querySelectorAll({})]", json!(selector));
        let texts =
            self.run(&format!("return {found}.filter((e) => e.checkVisibility()).map((e) => e.textContent)"));
        let texts: Vec<String> = serde_json::from_value(texts).unwrap();
        texts.iter().map(|text| text.replace('\u{a0}', " ")).collect()
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        self.texts(selector).join(" ")
    }

    pub(crate) fn address(&mut self) -> String {
        self.run("return decodeURIComponent(location.hash)").as_str().unwrap().to_owned()
    }

    /// Clicks with the mouse in the middle of the first element that `selector` finds.
    pub(crate) fn click(&mut self, selector: &str) {
        let target = format!("document.querySelector({})", json!(selector));
        self.run(&format!("{target}.scrollIntoView({{ block: 'center' }})"));
        self.settle();
        let mut press = self.run(&format!(
            "const box = {target}.getClientRects()[0];
             return {{ x: box.x + box.width / 2, y: box.y + box.height / 2, button: 'left', clickCount: 1 }}"
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            press["type"] = kind.into();
            self.call("Input.dispatchMouseEvent", press.clone());
        }
        self.settle();
    }

    /// Presses the key with this name, such as `Tab`.
    pub(crate) fn press(&mut self, key: &str) {
        let (code, text) = match key {
            "Enter" => (13, "\r"),
            "Tab" => (9, ""),
            _ => (0, ""),
        };
        for kind in ["keyDown", "keyUp"] {
            let event = json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text });
            self.call("Input.dispatchKeyEvent", event);
        }
        self.settle();
    }

    /// Puts `text` in the place of what the field with this `id` holds.
    pub(crate) fn enter(&mut self, id: &str, text: &str) {
        self.run(&format!("const field = document.getElementById('{id}'); field.focus(); field.select()"));
        self.call("Input.insertText", json!({ "text": text }));
        self.settle();
    }

    /// Pastes the clipboard in the place of what the field with this `id` holds, and returns what that then holds.
    pub(crate) fn paste(&mut self, id: &str) -> String {
        let field = format!("document.getElementById('{id}')");
        self.run(&format!("{field}.focus(); {field}.select()"));
        self.call("Input.dispatchKeyEvent", json!({ "type": "keyDown", "commands": ["paste"] }));
        self.run(&format!("return {field}.value")).as_str().unwrap().to_owned()
    }
}
