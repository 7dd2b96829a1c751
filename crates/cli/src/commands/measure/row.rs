//! The value of `--row`, which is a small command line of its own.

use aliasc_driver::Level;
use aliasc_driver::alias::Modulus;
use aliasc_driver::opt::Pass;
use aliasc_lab::{Chain, RowChoice, RowRequest};
use clap::Parser;
use clap::error::{ContextKind, ErrorKind};

use crate::args;

#[derive(Debug, Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct RowArgs {
    #[arg(value_name = "LIST", conflicts_with = "alias")]
    list: Option<RowChoice>,
    #[arg(long, value_name = "LIST")]
    alias: Option<RowChoice>,
    #[arg(short = 'O', value_parser = args::level)]
    level: Option<Level>,
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    disable: Vec<Pass>,
    #[arg(long, value_name = "K")]
    mod_k: Option<Modulus>,
    #[arg(long)]
    no_kill: bool,
}

pub fn parse(text: &str) -> Result<RowRequest, String> {
    let RowArgs { list, alias, level, disable, mod_k, no_kill } =
        RowArgs::try_parse_from(text.split_whitespace()).map_err(|error| describe(&error))?;
    if level == Some(Level::O0) {
        return Err("the first row is always -O0".into());
    }
    let mut row = RowRequest::from(list.or(alias).unwrap_or(RowChoice::Chain(Chain::default())));
    (row.level, row.disable, row.mod_k, row.no_kill) = (level, disable, mod_k, no_kill);
    Ok(row)
}

fn describe(error: &clap::Error) -> String {
    let word = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    match (error.kind(), word.as_str()) {
        (ErrorKind::UnknownArgument, "--world") => "--show worlds varies the world".into(),
        (ErrorKind::UnknownArgument, "--machine-alias") => {
            "--show machine varies the back end's tests".into()
        }
        (ErrorKind::UnknownArgument, _) => format!(
            "a row takes one list of analyses, -O, --disable, --mod-k and --no-kill, but not `{word}`"
        ),
        _ => {
            let message = error.to_string();
            message.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned()
        }
    }
}
