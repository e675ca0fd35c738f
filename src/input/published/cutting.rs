//! The published layouts of cutting stock and bin packing.

use std::collections::BTreeMap;

use super::parsed::Parsed;
use super::tokens::Tokens;
use super::tokens::number;
use crate::error::Result;
use crate::input::build::cutting::{Draft, Item};
use crate::input::limits;
use crate::input::place::Place;
use crate::input::words::quoted;

fn stock(tokens: &mut Tokens) -> Result<Vec<Item>> {
    let length = tokens.new_line()?.amount(|| "the stock length".into())?;
    Ok(vec![Item::new(Place::at(tokens.line), length, None)])
}

fn count(tokens: &mut Tokens) -> Result<usize> {
    tokens.new_line()?.size("items", &limits::PIECE_ROWS)
}

/// `count` times a length and its demand.
fn pairs(tokens: &mut Tokens, count: usize) -> Result<Vec<Item>> {
    let pair = |item| {
        let length = tokens
            .new_line()?
            .amount(|| format!("length {item} of {count}"))?;
        let demand = tokens
            .same_line()?
            .whole(|| format!("demand {item} of {count}"))?;
        Ok(Item::new(Place::at(tokens.line), length, Some(demand)))
    };
    (1..=count).map(pair).collect()
}

/// `count` lengths. Equal ones become one length with a demand.
fn sizes(tokens: &mut Tokens, count: usize) -> Result<Vec<Item>> {
    let mut items: Vec<Item> = Vec::new();
    let mut positions = BTreeMap::new();
    for item in 1..=count {
        let length = tokens
            .new_line()?
            .amount(|| format!("size {item} of {count}"))?;
        let position = *positions.entry(length).or_insert(items.len());
        match items.get_mut(position) {
            Some(known) => known.count = known.count.map(|demand| demand + 1),
            None => items.push(Item::new(Place::at(tokens.line), length, Some(1))),
        }
    }
    Ok(items)
}

fn one(pieces: Vec<Item>, stock: Vec<Item>) -> Result<Parsed> {
    Ok(Parsed::Cutting(Vec::new(), Draft::new(pieces, stock)))
}

fn counted_pairs(tokens: &mut Tokens) -> Result<Draft> {
    let (count, stock) = (count(tokens)?, stock(tokens)?);
    Ok(Draft::new(pairs(tokens, count)?, stock))
}

/// BPPLIB: m, capacity, m times `size demand`.
pub(super) fn with_demands(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    Ok(Parsed::Cutting(Vec::new(), counted_pairs(tokens)?))
}

/// BPPLIB: n, capacity, n sizes.
pub(super) fn bin_packing(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let (count, stock) = (count(tokens)?, stock(tokens)?);
    one(sizes(tokens, count)?, stock)
}

/// CUTGEN: `L= 1000` and `m= 38`, in either order, then pairs. The equals signs are already blanked.
pub(super) fn cutgen(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let (mut logs, mut items) = (None, None);
    for _ in 0..2 {
        match tokens.word(|| "`L=` or `m=`".into())? {
            "L" | "l" if logs.is_none() => logs = Some(stock(tokens)?),
            "m" | "M" if items.is_none() => items = Some(count(tokens)?),
            other => {
                return Err(
                    tokens.error(format!("expected `L=` and `m=`, found {}", quoted(other)))
                );
            }
        }
    }
    one(pairs(tokens, items.unwrap_or(0))?, logs.unwrap_or_default())
}

/// OR-Library: a count; then per problem its name, `capacity n best`, and n sizes.
pub(super) fn binpack(tokens: &mut Tokens, wanted: usize) -> Result<Parsed> {
    let counted = tokens.peek().and_then(number).is_some();
    let problems = if counted {
        tokens.size("problems", &limits::PROBLEMS)?
    } else {
        1
    };
    let (mut names, mut chosen) = (Vec::new(), Draft::new(Vec::new(), Vec::new()));
    for position in 0..problems {
        let name = tokens.word(|| format!("the name of problem {}", position + 1))?;
        if number(name).is_some() {
            return Err(tokens.error(format!(
                "expected the name of problem {}, found {}",
                position + 1,
                quoted(name)
            )));
        }
        names.push(name.to_owned());
        let (stock, count) = (stock(tokens)?, count(tokens)?);
        tokens.whole(|| "the best known number of bins".into())?;
        let pieces = sizes(tokens, count)?;
        if position == wanted {
            chosen = Draft::new(pieces, stock);
        }
    }
    Ok(Parsed::Cutting(names, chosen))
}

