package io.fareswitch.gateway.simulation;

import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Upload;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A file that a member made, and each time that it sent it. */
final class Parcel {
    final Scenario.Party sender;
    final Upload.Type type;
    final byte[] bytes;
    final List<Attempt> attempts = new ArrayList<>();

    List<Trip.Copy> copies = List.of();
    boolean badMac;

    /** Of a UB, the lines that it should put in BL, without their times. */
    List<String> listings = List.of();

    Runnable onAcknowledged = () -> {};

    /** One sending. */
    static final class Attempt {
        final String name;

        /** Null unless it reached the member. */
        Receipt receipt;

        /** Whether the member was told that a file of this name is there already. */
        boolean nameTaken;

        Attempt(String name) {
            this.name = name;
        }
    }

    Parcel(Scenario.Party sender, Upload.Type type, String content) {
        this.sender = sender;
        this.type = type;
        bytes = content.getBytes(StandardCharsets.ISO_8859_1);
    }

    boolean isAcknowledged() {
        return attempts.stream().anyMatch(attempt -> attempt.receipt != null || attempt.nameTaken);
    }

    @Override
    public String toString() {
        return sender.id() + "'s "
                + attempts.stream()
                        .map(attempt -> attempt.name
                                + (attempt.nameTaken ? " (taken)" : attempt.receipt == null ? " (no answer)" : ""))
                        .toList();
    }
}
