package io.fareswitch.gateway.inspect;

/** Whether card numbers are shown whole. Tracks, PIN blocks, keys and passwords never are. */
public enum Masking {
    CARDS_MASKED,
    CARDS_SHOWN;

    String card(String number) {
        return this == CARDS_SHOWN ? number : Shown.card(number);
    }

    /** For a field whose content is up to its sender: any long number in it may be a card's, or begin a track. */
    String freeForm(String value) {
        String trackless = Shown.withoutTracks(value);
        return this == CARDS_SHOWN ? trackless : Shown.freeForm(trackless);
    }
}
