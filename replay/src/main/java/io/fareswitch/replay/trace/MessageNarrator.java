package io.fareswitch.replay.trace;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceAnsweredDecoder;
import io.fareswitch.engine.schema.AdviceSentDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.AnsweredDecoder;
import io.fareswitch.engine.schema.ApprovalDroppedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.ForwardedDecoder;
import io.fareswitch.engine.schema.HoldChangedDecoder;
import io.fareswitch.engine.schema.HoldOpenedDecoder;
import io.fareswitch.engine.schema.PayeeAskedDecoder;
import io.fareswitch.engine.schema.ReducedDecoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.schema.StatusChangedDecoder;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Outcome;
import io.fareswitch.replay.entry.Particulars;
import java.util.Locale;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Puts the member link's messages, and what the centre made of them, into words. */
final class MessageNarrator implements FactListener {
    private final Names names;
    private final Message stored = new Message();

    // Of the record in hand.
    private Event event = new Event();
    private Ear ear = new Ear() {};
    private @Nullable Strand frame;
    private boolean heeded;
    private long admitted;
    private int issuer;

    MessageNarrator(Names names) {
        this.names = names;
    }

    void begin(Event happened, Ear listening) {
        event = happened;
        ear = listening;
        frame = null;
        heeded = false;
        admitted = Transaction.NONE;
        if (event.type() == EventType.FRAME && MessageType.requestOf(event.messageType()) < MessageType.KEY_RESET) {
            Message message = event.message();
            Strand strand = Strand.ofMessage(Stamp.of(message), message);
            frame = strand;
            Kind kind = MessageType.isAnswer(message.type()) ? null : Kind.of(message);
            if (kind == null) {
                ear.says(strand, () -> answer(message));
            } else {
                onRequest(strand, kind, message);
            }
        }
    }

    void end() {
        if (frame != null && !heeded) {
            ear.says(frame, () -> "The centre had no use for it.");
        }
    }

    private void onRequest(Strand strand, Kind kind, Message message) {
        ear.describes(strand, Codes.words(kind), () -> Particulars.of(message));
        ear.says(strand, () -> names.of(event.member()) + " sent " + request(kind, message) + wrongMac() + ".");
        ear.involves(strand, event.member());
        long original = Stamp.ofOriginal(message);
        if (original != 0) {
            ear.ties(strand, Strand.ofMessage(original, message));
        }
        long fare = kind.isRefund() ? original : Stamp.of(message);
        if (kind.isOffline() && fare != 0) {
            long card = Card.digits(Card.of(0, message, Field.CARD));
            ear.ties(strand, new Strand(Strand.Type.FARE, fare, card));
        }
    }

    private static String request(Kind kind, Message message) {
        int reason = kind == Kind.REVERSAL ? Detail.REASON.numberIn(message) : 0;
        return Names.a(Codes.words(kind), message.number(Field.AMOUNT))
                + about(message)
                + (reason > 0 ? ", reason " + Codes.reason(reason) : "");
    }

    private String answer(Message message) {
        return names.of(event.member()) + " answered " + code(ResponseCode.of(message)) + about(message) + wrongMac()
                + ".";
    }

    private static String about(Message message) {
        return String.format(Locale.ROOT, " [%04d, trace %s]", message.type(), message.text(Field.TRACE));
    }

