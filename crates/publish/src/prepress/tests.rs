//! Images on their way through Typst into a press file. Poppler, which shares no code with us, is the judge.

use std::fs;
use std::path::Path;
use std::process::Command;

use zonetab_io::Form;

use super::{Profile, finish};
use crate::Typesetter;

/// Sets a page with one of `tests/images`. Returns whether its press file is PDF/X, and the greatest
/// difference between the pixels of that file and of Typst's.
fn press(image: &str) -> (bool, u8) {
    let house = tempfile::tempdir().unwrap();
    fs::copy(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/images").join(image),
        house.path().join(image),
    )
    .unwrap();
    let page =
        "#import \"style.typ\": *\n#show: document-style\n#set page(width: 3cm, height: 3cm, margin: 0pt)";
    fs::write(house.path().join("form.typ"), format!("{page}\n#image(\"{image}\", width: 100%)")).unwrap();
    let typeset = Typesetter::open(Some(house.path()), "en", |_| {})
        .unwrap()
        .form(&Form::new("Image", Vec::new()))
        .unwrap();
    let file = finish(&typeset, &[], 0.0, &Profile::black_ink()).unwrap();
    assert_eq!(file.is_pdf_x, !file.pdf.windows(8).any(|name| name == b"ICCBased"), "{image}");

    let [before, after] = [&typeset, &file.pdf].map(|pdf| {
        let path = house.path().join("page.pdf");
        fs::write(&path, pdf).unwrap();
        Command::new("pdftoppm").args(["-r", "50"]).arg(path).output().unwrap().stdout
    });
    assert!(
        before.len() == after.len() && after[20..].iter().any(|&sample| sample < 200),
        "{image} is blank"
    );
    (file.is_pdf_x, before.iter().zip(after).map(|(before, after)| before.abs_diff(after)).max().unwrap())
}

#[test]
fn every_form_of_grey_image_prints_in_black_ink_and_looks_the_same() {
    for image in
        ["grey-palette.png", "grey-rgb.png", "grey-rgba-16-bit.png", "grey-ycbcr.jpg", "grey-gradients.svg"]
    {
        let (is_pdf_x, difference) = press(image);
        assert!(is_pdf_x && difference <= 2, "{image}: {is_pdf_x}, {difference} of 255");
    }
}

#[test]
fn the_least_colour_is_kept() {
    for image in ["one-red-pixel.png", "red.jpg", "yellow-stop.svg"] {
        let (is_pdf_x, difference) = press(image);
        assert!(!is_pdf_x && difference <= 2, "{image}: {is_pdf_x}, {difference} of 255");
    }
}
