//! `index.html` among the files of a folder: which commands write it, and what `verify` holds it to.

use crate::{Desk, SMALL, assert_says};

#[test]
fn verify_holds_the_page_to_the_tables() {
    let desk = Desk::with_book(SMALL);
    desk.expect(0, "verify out --out own --no-pdf");
    assert!(desk.read("own/index.html").contains("manifest.json"));
    let page = desk.read("out/index.html");

    let constants = desk.read("out/constants.csv");
    let y0 = constants.lines().find_map(|line| line.strip_prefix("3010,")?.split(',').next()).unwrap();
    let slip = |digits: &str| format!("{}{}", &digits[..digits.len() - 1], u8::from(digits.ends_with('0')));
    let (units, printed) = (y0.replace('.', ""), format!("{} {}", &y0[..3], &y0[3..]));
    let bound = page.split(r#""bounds":[[""#).nth(1).unwrap().split('"').next().unwrap();
    for (right, wrong, fault) in [
        (units.clone(), slip(&units), "x0_km 3010, y0"),
        (printed.clone(), slip(&printed), "page 2"),
        ("+10⁻¹⁴".into(), "−10⁻¹⁴".into(), "page 3"),
        (r#""symbol":"m₁","text""#.into(), r#""symbol":"n₁","text""#.into(), "page 3"),
        (r#""values":""#.into(), r#""values":"1"#.into(), "critical.0.values"),
        (r#""range":120000"#.into(), r#""range":200000"#.into(), "method.parts.0.range"),
        (format!(r#"[["{bound}""#), r#"[["0.50""#.into(), "0.50 mm"),
        ("floor % 2n !== 0n".into(), "true".into(), "program"),
        (r#"id="book""#.into(), r#"id="other""#.into(), "no data"),
    ] {
        assert!(page.contains(&right), "{right}");
        desk.forge("out", "index.html", page.replacen(&right, &wrong, 1));
        assert_says(&desk.expect(1, "verify out"), &["index.html", fault]);
    }
    desk.forge("out", "index.html", page);
    desk.expect(0, "verify out");
}

#[test]
fn a_house_style_may_change_the_look_but_not_leave_out_the_scripts() {
    let desk = Desk::new(SMALL);
    desk.write("house/web/style.css", "/* zonetab format = 2 */\nh1 { color: teal } /* </style> */");
    desk.expect(0, "check e.toml --no-pdf --templates house --out out");
    let page = desk.read("out/index.html");
    assert!(page.contains("color: teal") && page.matches("</style>").count() == 1);

    desk.write("house/web/index.html", "{# zonetab format = 2 #}\n{{ title }}");
    let said = desk.expect(2, "check e.toml --no-pdf --templates house --out out");
    assert_says(&said, &["house/web/index.html", "data_and_scripts"]);
    assert_eq!(desk.read("out/index.html"), page);
}