    private String wrongMac() {
        return event.verdict() == Verdict.BAD_MAC ? ", with a wrong MAC" : "";
    }

    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        admitted = fact.transaction();
        issuer = fact.issuer();
        Strand strand = heed(admitted);
        ear.ties(Objects.requireNonNull(frame), strand);
        ear.involves(strand, fact.acquirer());
        involve(frame, strand, issuer);
        involve(frame, strand, fact.payee());
        if (fact.original() != Transaction.NONE) {
            ear.ties(strand, Strand.ofTransaction(fact.original()));
        }
    }

    @Override
    public void onForwarded(ForwardedDecoder fact) {
        ear.says(heed(fact.transaction()), () -> "The centre passed it to " + names.of(issuer) + ".");
    }

    @Override
    public void onAnswered(AnsweredDecoder fact) {
        heeded = true;
        if (frame != null && admitted == Transaction.NONE) {
            ear.says(
                    frame,
                    () -> fact.response() == ResponseCode.APPROVED
                            ? "It is a repeat. The centre answered 00 again, and nothing changed."
                            : "The centre refused it with " + code(fact.response()) + ", and nothing changed.");
        }
    }

    @Override
    public void onConcluded(ConcludedDecoder fact) {
        Strand strand = heed(fact.transaction());
        ear.says(strand, () -> conclusion(fact, ear.nameOf(strand)));
    }

    private String conclusion(ConcludedDecoder fact, String name) {
        String told = " The acquirer's answer is " + code(fact.response()) + ".";
        if (fact.transaction() == admitted) {
            return fact.status() == Status.APPROVED
                    ? "The centre accepted it, and answered 00."
                    : "The centre declined it with " + code(fact.response()) + ".";
        }
        return switch (fact.status()) {
            case APPROVED ->
                "The issuer approved " + name
                        + (fact.approvedFen() == 0 ? "" : " for " + Names.yuan(fact.approvedFen())) + "." + told;
            case TIMED_OUT -> "No usable answer to " + name + " came in time." + told;
            case OVERTAKEN -> "The reversal came before the issuer had answered " + name + ".";
            case WITHDRAWN -> "The centre withdrew the approval of " + name + "." + told;
            default ->
                (event.type() == EventType.REQUEST_UNDELIVERED
                                ? "The centre could not deliver " + name + "."
                                : "That ends " + name + " unpaid.")
                        + told;
        };
    }

    @Override
    public void onApprovalDropped(ApprovalDroppedDecoder fact) {
        ear.says(heed(fact.transaction()), () -> "That approves something else than was asked. The centre waits on.");
    }

    @Override
    public void onPayeeAsked(PayeeAskedDecoder fact) {
        ear.says(
                heed(fact.transaction()),
                () -> "The payer is debited. The centre asked the card's issuer to credit it.");
    }

    @Override
    public void onStatusChanged(StatusChangedDecoder fact) {
        Strand strand = heed(fact.transaction());
        ear.says(strand, () -> switch (fact.status()) {
            case WITHDRAWN ->
                (event.type() == EventType.APPROVAL_UNDELIVERED
                                ? "The answer could not reach the acquirer"
                                : "The acquirer has been declined already")
                        + ", so the approval of " + ear.nameOf(strand) + " is withdrawn.";
            case VOIDED -> "That voids " + ear.nameOf(strand) + ", unless the void fails.";
            case APPROVED -> "So " + ear.nameOf(strand) + " stands again.";
            default -> "So " + ear.nameOf(strand) + " is " + Codes.words(Outcome.of(fact.status())) + ".";
        });
    }

    @Override
    public void onReduced(ReducedDecoder fact) {
        Strand strand = heed(fact.transaction());
        ear.says(strand, () -> Names.yuan(fact.remainingFen()) + " of " + ear.nameOf(strand) + " remains.");
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        ear.files(heed(fact.transaction()), fact.day());
    }

    @Override
    public void onHoldOpened(HoldOpenedDecoder fact) {
        ear.says(
                heed(fact.transaction()),
                () -> "The amount is held through " + DataDirectory.date(fact.lastDay()) + ".");
    }

    @Override
    public void onHoldChanged(HoldChangedDecoder fact) {
        ear.says(
                heed(fact.hold()),
                () -> fact.takenBy() == Transaction.NONE
                        ? "The hold is open, for " + Names.yuan(fact.heldFen()) + "."
                        : "The hold is taken by " + ear.nameOf(Strand.ofTransaction(fact.takenBy())) + ".");
    }

    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer bytes) {
        heeded = true;
        stored.wrap(bytes, 0, bytes.capacity());
        Strand advice = Strand.ofAdvice(fact.advice());
        Strand message = Strand.ofMessage(Stamp.of(stored), stored);
        if (fact.transaction() != Transaction.NONE) {
            ear.ties(advice, Strand.ofTransaction(fact.transaction()));
        }
        Kind kind = Kind.ofStored(stored);
        if (kind != null) {
            ear.ties(advice, message);
            boolean own = !message.equals(frame);
            involve(message, advice, fact.member());
            if (!own) {
                ear.involves(advice, event.member());
            }
            if (own) {
                ear.describes(message, Codes.words(kind), () -> Particulars.of(stored));
            }
            ear.says(
                    advice,
                    () -> own
                            ? "The centre stored for " + names.of(fact.member()) + " " + request(kind, stored) + "."
                            : "The centre stored it for " + names.of(fact.member()) + ".");
        }
    }

    @Override
    public void onAdviceSent(AdviceSentDecoder fact) {
        ear.says(Strand.ofAdvice(fact.advice()), () -> "The stored message went to " + names.of(fact.member()) + ".");
    }

    @Override
    public void onAdviceAnswered(AdviceAnsweredDecoder fact) {
        heeded = true;
        ear.says(Strand.ofAdvice(fact.advice()), () -> "The stored message is delivered.");
    }

    private void involve(Strand one, Strand other, int member) {
        ear.involves(one, member);
        ear.involves(other, member);
    }

    private Strand heed(long transaction) {
        heeded = true;
        return Strand.ofTransaction(transaction);
    }

    private static String code(short response) {
        return Codes.response(ResponseCode.text(response));
    }
}
