//! Work as a flat list of named texts, which can be compared, patched and stored.

use std::str::FromStr;
use std::sync::Arc;

/// Shared, since one may be a population or a whole file.
pub type Bytes = Arc<[u8]>;

/// In the difference between two records, a name with no value is one to take out.
#[derive(Clone, Default)]
pub struct Record(pub Vec<(String, Option<Bytes>)>);

impl Record {
    pub fn put(&mut self, name: &str, text: &str) {
        self.put_bytes(name, text.as_bytes().into());
    }

    pub fn put_bytes(&mut self, name: &str, bytes: Bytes) {
        self.0.push((name.to_owned(), Some(bytes)));
    }

    pub fn put_flag(&mut self, name: &str, is_raised: bool) {
        if is_raised {
            self.put(name, "1");
        }
    }

    pub fn put_some(&mut self, name: &str, value: Option<impl ToString>) {
        value.inspect(|value| self.put(name, &value.to_string()));
    }

    /// Adds another's entries, each under this name and a point.
    pub fn nest(&mut self, name: &str, inner: Self) {
        self.0.extend(inner.0.into_iter().map(|(own, value)| (format!("{name}.{own}"), value)));
    }

    pub fn nested(&self, name: &str) -> Self {
        let inner = |(own, value): &(String, _)| {
            Some((own.strip_prefix(name)?.strip_prefix('.')?.to_owned(), Option::clone(value)))
        };
        Self(self.0.iter().filter_map(inner).collect())
    }

    pub fn bytes(&self, name: &str) -> Option<&Bytes> {
        self.0.iter().find(|entry| entry.0 == name)?.1.as_ref()
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        str::from_utf8(self.bytes(name)?).ok()
    }

    pub fn flag(&self, name: &str) -> bool {
        self.bytes(name).is_some()
    }

    pub fn parsed<T: FromStr>(&self, name: &str) -> Option<T> {
        self.text(name)?.parse().ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The patch that makes `wanted` of this, in the names that count.
    pub fn patch_to(&self, wanted: &Self, counts: fn(&str) -> bool) -> Self {
        let added = wanted.0.iter().filter(|entry| !self.flag(&entry.0));
        let names = self.0.iter().chain(added).map(|entry| &entry.0);
        let differs = |name: &&String| match (self.bytes(name), wanted.bytes(name)) {
            (Some(own), Some(other)) => !Arc::ptr_eq(own, other) && own != other,
            _ => true,
        };
        let changed = names.filter(|name| counts(name)).filter(differs);
        Self(changed.map(|name| (name.clone(), wanted.bytes(name).cloned())).collect())
    }

    /// Applies a patch, and gives the one that takes it back.
    pub fn apply(&mut self, patch: Self) -> Self {
        let reverse = patch.0.iter().map(|(name, _)| (name.clone(), self.bytes(name).cloned())).collect();
        self.0.retain(|(name, _)| patch.0.iter().all(|entry| entry.0 != *name));
        self.0.extend(patch.0.into_iter().filter(|entry| entry.1.is_some()));
        Self(reverse)
    }
}
