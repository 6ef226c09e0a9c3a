package io.fareswitch.replay.entry;

import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.schema.Step;

/** Where an entry stood when its day was cleared, or stands now if it is not. */
public enum Outcome {
    IN_FLIGHT,
    APPROVED,
    DECLINED,
    TIMED_OUT,
    /** By its acquirer. */
    REVERSED,
    PARTLY_REVERSED,
    /** The issuer approved, the acquirer never heard so, and the centre reversed it. */
    WITHDRAWN,
    VOIDED,
    /** In whole or in part. */
    REFUNDED,
    /** A message that changed nothing: a repeat, or one that the centre turned down and did not remember. */
    NOT_ADMITTED,
    /** A reversal, or a ride that clears. */
    ACCEPTED,
    /** A suspect ride. */
    HELD,
    REJECTED,
    /** A test, a locked card or a risk notice: passed on, and moving no money. */
    NOTED,
    RETURNED,
    SETTLED,
    REFUSED,
    DISPUTED,
    WAITING,
    GRANTED,
    DISMISSED,
    GREY,
    CONFIRMED,
    CANCELLED;

    public static Outcome of(Status status) {
        return switch (status) {
            case IN_FLIGHT, CREDITING -> IN_FLIGHT;
            case OVERTAKEN -> REVERSED;
            default -> valueOf(status.name());
        };
    }

    public static Outcome of(Fate fate) {
        return switch (fate) {
            case CLEARED -> ACCEPTED;
            case RISK_NOTICE -> NOTED;
            default -> valueOf(fate.name());
        };
    }

    public static Outcome of(Step step) {
        return valueOf(step.name());
    }

    public static Outcome of(Standing standing) {
        return valueOf(standing.name());
    }
}
