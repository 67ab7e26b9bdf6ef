//! What the page says when an action has replaced something of the reader's, or was not allowed.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Remark {
    MarketReplaced,
    OwnersReplaced,
    BarsSetAside,
    BarsReplaced,
    ClassMerged,
    MenuReplaced,
    DraftCleared,
    WasReset,
    WentBack,
    NotAllowed,
}

impl Remark {
    /// With the name under which each is stored.
    const NAMED: [(Self, &str); 10] = [
        (Self::MarketReplaced, "market"),
        (Self::OwnersReplaced, "owners"),
        (Self::BarsSetAside, "bars-aside"),
        (Self::BarsReplaced, "bars"),
        (Self::ClassMerged, "class"),
        (Self::MenuReplaced, "menu"),
        (Self::DraftCleared, "draft"),
        (Self::WasReset, "reset"),
        (Self::WentBack, "back"),
        (Self::NotAllowed, "not-allowed"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.into_iter().find(|named| named.1 == name).map(|named| named.0)
    }

    pub fn sentence(self) -> &'static str {
        match self {
            Self::MarketReplaced => "Another market has replaced yours.",
            Self::OwnersReplaced => "The file’s owners have replaced the ones that you had.",
            Self::BarsSetAside => "The sliders now make the owners. Your drawn or imported ones are set aside.",
            Self::BarsReplaced => "Your earlier bars were replaced.",
            Self::ClassMerged => "The owners of that class have joined the class beside it.",
            Self::MenuReplaced => "Another menu has replaced yours.",
            Self::DraftCleared => "Your choices here were cleared.",
            Self::WasReset => "Your changes were reset.",
            Self::WentBack => "This is the market that you had on this page.",
            Self::NotAllowed => "That cannot be done with these settings, so nothing has changed.",
        }
    }
}
