//! The `colgen-lab` command: files and flags in, JSON or a short summary out.

mod experiments;
mod flags;
mod options;
mod summary;
mod values;

use std::io::{BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use colgen_lab::{File, Options};
use flags::{Command, Line};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// Above the library's own limit, which gives the refusal. This only stops an endless input.
const MAX_BYTES: u64 = 256 << 20;

/// A file, or the files of a folder in the order of their names.
fn load(path: &Path) -> Result<Vec<File>, String> {
    let failed = |error: std::io::Error| format!("{}: {error}", path.display());
    if path.is_dir() {
        let mut paths = std::fs::read_dir(path)
            .map_err(failed)?
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>, _>>()
            .map_err(failed)?;
        paths.retain(|path| {
            path.is_file()
                && !path
                    .file_name()
                    .is_some_and(|name| name.to_string_lossy().starts_with('.'))
        });
        paths.sort();
        return Ok(paths
            .iter()
            .map(|path| load(path))
            .collect::<Result<Vec<_>, _>>()?
            .concat());
    }
    let (name, source): (_, Box<dyn Read>) = match path.to_str() {
        Some("-") => ("".into(), Box::new(std::io::stdin())),
        _ => (
            path.file_name().unwrap_or_default().to_string_lossy(),
            Box::new(std::fs::File::open(path).map_err(failed)?),
        ),
    };
    let mut data = Vec::new();
    source
        .take(MAX_BYTES)
        .read_to_end(&mut data)
        .map_err(failed)?;
    Ok(vec![File::new(name, data)])
}

/// A long list as a `Value` takes several times the memory of its text, so a reading is written out as it is made.
/// With `as_json` that is to the standard output, and nothing is left to print.
fn read(files: &[File], options: Value, as_json: bool) -> Result<String, String> {
    /// All of a reading but its table and its instance.
    #[derive(Serialize, Deserialize)]
    struct Brief {
        problem: Value,
        format: Value,
        summary: Value,
        problems: Value,
        facts: Value,
        doubts: Value,
        notes: Value,
        skipped: Value,
    }
    let reading = Options::from_json(options)
        .and_then(|options| colgen_lab::read(files, &options))
        .map_err(|error| summary::of_error(&error))?;
    let write_to = |sink: &mut dyn Write| {
        let mut sink = BufWriter::new(sink);
        serde_json::to_writer(&mut sink, &reading)?;
        sink.flush()
    };
    if as_json {
        return unless_closed(write_to(&mut std::io::stdout())).map(|()| String::new());
    }
    let (source, mut sink) = std::io::pipe().map_err(|error| error.to_string())?;
    let brief = std::thread::spawn(|| serde_json::from_reader::<_, Brief>(BufReader::new(source)));
    unless_closed(write_to(&mut sink))?;
    drop(sink);
    let brief = brief.join().expect("reading JSON does not panic");
    let brief = brief.map_err(|error| error.to_string())?;
    Ok(summary::of("read", &json!(brief)))
}

fn run(line: &Line) -> Result<String, String> {
    let (name, paths) = match &line.command {
        Command::Solve(common) => ("solve", &common.files[..]),
        Command::Read(common) => ("read", &common.files[..]),
        Command::Decompose(common) => ("decompose", &common.files[..]),
        Command::Sweep { common, .. } => ("sweep", &common.files[..]),
        Command::Compare { common, .. } => ("compare", &common.files[..]),
        Command::MasterLp { common, .. } => ("masterLp", &common.files[..]),
        Command::Generate(_) => ("generate", &[][..]),
    };
    let mut inputs = paths
        .iter()
        .map(|path| load(path))
        .collect::<Result<Vec<_>, _>>()?;
    if !matches!(
        line.command,
        Command::Compare { .. } | Command::Sweep { set: true, .. }
    ) {
        inputs = vec![inputs.into_iter().flatten().collect()];
    }
    let mut options = json!(line.command);
    if let Some(options) = options.as_object_mut() {
        options.retain(|_, value| !value.is_null());
    }
    if name == "read" {
        return read(&inputs[0], options, line.json);
    }
    let result = colgen_lab::call(name, &inputs, options, None)
        .map_err(|error| summary::of_error(&error))?;
    Ok(if line.json {
        result.to_string()
    } else {
        summary::of(name, &result)
    })
}

/// A reader that has seen enough, as `head` has, is no fault.
fn unless_closed(written: std::io::Result<()>) -> Result<(), String> {
    match written {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let written = run(&Line::parse())
        .and_then(|text| unless_closed(writeln!(std::io::stdout(), "{}", text.trim_end())));
    written.map_or_else(
        |message| {
            eprintln!("error: {}", summary::printable(&message));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
