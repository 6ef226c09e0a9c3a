package io.fareswitch.gateway.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.gateway.pipeline.NativeMemory;
import io.fareswitch.gateway.pipeline.Watched;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.evidence.Manifests;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;

/** The whole check of a data directory: its records, manifests, balances and files. It holds one day at a time. */
public final class Verification {
    private static final int TOLD_EVERY = 4096;

    private Verification() {}

    /** Hears the results as they come. Each remark is a sentence for the auditor. */
    public interface Listener {
        default void onProgress(String task, long done, long total) {}

        default void onRecords(Audit.Decided decided) {}

        default void onDay(ClearedDay day, List<String> remarks) {}
    }

    /**
     * Returns remarks on the whole.
     *
     * @param storage the directory's journal
     * @throws ReplayException at the first thing wrong
     * @throws io.fareswitch.journal.DamagedJournalException likewise
     */
    public static List<String> run(DataDirectory data, Storage storage, Trust trust, Listener listener)
            throws IOException {
        // These appear only after their records, so beside a running switch they are listed first.
        Manifests manifests = new Manifests(data);
        NavigableSet<Integer> manifestDays = manifests.days();
        NavigableSet<Integer> folderDays = PublishedFiles.days(data.out());

        Audit.Decided decided;
        try (NativeMemory memory = new NativeMemory()) {
            decided = Audit.decide(
                    watched(
                            storage,
                            listener,
                            "deciding again",
                            1,
                            Stretch.all(storage).last()),
                    memory);
        }
        listener.onRecords(decided);
        int last = decided.lastPublished();
        requirePublished(manifestDays, decided, "its manifest is in " + data.manifests());
        requirePublished(folderDays, decided, "its files are in " + data.out());
        requirePublished(trust.through().orElse(last), last, "it was expected");

        Chain chain = new Chain(manifests, trust);
        for (int day : decided.closedAt().keySet()) {
            String date = DataDirectory.date(day);
            long first = new History(storage).startOf(day);
            long end = Objects.requireNonNull(decided.closedAt().get(day));
            List<String> remarks = new ArrayList<>();
            Optional<Publication> publication = day > last ? Optional.empty() : new History(storage).publicationOf(day);
            if (publication.isPresent()) {
                remarks.addAll(
                        chain.check(publication.get(), watched(storage, listener, "digesting " + date, first, end)));
            }
            ClearedDay cleared =
                    Audit.clearAgain(watched(storage, listener, "clearing " + date, first, end), decided, day);
            if (publication.isPresent()) {
                Optional<String> unchecked = PublishedFiles.check(publication.get(), data);
                Audit.checkPublished(cleared, data.out());
                unchecked.ifPresent(remarks::add);
            } else {
                remarks.add("NOT SIGNED: it is not published yet.");
            }
            listener.onDay(cleared, remarks);
        }
        return chain.finish(decided.records());
    }

    private static Storage watched(Storage storage, Listener listener, String task, long first, long last) {
        return new Watched(storage, record -> {
            if (record % TOLD_EVERY == 0) {
                listener.onProgress(task, Math.max(0, record - first), last - first);
            }
        });
    }

    private static void requirePublished(NavigableSet<Integer> days, Audit.Decided decided, String why) {
        if (!days.isEmpty()) {
            requirePublished(days.last(), decided.lastPublished(), why);
            if (!decided.closedAt().containsKey(days.first())) {
                throw new ReplayException("the journal begins after settlement day " + DataDirectory.date(days.first())
                        + ", yet " + why + ": that has been added, or the journal is another one");
            }
        }
    }

    private static void requirePublished(int day, int lastPublished, String why) {
        if (day > lastPublished) {
            throw new ReplayException("the journal ends before settlement day " + DataDirectory.date(day)
                    + " was published, yet " + why + ": days have been removed from it, or it is an older copy");
        }
    }
}
