//! An effect in a newcomer's words. The page and the command both print these.

use super::effect::{Effect, Group, Table};

/// With fewer repeats, only a very plain effect can show.
const FEW_REPEATS: usize = 6;
/// A difference in the share of runs that arrive is told, in place of their counts, from this size.
const NOTABLE_SHARE: f64 = 0.25;
/// More stretches of values are counted rather than listed.
const MAX_STRETCHES: usize = 3;

/// What the runs differ in.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    /// An option, by the name that it has at the start of a sentence and the one that it has inside.
    Option(&'static str, &'static str),
    /// The settings A and B of a comparison.
    Sides,
}

/// What is counted, up to where: "iteration", "the LP optimum".
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub unit: &'a str,
    pub target: &'a str,
}

/// What a run must reach to have arrived.
pub(super) fn target(proven: bool, tolerance: f64) -> String {
    let value = if proven {
        "the optimum"
    } else {
        "the best known value"
    };
    if tolerance > 0.0 {
        // Rounded, since 0.07 × 100 is not exactly 7.
        format!("within {}% of {value}", (tolerance * 1e10).round() / 1e8)
    } else {
        value.to_owned()
    }
}

pub(super) fn sentence(effect: &Effect, table: &Table, subject: Subject, goal: Goal) -> String {
    let words = Words {
        effect,
        table,
        subject,
        goal,
    };
    let mut sentences = Vec::new();
    sentences.extend(
        effect
            .fewer
            .iter()
            .map(|group| words.difference(group, -1.0)),
    );
    sentences.extend(effect.more.iter().map(|group| words.difference(group, 1.0)));
    if sentences.is_empty() {
        return words.no_difference();
    }
    if let (Some(best), Subject::Option(_, name)) = (effect.best, subject)
        && table.values.len() > 2
        && best != table.values[0]
    {
        sentences.push(format!("The best is {name} = {best}."));
    }
    sentences.join(" ")
}

struct Words<'a> {
    effect: &'a Effect,
    table: &'a Table<'a>,
    subject: Subject,
    goal: Goal<'a>,
}

impl Words<'_> {
    fn name(&self) -> &str {
        match self.subject {
            Subject::Option(name, _) => name,
            Subject::Sides => "B",
        }
    }

    fn no_difference(&self) -> String {
        let (name, Goal { unit, target }) = (self.name(), self.goal);
        let (repeats, passes) = (self.effect.repeats, self.table.passes().count());
        if self.table.passes().flatten().all(Option::is_none) {
            return format!("No run gets to {target}.");
        }
        if let (&[_], Some(mean)) = (self.table.values, self.effect.first.mean) {
            let mean = about(mean);
            let plural = if mean == "1" { "" } else { "s" };
            let average = if repeats > 1 { " on average" } else { "" };
            return format!("A run takes {mean} {unit}{plural}{average} to get to {target}.");
        }
        if passes < 2 {
            return format!(
                "One run of each cannot tell an effect on the {unit}s to {target} from chance."
            );
        }
        if (self.table.passes()).all(|pass| pass.iter().all(|count| *count == pass[0])) {
            return format!("{name} makes no difference to the {unit}s to {target} in these runs.");
        }
        if repeats == 1 && !self.table.is_set() {
            return format!(
                "{name} changes the {unit}s to {target}, but every seed gives the same counts, so that cannot be told from the luck of a single run."
            );
        }
        let few = match (repeats < FEW_REPEATS, self.table.is_set()) {
            (false, _) => String::new(),
            (true, true) => format!(", but {repeats} instances are few"),
            _ if repeats < passes => {
                format!(", but the {passes} seeds give only {repeats} different outcomes")
            }
            (true, false) => format!(", but {repeats} runs of each are few"),
        };
        format!("{name} does nothing to the {unit}s to {target} that can be told from chance{few}.")
    }

    /// `sign` is −1 for values that take fewer, and 1 for those that take more.
    fn difference(&self, group: &Group, sign: f64) -> String {
        let (name, Goal { unit, target }) = (self.name(), self.goal);
        let (first, at) = (&self.effect.first, self.at(group));
        let base = match self.subject {
            Subject::Option(_, name) => format!("{name} = {}", self.table.values[0]),
            Subject::Sides => "A".to_owned(),
        };
        let share = |group: &Group| group.reached as f64 / group.runs as f64;
        let by_arrivals = sign * (share(first) - share(group)) >= NOTABLE_SHARE;
        match group.change.zip(first.mean) {
            Some((change, mean)) if sign * change > 0.0 && !by_arrivals => {
                let (verb, more) = if sign < 0.0 {
                    ("saves", "")
                } else {
                    ("costs", "more ")
                };
                let (size, mean) = (about(change.abs()), about(mean));
                let comma = if at.is_empty() { "" } else { "," };
                let plural = if size == "1" { "" } else { "s" };
                format!(
                    "{name} {verb} about {size} {more}{unit}{plural} to {target}{comma}{at}; {base} takes {mean}."
                )
            }
            _ => {
                let more = if sign < 0.0 { "More" } else { "Fewer" };
                let at = if at.is_empty() { " with B" } else { &at };
                format!(
                    "{more} runs get to {target}{at}: {} of {}, against {} of {} with {base}.",
                    group.reached, group.runs, first.reached, first.runs
                )
            }
        }
    }

    /// Such as " at w = 0.01 to 0.05 and 0.2".
    fn at(&self, group: &Group) -> String {
        let Subject::Option(_, name) = self.subject else {
            return String::new();
        };
        let others = &self.table.values[1..];
        let stretches: Vec<String> = others
            .split(|value| !group.values.contains(value))
            .filter_map(|stretch| match stretch {
                [] => None,
                [only] => Some(only.to_string()),
                [from, .., to] => Some(format!("{from} to {to}")),
            })
            .collect();
        match &stretches[..] {
            [only] => format!(" at {name} = {only}"),
            [some @ .., last] if some.len() < MAX_STRETCHES => {
                format!(" at {name} = {} and {last}", some.join(", "))
            }
            _ => format!(
                " at {} of the {} other values",
                group.values.len(),
                others.len()
            ),
        }
    }
}

/// A whole number from 10 up, and below that enough decimals to show a small mean.
fn about(number: f64) -> String {
    let scale = match number {
        10.0.. => 1.0,
        0.1.. => 10.0,
        _ => 1000.0,
    };
    ((number * scale).round() / scale).to_string()
}
