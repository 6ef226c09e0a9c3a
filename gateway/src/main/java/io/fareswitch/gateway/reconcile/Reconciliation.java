package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.clearing.DayReader;
import io.fareswitch.replay.entry.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Sets a member's file against the journal. Both sides are sorted by their key and paired off. Only if something is
 * left is the journal read again, for the causes, and then with the days on either side. Each step sorts on disk, so
 * memory grows with neither the file nor the range.
 */
public final class Reconciliation implements AutoCloseable {
    private static final int WANTED_BITS = 24;
    private static final int TOLD_EVERY = 4096;

    private final Storage storage;
    private final Question question;
    private final Progress progress;
    private final Remarks remarks = new Remarks();
    private final Sorter<Clue> clues = new Sorter<>(Clue.BY_KEY, Clue.CODEC);
    private final Sorter<Finding> findings = new Sorter<>(Finding.IN_ORDER, Finding.CODEC);
    /** A bit for the key of each difference, which spares sorting the rest of the journal. */
    private final BitSet wanted = new BitSet(1 << WANTED_BITS);

    private final Map<Finding.Kind, Summary.Total> totals = new EnumMap<>(Finding.Kind.class);
    private final Map<Map.Entry<Finding.Kind, String>, Summary.Total> causes = new HashMap<>();
    private final Set<Question.Role> pairedAs = EnumSet.noneOf(Question.Role.class);
    private final Set<Question.Role> unpairedAs = EnumSet.noneOf(Question.Role.class);
    private Summary.Total agreed = Summary.Total.NONE;
    private long unpaid;
    private boolean anyTheirsAlone;

    public Reconciliation(Storage storage, Question question, Progress progress) {
        this.storage = storage;
        this.question = question;
        this.progress = progress;
    }

    /**
     * Does the work, once.
     *
     * @throws ConfigurationException if there is no such member, or its file cannot be read
     */
    public Summary run() throws IOException {
        Opening opening = Opening.of(storage, question.lastDay());
        String name = opening.nameOf(question.member());
        Scope scope = scope(opening.utcOffsetMinutes());
        OurRecords ours;
        Comparison comparison;
        try (Sorter<Listing> both = new Sorter<>(Listing.BY_KEY, Listing.CODEC)) {
            scope.file().read(counted("lines read", 0, both::add));
            ours = new OurRecords(scope, both::add);
            for (int day = question.firstDay(); day <= question.lastDay(); day++) {
                ours.read(storage, day, progress);
            }
            comparison = new Comparison(scope.file());
            Matching matching = new Matching(scope.file().key(), comparison, new Leftovers(scope, comparison));
            both.forEach(counted("matching", both.size(), matching::add));
            matching.finish();
        }
        if (clues.size() > 0) {
            explain(scope, comparison);
        }
        return summary(scope, name, ours);
    }

    /** By kind, then by time. Good once it has run. */
    public void forEachFinding(Consumer<Finding> action) {
        findings.forEach(action);
    }

    private Scope scope(int utcOffsetMinutes) throws IOException {
        DetailFile detail = DetailFile.of(question.file(), (question.firstDay() + question.lastDay()) / 2);
        Question.Role role = question.role();
        if (detail == null) {
            Times times = new Times(question.firstDay(), question.lastDay(), utcOffsetMinutes);
            CsvFile csv = new CsvFile(question.file(), question, times, remarks);
            return new Scope(question, role == null ? Question.Role.BOTH : role, csv);
        }
        if (question.rides() || question.unit() != null || !question.columns().isEmpty()) {
            throw new ConfigurationException(
                    question.file() + " is no CSV, so --rides, --unit and --column have no meaning for it");
        }
        ClearingFile named = detail.named();
        if (role == null && named == null) {
            throw new ConfigurationException(
                    "the name of " + question.file() + " does not say whose it is: add --as acquirer or --as issuer");
        }
        return new Scope(question, role == null ? Question.Role.in(Objects.requireNonNull(named)) : role, detail);
    }

    private void explain(Scope scope, Comparison comparison) {
        Testimonies testimonies = new Testimonies(scope);
        History history = new History(storage);
        int beside = anyTheirsAlone ? 1 : 0;
        for (int day = question.firstDay() - beside; day <= question.lastDay() + beside; day++) {
            if (history.has(day)) {
                new DayReader(storage, day, progress).forEach(entry -> {
                    if (entry.source() != Source.DISPUTE
                            && scope.isPartyTo(entry)
                            && wanted.get(bitOf(Listing.keyOf(scope.keyOf(entry))))) {
                        clues.add(testimonies.of(entry));
                    }
                });
            }
        }
        Explaining explaining = new Explaining(scope, comparison, this::found);
        clues.forEach(counted("explaining", clues.size(), explaining::add));
        explaining.finish();
        clues.close();
    }

