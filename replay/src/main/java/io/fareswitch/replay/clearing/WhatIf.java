package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.Progress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some days as they cleared, and as they would have under another fee table.
 *
 * @param closed false if one of them is open
 * @param trades the kinds of transaction that the days had, in the order of the fee table
 */
public record WhatIf(
        String from,
        String to,
        boolean closed,
        List<Member> members,
        long centreActualFen,
        long centreProposedFen,
        List<Trade> trades) {
    /** A positive amount is owed to the member, and a positive change is in its favour. */
    public record Member(
            String member,
            String name,
            long actualNetFen,
            long interchangeChangeFen,
            long serviceFeesChangeFen,
            long proposedNetFen) {
        private static Member of(ClearedDay.Position actual, ClearedDay.Position proposed) {
            return new Member(
                    actual.member(),
                    actual.name(),
                    actual.netFen(),
                    proposed.interchangeFen() - actual.interchangeFen(),
                    proposed.serviceFeesFen() - actual.serviceFeesFen(),
                    proposed.netFen());
        }

        private Member plus(Member later) {
            return new Member(
                    member,
                    later.name,
                    Math.addExact(actualNetFen, later.actualNetFen),
                    Math.addExact(interchangeChangeFen, later.interchangeChangeFen),
                    Math.addExact(serviceFeesChangeFen, later.serviceFeesChangeFen),
                    Math.addExact(proposedNetFen, later.proposedNetFen));
        }
    }

    /** One kind of transaction. Its items include its voids, reversals and disputes, and its amount is net of them. */
    public record Trade(String transaction, long items, long amountFen, Fees actual, Fees proposed) {
        private static Trade of(DayTotals.Trade actual, DayTotals.Trade proposed) {
            return new Trade(
                    actual.transaction(),
                    actual.items(),
                    actual.amountFen(),
                    new Fees(actual.interchangeFen(), actual.centreFeesFen()),
                    new Fees(proposed.interchangeFen(), proposed.centreFeesFen()));
        }

        private Trade plus(Trade later) {
            return new Trade(
                    transaction,
                    items + later.items,
                    Math.addExact(amountFen, later.amountFen),
                    actual.plus(later.actual),
                    proposed.plus(later.proposed));
        }
    }

    /** What members pay each other, and what they pay the centre. */
    public record Fees(long interchangeFen, long centreFen) {
        private Fees plus(Fees later) {
            return new Fees(
                    Math.addExact(interchangeFen, later.interchangeFen), Math.addExact(centreFen, later.centreFen));
        }
    }

    /** Prices every item again, since each fee is rounded by itself. It holds one day at a time. */
    public static WhatIf of(Storage storage, int first, int last, Map<String, FeeRule> fees, Progress progress) {
        Map<String, Member> members = new LinkedHashMap<>();
        Map<String, Trade> trades = new LinkedHashMap<>();
        boolean closed = true;
        long actualFen = 0;
        long proposedFen = 0;
        for (int day = first; day <= last; day++) {
            DayBooks books = new DayBooks(storage, day, progress);
            DayBooks.Repriced priced = books.under(fees, first);
            DayTotals actual = priced.actual();
            DayTotals proposed = priced.proposed();
            for (int i = 0; i < actual.positions().size(); i++) {
                Member member = Member.of(
                        actual.positions().get(i), proposed.positions().get(i));
                members.merge(member.member, member, Member::plus);
            }
            for (int i = 0; i < actual.trades().size(); i++) {
                Trade trade = Trade.of(actual.trades().get(i), proposed.trades().get(i));
                trades.merge(trade.transaction, trade, Trade::plus);
            }
            closed &= books.isClosed();
            actualFen = Math.addExact(actualFen, actual.centreFeesFen());
            proposedFen = Math.addExact(proposedFen, proposed.centreFeesFen());
        }
        return new WhatIf(
                DataDirectory.date(first),
                DataDirectory.date(last),
                closed,
                List.copyOf(members.values()),
                actualFen,
                proposedFen,
                trades.values().stream().filter(trade -> trade.items > 0).toList());
    }
}
