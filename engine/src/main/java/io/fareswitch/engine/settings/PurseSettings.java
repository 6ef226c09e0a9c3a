package io.fareswitch.engine.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The purse terminals of JT/T §7, and their operators. */
public record PurseSettings(List<Kiosk> kiosks, List<String> operators) {
    public static final PurseSettings NONE = new PurseSettings(List.of(), List.of());

    /** One terminal: fields 41 and 42, and whose it is. */
    public record Kiosk(String id, String merchant, String member) {}

    static PurseSettings of(Map<String, String> values) {
        List<Kiosk> kiosks = new ArrayList<>();
        TerminalSettings.under("terminal.", values).forEach((id, text) -> {
            String[] words = text.split(" ", -1);
            kiosks.add(new Kiosk(id, words[0], words[1]));
        });
        return new PurseSettings(
                kiosks, List.copyOf(TerminalSettings.under("operator.", values).keySet()));
    }

    Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        kiosks.forEach(kiosk -> values.put("terminal." + kiosk.id, kiosk.merchant + " " + kiosk.member));
        operators.forEach(id -> values.put("operator." + id, ""));
        return values;
    }
}
