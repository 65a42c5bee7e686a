//! Translates PROJJSON into WKT 2, whose structure it mirrors, so that one reader checks both.

use serde_json::Value;

use crate::error::{Parsed, SystemError};

const RADIANS_PER_SECOND: f64 = std::f64::consts::PI / 648_000.0;

/// Returns the WKT of the system in `text`. Whatever the JSON lacks, the WKT lacks too.
pub(super) fn to_wkt(text: &str) -> Parsed<String> {
    let json = serde_json::from_str(text).map_err(|error| {
        SystemError::invalid(
            format!("the PROJJSON cannot be read: {error}"),
            "correct it, or export it again from the program that made it",
        )
    })?;
    Ok(system(&json))
}

fn system(json: &Value) -> String {
    let name = quoted(&json["name"]);
    match json["type"].as_str() {
        Some("ProjectedCRS") => projected(json),
        Some("CompoundCRS") => node("COMPOUNDCRS", [name, system(&json["components"][0])]),
        Some("BoundCRS") => node("BOUNDCRS", [system(&json["source_crs"]), shift(&json["transformation"])]),
        Some("GeographicCRS") => node("GEOGCRS", [name]),
        _ => node("OTHER", [name]),
    }
}

fn projected(json: &Value) -> String {
    let conversion = &json["conversion"];
    let method = node("METHOD", [quoted(&conversion["method"]["name"])]);
    let parameters =
        list(&conversion["parameters"]).map(|parameter| measure("PARAMETER", &parameter["name"], parameter));
    let axes = list(&json["coordinate_system"]["axis"])
        .map(|axis| node("AXIS", [quoted(&axis["name"]), quoted(&axis["direction"]), unit(&axis["unit"])]));
    let limits = ["south_latitude", "west_longitude", "north_latitude", "east_longitude"];
    let parts = [
        quoted(&json["name"]),
        node("BASEGEOGCRS", base(&json["base_crs"])),
        node("CONVERSION", [method].into_iter().chain(parameters)),
        node("BBOX", limits.map(|limit| number(&json["bbox"][limit]))),
        id(json),
    ];
    node("PROJCRS", parts.into_iter().chain(axes))
}

/// The datum and the prime meridian.
fn base(json: &Value) -> [String; 2] {
    let datum = json.get("datum_ensemble").unwrap_or(&json["datum"]);
    let (shape, meridian) = (&datum["ellipsoid"], &datum["prime_meridian"]);
    let metres = |length: &Value| length.as_f64().or_else(|| in_base_unit(length));
    let major = metres(&shape["semi_major_axis"]).or(metres(&shape["radius"]));
    let from_axes =
        major.zip(metres(&shape["semi_minor_axis"])).map(|(major, minor)| major / (major - minor));
    // WKT gives a sphere an inverse flattening of 0.
    let inverse_flattening =
        shape["inverse_flattening"].as_f64().or(from_axes).filter(|value| value.is_finite());
    let numbers = [major, inverse_flattening].map(|value| value.unwrap_or(0.0).to_string());
    let ellipsoid = node("ELLIPSOID", [quoted(&shape["name"]), numbers.join(",")]);
    let prime_meridian = match &meridian["longitude"] {
        Value::Null => String::new(),
        with_unit @ Value::Object(_) => measure("PRIMEM", &meridian["name"], with_unit),
        degrees => node("PRIMEM", [quoted(&meridian["name"]), number(degrees)]),
    };
    [node("DATUM", [quoted(&datum["name"]), ellipsoid, id(datum)]), prime_meridian]
}

/// The shift to WGS 84, which WKT gives in metres, seconds of arc and a factor of scale.
fn shift(json: &Value) -> String {
    let parameter = |(place, parameter): (usize, &Value)| {
        let name = quoted(&parameter["name"]);
        let value = match (place, in_base_unit(parameter)) {
            (_, None) => return node("PARAMETERFILE", [name, quoted(&parameter["value"])]),
            (3..=5, Some(radians)) => radians / RADIANS_PER_SECOND,
            (6, Some(difference)) => 1.0 + difference,
            (_, Some(metres)) => metres,
        };
        node("PARAMETER", [name, value.to_string()])
    };
    let method = node("METHOD", [quoted(&json["method"]["name"])]);
    node(
        "ABRIDGEDTRANSFORMATION",
        [method].into_iter().chain(list(&json["parameters"]).enumerate().map(parameter)),
    )
}

/// A node with a name, and with the `value` and `unit` of `json`.
fn measure(keyword: &str, name: &Value, json: &Value) -> String {
    node(keyword, [quoted(name), number(&json["value"]), unit(&json["unit"])])
}

/// The `value` of `json` in metres, in radians or as a plain ratio.
fn in_base_unit(json: &Value) -> Option<f64> {
    Some(json["value"].as_f64()? * unit_size(&json["unit"])?)
}

fn unit_size(json: &Value) -> Option<f64> {
    match json.as_str() {
        Some("metre" | "unity") => Some(1.0),
        Some("degree") => Some(1_f64.to_radians()),
        _ => json["conversion_factor"].as_f64(),
    }
}

/// A unit of unknown size is written without one, which the reader of WKT refuses.
fn unit(json: &Value) -> String {
    let size = unit_size(json).map(|size| size.to_string()).unwrap_or_default();
    if json.is_null() {
        String::new()
    } else {
        node("UNIT", [quoted(json.get("name").unwrap_or(json)), size])
    }
}

fn id(json: &Value) -> String {
    let id = &json["id"];
    node("ID", [quoted(&id["authority"]), number(&id["code"])])
}

fn list(json: &Value) -> impl Iterator<Item = &Value> {
    json.as_array().into_iter().flatten()
}

/// A number as it stands. Anything else becomes a text, so that it cannot be taken for WKT.
fn number(json: &Value) -> String {
    if json.is_number() { json.to_string() } else { quoted(json) }
}

fn quoted(json: &Value) -> String {
    format!("\"{}\"", json.as_str().unwrap_or_default().replace('"', "\"\""))
}

/// `KEYWORD[a,b,…]`, without the items that are empty.
fn node(keyword: &str, items: impl IntoIterator<Item = String>) -> String {
    format!("{keyword}[{}]", Vec::from_iter(items.into_iter().filter(|item| !item.is_empty())).join(","))
}
