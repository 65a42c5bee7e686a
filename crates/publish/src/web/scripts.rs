//! The `script` elements of the page: its data, and its modules joined into one.
//!
//! A file that is opened from a disk may load no other, so the modules cannot import one another there.
//! They are put one after another instead, without their imports. No two of them may declare the same name.

use serde_json::Value;

/// The modules of the folder `web`, each after those that it imports.
const MODULES: [&str; 16] = [
    include_str!("../../web/decimal.js"),
    include_str!("../../web/book.js"),
    include_str!("../../web/dom.js"),
    include_str!("../../web/typed.js"),
    include_str!("../../web/piece.js"),
    include_str!("../../web/search.js"),
    include_str!("../../web/tables.js"),
    include_str!("../../web/steps.js"),
    include_str!("../../web/transfer.js"),
    include_str!("../../web/lattice.js"),
    include_str!("../../web/work.js"),
    include_str!("../../web/pasted.js"),
    include_str!("../../web/worksheet.js"),
    include_str!("../../web/map.js"),
    include_str!("../../web/report.js"),
    include_str!("../../web/main.js"),
];

/// Returns the element that holds the page's program.
pub(super) fn program() -> String {
    let mut program = String::from("<script type=\"module\">\n");
    let mut is_in_import = false;
    for line in MODULES.into_iter().flat_map(str::lines) {
        if is_in_import || line.starts_with("import ") {
            is_in_import = !line.ends_with(';');
        } else {
            program.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]);
        }
    }
    program + "</script>"
}

fn opening(id: &str) -> String {
    format!("<script type=\"application/json\" id=\"{id}\">")
}

/// Returns an element that holds `data`. JSON has `<` only in strings, and with that escaped no text can end it.
pub(super) fn embed(id: &str, data: &Value) -> String {
    format!("{}{}</script>", opening(id), data.to_string().replace('<', "\\u003c"))
}

/// Returns the data that [`embed`] put into `page`, if the page has it exactly once.
pub(super) fn embedded(id: &str, page: &str) -> Option<Value> {
    let (_, rest) = page.split_once(&opening(id))?;
    let is_alone = page.matches(&format!("id=\"{id}\"")).count() == 1;
    serde_json::from_str(rest.split_once("</script>")?.0).ok().filter(|_| is_alone)
}
