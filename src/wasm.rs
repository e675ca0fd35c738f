//! The wasm boundary: JavaScript values in and out of [`crate::call`].

mod problem;

use std::io::{self, Write};
use std::ops::ControlFlow;

use js_sys::{Array, Function, Object, Reflect, Uint8Array};
use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::call::Answer;
use crate::error::Error;
use crate::events::{Event, Listener};
use crate::input::File;
use problem::Pricer;

/// By way of text: building the objects one call at a time took longer than solving a small instance.
fn to_js(value: &impl Serialize) -> JsValue {
    let mut text = JsText::default();
    let mut serializer = serde_json::Serializer::with_formatter(&mut text, WholeNumbers);
    match (value.serialize(&mut serializer), text.flush()) {
        (Ok(()), Ok(())) => parse_json(&text.sent),
        _ => JsValue::NULL,
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = JSON, js_name = parse)]
    fn parse_json(text: &JsValue) -> JsValue;
}

/// Text that goes to JavaScript a part at a time. The wasm's memory never shrinks, so it should not hold a long one.
struct JsText {
    sent: JsValue,
    unsent: Vec<u8>,
}

impl Default for JsText {
    fn default() -> Self {
        Self {
            sent: "".into(),
            unsent: Vec::with_capacity(1 << 14),
        }
    }
}

impl Write for JsText {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes)?;
        Ok(bytes.len())
    }

    /// serde_json writes whole characters, so a part may end after any write.
    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        const PART_BYTES: usize = 1 << 20;
        self.unsent.extend_from_slice(bytes);
        if self.unsent.len() >= PART_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        let part = str::from_utf8(&self.unsent).map_err(io::Error::other)?;
        self.sent = &self.sent + &JsValue::from(part);
        self.unsent.clear();
        Ok(())
    }
}

/// Writes 3.0 as 3, which is the same number to JavaScript and far quicker to write and to read.
struct WholeNumbers;

impl Formatter for WholeNumbers {
    fn write_f64<W: ?Sized + Write>(&mut self, writer: &mut W, value: f64) -> std::io::Result<()> {
        let whole = value as i32;
        if f64::from(whole) == value {
            self.write_i32(writer, whole)
        } else {
            CompactFormatter.write_f64(writer, value)
        }
    }
}

/// A JavaScript `Error` with the error's fields on it.
fn thrown(error: Error) -> JsValue {
    Object::assign(
        &js_sys::Error::new(&error.message),
        to_js(&json!(error)).unchecked_ref(),
    )
    .into()
}

fn file(entry: JsValue) -> Result<File, JsValue> {
    let name = Reflect::get(&entry, &"name".into())?
        .as_string()
        .unwrap_or_default();
    Ok(File::new(
        name,
        Reflect::get(&entry, &"data".into())?
            .unchecked_into::<Uint8Array>()
            .to_vec(),
    ))
}

/// See [`crate::call`]. `inputs` is a list of lists of `{ name, data }`.
#[wasm_bindgen]
pub fn call(
    name: &str,
    inputs: Array,
    options: JsValue,
    listener: Option<Function>,
) -> Result<JsValue, JsValue> {
    let inputs: Vec<Vec<File>> = inputs
        .iter()
        .map(|files| Array::from(&files).iter().map(file).collect())
        .collect::<Result<_, _>>()?;
    respond(options, listener, |options, listener| {
        crate::call::answer(name, &inputs, options, listener)
    })
}

/// The same for a problem of the caller's own. `master` is JSON.
#[wasm_bindgen(js_name = callProblem)]
pub fn call_problem(
    name: &str,
    master: &str,
    mut pricer: Pricer,
    options: JsValue,
    listener: Option<Function>,
) -> Result<JsValue, JsValue> {
    respond(options, listener, |options, listener| {
        let master = serde_json::from_str(master).map_err(|error| error.to_string())?;
        crate::custom::answer(name, master, &mut pricer, options, listener)
    })
}

fn respond(
    options: JsValue,
    listener: Option<Function>,
    answer: impl FnOnce(Value, Option<Listener>) -> Result<Answer, Error>,
) -> Result<JsValue, JsValue> {
    console_error_panic_hook::set_once();
    let options: Value = serde_wasm_bindgen::from_value(options)
        .map_err(|error| thrown(Error::bad_option(error.to_string()).within("options")))?;
    let mut relay = listener.map(|listener| {
        move |event: &Event| match listener.call1(&JsValue::NULL, &to_js(event)) {
            Ok(reply) if reply != "stop" => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    });
    answer(options, relay.as_mut().map(|relay| relay as _))
        .map(|value| to_js(&value))
        .map_err(thrown)
}
