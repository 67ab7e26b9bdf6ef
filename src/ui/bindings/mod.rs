//! What the JavaScript shell calls. `Bindings` in `www/shell/types.d.ts` has the same names.

mod api;
mod job;
mod mount;
