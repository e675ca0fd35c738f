//! Writes what the page needs to know of the Rust code: `www/api/generated.ts`, the TypeScript form
//! of every type that crosses the wasm boundary, and `generated-options.ts`, the options' declarations.
//! It also writes the manual's page of options.
//!
//! A type takes part by deriving `ts_rs::TS` in tests. `make types` writes the files, and a test
//! fails when one is out of date.

use std::any::{TypeId, type_name};
use std::collections::BTreeMap;

use serde_json::json;
use ts_rs::{Config, TS, TypeVisitor};

use crate::decompose::{DecomposePlan, Decompositions};
use crate::error::Error;
use crate::events::Event;
use crate::experiment::{Comparison, Plan, Summary, Sweep, SweepParts};
use crate::input::ShownReading;
use crate::options::{
    Case, Family, MasterSolver, Method, Options, ProblemKind, Role, Stock, Takes,
};
use crate::problems::Recipe;
use crate::replay::{Hand, HandPlan, Trace, TracePlan};

const HEAD: &str = "\
// `make types` writes this file from the Rust types. Their comments come along:
// where one says `None`, read null, or a field that is left out.
";

/// The types that have been met, under their TypeScript names.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, Declaration>,
}

struct Declaration {
    rust_type: TypeId,
    text: String,
}

impl Declarations {
    /// Declares a type, and all that it refers to.
    fn add<T: TS + 'static + ?Sized>(&mut self, body: impl FnOnce(&Config) -> String) {
        let (name, rust_type) = (T::ident(&self.config), TypeId::of::<T>());
        if let Some(earlier) = self.by_name.get(&name) {
            let clash = type_name::<T>();
            assert!(
                earlier.rust_type == rust_type,
                "{clash} needs a name of its own"
            );
            return;
        }
        let docs = T::docs().unwrap_or_default();
        let text = format!("{docs}export type {name} = {};\n", body(&self.config));
        self.by_name.insert(name, Declaration { rust_type, text });
        T::visit_dependencies(self);
    }

    /// The same for options, any of which a caller may leave out.
    fn add_options<T: TS + 'static>(&mut self) {
        self.add::<T>(|config| format!("Partial<{}>", T::inline(config)));
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Numbers, lists and the like have no file of their own, and need no declaration.
        if T::output_path().is_some() {
            self.add::<T>(T::inline);
        }
    }
}

fn generated() -> String {
    let mut all = Declarations {
        // The values travel as JSON, which has no `bigint`.
        config: Config::new().with_large_int("number"),
        by_name: BTreeMap::new(),
    };
    all.add_options::<Options>();
    all.add_options::<Plan>();
    all.add_options::<TracePlan>();
    all.add_options::<HandPlan>();
    all.add_options::<Recipe>();
    all.add_options::<DecomposePlan>();
    all.visit::<Decompositions>();
    all.visit::<Stock>();
    all.visit::<ShownReading>();
    all.visit::<Sweep>();
    all.visit::<SweepParts>();
    all.visit::<Summary>();
    all.visit::<Comparison>();
    all.visit::<Trace>();
    all.visit::<Hand>();
    all.visit::<Event>();
    all.visit::<Error>();

    let mut parts = vec![HEAD.to_owned(), option_groups()];
    parts.extend(all.by_name.into_values().map(|declared| declared.text));
    with_short_comments(&parts.join("\n"))
}

/// ts-rs spreads even a comment of one line over three.
fn with_short_comments(text: &str) -> String {
    let mut pieces = text.split("/**\n");
    let mut result = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (comment, code) = piece.split_once("\n */").unwrap();
        if comment.contains('\n') {
            result += &format!("/**\n{piece}");
        } else {
            result += &format!("/**{} */{code}", comment.trim_start_matches(" *"));
        }
    }
    result
}

fn option_groups() -> String {
    let [settings, reading] =
        [Role::Solving, Role::Reading].map(|role| Options::names(role).join("' | '"));
    format!(
        "/** The options that choose the algorithm. */
        export type Settings = Pick<Options, '{settings}'>;

        /** The options that settle how the input is read. */
        export type ReadOptions = Pick<Options, '{reading}'>;\n"
    )
}

