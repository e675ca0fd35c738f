//! Tests through the public API. They share one binary, which keeps the build short.

mod crew;
mod custom;
mod engine;
mod input;
mod model;
mod options;
mod support;
