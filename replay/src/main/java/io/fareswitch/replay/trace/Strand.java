package io.fareswitch.replay.trace;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.archive.Origin;
import io.fareswitch.replay.entry.Source;

/** Something that records have in common. A story is the strands that are tied to each other. */
record Strand(Type type, long number, long qualifier) {
    enum Type {
        TRANSACTION,
        /** Fields 7 and 11, then field 32: a message, its repeats and its answers. */
        MESSAGE,
        /** A stored advice. */
        ADVICE,
        /** An {@link Origin} that is no message. */
        RIDE,
        /** A ride's identity, then its card: all its copies. */
        COPIES,
        /** Fields 7 and 11 of an offline ride, then its card's digits: how a refund names it. */
        FARE,
        GRANT
    }

    static Strand ofTransaction(long number) {
        return new Strand(Type.TRANSACTION, number, 0);
    }

    static Strand ofMessage(long stamp, Message message) {
        return new Strand(Type.MESSAGE, stamp, message.number(Field.ACQUIRER));
    }

    static Strand ofAdvice(long number) {
        return new Strand(Type.ADVICE, number, 0);
    }

    static Strand ofOrigin(long origin) {
        return Origin.isRide(origin) || Origin.isUnknown(origin)
                ? new Strand(Type.RIDE, origin, 0)
                : ofTransaction(Origin.transaction(origin));
    }

    static Strand ofGrant(long id) {
        return new Strand(Type.GRANT, id, 0);
    }

    static Strand of(Source source, long number) {
        return switch (source) {
            case ONLINE -> ofTransaction(number);
            case CENTRE -> ofAdvice(number);
            case RIDE, DISPUTE -> ofOrigin(number);
            case TERMINAL -> ofGrant(number);
        };
    }

    /** A ride's leaves out its day, which only an earlier record tells. */
    long key() {
        return Keys.of(type.ordinal(), type == Type.RIDE ? Origin.serial(number) : number, qualifier);
    }
}
