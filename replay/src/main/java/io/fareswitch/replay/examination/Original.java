package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.replay.archive.Cases;
import io.fareswitch.replay.ride.Description;
import java.util.List;
import java.util.Optional;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A cleared or suspect transaction, and all that has happened to it since.
 *
 * @param content as {@link Description} reads it
 * @param faceFen what it was for
 * @param paidFen what its day cleared of that
 * @param refundedFen what refunds that name it have given back
 * @param ride of one that came by file, how its duplicates are known; else null
 */
@SuppressWarnings("ArrayRecordComponent")
record Original(
        long origin,
        String reference,
        int day,
        Parties parties,
        Form form,
        byte[] content,
        long faceFen,
        long paidFen,
        long refundedFen,
        @Nullable Key ride,
        List<Cases.Entry> history) {
    /** Who took part, and in what. */
    record Parties(Kind kind, int acquirer, int issuer, int payee, boolean converted) {
        /** Whose money it took. */
        int payer() {
            return kind == Kind.CASH_LOAD || kind.isRefund() ? acquirer : issuer;
        }

        int receiver() {
            return kind == Kind.TRANSFER_LOAD ? payee : kind == Kind.CASH_LOAD || kind.isRefund() ? issuer : acquirer;
        }

        boolean include(int member) {
            return member == acquirer || member == issuer || member == payee;
        }
    }

    record Key(long card, long identity) {}

    Description describe() {
        return new Description().of(form, new UnsafeBuffer(content));
    }

    Optional<Cases.Entry> last() {
        return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
    }

    /** The step that waits for an operator. */
    Optional<Cases.Entry> waiting() {
        return last().filter(Cases.Entry::waits);
    }

    /** What its payer has paid for it by now, refunds apart. */
    long standingFen() {
        return last().map(Cases.Entry::afterFen).orElse(paidFen);
    }

    /** What can still be given back. */
    long remainingFen() {
        return Math.max(0, standingFen() - refundedFen);
    }

    /** The disputes that took effect, oldest first. */
    List<Cases.Entry> disputes() {
        return history.stream()
                .filter(entry -> entry.step() == Step.DISPUTED || entry.step() == Step.GRANTED)
                .toList();
    }

    Original between(Parties others) {
        return new Original(
                origin, reference, day, others, form, content, faceFen, paidFen, refundedFen, ride, history);
    }
}
