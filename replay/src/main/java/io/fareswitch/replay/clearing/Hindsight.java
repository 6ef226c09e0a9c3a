package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceAnsweredDecoder;
import io.fareswitch.engine.schema.AdviceJudgedDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.CutoffBegunDecoder;
import io.fareswitch.engine.schema.DayClosedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.SessionOpenedDecoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.ResponseCode;
import java.util.BitSet;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over a day, for what a line must show that happened only after it. It holds the exceptions alone, so it
 * does not grow with an ordinary day.
 */
final class Hindsight implements Pass {
    private static final long ANSWERED_00 = -1;

    private final int day;
    private final LongHashSet withdrawn = new LongHashSet();
    private final Long2LongHashMap unusualAnswers = new Long2LongHashMap(ANSWERED_00);
    private final LongHashSet undone = new LongHashSet();
    private final Long2LongHashMap originalsOfVoids = new Long2LongHashMap(Transaction.NONE);
    private final DualCharges charges = new DualCharges(originalsOfVoids::get);
    private final LongHashSet repeated = new LongHashSet();
    private final BitSet closedDossiers = new BitSet();
    private @Nullable Settings settings;
    private int dossiers;
    private long lastAdvice;
    private long records;
    private int lastSession = 1;
    private boolean cutOff;
    private boolean closed;
    private boolean reviewed;

    Hindsight(int day) {
        this.day = day;
    }

    /** Whether nothing more can belong to the day. */
    boolean isClosed() {
        return reviewed;
    }

    @Override
    public boolean isDone() {
        return reviewed;
    }

    /** Whether this advice brought a ride that had come before. */
    boolean isRepeated(long transaction) {
        return repeated.contains(transaction);
    }

    /** Whether a dossier was closed. They count from 1, as a pass meets them. */
    boolean counts(int dossier) {
        return closedDossiers.get(dossier);
    }

    /**
     * Those in force when the day's cutoff began. One fee table prices a whole day.
     */
    Settings settings() {
        return Objects.requireNonNull(settings);
    }

    /** How many it has heard. The journal of an open day may have more by now. */
    long records() {
        return records;
    }

    int endedSessions() {
        return cutOff ? lastSession : lastSession - 1;
    }

    DualCharges charges() {
        return charges;
    }

    /** Whether the acquirer never heard of this approval, or it is a load from another account that was reversed. */
    boolean isWithdrawn(long transaction) {
        return withdrawn.contains(transaction);
    }

    /** Whether a reversal or a void of it follows. */
    boolean isUndone(long transaction) {
        return undone.contains(transaction);
    }

    /** {@link Transaction#NONE} unless it is a void. */
    long originalOfVoid(long transaction) {
        return originalsOfVoids.get(transaction);
    }

    /** What the issuer had said to a cleared advice by the day's close; spaces if nothing (Q/CUP table 20, note j). */
    short answerTo(long advice) {
        long code = unusualAnswers.get(advice);
        return code == ANSWERED_00 ? ResponseCode.APPROVED : (short) code;
    }

    @Override
    public void onRecord(DirectBuffer body) {
        records++;
    }

    @Override
    public void onSessionOpened(SessionOpenedDecoder fact) {
        if (!cutOff) {
            lastSession = fact.session();
        }
    }

    @Override
    public void onConfigured(Settings current) {
        if (!cutOff) {
            settings = settings == null ? current : current.laterInTheDayOf(settings);
        }
    }

    @Override
    public void onCutoffBegun(CutoffBegunDecoder fact) {
        cutOff |= fact.day() == day;
    }

    @Override
    public void onDayClosed(DayClosedDecoder fact) {
        closed |= fact.day() == day;
    }

    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        lastAdvice = fact.advice();
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        if (fact.day() != day) {
            return;
        }
        if (fact.evidence() == Evidence.ADVICE) {
            unusualAnswers.put(lastAdvice, ResponseCode.NONE);
        }
        if (fact.afterFen() < fact.beforeFen()) {
            undone.add(fact.transaction());
        }
        if (fact.issuerOnly() != 0 && fact.afterFen() < fact.beforeFen()) {
            withdrawn.add(fact.transaction());
        }
        if (fact.converted() != 0) {
            charges.onCleared(fact);
        }
    }

    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        if (Kind.coded(fact.kind()).isVoid() && fact.original() != Transaction.NONE) {
            undone.add(fact.original());
            originalsOfVoids.put(fact.transaction(), fact.original());
        }
    }

    @Override
    public void onAdviceAnswered(AdviceAnsweredDecoder fact) {
        if (!closed
                && unusualAnswers.remove(fact.advice()) != ANSWERED_00
                && fact.response() != ResponseCode.APPROVED) {
            unusualAnswers.put(fact.advice(), fact.response());
        }
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        dossiers++;
    }

    @Override
    public void onDossierClosed(DossierClosedDecoder fact) {
        closedDossiers.set(dossiers);
    }

    @Override
    public void onAdviceJudged(AdviceJudgedDecoder fact) {
        if (fact.repeated() != 0) {
            repeated.add(fact.transaction());
        }
    }

    @Override
    public void onDayReviewed(DayReviewedDecoder fact) {
        reviewed |= fact.day() == day;
    }
}
