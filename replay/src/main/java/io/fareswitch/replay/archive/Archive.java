package io.fareswitch.replay.archive;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.AdviceJudgedDecoder;
import io.fareswitch.engine.schema.AdvicesReviewedDecoder;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.schema.UploadAnsweredDecoder;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.ride.Identity;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The fold of every closed dossier. It hears each finding as it is written, or again from the journal after its last
 * checkpoint. Rows are only ever added, so giving up a dossier is putting two counts back. It belongs to one thread.
 */
public final class Archive implements FactListener {
    private final Storage storage;
    private final Blocks blocks;
    private final Shelves shelves;
    private final Cases cases;
    private final Rides rides;
    private final Messages messages;
    private final TakenNames names = new TakenNames();
    private long sequence;
    private long dossiers;
    private long reviewedThrough;
    private long reviewedAdvices;
    private int horizon;
    private @Nullable Open open;

    /** The dossier in hand, and what it will change if it is closed. */
    private static final class Open {
        int day;
        int member;
        String name = "";
        int ridesBefore;
        int casesBefore;
        int ridesStamped;
        int casesStamped;
        long through;
        long advices;
        boolean accepted;
        boolean closed;
    }

    private Archive(Storage storage, Blocks blocks, Shelves shelves) {
        this.storage = storage;
        this.blocks = blocks;
        this.shelves = shelves;
        cases = new Cases(shelves);
        rides = new Rides(shelves, cases);
        messages = new Messages(shelves, storage);
    }

    /**
     * Opens the blocks, and brings them up to the journal. Without a sound checkpoint that reads all of it.
     *
     * @param dossiers how many the journal has closed
     */
    public static Archive open(Storage storage, Blocks blocks, long dossiers) throws IOException {
        blocks.release();
        Optional<DataInputStream> checkpoint = Checkpoints.unwrap(storage, blocks.lastCheckpoint());
        Shelves shelves = new Shelves(blocks);
        if (checkpoint.isPresent()) {
            shelves.load(checkpoint.get());
        }
        boolean sound = checkpoint.isPresent() && shelves.areAllThere();
        if (!sound) {
            shelves = new Shelves(blocks);
            blocks.checkpoint(new byte[0]);
        }
        shelves.deleteStrays();
        Archive archive = new Archive(storage, blocks, shelves);
        if (sound) {
            archive.load(checkpoint.get());
        }
        archive.catchUp(dossiers);
        return archive;
    }

    private void catchUp(long closed) {
        RecordReader records = new RecordReader();
        if (dossiers < closed) {
            new JournalReader(storage).read(sequence + 1, (number, buffer, offset, length) -> {
                records.facts(buffer, offset, length, this);
                onRecordEnd(number);
                return dossiers < closed;
            });
        }
        if (dossiers != closed) {
            throw new ReplayException("the journal closed " + closed + " dossiers, and reading it gives " + dossiers);
        }
    }

    public Rides rides() {
        return rides;
    }

    public Cases cases() {
        return cases;
    }

    public Messages messages() {
        return messages;
    }

    public TakenNames names() {
        return names;
    }

    /** Every advice up to this record has been judged. */
    public long reviewedThrough() {
        return reviewedThrough;
    }

    /** How many those are. */
    public long reviewedAdvices() {
        return reviewedAdvices;
    }

    /** Rides dated before this day are forgotten. */
    public int horizon() {
        return horizon;
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        abandon();
        Open next = new Open();
        next.day = fact.day();
        next.member = fact.member();
        next.name = fact.name();
        next.ridesBefore = rides.rows.count(next.day);
        next.casesBefore = cases.rows.count(next.day);
        next.ridesStamped = next.ridesBefore;
        next.casesStamped = next.casesBefore;
        next.through = reviewedThrough;
        next.advices = reviewedAdvices;
        open = next;
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        int day = inHand().day;
        int serial = rides.add(day, fact.card(), fact.identity(), fact.fate());
        requireTurn(fact.serial(), serial);
        if (fact.fate() == Fate.HELD) {
            cases.onHeld(day, Origin.ofRide(day, serial), fact.flaw().value());
        } else if (fact.fate() == Fate.CLEARED) {
            cases.onRefunded(day, fact.card(), fact.refunded(), fact.amountFen());
        }
    }

    @Override
    public void onAdviceJudged(AdviceJudgedDecoder fact) {
        if (fact.repeated() == 0) {
            int day = inHand().day;
            rides.add(day, fact.card(), fact.identity(), Fate.CLEARED);
            cases.onRefunded(day, fact.card(), fact.refunded(), fact.amountFen());
        }
    }

    @Override
    public void onAdvicesReviewed(AdvicesReviewedDecoder fact) {
        inHand().through = fact.through();
        inHand().advices = fact.advices();
    }

    @Override
    public void onCaseAdvanced(CaseAdvancedDecoder fact) {
        cases.onAdvanced(inHand().day, fact);
        if (fact.serial() != 0) {
            // The row only takes up the number. The ride's first row still finds its duplicates.
            requireTurn(fact.serial(), rides.add(inHand().day, Card.NONE, Identity.NONE, Fate.NOTED));
        }
    }

    @Override
    public void onUploadAnswered(UploadAnsweredDecoder fact) {
        inHand().accepted = fact.refusal() == Refusal.NONE;
    }

    /** It is always in the record that closes its dossier. */
    @Override
    public void onDayReviewed(DayReviewedDecoder fact) {
        horizon = fact.horizon();
        names.forgetUpTo(fact.day());
        rides.forgetBefore(horizon);
    }

    @Override
    public void onDossierClosed(DossierClosedDecoder fact) {
        inHand().closed = true;
    }

    /** The findings heard since the last call are in this journal record. */
    public void onRecordEnd(long number) {
        Open current = open;
        if (current == null) {
            return;
        }
        rides.stamp(current.day, current.ridesStamped, number);
        cases.stamp(current.day, current.casesStamped, number);
        current.ridesStamped = rides.rows.count(current.day);
        current.casesStamped = cases.rows.count(current.day);
        if (current.closed) {
            sequence = number;
            dossiers++;
            reviewedThrough = current.through;
            reviewedAdvices = current.advices;
            if (current.accepted) {
                names.add(current.day, current.member, current.name);
            }
            open = null;
        }
    }

    /** Gives up the dossier in hand, if there is one. */
    public void abandon() {
        if (open != null) {
            rides.rows.count(open.day, open.ridesBefore);
            cases.rows.count(open.day, open.casesBefore);
            open = null;
        }
    }

    /** Makes the next opening start from here. Only between dossiers, and after at least one. */
    public void checkpoint() throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(content);
        shelves.save(out);
        for (long value : new long[] {sequence, dossiers, reviewedThrough, reviewedAdvices, horizon}) {
            out.writeLong(value);
        }
        rides.rows.save(out);
        cases.rows.save(out);
        messages.rows.save(out);
        names.save(out);
        blocks.checkpoint(Checkpoints.wrap(storage, sequence, content.toByteArray()));
    }

    private void load(DataInputStream in) throws IOException {
        sequence = in.readLong();
        dossiers = in.readLong();
        reviewedThrough = in.readLong();
        reviewedAdvices = in.readLong();
        horizon = (int) in.readLong();
        rides.rows.load(in);
        cases.rows.load(in);
        messages.rows.load(in);
        names.load(in);
    }

    private static void requireTurn(int serial, int next) {
        if (serial != next) {
            throw new ReplayException("ride " + serial + " is out of turn; next is " + next);
        }
    }

    private Open inHand() {
        return Objects.requireNonNull(open, "a finding is outside any dossier");
    }
}