    private void found(Finding finding) {
        long their = Objects.requireNonNullElse(finding.theirFen(), 0L);
        long our = Objects.requireNonNullElse(finding.ourFen(), 0L);
        Map.Entry<Finding.Kind, String> cause = Map.entry(finding.finding(), finding.cause());
        totals.put(finding.finding(), total(finding.finding()).plus(their, our));
        causes.put(cause, causes.getOrDefault(cause, Summary.Total.NONE).plus(their, our));
        findings.add(finding);
    }

    private Summary.Total total(Finding.Kind kind) {
        return totals.getOrDefault(kind, Summary.Total.NONE);
    }

    private Summary summary(Scope scope, String name, OurRecords ours) {
        List<String> sentences = new ArrayList<>(remarks.sentences());
        unpairedAs.removeAll(pairedAs);
        if (pairedAs.size() == 1 && !unpairedAs.isEmpty()) {
            sentences.add("The file has nothing of the member's as "
                    + unpairedAs.iterator().next() + ". If it is not meant to, add --as "
                    + pairedAs.iterator().next() + ".");
        }
        return new Summary(
                question.member(),
                name,
                scope.role().toString(),
                scope.file().description(),
                ours.areClosed(),
                agreed,
                total(Finding.Kind.MEMBER_ONLY),
                total(Finding.Kind.CENTRE_ONLY),
                total(Finding.Kind.DIFFERENT),
                unpaid,
                scope.isCsv() ? Math.max(0, ours.leftOut()) : 0,
                causes.entrySet().stream()
                        .map(each -> new Summary.Cause(
                                each.getKey().getKey(), each.getKey().getValue(), each.getValue()))
                        .sorted(Comparator.comparing(Summary.Cause::finding)
                                .thenComparingLong(cause -> -cause.total().count())
                                .thenComparing(Summary.Cause::cause))
                        .toList(),
                sentences);
    }

    private <T> Consumer<T> counted(String task, long total, Consumer<T> action) {
        long[] done = {0};
        return value -> {
            if (++done[0] % TOLD_EVERY == 0) {
                progress.at(task, done[0], total);
            }
            action.accept(value);
        };
    }

    private static int bitOf(long key) {
        return Long.hashCode(key) & ((1 << WANTED_BITS) - 1);
    }

    @Override
    public void close() {
        clues.close();
        findings.close();
    }

    /** Counts what agrees, and keeps the rest to be explained. */
    private final class Leftovers implements Matching.Listener {
        private final Scope scope;
        private final Comparison comparison;

        Leftovers(Scope scope, Comparison comparison) {
            this.scope = scope;
            this.comparison = comparison;
        }

        @Override
        public void onPair(Listing theirs, Listing ours, Comparison.Likeness likeness) {
            pairedAs.add(Question.Role.in(Objects.requireNonNull(ours.file())));
            if (comparison.forgivesCard(theirs, ours)) {
                remarks.add(Remarks.Remark.RUINED_CARD, theirs.line());
            }
            if (likeness == Comparison.Likeness.SAME_BUT_FOR_THE_CLOCK) {
                remarks.add(Remarks.Remark.OTHER_CLOCK, theirs.line());
            }
            if (likeness.agrees()) {
                agreed = agreed.plus(theirs.amountFen(), ours.amountFen());
            } else {
                keep(new Clue(theirs, ours, 0, null));
            }
        }

        @Override
        public void onTheirsAlone(Listing theirs, long twin) {
            if (scope.isCsv()
                    && (theirs.amountFen() == 0 || theirs.get(Part.OUTCOME).equals(Part.DECLINED))) {
                unpaid++;
            } else {
                anyTheirsAlone = true;
                keep(new Clue(theirs, null, twin, null));
            }
        }

        @Override
        public void onOursAlone(Listing ours) {
            if (scope.isCsv() && ours.amountFen() == 0) {
                unpaid++;
            } else {
                unpairedAs.add(Question.Role.in(Objects.requireNonNull(ours.file())));
                keep(new Clue(ours, null, 0, null));
            }
        }

        private void keep(Clue clue) {
            wanted.set(bitOf(clue.listing().key()));
            clues.add(clue);
        }
    }
}
