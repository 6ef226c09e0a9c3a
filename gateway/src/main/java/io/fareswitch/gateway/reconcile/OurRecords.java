package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.clearing.DayBooks;
import io.fareswitch.replay.clearing.DayReader;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Place;
import io.fareswitch.replay.entry.Source;
import io.fareswitch.replay.layout.Row;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Gives the centre's side: the member's lines in the clearing files, and if asked its rides that came by file. */
final class OurRecords {
    private final Scope scope;
    private final Set<ClearingFile> files;
    private final Consumer<Listing> listings;
    private long filed;
    private boolean closed = true;

    OurRecords(Scope scope, Consumer<Listing> listings) {
        this.scope = scope;
        this.listings = listings;
        ClearingFile named = scope.file() instanceof DetailFile detail ? detail.named() : null;
        files = EnumSet.copyOf(scope.file().counterparts());
        files.removeIf(file -> !scope.role().covers(Question.Role.in(file)));
        if (named != null && files.contains(named)) {
            files.retainAll(Set.of(named));
        }
    }

    /** The member's rides by file and disputes that were not given. */
    long leftOut() {
        return filed;
    }

    boolean areClosed() {
        return closed;
    }

    void read(Storage storage, int day, Progress progress) {
        DayBooks books = new DayBooks(storage, day, progress);
        closed &= books.isClosed();
        int member = books.settings().numberOf(scope.member());
        if (member != Settings.NOBODY) {
            books.lines(member, new Day(day));
        }
        if (scope.question().rides()) {
            new DayReader(storage, day, progress).forEach(this::onEntry);
        }
    }

    private void onEntry(Entry entry) {
        if (entry.source() == Source.RIDE
                && entry.isCleared()
                && scope.hasRoleIn(entry)
                && !scope.keyOf(entry).isEmpty()) {
            boolean acquirer = scope.role().covers(Question.Role.ACQUIRER)
                    && entry.acquirer().equals(scope.member());
            Optional<Place> place = entry.places().stream()
                    .filter(each -> each.member().id().equals(scope.member()))
                    .filter(each ->
                            Question.Role.in(each.file()) == (acquirer ? Question.Role.ACQUIRER : Question.Role.ISSUER))
                    .findFirst();
            ClearingFile usual = acquirer ? ClearingFile.F51B : ClearingFile.F51C;
            listings.accept(scope.listingOf(
                    entry,
                    place.map(Place::file).orElse(usual),
                    place.filter(each -> each.file() == usual)
                            .map(Place::ordinal)
                            .orElse(0L)));
            filed--;
        }
    }

    private final class Day implements DayBooks.LineListener {
        private final int day;
        private final long[] lines = new long[ClearingFile.values().length];
        private boolean given;

        Day(int day) {
            this.day = day;
        }

        @Override
        public void onItem() {
            given = false;
        }

        /** A member that has several parts in a transaction lists it once in a CSV of its own. */
        @Override
        public void onLine(ClearingFile file, Row line) {
            long number = ++lines[file.ordinal()];
            if (files.contains(file) && !(given && scope.isCsv())) {
                given = true;
                LineFormat format = LineFormat.of(file);
                listings.accept(Listing.of(
                        scope.file().key(),
                        format.time(line.buffer(), day),
                        file,
                        day,
                        format.files().contains(file) ? number : 0,
                        format.values(line.buffer())));
            }
        }

        @Override
        public void onFiled(boolean asAcquirer, boolean asIssuer) {
            if ((asAcquirer && scope.role().covers(Question.Role.ACQUIRER))
                    || (asIssuer && scope.role().covers(Question.Role.ISSUER))) {
                filed++;
            }
        }
    }
}
