package io.fareswitch.replay.trace;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;

/** Members and amounts as a story names them. */
record Names(Settings settings) {
    String of(int member) {
        if (member < 0 || member >= settings.members().size()) {
            return "an unknown member";
        }
        MemberSettings known = settings.members().get(member);
        return known.name().isEmpty() ? known.id() : known.name();
    }

    static String yuan(long fen) {
        return Yuan.of(fen) + " yuan";
    }

    /** Such as "an offline purchase of 2.00 yuan". */
    static String a(String name, long fen) {
        return ("aeiou".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name + (fen == 0 ? "" : " of " + yuan(fen));
    }

    static String because(String cause) {
        return cause.isEmpty() ? "" : ": " + cause;
    }
}
