//! The mean error of an angle repeated n times on each face.
//!
//! After Chu and Liu, *Lectures on General Surveying*, volume 2, equation 25-10. A face has 2n
//! pointings, each with the mean error m_v, and two readings, each the mean of two verniers
//! with the mean error m₀.

use serde_json::json;
use zonetab_io::{Result, Settings};

use crate::input::settings::{self, SMALL_ANGLES};
use crate::report::{Draft, Report};
use crate::words::{Table, phrase};

pub(super) fn compute(text: &str) -> Result<Report> {
    let file = Settings::parse(text)?;
    file.only(&["repetitions", "pointing_error_seconds", "reading_error_seconds"])?;
    let n = f64::from(settings::count(file.require("repetitions")?, 1..=1000)?);
    let error = |key| file.require(key)?.number(0.0..=*SMALL_ANGLES.end());
    let (pointing, reading) = (error("pointing_error_seconds")?, error("reading_error_seconds")?);

    let from_pointing = pointing * pointing / n;
    let from_reading = reading * reading / (2.0 * n * n);
    let mean_error = (from_pointing + from_reading).sqrt();

    let mut draft = Draft::default();
    draft.add(
        Table::listing("Mean of both faces", "盘左、盘右的中数")
            .item("Repetitions on each face, n", "每一盘位的复测次数 n", n.to_string())
            .item("Mean error of one pointing, p", "一次照准中误差 p", format!("±{pointing}″"))
            .item("Mean error of one vernier's reading, r", "一个游标的读数中误差 r", format!("±{reading}″"))
            .item("From pointing, p²/n", "照准误差的影响 p²/n", format!("{from_pointing:.2}"))
            .item("From reading, r²/2n²", "读数误差的影响 r²/2n²", format!("{from_reading:.2}"))
            .item(
                "Mean error of the angle, the root of their sum",
                "测角中误差（两项之和的平方根）",
                format!("±{mean_error:.2}″"),
            ),
    );
    let results = json!({"mode": "repetition", "angle_error_seconds": mean_error});
    Ok(draft.finish("station", phrase!("An angle by repetition", "复测法测角的精度"), results))
}
