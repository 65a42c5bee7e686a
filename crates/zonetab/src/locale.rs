//! The user's locale, from which a new edition takes its language.

/// The variables that name the language of messages. The first that is set decides.
const VARIABLES: [&str; 3] = ["LC_ALL", "LC_MESSAGES", "LANG"];

/// Returns the locale as a language tag, such as `ru_RU` for `ru_RU.UTF-8`. It may be `C`, which names no language.
pub(crate) fn tag() -> Option<String> {
    let locale =
        VARIABLES.into_iter().filter_map(|name| std::env::var(name).ok()).find(|set| !set.is_empty())?;
    locale.split(['.', '@']).next().map(str::to_owned)
}
