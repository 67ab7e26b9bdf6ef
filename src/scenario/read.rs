//! From pairs to a scenario: the version, the preset, then each key.

use super::allowed::one_of;
use super::keys::{Entry, Group, Key, Kind};
use super::link::{self, Pair, TRAILING};
use super::notice::Notice;
use super::value::Value;
use super::{PRESETS, Part, Preset, Scenario, Shown, View, hints, pins};
use crate::Error;

/// The most unknown names of one list that get a notice.
const MOST_SLIPS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Reader {
    Page,
    /// An unknown key outside a whole link is an error.
    Command,
    /// The same, and the page keys that decide what is drawn are read like any other.
    Charts,
    /// The keys of the page and of a launch are passed over, so that queries cannot nest.
    Model,
}

impl Scenario {
    /// Reads a query such as `preset=case1&aliens=400`, or a whole link.
    /// An unknown key, or a bad value of a key that only the page uses, gives a [notice](Self::notices).
    pub fn parse(text: &str) -> Result<Self, Error> {
        first_error(read(link::pairs(text), Reader::Page))
    }

    /// As the page opens: whatever is good of its `own` scenario and its `address`, and an error for each
    /// value that is not. With no scenario key at all, that is the `intro` preset.
    ///
    /// A written link (it has `v`) stands alone. Any other address is laid over the page's own scenario,
    /// so that a course system's `?download=1` cannot displace a saved lesson.
    /// Also says whether it is that of a bare address, which names no market.
    pub(crate) fn opening(own: &str, address: &str) -> (Self, Vec<Error>, bool) {
        let mut pairs = link::pairs(address);
        pairs.retain(|pair| !pair.is_hosts(own));
        if !pairs.iter().any(|pair| pair.name == "v") {
            pairs.splice(..0, link::pairs(own));
        }
        let is_scenario_key = |name: &str| {
            matches!(name, "v" | "preset") || Entry::named(name).is_some_and(|entry| entry.key.spec().group.is_model())
        };
        let is_bare = !pairs.iter().any(|pair| is_scenario_key(&pair.name));
        if is_bare {
            pairs.splice(..0, link::pairs("preset=intro"));
        }
        let (scenario, errors) = read(pairs, Reader::Page);
        (scenario, errors, is_bare)
    }

    /// Reads the command's arguments: pairs, queries or links.
    pub(crate) fn from_arguments(arguments: &[String]) -> Result<Self, Error> {
        first_error(read(arguments.iter().flat_map(|argument| link::pairs(argument)).collect(), Reader::Command))
    }

    /// The same, with the keys that say what to draw.
    pub(crate) fn from_arguments_with_view(arguments: &[String]) -> Result<Self, Error> {
        first_error(read(arguments.iter().flat_map(|argument| link::pairs(argument)).collect(), Reader::Charts))
    }

    /// Reads a query without its page keys.
    pub(crate) fn parse_model(text: &str) -> Result<Self, Error> {
        first_error(read(link::pairs(text), Reader::Model))
    }
}

fn first_error((scenario, errors): (Scenario, Vec<Error>)) -> Result<Scenario, Error> {
    errors.into_iter().next().map_or(Ok(scenario), Err)
}

fn read(pairs: Vec<Pair>, reader: Reader) -> (Scenario, Vec<Error>) {
    let (mut scenario, mut errors) = (Scenario::default(), Vec::new());
    // Nothing in a later format can be taken to mean what it does in this one.
    if let Some(error) =
        pairs.iter().filter(|pair| pair.name == "v").find_map(|pair| mend(&pair.value, check_version).err())
    {
        return (scenario, vec![error]);
    }
    let (mut preset, mut entries) = (None, Vec::new());
    for pair in pairs.iter().filter(|pair| pair.name != "v") {
        let outcome = match Entry::named(&pair.name) {
            _ if pair.name == "preset" => mend(&pair.value, find_preset).map(|found| preset = Some(found)),
            Some(Entry { key, .. })
                if (key.spec().group == Group::Page && !(reader == Reader::Charts && Key::DRAWN.contains(&key)))
                    || (key.spec().group == Group::Launch && reader == Reader::Model) =>
            {
                if reader == Reader::Page {
                    scenario.read_page_key(key, &pair.value);
                }
                Ok(())
            }
            Some(Entry { key, class: None }) => {
                mend(&pair.value, |text| Scenario::read_value(key, text)).map(|value| scenario.put(key, value))
            }
            Some(Entry { key, class: Some(class) }) => {
                mend(&pair.value, |text| Scenario::read_entry(key, text)).map(|value| entries.push((key, class, value)))
            }
            None => {
                let error = Key::unknown(&pair.name);
                if matches!(reader, Reader::Command | Reader::Charts) && !pair.in_link {
                    Err(error)
                } else {
                    scenario.notices.push(Notice::UnknownKey(error));
                    Ok(())
                }
            }
        };
        errors.extend(outcome.err());
    }
    if let Some(preset) = preset {
        let reshaped = entries.iter().any(|(key, ..)| Key::SHAPE.contains(key));
        scenario.fill_from(preset, reshaped);
    }
    for (key, class, value) in entries {
        errors.extend(scenario.set_entry(key, class, value).err());
    }
    scenario.drop_what_counts_replace();
    // What was kept from the server stays so.
    let was_private = |pair: &Pair| {
        pair.in_fragment && Entry::named(&pair.name).is_some_and(|entry| entry.key.can_reveal_population())
    };
    scenario.from_population = pairs.iter().any(was_private);
    (scenario, errors)
}

