package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.archive.Archive;
import io.fareswitch.replay.archive.Blocks;
import io.fareswitch.replay.archive.TakenNames;
import io.fareswitch.replay.layout.CityFormat;
import io.fareswitch.replay.layout.MalformedFileException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges uploads, offline advices and operators' rulings, one after another. All that it decides goes to the journal as
 * findings, and all that it remembers is a fold over them. It belongs to one thread.
 */
public final class Examiner {
    /** Of one member on one settlement day. */
    public static final int MAX_UPLOADS = 50_000;

    /** A restart reads the findings since the last checkpoint again. */
    private static final int RECORDS_BETWEEN_CHECKPOINTS = 20_000_000;

    private final Storage storage;
    private final Blocks blocks;
    private final Desk desk;
    private final Cryptograms keys;
    private final Sight sight;
    private @Nullable Archive archive;
    private volatile @Nullable TakenNames names;
    private long sinceCheckpoint;

    /** The name is in use, or the member has sent all that it may today. Nothing was journalled. */
    public static final class NameTakenException extends IOException {
        private static final long serialVersionUID = 1;

        NameTakenException(String message) {
            super(message);
        }
    }

    private interface Work<T> {
        T on(Archive archive, Desk.Outlook outlook) throws IOException;
    }

    /** Reads nothing until there is work. */
    public Examiner(Storage storage, Blocks blocks, Desk desk, Cryptograms keys, Sight sight) {
        this.storage = storage;
        this.blocks = blocks;
        this.desk = desk;
        this.keys = keys;
        this.sight = sight;
    }

    /** Any thread may ask. Empty until there has been work, after which {@link #open} gives it. */
    public Optional<TakenNames> namesIfKnown() {
        return Optional.ofNullable(names);
    }

    /** Brings what is remembered up to the journal. */
    public TakenNames open() throws IOException {
        return work((opened, outlook) -> opened.names());
    }

    /**
     * Judges an upload for the open day, and returns once all of it is journalled. If this throws or the process dies,
     * none of it counts, and it may be sent again.
     */
    public Receipt examine(Upload upload) throws IOException {
        return work((opened, outlook) -> {
            int member = outlook.settings().numberOf(upload.member());
            Set<String> taken = opened.names().of(outlook.day(), member);
            if (taken.contains(upload.name()) || taken.size() >= MAX_UPLOADS) {
                throw new NameTakenException(
                        taken.contains(upload.name())
                                ? upload.name() + " has been accepted already on this settlement day"
                                : "a member may send " + MAX_UPLOADS + " files on one settlement day");
            }
            Receipt receipt;
            try {
                Dossier dossier = begin(opened, outlook, outlook.day(), member, upload.name());
                judge(upload, dossier);
                receipt = dossier.answer(upload, Refusal.NONE, "");
            } catch (MalformedFileException e) {
                receipt = begin(opened, outlook, outlook.day(), member, upload.name())
                        .answer(upload, e.refusal(), String.valueOf(e.getMessage()));
            }
            sinceCheckpoint += receipt.records();
            if (sinceCheckpoint >= RECORDS_BETWEEN_CHECKPOINTS) {
                sinceCheckpoint = 0;
                opened.checkpoint();
            }
            return receipt;
        });
    }

    private void judge(Upload upload, Dossier dossier) throws IOException {
        switch (upload.type()) {
            case RIDES, RISKS -> new SequentialUploads(dossier, keys, rideRules(dossier), sight).take(upload);
            case CITY_RIDES -> CityUploads.read(upload, CityFormat.FH, dossier, rideRules(dossier)::judge);
            case BLACKLIST -> new Listings(dossier, desk.blacklist()).take(upload);
            case RETURNS ->
                CityUploads.read(
                        upload, CityFormat.DE, dossier, new Returns(dossier, originals(dossier), sight)::judge);
            case DISPUTES -> new Disputes(dossier, originals(dossier), sight).take(upload);
        }
    }

    /** Finishes the findings of every closed day, so that it can be cleared. */
    public void reviewClosedDays() throws IOException {
        for (Desk.Outlook now = desk.outlook(); now.lastReviewed() < now.lastClosed(); now = desk.outlook()) {
            work((opened, outlook) -> {
                Dossier dossier = begin(opened, outlook, outlook.lastReviewed() + 1, Settings.NOBODY, "");
                Listings.restate(dossier, desk.blacklist());
                dossier.closeDay(dossier.oldestRideDay());
                opened.checkpoint();
                return dossier;
            });
            close();
        }
    }

    /** The suspects, or the disputes, that wait for an operator: the oldest so many. */
    public List<Waiting> waiting(boolean suspects, int most) throws IOException {
        return work((opened, outlook) -> Waiting.list(opened, new Originals(storage, opened, outlook), suspects, most));
    }

    /**
     * Carries out an operator's ruling on the open day, and says what it did.
     *
     * @throws ReplayException if it cannot be carried out for everything that it names; then nothing is done
     */
    public List<String> rule(Ruling ruling) throws IOException {
        return work((opened, outlook) -> {
            Dossier dossier = begin(opened, outlook, outlook.day(), Settings.NOBODY, "");
            List<String> done = new Rulings(dossier, originals(dossier)).carryOut(ruling);
            dossier.close();
            return done;
        });
    }

    /** Lets go of the archive. The next work opens it again. */
    public void close() {
        archive = null;
        sinceCheckpoint = 0;
        blocks.release();
    }

    /** Whatever came by message is judged first, so that the earlier copy of a ride is the one that clears. */
    private Dossier begin(Archive opened, Desk.Outlook outlook, int day, int member, String name) {
        Dossier dossier = new Dossier(desk, outlook, opened, day, member, name);
        TerminalRides rides = new TerminalRides(
                dossier.settings, acquirer -> new RideRules(dossier, acquirer, keys, desk.blacklist(), sight));
        new AdviceReview(dossier, rides).run(storage);
        return dossier;
    }

    private RideRules rideRules(Dossier dossier) {
        return new RideRules(dossier, dossier.member, keys, desk.blacklist(), sight);
    }

    private Originals originals(Dossier dossier) {
        return new Originals(storage, dossier.archive, dossier.outlook);
    }

    /** After a failure nobody knows what reached the journal, so the archive is opened afresh. */
    private <T> T work(Work<T> work) throws IOException {
        Desk.Outlook outlook = desk.outlook();
        boolean sound = false;
        try {
            Archive opened = archive == null ? Archive.open(storage, blocks, outlook.dossiers()) : archive;
            archive = opened;
            names = opened.names();
            try {
                T result = work.on(opened, outlook);
                sound = true;
                return result;
            } catch (NameTakenException | ReplayException e) {
                opened.abandon();
                sound = true;
                throw e;
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            if (!sound) {
                close();
            }
        }
    }
}
