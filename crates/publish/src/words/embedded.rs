//! The built-in words. They are kept by topic, and a house style gets each language as one file.

/// Each language's own file, and after it those of each topic in `words/parts`.
macro_rules! sources {
    ($($topic:literal),* $(,)?) => { [sources!(in "en": $($topic),*), sources!(in "zh": $($topic),*)] };
    (in $language:literal: $($topic:literal),*) => {
        ($language, &[
            include_str!(concat!("../../templates/words/", $language, ".toml")),
            $(include_str!(concat!("../../templates/words/parts/", $topic, ".", $language, ".toml")),)*
        ])
    };
}

#[rustfmt::skip]
const SOURCES: [(&str, &[&str]); 2] = sources!(
    "lambert",
    "zones",
    "lattice",
    "print",
    "collate",
    "originals",
);

/// The name and text of each language's file.
pub(crate) fn files() -> impl Iterator<Item = (String, String)> {
    SOURCES.into_iter().map(|(language, sources)| (format!("words/{language}.toml"), joined(sources)))
}

fn opens_section(line: &str) -> bool {
    (line.starts_with("[text") || line.starts_with("[markup")) && line.ends_with(']')
}

/// `sources` as one text. TOML lets no section be opened twice, so later entries move up to the first.
fn joined(sources: &[&str]) -> String {
    // The first has no heading: it holds the comments at the top of the files.
    let mut sections: Vec<(&str, String)> = vec![("", String::new())];
    for source in sources {
        let mut current = 0;
        for line in source.lines() {
            if !opens_section(line) {
                sections[current].1.extend([line, "\n"]);
            } else if let Some(known) = sections.iter().position(|&(heading, _)| heading == line) {
                current = known;
                let entries = &mut sections[current].1;
                entries.truncate(entries.trim_end().len());
                entries.push('\n');
            } else {
                current = sections.len();
                sections.push((line, format!("{line}\n")));
            }
        }
    }
    let texts: Vec<&str> = sections.iter().map(|(_, text)| text.trim()).collect();
    texts.join("\n\n") + "\n"
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_topic_adds_to_sections_that_exist() {
        let sources = ["# top\n[text]\na = 1\n\n[text.b]\nc = 2\n", "[text]\nd = 3\n[markup]\ne = 4"];
        assert_eq!(
            super::joined(&sources),
            "# top\n\n[text]\na = 1\nd = 3\n\n[text.b]\nc = 2\n\n[markup]\ne = 4\n"
        );
    }
}
