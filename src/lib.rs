//! The optimal contract for a crowdsourced Wi-Fi network.
