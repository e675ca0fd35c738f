//! A JavaScript object as a user's code. Its other half is www/api/pricer.ts, and www/api/column.ts says how
//! columns are laid out as numbers.

use js_sys::Reflect;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::custom::Question;
use crate::error::Error;
use crate::problems::custom::code::{Reply, UserCode, Written};

#[wasm_bindgen]
extern "C" {
    pub type Pricer;
    #[wasm_bindgen(method, catch, js_name = startingColumns)]
    fn js_starting_columns(this: &Pricer) -> Result<Vec<f64>, JsValue>;
    #[wasm_bindgen(method, catch, js_name = price)]
    fn js_price(
        this: &Pricer,
        duals: &[f64],
        quantity_duals: &[f64],
        block: usize,
        together: &[usize],
        apart: &[usize],
        below: Option<f64>,
    ) -> Result<Option<Vec<f64>>, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn bound(this: &Pricer) -> Option<f64>;
    #[wasm_bindgen(method, js_name = adopt)]
    fn js_adopt(this: &Pricer, block: usize, cost: f64, entries: &[f64], ray: bool);
    #[wasm_bindgen(method, catch, js_name = check)]
    fn js_check(this: &Pricer, position: usize) -> Result<(), JsValue>;
    #[wasm_bindgen(method, js_name = keep)]
    fn js_keep(this: &Pricer, position: usize);
    #[wasm_bindgen(method, js_name = label)]
    fn js_label(this: &Pricer, index: usize) -> Option<String>;
    #[wasm_bindgen(method, getter, js_name = strayRead)]
    fn js_stray_read(this: &Pricer) -> Option<String>;
}

/// JavaScript throws a reason, or `{ pastLimit: reason }`.
fn fault(thrown: JsValue) -> Error {
    let past_limit = Reflect::get(&thrown, &"pastLimit".into()).unwrap_or_default();
    match (thrown.as_string(), past_limit.as_string()) {
        (Some(reason), _) => Error::new(reason),
        (_, Some(reason)) => Error::past_limit(reason),
        _ => Error::new("the answer of `price()` could not be read"),
    }
}

fn columns(numbers: &[f64]) -> Vec<Written> {
    let pairs = |numbers: &[f64]| {
        let pairs = numbers.chunks_exact(2);
        pairs.map(|pair| (pair[0] as usize, pair[1])).collect()
    };
    let (mut columns, mut left) = (Vec::new(), numbers);
    while let [block, cost, ray, entry_count, quantity_count, rest @ ..] = left {
        let (entries, rest) = rest.split_at(2 * *entry_count as usize);
        let (quantities, rest) = rest.split_at(2 * *quantity_count as usize);
        columns.push(Written {
            block: *block as usize,
            cost: *cost,
            entries: pairs(entries),
            quantities: pairs(quantities),
            ray: *ray != 0.0,
        });
        left = rest;
    }
    columns
}

impl UserCode for Pricer {
    fn starting_columns(&mut self) -> Result<Vec<Written>, Error> {
        Ok(columns(&self.js_starting_columns().map_err(fault)?))
    }

    fn price(&mut self, question: &Question) -> Result<Reply, Error> {
        let numbers = self.js_price(
            question.duals,
            question.quantity_duals,
            question.block,
            question.together.as_flattened(),
            question.apart.as_flattened(),
            question.below,
        );
        Ok(Reply {
            columns: numbers.map_err(fault)?.as_deref().map(columns),
            bound: self.bound(),
        })
    }

    fn adopt(&mut self, column: &Written) {
        let entries = column.entries.iter();
        let numbers: Vec<f64> = entries
            .flat_map(|&(row, value)| [row as f64, value])
            .collect();
        self.js_adopt(column.block, column.cost, &numbers, column.ray);
    }

    fn check(&self, position: usize) -> Result<(), String> {
        self.js_check(position)
            .map_err(|thrown| fault(thrown).reason)
    }

    fn keep(&mut self, position: usize) {
        self.js_keep(position);
    }

    fn label(&self, index: usize) -> Option<String> {
        self.js_label(index)
    }

    /// A column's `data` may be anything, so it never enters the wasm. JavaScript finds it again by this number.
    fn data(&self, index: usize) -> Value {
        index.into()
    }

    fn stray_read(&self) -> Option<String> {
        self.js_stray_read()
    }
}
