//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum, ValueHint};

use crate::base::{Arrange, limits};
use crate::render::Format;
use crate::session::{Settings, Sheet};

const EXAMPLES: &str = "\
Examples:
  ringmat                                     start the prompt
  ringmat -e 'det([1 2; 3 4] - t*I)'          t^2 - 5*t - 2
  ringmat -e 'steps inv([3 3; 2 5] mod 26)'   the working, step by step
  ringmat -e 'diagonalize([1 1; 1 0])'        exact eigenvalues and vectors
  ringmat --digits 4 -e 'svd([1 2; 3 4])'     a result in decimals
  ringmat -e 'plot([3 1; 1 2])'               a matrix as a map of the plane
  ringmat -e 'prove multiplicative(3)'        a proof for every ring
  ringmat -f json -e '[1/2, x]^T'             output for another program
  ringmat -f markdown -e ':lesson hill'       a handout
  ringmat --key -e ':practice eigenvalues'    a question with its answer

At the prompt, :help lists the functions and commands.
Exit status: 0, 1 after an error, 2 for bad flags, 130 on Ctrl-C.";

const NOT_IN_NOTEBOOKS: [&str; 10] =
    ["code", "format", "pictures", "interactive", "echo", "present", "keep_going", "time", "ascii", "completions"];

/// A sheet comes whole or not at all.
const NOT_IN_SHEETS: [&str; 6] = ["interactive", "present", "keep_going", "completions", "install_kernel", "kernel"];

#[derive(Clone, Copy, ValueEnum)]
enum Key {
    Answers,
    Steps,
}

/// Exact matrices over any commutative ring, with worked steps and proofs
#[derive(Parser)]
#[command(name = "ringmat", version, after_help = EXAMPLES, args_override_self = true)]
pub struct Arguments {
    /// Scripts to run; - is standard input. With none, the prompt starts, or a pipe is read
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Run this code (repeatable)
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    code: Vec<OsString>,

    /// How values are printed
    #[arg(short, long, value_enum, default_value_t, ignore_case = true)]
    format: Format,

    /// Print every result to this many significant digits; whole numbers stay whole
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u32).range(1..=limits::DECIMAL_DIGITS as i64))]
    digits: Option<u32>,

    /// In markdown, write pictures as files in this folder and link to them
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub pictures: Option<PathBuf>,

    /// Stay at the prompt after the scripts
    #[arg(short, long)]
    pub interactive: bool,

    /// Show comments, statements and assignments too
    #[arg(long)]
    echo: bool,

    /// Like --echo, and wait for a key before running each statement
    #[arg(long)]
    present: bool,

    /// Print only the comments with their values, and the pictures: a problem sheet
    #[arg(long, conflicts_with_all = NOT_IN_SHEETS, conflicts_with = "echo")]
    sheet: bool,

    /// Print the sheet with its answers; --key=steps adds their working
    #[arg(long, value_name = "KIND", num_args = 0..=1, require_equals = true, default_missing_value = "answers")]
    #[arg(conflicts_with_all = NOT_IN_SHEETS, conflicts_with = "echo")]
    key: Option<Key>,

    /// Print N versions, each on a new page and with the next seed
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), conflicts_with_all = NOT_IN_SHEETS)]
    pub versions: Option<u64>,

    /// Carry on after an error
    #[arg(long)]
    keep_going: bool,

    /// Print each statement's time on standard error
    #[arg(long)]
    time: bool,

    /// When to use colour; NO_COLOR turns auto off
    #[arg(long, value_name = "WHEN", default_value_t)]
    pub color: ColorChoice,

    /// Draw tables and signs in ASCII
    #[arg(long)]
    pub ascii: bool,

    /// Make random matrices repeatable [default for a sheet: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Use N threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// Refuse a statement that needs more memory, such as 512M or 8G [default: 4G, or 1G on a 32-bit system]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<usize>,

    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL")]
    pub completions: Option<clap_complete::Shell>,

    /// Register the Jupyter kernel for this user; it keeps --digits, --seed, --threads and --max-memory
    #[arg(long, conflicts_with_all = NOT_IN_NOTEBOOKS, conflicts_with = "files")]
    pub install_kernel: bool,

    /// Run as the Jupyter kernel on this connection file; Jupyter does that itself
    #[arg(long, value_name = "FILE", conflicts_with_all = NOT_IN_NOTEBOOKS, conflicts_with = "install_kernel")]
    pub kernel: Option<PathBuf>,
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Format] {
        &Format::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let help = match self {
            Format::Table => "Matrices as aligned tables",
            Format::Plain => "One line that reads back as an equal value",
            Format::Latex => "Math-mode text that needs only amsmath",
            Format::Markdown => "A handout: comments as prose, statements as code, results as math",
            Format::Json => "One object a line",
            Format::Csv => "A matrix of numbers, with commas between its cells",
            Format::Mtx => "A matrix of numbers, as a Matrix Market file",
        };
        Some(PossibleValue::new(self.name()).help(help))
    }
}

#[derive(Clone)]
pub enum Input {
    Code(OsString),
    File(PathBuf),
}

impl Arguments {
    /// The flags, and the scripts and code in the order given. Exits on bad flags, `--help` and `--version`.
    pub fn read() -> (Arguments, Vec<Input>) {
        let matches = Arguments::command().color(asked_color()).get_matches();
        let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = places("files").zip(arguments.files.iter().cloned().map(Input::File));
        let mut inputs: Vec<_> =
            files.chain(places("code").zip(arguments.code.iter().cloned().map(Input::Code))).collect();
        inputs.arrange_by_key(|(place, _)| *place);
        (arguments, inputs.into_iter().map(|(_, input)| input).collect())
    }

    /// The flags that an installed kernel is started with.
    pub fn kernel_flags(&self) -> Vec<String> {
        let flags = [
            self.digits.map(|count| format!("--digits={count}")),
            self.seed.map(|seed| format!("--seed={seed}")),
            self.threads.map(|count| format!("--threads={count}")),
            self.max_memory.map(|bytes| format!("--max-memory={bytes}")),
        ];
        flags.into_iter().flatten().collect()
    }

    pub fn settings(&self) -> Settings {
        Settings {
            format: self.format,
            digits: self.digits.map(|count| count as usize),
            echo: self.echo || self.present,
            present: self.present,
            time: self.time,
            keep_going: self.keep_going,
            hides_preview: false,
            sheet: match self.key {
                Some(Key::Answers) => Some(Sheet::WithAnswers),
                Some(Key::Steps) => Some(Sheet::WithWorking),
                None => self.sheet.then_some(Sheet::Questions),
            },
        }
    }
}

/// The last `--color`. Help and usage errors are printed before the flags are all parsed, so it is looked for first.
fn asked_color() -> ColorChoice {
    let words = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let words = Vec::from_iter(words.take_while(|word| word != "--"));
    let choice = |pair: &[String]| {
        let value = if pair[0] == "--color" { &pair[1] } else { pair[1].strip_prefix("--color=")? };
        ColorChoice::from_str(value, false).ok()
    };
    words.windows(2).rev().find_map(choice).unwrap_or_default()
}

/// A number of bytes, or of K, M, G or T, which are powers of 1024.
fn size(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let letter = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == letter);
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|&bytes| bytes >= f64::from(1 << 20))
        .map(|bytes| bytes as usize)
        .ok_or("write a size of at least 1M, such as 512M or 8G".into())
}