/// Reads a value; failing that, decoded once more; failing that, without the punctuation on its end.
fn mend<T>(text: &str, read: impl Fn(&str) -> Result<T, Error>) -> Result<T, Error> {
    read(text).or_else(|error| {
        let decoded = link::decode(text);
        let shortened = std::iter::successors(Some(decoded.as_str()), |text| text.strip_suffix(TRAILING));
        shortened
            .take(4)
            .filter(|mended| *mended != text && !mended.is_empty())
            .find_map(|mended| read(mended).ok())
            .ok_or(error)
    })
}

fn check_version(text: &str) -> Result<(), Error> {
    match text.trim().parse::<u64>() {
        Ok(1) => Ok(()),
        Ok(found @ 2..) => Err(Error::Version { found }),
        _ => Err(Error::value("v", text, "1, the format's version")),
    }
}

fn find_preset(text: &str) -> Result<&'static Preset, Error> {
    Preset::named(&text.trim().to_ascii_lowercase()).ok_or_else(|| {
        Error::value("preset", text, one_of(&PRESETS.iter().map(|preset| preset.name).collect::<Vec<_>>()))
    })
}

fn check_pinned(text: &str) -> Result<(), Error> {
    let allowed = "a preset's name or an encoded query";
    let listed = pins::split(text);
    if listed.len() > pins::MOST_PINS && listed.iter().any(|pin| pin.contains('=')) {
        let cause = format!("it lists {} scenarios, and the most is {}", listed.len(), pins::MOST_PINS);
        return Err(Error::Limit { key: "vs", cause });
    }
    for pin in listed.into_iter().filter(|pin| Preset::named(pin).is_none()) {
        match Scenario::parse_model(pin) {
            _ if !pin.contains('=') => return Err(Error::value("vs", text, allowed)),
            Err(error) => return Err(Error::value("vs", text, format!("{allowed}, but in it {error}"))),
            Ok(_) => {}
        }
    }
    Ok(())
}

/// Each change on its own. Whether they fit the scenario matters only to a launch.
fn check_changes(text: &str) -> Result<(), Error> {
    let refuse = |cause: String| Error::value("actual", text, format!("a query such as aliens=59{cause}"));
    if !link::decode(text).contains('=') {
        return Err(refuse(String::new()));
    }
    for Pair { name, value, .. } in link::pairs(text).iter().filter(|pair| pair.name != "v") {
        let checked = match Entry::named(name) {
            Some(Entry { key, class: None }) if key.spec().group.is_model() => {
                Scenario::read_value(key, value).map(drop)
            }
            Some(Entry { key, class: Some(_) }) => Scenario::read_entry(key, value).map(drop),
            None if name != "preset" => Err(Key::unknown(name)),
            _ => return Err(refuse(format!(", and cannot hold {name}"))),
        };
        checked.map_err(|error| refuse(format!(", but in it {error}")))?;
    }
    Ok(())
}

impl Scenario {
    /// Empty text clears a key that has no fixed default.
    pub(super) fn read_value(key: Key, text: &str) -> Result<Option<Value>, Error> {
        let is_cleared =
            (text.trim().is_empty() && key.spec().default.is_empty()) || (key == Key::Quality && text.trim() == "1..K");
        if is_cleared {
            return Ok(None);
        }
        match key.spec().kind {
            Kind::Pinned => check_pinned(text.trim())?,
            Kind::Changes => check_changes(text.trim())?,
            _ => {}
        }
        Ok(Some(Value::parse(key, text)?).filter(|value| *value != Value::Text(String::new())))
    }

    /// What only shapes the page must not stop the answer, so its faults are notices.
    fn read_page_key(&mut self, key: Key, text: &str) {
        match mend(text, |text| Self::read_value(key, text)) {
            Ok(value) => self.put(key, value),
            Err(error) => self.notices.push(Notice::BadPageValue(error)),
        }
        let is_known = |name: &str| match key {
            Key::Hide | Key::Lock => Part::named(name).is_some(),
            // A widget always has its title and its note.
            Key::Only => {
                Shown::named(name, View::Contract).is_some()
                    || matches!(Key::from_name(name), Some(Key::Title | Key::Note))
            }
            _ => true,
        };
        let listed = self.get(key);
        for name in listed.split(',').filter(|name| !name.is_empty() && !is_known(name)).take(MOST_SLIPS) {
            let nearest = hints::nearest(name, hints::part_names().filter(|name| is_known(name)));
            self.notices.push(Notice::UnknownPart { list: key, name: name.to_owned(), nearest });
        }
    }

    /// Takes the preset's value for each key that has none, unless the reader's keys replace it.
    fn fill_from(&mut self, preset: &Preset, reshaped: bool) {
        let reshaped = reshaped || Key::ALL.iter().any(|&key| key.replaces_counts() && self.is_set(key));
        let has_counts = self.is_set(Key::Counts);
        for (&key, value) in Key::ALL.iter().zip(read(link::pairs(preset.query), Reader::Model).0.values) {
            let replaced = (key == Key::Counts && reshaped) || (Key::SHAPE.contains(&key) && has_counts);
            if !replaced && !self.is_set(key) {
                self.values[key as usize] = value;
            }
        }
    }

    fn drop_what_counts_replace(&mut self) {
        for key in Key::SHAPE {
            if self.is_set(Key::Counts) && self.is_set(key) {
                self.notices.push(Notice::BesideCounts(key));
                self.put(key, None::<Value>);
            }
        }
    }
}