/// ESICUP: repeated `'name'`, m, capacity, pairs.
pub(super) fn named(tokens: &mut Tokens, wanted: usize) -> Result<Parsed> {
    let (mut names, mut chosen) = (Vec::new(), Draft::new(Vec::new(), Vec::new()));
    while let Some(line) = tokens.rest_of_line() {
        let Some(name) = line
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''))
        else {
            return Err(tokens.error(format!(
                "expected a problem's name in quotes, found {}",
                quoted(line)
            )));
        };
        let draft = counted_pairs(tokens)?;
        if names.len() == wanted {
            chosen = draft;
        }
        names.push(name.split_whitespace().collect::<Vec<_>>().join(" "));
        limits::PROBLEMS.check(names.len())?;
    }
    Ok(Parsed::Cutting(names, chosen))
}

/// VPSolver's vbp: dimensions, capacities, m, m times `sizes demand`. Only one dimension is cutting.
pub(super) fn vector(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let dimensions = tokens.size("dimensions", &limits::ROWS)?;
    if dimensions == 1 {
        let (stock, count) = (stock(tokens)?, count(tokens)?);
        return one(pairs(tokens, count)?, stock);
    }
    skip(tokens, dimensions as u64)?;
    (0..count(tokens)?).try_for_each(|_| skip(tokens, dimensions as u64 + 1))?;
    Ok(Parsed::Foreign(format!(
        "a vector packing problem in {dimensions} dimensions (VPSolver's vbp)"
    )))
}

/// VPSolver's mvp: dimensions; bin types with a cost and a count; items, each with its alternative sizes.
pub(super) fn multiple_choice(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let dimensions = tokens.size("dimensions", &limits::ROWS)? as u64;
    let bins = tokens.new_line()?.size("bin types", &limits::ROWS)?;
    (0..bins).try_for_each(|_| skip(tokens, dimensions + 2))?;
    for _ in 0..count(tokens)? {
        let choices = tokens.new_line()?.size("alternatives", &limits::ROWS)?;
        tokens.same_line()?.whole(|| "a demand".into())?;
        (0..choices).try_for_each(|_| skip(tokens, dimensions))?;
    }
    Ok(Parsed::Foreign(
        "a multiple-choice vector packing problem (VPSolver's mvp)".into(),
    ))
}

/// Passes a line of `count` numbers.
fn skip(tokens: &mut Tokens, count: u64) -> Result<()> {
    (0..count).try_for_each(|position| {
        if position == 0 {
            tokens.new_line()?
        } else {
            tokens.same_line()?
        }
        .signed(|| "a size".into())
        .map(drop)
    })
}

/// ILOG: the roll width, `[widths]`, `[demands]`, with its punctuation spaced out.
pub(super) fn ilog(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let expect = |tokens: &mut Tokens, sign: &str| match tokens.word(|| format!("`{sign}`"))? {
        found if found == sign => Ok(()),
        found => Err(tokens.error(format!("expected `{sign}`, found {}", quoted(found)))),
    };
    let stock = stock(tokens)?;
    let mut pieces = Vec::new();
    expect(tokens, "[")?;
    while tokens.peek() != Some("]") {
        let length = tokens.amount(|| format!("width {}", pieces.len() + 1))?;
        pieces.push(Item::new(Place::at(tokens.line), length, None));
        limits::PIECE_ROWS.check(pieces.len())?;
    }
    expect(tokens, "]")?;
    expect(tokens, "[")?;
    for (position, piece) in pieces.iter_mut().enumerate() {
        piece.count = Some(tokens.whole(|| format!("demand {}", position + 1))?);
    }
    expect(tokens, "]")?;
    one(pieces, stock)
}
