//! The page, in Yew. It holds no maths: workers solve and build each view, and this shows them.
//!
//! `state` is the one reducer, `app` runs it and talks to the workers, and `page` lays it out.

mod answer;
mod api;
mod app;
mod controls;
mod download;
mod exports;
mod figure;
mod history;
mod host;
mod import;
mod intro;
mod job;
mod lesson;
mod page;
mod results;
mod share;
mod state;
mod surroundings;
mod table;
mod toolbar;
mod views;
mod widgets;
