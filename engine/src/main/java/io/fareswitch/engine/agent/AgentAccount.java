package io.fareswitch.engine.agent;

import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import org.jspecify.annotations.Nullable;

/**
 * An agent's operator, as the centre knows it.
 *
 * @param added its terms, if a command added it; else null
 * @param passwordHash likewise; else empty
 * @param usedFen what it has loaded, less what it has been replenished by
 * @param failures wrong passwords since the last right one
 */
public record AgentAccount(
        String id,
        @Nullable AgentTerms added,
        String passwordHash,
        boolean enabled,
        long usedFen,
        long greyFen,
        int greyCount,
        int failures,
        long lockedUntilNs) {
    static AgentAccount unused(String id) {
        return new AgentAccount(id, null, "", true, 0, 0, 0, 0, 0);
    }

    static AgentAccount read(RowReader in) {
        String id = in.text();
        String terms = in.text();
        return new AgentAccount(
                id,
                terms.isEmpty() ? null : AgentTerms.of(terms),
                in.text(),
                in.flag(),
                in.number(),
                in.number(),
                in.integer(),
                in.integer(),
                in.number());
    }

    void write(RowWriter out) {
        out.text(id)
                .text(added == null ? "" : added.text())
                .text(passwordHash)
                .flag(enabled)
                .number(usedFen)
                .number(greyFen)
                .number(greyCount)
                .number(failures)
                .number(lockedUntilNs);
    }

    public AgentAccount withTerms(AgentTerms terms, String hash) {
        return new AgentAccount(id, terms, hash, enabled, usedFen, greyFen, greyCount, failures, lockedUntilNs);
    }

    /** It is also unlocked. */
    public AgentAccount withEnabled(boolean now) {
        return new AgentAccount(id, added, passwordHash, now, usedFen, greyFen, greyCount, 0, 0);
    }

    public AgentAccount plus(long moreUsedFen, long moreGreyFen, int moreGrey) {
        return new AgentAccount(
                id,
                added,
                passwordHash,
                enabled,
                usedFen + moreUsedFen,
                greyFen + moreGreyFen,
                greyCount + moreGrey,
                failures,
                lockedUntilNs);
    }

    AgentAccount withLock(int count, long untilNs) {
        return new AgentAccount(id, added, passwordHash, enabled, usedFen, greyFen, greyCount, count, untilNs);
    }

    /** What it may still load under these terms. */
    public long availableFen(AgentTerms terms) {
        return terms.creditFen() - usedFen - greyFen;
    }
}
