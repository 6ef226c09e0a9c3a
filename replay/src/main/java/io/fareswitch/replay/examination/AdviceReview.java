package io.fareswitch.replay.examination;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.AdviceJudgedEncoder;
import io.fareswitch.engine.schema.AdvicesReviewedEncoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.RideUploadedDecoder;
import io.fareswitch.engine.state.Workload;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.archive.Rides;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.ride.Identity;
import io.fareswitch.replay.ride.MessageSegments;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads the offline purchases and refunds that came by message since the last dossier, and finds those that repeat. */
final class AdviceReview implements FactListener {
    private final Dossier dossier;
    private final UnsafeBuffer frame = new UnsafeBuffer(new byte[0]);
    private final Message advice = new Message();
    private final Row basic = new Row(Basic.JTT);
    private final Row chip = new Row(Chip.LAYOUT);
    private final AdviceJudgedEncoder judged = new AdviceJudgedEncoder();
    private long advices;

    private final TerminalRides terminalRides;

    AdviceReview(Dossier dossier, TerminalRides terminalRides) {
        this.terminalRides = terminalRides;
        this.dossier = dossier;
        advices = dossier.archive.reviewedAdvices();
    }

    void run(Storage storage) {
        Desk.Outlook outlook = dossier.outlook;
        RecordReader records = new RecordReader();
        if (advices < outlook.advices()) {
            new JournalReader(storage)
                    .read(dossier.archive.reviewedThrough() + 1, (sequence, buffer, offset, length) -> {
                        records.body(buffer, offset, frame);
                        records.facts(buffer, offset, length, this);
                        return advices < outlook.advices();
                    });
        }
        dossier.add(dossier.writer
                .finding(new AdvicesReviewedEncoder())
                .through(outlook.lastSequence())
                .advices(advices));
    }

    @Override
    public void onCleared(ClearedDecoder fact) {
        if (!Workload.wantsReview(fact)) {
            return;
        }
        advices++;
        advice.wrap(frame, 0, frame.capacity());
        Kind kind = Kind.coded(fact.kind());
        long card = Card.of(fact.issuer(), advice, Field.CARD);
        long identity = identity(kind, fact.acquirer());
        boolean repeated =
                dossier.archive.rides().earlier(card, identity, dossier.oldestArrivalDay()) == Rides.Earlier.CLEARED;
        dossier.add(dossier.writer
                .finding(judged)
                .card(card)
                .identity(identity)
                .amountFen(fact.afterFen())
                .refunded(
                        kind.isRefund()
                                ? Identity.ofOriginal(fact.acquirer(), Stamp.ofOriginal(advice))
                                : Identity.NONE)
                .transaction(fact.transaction())
                .repeated(RecordWriter.flag(repeated)));
    }

    @Override
    public void onRideUploaded(RideUploadedDecoder fact) {
        advices++;
        terminalRides.judge(fact);
    }

    private long identity(Kind kind, int acquirer) {
        return switch (kind) {
            case OFFLINE_PURCHASE ->
                Identity.ofChip(Chip.COUNTER.hexIn(
                        MessageSegments.chip(chip, basic, advice).buffer(), 0));
            case OFFLINE_REFUND -> Identity.ofRefund(acquirer, Stamp.of(advice));
            default -> Identity.NONE;
        };
    }
}
