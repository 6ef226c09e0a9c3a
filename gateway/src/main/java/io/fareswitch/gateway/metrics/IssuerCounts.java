package io.fareswitch.gateway.metrics;

import io.fareswitch.engine.record.Conclusions;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.gateway.metrics.Metrics.AsIssuer;
import io.fareswitch.gateway.metrics.Metrics.Outcome;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How, and how soon, each issuer's requests end. It belongs to whichever thread is deciding. */
final class IssuerCounts implements Conclusions {
    private static final Outcome[] OUTCOMES = Outcome.values();

    private final State state;
    private final Transaction transaction = new Transaction();
    /** A member's row is made at its first request. */
    private final @Nullable Row[] byMember = new Row[Settings.MAX_MEMBERS];

    private long nowNs;

    private static final class Row {
        final long[] outcomes = new long[OUTCOMES.length];
        final Histogram latency = Histogram.ofTimes();
    }

    IssuerCounts(State state) {
        this.state = state;
    }

    /** The elapsed time of the event that is being decided. */
    void at(long elapsedNs) {
        nowNs = elapsedNs;
    }

    @Override
    public void onConcluding(long number, short code) {
        if (!state.transactions().get(number, transaction) || transaction.issuer() == Settings.NOBODY) {
            return;
        }
        Outcome outcome = outcomeOf(code);
        if (transaction.isInFlight()) {
            Row row = row(
                    transaction.status() == Status.CREDITING
                            ? state.transactions().legsOf(transaction).payee()
                            : transaction.issuer());
            row.outcomes[outcome.ordinal()]++;
            if (outcome != Outcome.OVERTAKEN && outcome != Outcome.UNAVAILABLE) {
                row.latency.add(nowNs - state.frames().sinceNs(state.slotOf(transaction)), 1);
            }
        } else if (outcome == Outcome.UNAVAILABLE) {
            row(transaction.issuer()).outcomes[outcome.ordinal()]++;
        }
    }

    AsIssuer read(int member) {
        Row row = Objects.requireNonNullElseGet(byMember[member], Row::new);
        Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
        for (Outcome outcome : OUTCOMES) {
            outcomes.put(outcome, row.outcomes[outcome.ordinal()]);
        }
        return new AsIssuer(outcomes, row.latency.read());
    }

    private static Outcome outcomeOf(short code) {
        if (ResponseCode.isApproval(code)) {
            return Outcome.APPROVED;
        } else if (code == ResponseCode.ISSUER_TIMED_OUT) {
            return Outcome.TIMED_OUT;
        } else if (code == ResponseCode.ISSUER_UNAVAILABLE) {
            return Outcome.UNAVAILABLE;
        }
        return code == ResponseCode.NONE ? Outcome.OVERTAKEN : Outcome.DECLINED;
    }

    private Row row(int member) {
        Row row = byMember[member];
        if (row == null) {
            row = new Row();
            byMember[member] = row;
        }
        return row;
    }
}
