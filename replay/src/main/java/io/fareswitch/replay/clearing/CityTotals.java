package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.replay.layout.Br;
import io.fareswitch.replay.layout.Dr;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.ride.Ride;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;

/** DR, and the BR that is summed from its very lines. Only a line with error code 000000 moves money. */
final class CityTotals {
    /** Past this, the lines so far are written, and later ones may repeat their keys. */
    private static final int MAX_GROUPS = 20_000;

    private static final long MAX_FEES_FEN = 99_999_999_999L;

    private final Roster roster;
    private final String date;
    private final Accounts accounts;
    private final Map<Group, Sums> groups = new LinkedHashMap<>();
    private final Map<Integer, Balance> real = new TreeMap<>();
    private final Map<Integer, Balance> tests = new TreeMap<>();

    /** None is negative. */
    record Fees(long interchangeFen, long acquirerServiceFen, long issuerServiceFen) {
        static final Fees NONE = new Fees(0, 0, 0);
    }

    private record Group(
            int acquirer,
            int issuer,
            long city,
            long cardCity,
            long operator,
            int error,
            boolean test,
            boolean negative) {}

    private static final class Sums {
        long count;
        long amountFen;
        long paidByAcquirerFen;
        long interchangeFen;
        long centreFen;
    }

    private static final class Balance {
        long incomeFen;
        long outgoFen;

        void add(long fen) {
            incomeFen += Math.max(0, fen);
            outgoFen -= Math.min(0, fen);
        }
    }

    CityTotals(Roster roster, String date, Accounts accounts) {
        this.roster = roster;
        this.date = date;
        this.accounts = accounts;
    }

    void add(Item item, DirectBuffer line, int error, Fees fees) throws IOException {
        Group group = new Group(
                item.acquirer,
                item.issuer,
                Math.max(0, Fh.CITY.numberIn(line, 0)),
                Math.max(0, Fh.CARD_CITY.numberIn(line, 0)),
                Math.max(0, Fh.OPERATOR.numberIn(line, 0)),
                error,
                Fh.TEST.numberIn(line, 0) == 1,
                item.isReversal());
        Sums sums = groups.computeIfAbsent(group, key -> new Sums());
        sums.count++;
        sums.amountFen += item.faceFen();
        sums.paidByAcquirerFen += fees.interchangeFen + fees.acquirerServiceFen;
        sums.interchangeFen += fees.interchangeFen;
        sums.centreFen += fees.acquirerServiceFen + fees.issuerServiceFen;
        if (groups.size() == MAX_GROUPS || sums.paidByAcquirerFen > MAX_FEES_FEN - 2 * Ride.MAX_FEN) {
            writeGroups();
        }
    }

    void finish() throws IOException {
        writeGroups();
        for (int member = 0; member < roster.size(); member++) {
            if (roster.member(member).active() || real.containsKey(member) || tests.containsKey(member)) {
                writeBalance(member, real.getOrDefault(member, new Balance()), false);
            }
            if (tests.containsKey(member)) {
                writeBalance(member, tests.get(member), true);
            }
        }
    }

    private void writeGroups() throws IOException {
        for (Map.Entry<Group, Sums> entry : groups.entrySet()) {
            Group group = entry.getKey();
            Sums sums = entry.getValue();
            Row line = line(group, sums);
            accounts.of(group.acquirer).write(ClearingFile.DR, line);
            if (group.issuer != Settings.NOBODY && group.issuer != group.acquirer) {
                accounts.of(group.issuer).write(ClearingFile.DR, line);
            }
            if (group.error == 0) {
                long receivedFen = sums.amountFen - sums.paidByAcquirerFen;
                int sense = group.negative ? -1 : 1;
                Map<Integer, Balance> balances = group.test ? tests : real;
                balances.computeIfAbsent(group.acquirer, member -> new Balance())
                        .add(sense * receivedFen);
                balances.computeIfAbsent(group.issuer, member -> new Balance())
                        .add(-sense * (receivedFen + sums.centreFen));
            }
        }
        groups.clear();
    }

    private Row line(Group group, Sums sums) {
        return new Row(Dr.LAYOUT)
                .put(Dr.CENTRE, roster.member(group.acquirer).files().centreCode())
                .put(
                        Dr.CARD_CENTRE,
                        group.issuer == Settings.NOBODY
                                ? "00000000"
                                : roster.member(group.issuer).files().centreCode())
                .put(Dr.CITY, group.city)
                .put(Dr.CARD_CITY, group.cardCity)
                .put(Dr.OPERATOR, group.operator)
                .put(Dr.ERROR, group.error)
                .put(Dr.SETTLEMENT_DATE, date)
                .put(Dr.COUNTED_ON, date)
                .put(Dr.COUNT, sums.count)
                .put(Dr.AMOUNT, sums.amountFen)
                .put(Dr.ACQUIRER_FEE, sums.paidByAcquirerFen)
                .put(Dr.ISSUER_FEE, sums.interchangeFen)
                .put(Dr.CENTRE_FEE, sums.centreFen)
                .put(Dr.TEST, group.test ? 1 : 0)
                .put(Dr.NEGATIVE, group.negative ? 1 : 0);
    }

    private void writeBalance(int member, Balance balance, boolean test) throws IOException {
        Row line = new Row(Br.LAYOUT)
                .put(Br.SETTLEMENT_DATE, date)
                .put(Br.COUNTED_ON, date)
                .put(Br.INCOME, balance.incomeFen)
                .put(Br.OUTGO, balance.outgoFen)
                .put(Br.TRANSFER, Math.abs(balance.incomeFen - balance.outgoFen))
                .put(Br.TEST, test ? 1 : 0)
                .put(Br.NEGATIVE, balance.incomeFen < balance.outgoFen ? 1 : 0);
        accounts.of(member).write(ClearingFile.BR, line);
    }
}
