//! The typographic faults that other tests look for are found where they exist, and the templates avoid them.

use crate::Desk;
use crate::support::typography::faults;

#[test]
fn each_fault_is_found_and_titles_and_blanks_are_none() {
    let desk = Desk::new("");
    let pages = [
        "#text(23pt)[A title]",
        "#box()",
        "#lorem(200) $x_0^2 + sqrt(hat(y))$",
        "#lorem(200) West#h(-1em)East",
        "#place(dy: 0.3em)[Over] #lorem(200)",
        "One \\ two \\ three $x_0^2$ \\ four",
        "#lorem(200)\n=== Checking",
    ];
    let style = "#import \"style.typ\": *\n#show: document-style\n";
    desk.write("house/form.typ", style.to_owned() + &pages.join("\n#pagebreak()\n"));
    desk.expect(0, "worksheet --to east 0 300000 --lang en --templates house --pdf faulty.pdf");
    let faults = faults(&desk, "faulty.pdf");
    let [across, down, rest @ ..] = &faults[..] else { panic!("{faults:?}") };
    assert!(
        across.starts_with("page 4") && down.starts_with("page 5") && down.ends_with("overprint"),
        "{faults:?}"
    );
    assert_eq!(rest, ["page 6: only 4 lines", "page 7: ends with the heading Checking", "7 pages"]);
}

#[test]
fn running_text_never_ends_on_a_page_of_a_line_or_two() {
    // Each chapter is a line longer than the last, so some would spill over by just that much.
    let chapters = "#import \"style.typ\": *\n#import \"matter.typ\": *\n#show: document-style\n\
        #set page(margin: text-margins)\n\
        #for extra in range(8) { page(GUARD([#(\"Line.\\n\" * 44)\n\n] + [Line.\n\n] * (2 + extra))) }";
    let desk = Desk::new("");
    for (guard, is_faulty) in [("block", true), ("running-text", false)] {
        desk.write("house/form.typ", chapters.replace("GUARD", guard));
        desk.expect(
            0,
            &format!("worksheet --to east 0 300000 --lang en --templates house --pdf {guard}.pdf"),
        );
        let faults = faults(&desk, &format!("{guard}.pdf"));
        assert_eq!(faults.iter().any(|fault| fault.contains("only")), is_faulty, "{faults:?}");
    }
}