/// What www/api/declared.ts describes.
fn declared_options() -> String {
    let kinds = ProblemKind::ALL.iter().map(|&kind| Family::BuiltIn(kind));
    let problems: Vec<Family> = kinds.chain([Family::Custom]).collect();
    let mut text = "// `make types` writes this file from src/options/mod.rs.

        import type { Declared } from './declared.ts';

        export const OPTIONS: Declared[] = ["
        .to_owned();
    for option in Options::declared() {
        let mut fields = vec![
            ("name", json!(option.name)),
            ("role", json!(option.role)),
            ("takes", json!(option.takes)),
        ];
        if option.role != Role::Reading {
            let mut unused_in = Vec::new();
            for &problem in &problems {
                for &method in option.methods {
                    let master = MasterSolver::Simplex;
                    if option.suits(problem)
                        && !option.applies_to(Case {
                            problem,
                            method,
                            master,
                        })
                    {
                        unused_in.push((problem, method));
                    }
                }
            }
            let suited: Vec<_> = problems
                .iter()
                .filter(|&&problem| option.suits(problem))
                .collect();
            fields.extend([
                ("label", json!(option.label)),
                ("default", option.default()),
                ("range", json!(option.range)),
                ("methods", json!(option.methods)),
                ("problems", json!(suited)),
                ("unusedIn", json!(unused_in)),
            ]);
        }
        let fields = fields
            .iter()
            .map(|(name, value)| format!("{name}: {value}"));
        text += &format!("{{{}}},", fields.collect::<Vec<_>>().join(","));
    }
    text + "];"
}

/// The words that an option takes, such as "`min`, `max`".
fn words_of(takes: &Takes) -> Vec<String> {
    match takes {
        Takes::Word(words) => words
            .iter()
            .map(|word| format!("`{}`", word.value))
            .collect(),
        Takes::Either(forms) => forms.iter().flat_map(words_of).collect(),
        _ => Vec::new(),
    }
}

/// docs/options.md
fn page_of_options() -> String {
    let mut text = "# Options

<!-- `make types` writes this page from src/options/mod.rs. -->

These are the options of the [API](api.md). The command's flags, and the fields of a link, are the same in kebab-case.
A note in the result names any option that had no effect.
"
    .to_owned();
    let sections = [
        (Role::Reading, "Reading the input"),
        (Role::Solving, "Solving"),
        (Role::Measuring, "Measuring a run"),
    ];
    for (role, title) in sections {
        text += &format!("\n## {title}\n\n| option | meaning | values |\n|---|---|---|\n");
        for option in Options::declared()
            .iter()
            .filter(|option| option.role == role)
        {
            let mut values = words_of(&option.takes);
            values.extend(option.range.map(|range| range.to_string()));
            values.extend(
                option
                    .example
                    .map(|text| format!("as a flag, such as `{text}`")),
            );
            let mut details = Vec::from_iter((!values.is_empty()).then(|| values.join(", ")));
            if role != Role::Reading && !option.default().is_null() {
                details.push(
                    format!("by default `{}`", option.default())
                        .replace('"', "")
                        .replace(".0`", "`"),
                );
            }
            if option.methods.len() < Method::ALL.len() {
                let names = option
                    .methods
                    .iter()
                    .map(|method| json!(method).to_string());
                details.push(
                    format!("used by {}", Vec::from_iter(names).join(", ")).replace('"', "`"),
                );
            }
            let meaning = Vec::from_iter(option.doc.split_whitespace()).join(" ");
            text += &format!(
                "| `{}` | {meaning} | {} |\n",
                option.name,
                details.join("; ")
            );
        }
    }
    text
}

/// Leaves out what Prettier may change in the file.
fn without_layout(text: &str) -> String {
    let is_layout = |c: char| c.is_whitespace() || "'\",;|()*".contains(c);
    text.replace(is_layout, "")
}

/// Compares a file with what it should be, after writing that to it if `make types` asks.
fn assert_up_to_date(file: &str, wanted: &str) {
    let path = format!("{}/{file}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("WRITE_TYPES").is_some() {
        std::fs::write(&path, wanted).unwrap();
    }
    let written = std::fs::read_to_string(&path).unwrap();
    assert!(
        without_layout(&written) == without_layout(wanted),
        "{file} is out of date: run `make types`"
    );
}

#[test]
fn the_typescript_types_are_up_to_date() {
    assert_up_to_date("www/api/generated.ts", &generated());
}

#[test]
fn the_pages_options_are_up_to_date() {
    assert_up_to_date("www/api/generated-options.ts", &declared_options());
}

#[test]
fn the_manuals_options_are_up_to_date() {
    assert_up_to_date("docs/options.md", &page_of_options());
}
