//! The page, in Yew. Each component draws one part of `app::screen` and sends back its actions.
//!
//! `store` runs the reducer and its effects, `page` lays the parts out, and `bindings` is what JavaScript calls.

mod answer;
mod bindings;
mod controls;
mod dialog;
mod download;
mod figure;
mod host;
mod import;
mod intro;
mod page;
mod share;
mod store;
mod surroundings;
mod table;
mod toolbar;
mod tour;
mod views;
mod widget;
mod widgets;
