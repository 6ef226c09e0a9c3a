package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.gateway.pipeline.Outgoing;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.journal.SnapshotFiles;
import io.fareswitch.journal.Snapshots;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** A snapshot is copied while the switch goes on, and must still give the very state that the journal gives. */
class SnapshotTest extends Story {
    @Test
    void rowsThatChangeWhileTheyWaitToBeCopiedComeOutRight() throws IOException {
        Frame yesterdays = approved(purchase(NANJING_CARD, FARE));
        cutoff();
        Frame toReverse = approved(purchase(NANJING_CARD, FARE));
        Frame toAnswer = inFlight(purchase(NANJING_CARD, FARE));
        Frame toTimeOut = inFlight(purchase(NANJING_CARD, FARE));
        Frame stored = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        Frame unanswered = nanjing.receives(copyOf(stored));

        StateCopy copy = new StateCopy(centre.state());
        try (Snapshots.Writer writer = snapshots().begin(centre.records())) {
            reversed(toReverse);
            nanjing.approves(toAnswer);
            shanghai.receives(answerTo(toAnswer, APPROVED));
            nanjing.approves(unanswered);
            advised(refund(yesterdays, FARE));
            finish(copy, writer);
        }
        assertRecoversFromTheSnapshot();

        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(toTimeOut, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(toTimeOut, TIMEOUT));
        assertRecoversFromTheSnapshot();
    }

    @Test
    void cutoffSpoilsACopyInHand() {
        approved(purchase(NANJING_CARD, FARE));
        StateCopy copy = new StateCopy(centre.state());
        copy.next();

        cutoff();

        assertThat(copy.isSpoiled()).isTrue();
        assertThat(copy.next()).isNull();
    }

    @Test
    void hashTellsStatesApart() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        long inFlight = centre.state().hash();
        nanjing.approves(purchase);
        shanghai.receives(answerTo(purchase, APPROVED));

        assertThat(centre.state().hash()).isNotEqualTo(inFlight);
    }

    private void finish(StateCopy copy, Snapshots.Writer writer) throws IOException {
        for (Part part = copy.next(); part != null; part = copy.next()) {
            writer.add(part.buffer(), part.length());
        }
        writer.finish(centre.records());
    }

    private void assertRecoversFromTheSnapshot() throws IOException {
        Engine recovered = new Engine(Memory.HEAP, new Outgoing(Memory.HEAP));
        Recovery recovery = Recovery.of(centre.storage(), snapshots(), recovered, why -> {});

        assertThat(recovery.snapshot()).isPositive().isLessThan(recovery.lastSequence());
        assertThat(recovered.state().hash()).isEqualTo(centre.state().hash());
    }

    private Snapshots snapshots() {
        return new Snapshots(new SnapshotFiles(folder.resolve("snapshots")), centre.storage(), StateCopy.FORMAT);
    }
}
