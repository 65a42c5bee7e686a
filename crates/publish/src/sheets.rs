//! Worksheets as forms, for the terminal, for print and for a volume's examples.

use zonetab_audit::{Line, Worked};
use zonetab_io::{Form, Section};
use zonetab_tables::edition::Kind;
use zonetab_tables::{Edition, Fixed};

use crate::Words;
use crate::pages::power_of_ten;

/// A number with a true minus sign.
pub(crate) fn minus(value: impl std::fmt::Display) -> String {
    value.to_string().replace('-', "−")
}

/// A measured figure, to two decimals where it is small.
pub(crate) fn measured(value: f64) -> String {
    minus(Fixed::nearest(value, if value.abs() < 100.0 { 2 } else { 0 }))
}

/// A count, in groups of three.
pub(crate) fn count(value: impl std::fmt::Display) -> String {
    let digits = value.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    if digits.len() > 4 { groups.join("\u{a0}") } else { digits }
}

/// A line's value and page. Very small constants are given as the page has them.
fn cells(line: Option<&Line>) -> [String; 2] {
    let value = line.and_then(|line| line.value).map(|value| match value.decimals() {
        13.. => format!("{} × {}", minus(value.units()), power_of_ten(value.decimals())),
        _ => minus(value),
    });
    [
        value.unwrap_or_else(|| "—".into()),
        line.and_then(|line| line.page).map(|page| page.to_string()).unwrap_or_default(),
    ]
}

impl Words {
    /// A worksheet's lines, there and back, with the result below them.
    pub(crate) fn worked(&self, heading: &str, edition: &Edition, worked: &Worked) -> Section {
        let one_way = edition.kind() == Kind::Projection;
        let mut section = match worked.back {
            Some(_) => Section::new(heading, &self.heads("worksheet.heads", ">$>>>>")),
            None => Section::new(heading, &self.heads("worksheet.heads", ">$>>")),
        };
        for (index, line) in worked.forward.steps.iter().enumerate() {
            let back = worked.back.as_ref().and_then(|back| back.steps.get(index));
            // Near 60 km, the two ways may take different forms.
            let symbol = match back.filter(|back| back.symbol != line.symbol) {
                Some(back) => format!("{}, {}", line.symbol, back.symbol),
                None => line.symbol.to_owned(),
            };
            section.row([[line.step.to_string(), symbol], cells(Some(line)), cells(back)].concat());
        }
        if worked.mirrored {
            section.note(self.get("worksheet.mirrored"));
        }
        let pair = |key: &str, [x, y]: [String; 2]| self.fill(key, &[("x", &x), ("y", &y)]);
        section.note(pair("worksheet.result", [worked.forward.x2, worked.forward.y2].map(minus)));
        section.note(pair("worksheet.exact", worked.exact.map(minus)));
        section.note(pair("worksheet.error", worked.error_mm.map(measured)));
        match &worked.back {
            Some(back) => {
                let start = worked.query.position;
                let closure =
                    [back.x2 - start.x, back.y2 - start.y].map(|gap| measured(gap.to_f64() * 1000.0));
                section.note(pair("worksheet.closure", closure));
            }
            None if one_way => {}
            None => section.note(self.get("worksheet.no_way_back")),
        }
        section
    }

    /// What a worksheet does, as its heading.
    pub(crate) fn errand(&self, edition: &Edition, worked: &Worked) -> String {
        let way = if edition.kind() == Kind::Projection { "project" } else { worked.query.direction.word() };
        self.get(&format!("worksheet.{way}")).to_owned()
    }

    /// A whole worksheet.
    pub fn worksheet(&self, edition: &Edition, worked: &Worked) -> Form {
        let mut section = self.worked(&self.errand(edition, worked), edition, worked);
        section.note(self.grid(edition));
        Form::new(self.fill("worksheet.title", &[("title", &self.title(edition))]), vec![section])
    }
}
