package io.fareswitch.engine.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that the rules and clearing are told.
 *
 * @param centre the centre's institution code
 * @param members every member that the journal has known; a member's place here is its number, and never changes
 * @param fees by the name of the transaction that pays them
 */
public record Settings(
        String centre,
        boolean production,
        Timing timing,
        Limits limits,
        List<MemberSettings> members,
        Map<String, FeeRule> fees,
        OfflineRules offline,
        TerminalSettings terminals) {
    /** A member's number has ten bits in the transaction table. */
    public static final int MAX_MEMBERS = 1000;
    /** The number of no member. */
    public static final int NOBODY = -1;

    public Settings {
        members = List.copyOf(members);
        fees = Map.copyOf(fees);
        if (members.size() > MAX_MEMBERS) {
            throw new IllegalArgumentException(
                    members.size() + " members, present and past, are over the limit of " + MAX_MEMBERS);
        }
    }

    /** With no terminals. */
    public Settings(
            String centre,
            boolean production,
            Timing timing,
            Limits limits,
            List<MemberSettings> members,
            Map<String, FeeRule> fees,
            OfflineRules offline) {
        this(centre, production, timing, limits, members, fees, offline, TerminalSettings.NONE);
    }

    public Settings withTerminals(TerminalSettings others) {
        return new Settings(centre, production, timing, limits, members, fees, offline, others);
    }

    /** These settings, with the members numbered as before. One that has left keeps its number, retired. */
    public Settings succeeding(Settings earlier) {
        Map<String, MemberSettings> roster = new LinkedHashMap<>();
        earlier.members.forEach(member -> roster.put(member.id(), member.retired()));
        members.forEach(member -> roster.put(member.id(), member));
        return new Settings(centre, production, timing, limits, List.copyOf(roster.values()), fees, offline, terminals);
    }

    /**
     * These settings, as they clear a day that had the others earlier. An issuer that was dual-message for any of it
     * keeps the files that charge it for that time.
     */
    public Settings laterInTheDayOf(Settings earlier) {
        List<MemberSettings> roster = new ArrayList<>(members);
        for (int number = 0; number < earlier.members.size(); number++) {
            roster.set(number, members.get(number).after(earlier.members.get(number)));
        }
        return new Settings(centre, production, timing, limits, roster, fees, offline, terminals);
    }

    /** A member's number, or {@link #NOBODY}. */
    public int numberOf(String id) {
        return members.stream().map(MemberSettings::id).toList().indexOf(id);
    }
}
