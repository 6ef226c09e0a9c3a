package io.fareswitch.replay.statistics;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.DayBooks;
import io.fareswitch.replay.statistics.Scheme.Branch;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Adds up some days' payments. It holds a sum for each kind and pair of members, however many the days. */
public final class Census {
    private final Scheme scheme;
    private final Map<Key, long[]> sums = new HashMap<>();
    private final Set<Branch> present = new LinkedHashSet<>();
    private List<MemberSettings> members = List.of();
    private boolean closed = true;

    /** Members keep their numbers for good. An empty industry is the acquirer's own. */
    private record Key(Kind kind, int acquirer, int issuer, int payee, String industry) {}

    private Census(Scheme scheme) {
        this.scheme = scheme;
    }

    /**
     * Reads the days.
     *
     * @throws ReplayException if one has a member that the scheme lacks
     */
    public static Census of(Storage storage, int first, int last, Scheme scheme, Progress progress) {
        Census census = new Census(scheme);
        for (int day = first; day <= last; day++) {
            census.add(new DayBooks(storage, day, progress), day);
        }
        return census;
    }

    /** False if one of the days may still change. */
    public boolean isClosed() {
        return closed;
    }

    /** Of every kind together. */
    public Volume total() {
        return sums.values().stream().map(Census::volume).reduce(Volume.NONE, Volume::plus);
    }

    /** Those that were members on any of the days, or that traded. */
    Set<Branch> branches() {
        return present;
    }

    List<Trade> trades() {
        return sums.entrySet().stream()
                .map(sum -> trade(sum.getKey(), volume(sum.getValue())))
                .toList();
    }

    private void add(DayBooks books, int day) {
        closed &= books.isClosed();
        members = books.settings().members();
        for (int member = 0; member < members.size(); member++) {
            if (members.get(member).active()) {
                admit(member, day);
            }
        }
        books.payments((kind, acquirer, issuer, payee, merchantType, count, fen) -> {
            Key key = new Key(
                    kind,
                    acquirer,
                    issuer,
                    kind == Kind.TRANSFER_LOAD && payee != Settings.NOBODY ? payee : issuer,
                    scheme.industries().getOrDefault(merchantType, ""));
            long[] sum = sums.get(key);
            if (sum == null) {
                List.of(key.acquirer, key.issuer, key.payee).forEach(member -> admit(member, day));
                sum = new long[2];
                sums.put(key, sum);
            }
            sum[0] += count;
            sum[1] = Math.addExact(sum[1], fen);
        });
    }

    private void admit(int member, int day) {
        String id = members.get(member).id();
        if (!scheme.branches().containsKey(id)) {
            throw new ReplayException("member " + id + " is in settlement day " + DataDirectory.date(day)
                    + ", but not in the settings: give it a [[member]] table, with its code and area");
        }
        present.add(branch(member));
    }

    private Branch branch(int member) {
        return Objects.requireNonNull(scheme.branches().get(members.get(member).id()));
    }

    private Trade trade(Key key, Volume volume) {
        Branch acquirer = branch(key.acquirer);
        String industry = key.industry.isEmpty() ? acquirer.industry() : key.industry;
        return new Trade(key.kind, acquirer, branch(key.issuer), branch(key.payee), industry, volume);
    }

    private static Volume volume(long[] sum) {
        return new Volume(sum[0], sum[1]);
    }
}
