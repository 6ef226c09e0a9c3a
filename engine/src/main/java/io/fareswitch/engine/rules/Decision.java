package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.record.WrappedKey;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Stamp;

/** The decision being made about one event: what the rules read, and the facts and messages that they give. */
final class Decision {
    /** No field 38. */
    static final long NO_AUTHORISATION = 0x202020202020L;

    /** What the centre's own answer repeats from the request. */
    private static final FieldSet ECHOED = FieldSet.of(
            Field.CARD,
            Field.PROCESSING_CODE,
            Field.AMOUNT,
            Field.TRANSMISSION_TIME,
            Field.TRACE,
            Field.LOCAL_TIME,
            Field.LOCAL_DATE,
            Field.MERCHANT_TYPE,
            Field.CARD_SEQUENCE,
            Field.CONDITION,
            Field.HOLDER_FEE,
            Field.ACQUIRER,
            Field.FORWARDER,
            Field.RETRIEVAL_REFERENCE,
            Field.TERMINAL,
            Field.MERCHANT,
            Field.CURRENCY,
            Field.DETAILS,
            Field.FROM_ACCOUNT,
            Field.TO_ACCOUNT,
            Field.ACQUIRER_RESERVED);

    final State state;
    final RecordWriter facts;
    final MessageWriter writer = new MessageWriter();

    private final Outbox outbox;
    private Event event = new Event();
    private boolean refused;
    private int session;

    Decision(State state, RecordWriter facts, Outbox outbox) {
        this.state = state;
        this.facts = facts;
        this.outbox = outbox;
    }

    void begin(Event event) {
        this.event = event;
        refused = false;
        session = state.days().session();
        facts.begin(event);
    }

    Event event() {
        return event;
    }

    /** The batch number of the messages that follow: the open session, unless they concern an earlier transaction. */
    int session() {
        return session;
    }

    /** JT/T §6.2.2.2.7: whatever relates to a transaction carries its batch number. */
    void concerning(Transaction transaction) {
        session = transaction.session();
    }

    long nowNs() {
        return event.elapsedNs();
    }

    Member member(int number) {
        return state.members().get(number);
    }

    Member sender() {
        return member(event.member());
    }

    /** Whether the frame's MAC was right, and under a key that counts now. */
    boolean isAuthentic() {
        return event.isAuthentic() && counts(KeyUse.MAC);
    }

    /** The response code for a frame that is not authentic: its MAC was wrong, or could not be checked. */
    short macFailure() {
        return event.verdict() == Verdict.UNVERIFIABLE ? ResponseCode.SECURITY_FAILURE : ResponseCode.BAD_MAC;
    }

    /** The verdict on an authentic request. A PIN under a key that does not count now is no PIN. */
    Verdict pinVerdict() {
        boolean foundPin = event.generation(KeyUse.PIN) != WrappedKey.NONE.generation();
        return foundPin && !counts(KeyUse.PIN) ? Verdict.BAD_PIN : event.verdict();
    }

    private boolean counts(KeyUse use) {
        return sender().keys(use).accepts(event.generation(use), nowNs());
    }

    Timing timing() {
        return state.settings().timing();
    }

    /** Whether the event was turned away for want of room, which changes nothing and need not be journalled. */
    boolean wasRefused() {
        return refused;
    }

    /** Sends what has been put in {@link #writer}. */
    void send(Role role, Member to, long link, long transaction) {
        int length = writer.finish();
        outbox.send(role, to.number(), event.member(), link, transaction, writer.buffer(), length);
    }

    /** Starts the centre's own answer to a request or advice. */
    MessageWriter writeAnswer(Message request, Member to, int day, short code) {
        return writer.answer(request, to.code(), state.centre(), session)
                .copy(request, ECHOED)
                .put(Field.SETTLEMENT_DATE, Dates.monthDay(day))
                .putResponse(code)
                .putBlankMac();
    }

    /** Answers the event's own message. */
    void answer(short code) {
        answer(code, state.days().open());
    }

    void answer(short code, int day) {
        facts.answered(code);
        writeAnswer(event.message(), sender(), day, code);
        send(Role.ANSWER, sender(), event.link(), Transaction.NONE);
    }

    /** Returns the event's own message under a reject header. */
    void reject(int rejectCode) {
        int length = writer.reject(event.message(), sender().code(), state.centre(), rejectCode);
        outbox.send(
                Role.REJECT, event.member(), event.member(), event.link(), Transaction.NONE, writer.buffer(), length);
    }

    void refuseAsBusy() {
        refused = true;
        reject(RejectCode.BUSY);
    }

    void refuseAsUnavailable() {
        refused = true;
        answer(ResponseCode.CENTRE_UNAVAILABLE);
    }

    /** Takes the centre's next trace number, and joins it to the time. */
    long nextStamp() {
        facts.traceUsed(state.lastTrace() % Stamp.MAX_TRACE + 1);
        return Stamp.of(Dates.transmissionTime(event.localMs()), state.lastTrace());
    }

    /** Starts an 0820 of the centre's. */
    MessageWriter writeNotice(Member to, int networkCode, long stamp) {
        return writer.originate(
                        MessageType.NETWORK_ADVICE,
                        to.code(),
                        state.centre(),
                        state.days().session())
                .putStamp(stamp)
                .put(Field.NETWORK_CODE, networkCode)
                .putInstitution(Field.RECEIVER, to.code());
    }
}
