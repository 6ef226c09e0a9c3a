package io.fareswitch.gateway.evidence;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.gateway.pipeline.NativeMemory;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.evidence.Manifests;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The whole check of a data directory: its records, manifests, balances and files. It holds one day at a time. */
public final class Verification {
    private Verification() {}

    /** Hears the results as they come. Each remark is a sentence for the auditor. */
    public interface Listener {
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
        int lastManifest = manifests.lastDay().orElse(Integer.MIN_VALUE);
        int lastFolder = PublishedFiles.lastDay(data.out());

        Audit.Decided decided;
        try (NativeMemory memory = new NativeMemory()) {
            decided = Audit.decide(storage, memory);
        }
        listener.onRecords(decided);
        int last = decided.lastPublished();
        requirePublished(lastManifest, last, "its manifest is in " + data.manifests());
        requirePublished(lastFolder, last, "its files are in " + data.out());
        requirePublished(trust.through().orElse(last), last, "it was expected");

        Chain chain = new Chain(manifests, storage, trust);
        for (int day : decided.closedAt().keySet()) {
            List<String> remarks = new ArrayList<>();
            Optional<Publication> publication = day > last ? Optional.empty() : new History(storage).publicationOf(day);
            if (publication.isPresent()) {
                remarks.addAll(chain.check(publication.get()));
            }
            ClearedDay cleared = Audit.clearAgain(storage, decided, day);
            if (publication.isPresent()) {
                Audit.checkPublished(cleared, data.out());
                int missing = PublishedFiles.countMissing(publication.get(), data.out());
                if (missing > 0) {
                    remarks.add("NOT CHECKED: " + missing + " of its files, which are no longer whole in out/.");
                }
            } else {
                remarks.add("NOT SIGNED: it is not published yet.");
            }
            listener.onDay(cleared, remarks);
        }
        return chain.finish(decided.records());
    }

    private static void requirePublished(int day, int lastPublished, String why) {
        if (day > lastPublished) {
            throw new ReplayException("the journal ends before settlement day " + DataDirectory.date(day)
                    + " was published, yet " + why + ": days have been removed from it, or it is an older copy");
        }
    }
}
