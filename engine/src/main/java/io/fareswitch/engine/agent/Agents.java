package io.fareswitch.engine.agent;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.card.Till;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.AgentStatedEncoder;
import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.wire.Dates;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The operators' accounts, and what each has loaded at each terminal on each date. */
public final class Agents {
    /** How far back B006 can count. */
    static final int TOTALS_DAYS = 400;

    public static final int MAX_HASH = 120;

    private static final Table<AgentAccount> ACCOUNTS =
            new Table<>(6, 100 + MAX_HASH, AgentAccount::write, AgentAccount::read);
    private static final Table<Totals> TOTALS = new Table<>(
            7,
            20,
            (totals, out) -> out.number(totals.count).number(totals.fen),
            in -> new Totals(in.number(), in.number()));

    private final State state;
    private final Tables tables;

    record Totals(long count, long fen) {
        static final Totals NONE = new Totals(0, 0);

        Totals plus(@Nullable Totals other) {
            return other == null ? this : new Totals(count + other.count, fen + other.fen);
        }
    }

    public Agents(State state, Tables tables) {
        this.state = state;
        this.tables = tables;
    }

    public AgentAccount account(String id) {
        AgentAccount account = tables.get(ACCOUNTS, Long.parseLong(id), 0);
        return account != null ? account : AgentAccount.unused(id);
    }

    /** The configuration's, or else those that a command gave. Null if there is no such operator. */
    public @Nullable AgentTerms terms(AgentAccount account) {
        return settings().operators().getOrDefault(account.id(), account.added());
    }

    /** Every operator in the order of their numbers, with any that has left the configuration owing or owed. */
    public List<AgentAccount> all() {
        SortedMap<String, AgentAccount> all = new TreeMap<>();
        settings().operators().keySet().forEach(id -> all.put(id, AgentAccount.unused(id)));
        for (AgentAccount account : tables.all(ACCOUNTS)) {
            if (terms(account) != null || account.usedFen() != 0 || account.greyCount() != 0) {
                all.put(account.id(), account);
            }
        }
        return List.copyOf(all.values());
    }

    public boolean isFull() {
        return tables.size(ACCOUNTS) >= 2 * AgentSettings.MAX_OPERATORS;
    }

    public void put(AgentAccount account) {
        if (!account.equals(account(account.id()))) {
            tables.put(ACCOUNTS, Long.parseLong(account.id()), 0, account, Tables.FOREVER);
        }
    }

    /** A grey load holds credit, and a confirmed one uses it. The standing before is null for a new grant. */
    public void onMoved(@Nullable Standing before, Grant grant) {
        long fen = grant.deal().amountFen();
        int grey = (grant.standing() == Standing.GREY ? 1 : 0) - (before == Standing.GREY ? 1 : 0);
        boolean confirmed = grant.standing() == Standing.CONFIRMED;
        Till till = grant.till();
        put(account(till.operator()).plus(confirmed ? fen : 0, grey * fen, grey));
        if (confirmed) {
            long terminal = Long.parseLong(till.terminal());
            long subkey = subkey(till.operator(), Dates.date(grant.grantedAt()));
            tables.put(
                    TOTALS,
                    terminal,
                    subkey,
                    new Totals(1, fen).plus(tables.get(TOTALS, terminal, subkey)),
                    state.days().open() + TOTALS_DAYS);
        }
    }

    /** The confirmed loads that were granted from one calendar date to another, each YYYYMMDD. */
    Totals totals(String operator, String terminal, long from, long to, int today) {
        Totals totals = Totals.NONE;
        for (int day = today - TOTALS_DAYS; day <= today; day++) {
            int date = Dates.date(Dates.dateAndTime(day * Dates.DAY_MS));
            if (date >= from && date <= to) {
                totals = totals.plus(tables.get(TOTALS, Long.parseLong(terminal), subkey(operator, date)));
            }
        }
        return totals;
    }

    /** Says where every account stands at the end of a day, for its statement. */
    public void state(int day, RecordWriter facts) {
        for (AgentAccount account : all()) {
            AgentTerms terms = terms(account);
            facts.add(facts.finding(new AgentStatedEncoder())
                    .creditFen(terms == null ? 0 : terms.creditFen())
                    .usedFen(account.usedFen())
                    .greyFen(account.greyFen())
                    .greyCount(account.greyCount())
                    .agent(Integer.parseInt(account.id()))
                    .day(day));
        }
    }

    private AgentSettings settings() {
        return state.settings().terminals().agents();
    }

    private static long subkey(String operator, int date) {
        return (Long.parseLong(operator) << Integer.SIZE) | date;
    }
}
