//! Tests through the public API. They share one binary, which keeps the build short.

mod crew;
mod custom;
mod engine;
mod input;
mod options;
mod support;
