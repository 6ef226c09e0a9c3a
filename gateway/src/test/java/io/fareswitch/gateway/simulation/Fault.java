package io.fareswitch.gateway.simulation;

/** All that goes wrong. A seed switches each on or off, and picks its rate up to the one given here. */
enum Fault {
    // For each message.
    MESSAGE_LOST(0.08),
    MESSAGE_DELAYED(0.08),
    MESSAGE_REPEATED(0.08),
    MESSAGE_DAMAGED(0.08),

    // For each step of traffic.
    LINK_CUT(0.15),
    MEMBER_AWAY(0.02),
    SIGN_OFF(0.02),
    KEY_RESET(0.04),
    PAUSE(0.04),
    DISK_LOW(0.01),
    CLOCK_BACK(0.02),
    CLOCK_FORWARD(0.005),
    CRASH_WHILE_IDLE(0.03),

    // For each chance that the process gives.
    CRASH_IN_APPEND(0.005),
    CRASH_BEFORE_SYNC(0.005),
    CRASH_BEFORE_SEND(0.005),
    CRASH_AT_NEW_SEGMENT(0.15),
    CRASH_IN_CLEARING(0.01),
    CRASH_BEFORE_PUBLICATION(0.3),
    CRASH_BETWEEN_SLICES(0.3),
    CRASH_IN_SLICE(0.08),
    CRASH_BEFORE_SLICE_IS_SYNCED(0.08),
    CRASH_BEFORE_RECEIPT(0.1),
    CRASH_BEFORE_CHECKPOINT(0.15),
    CRASH_IN_CHECKPOINT(0.1),

    // For each crash.
    POWER_LOSS(1),
    DOWN_FOR_DAYS(0.1),
    SNAPSHOT_LOST(0.3),
    SNAPSHOT_DAMAGED(0.4),
    ARCHIVE_DELETED(0.15),
    ARCHIVE_PART_DELETED(0.2),

    // For each request.
    ISSUER_SLOW(0.15),
    ISSUER_SILENT(0.05),
    ISSUER_WRONG_AMOUNT(0.03),
    TERMINAL_FAILS(0.25),
    ACQUIRER_REPEATS(0.3),
    ACQUIRER_SLIPS(0.2),
    // For each ride.
    RIDE_REPEATED(0.4),
    WRONG_TAC(0.15),
    // For each upload.
    BAD_FILE_MAC(0.15),
    RECEIPT_LOST(0.2);

    final double highestRate;

    Fault(double highestRate) {
        this.highestRate = highestRate;
    }
}
