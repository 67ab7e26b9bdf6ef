//! The keys that mail programs and course systems add to an address for their own ends.

use super::keys::{Entry, Key};

const TRACKING_PREFIXES: [&str; 6] = ["utm_", "mc_", "_hs", "_ga", "_gl", "mtm_"];
const TRACKING_KEYS: [&str; 9] =
    ["fbclid", "gclid", "dclid", "msclkid", "gbraid", "wbraid", "igshid", "mkt_tok", "module_item_id"];
/// Of signed addresses in cloud storage, and of Google's translating proxy.
const SERVING_PREFIXES: [&str; 4] = ["X-Amz-", "X-Goog-", "response-content-", "_x_tr_"];
/// Moodle's, and then Canvas's.
const SERVING_KEYS: [&str; 14] = [
    "embed",
    "forcedownload",
    "offline",
    "preview",
    "redirect",
    "sesskey",
    "time",
    "token",
    "download",
    "download_frd",
    "inline",
    "sf_verifier",
    "verifier",
    "wrap",
];

pub(super) fn is_tracking(name: &str) -> bool {
    TRACKING_KEYS.contains(&name) || TRACKING_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}

/// Whether the host serves the page by this key. No list can be complete, so beside a saved lesson
/// any key does that is neither ours nor one slip away from it.
pub(super) fn is_serving(name: &str, beside_a_lesson: bool) -> bool {
    let is_ours = || Entry::named(name).is_some() || strsim::osa_distance(name, Key::nearest(name)) <= slips(name);
    SERVING_KEYS.contains(&name)
        || SERVING_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        || (beside_a_lesson && !is_tracking(name) && !is_ours())
}

/// A short name is one slip away from too many others.
fn slips(name: &str) -> usize {
    usize::from(name.len() > 3)
}
