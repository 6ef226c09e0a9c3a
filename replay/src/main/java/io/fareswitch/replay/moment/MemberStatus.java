package io.fareswitch.replay.moment;

/** One member's line, now or at some moment. The counts are of what waits for it. The names are keys of JSON. */
public record MemberStatus(
        String id, String name, boolean signedOn, boolean barred, int links, int inFlight, int storedAdvices) {}
