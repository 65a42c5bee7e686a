//! `zonetab man` and `zonetab completions`: both are made from the definitions of the arguments.

use std::path::{Path, PathBuf};

use clap_complete::Shell;
use clap_mangen::Man;
use zonetab_io::output::make_folder;
use zonetab_io::{Problem, Result};

use super::Outcome;
use crate::console::Console;

#[derive(clap::Args)]
pub(crate) struct ManArgs {
    /// Where to write them, such as ~/.local/share/man/man1
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

#[derive(clap::Args)]
pub(crate) struct CompletionArgs {
    /// The shell that is to read the script
    shell: Shell,
}

pub(crate) fn man(args: ManArgs, definition: clap::Command, console: &Console) -> Result<Outcome> {
    make_folder(&args.folder)?;
    let mut zonetab = definition.disable_help_subcommand(true);
    zonetab.build();
    write_pages(&zonetab, &args.folder, console)?;
    Ok(Outcome::Success)
}

/// Writes the page of `command`, and those of the commands under it.
fn write_pages(command: &clap::Command, folder: &Path, console: &Console) -> Result<()> {
    let page = Man::new(command.clone()).source(concat!("zonetab ", env!("CARGO_PKG_VERSION")));
    let mut roff = Vec::new();
    page.render(&mut roff).map_err(Problem::new)?;
    let path = folder.join(page.get_filename());
    console.write_file(&path, &roff)?;
    console.result(format_args!("{}\n", path.display()))?;
    command.get_subcommands().try_for_each(|command| write_pages(command, folder, console))
}

pub(crate) fn completions(
    args: CompletionArgs,
    mut definition: clap::Command,
    console: &Console,
) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut definition, "zonetab", &mut script);
    console.result(String::from_utf8_lossy(&script))?;
    Ok(Outcome::Success)
}
