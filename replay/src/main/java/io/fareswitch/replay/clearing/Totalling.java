package io.fareswitch.replay.clearing;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.wire.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prices a day's items under one fee table, and adds them up by member and by kind. */
final class Totalling {
    private static final int[] TRADE_OF_KIND = Stream.of(Kind.values())
            .mapToInt(kind -> FeeRule.TRANSACTIONS.indexOf(kind.feeName()))
            .toArray();

    private final List<MemberSettings> members;
    private final Tariff tariff;
    private final Tally[] tallies;
    private final Sums[] trades;
    private long centreFeesFen;

    private static final class Sums {
        long items;
        long amountFen;
        long interchangeFen;
        long centreFeesFen;
    }

    Totalling(List<MemberSettings> members, Map<String, FeeRule> fees) {
        this.members = members;
        tariff = new Tariff(fees);
        tallies = Stream.generate(Tally::new).limit(members.size()).toArray(Tally[]::new);
        trades = Stream.generate(Sums::new).limit(FeeRule.TRANSACTIONS.size()).toArray(Sums[]::new);
    }

    void add(Posting posting) {
        Item item = posting.item;
        long centreFen = tariff.centreFen(item);
        centreFeesFen = Math.addExact(centreFeesFen, centreFen);
        for (Side side : Items.SIDES) {
            if (item.concerns(side)) {
                tariff.price(posting, side);
                tallies[item.member(side)].add(posting);
                if (side == Side.ACQUIRER) {
                    addTrade(posting, centreFen);
                }
            }
        }
    }

    private void addTrade(Posting acquirers, long centreFen) {
        Item item = acquirers.item;
        int trade = TRADE_OF_KIND[item.kind.ordinal()];
        if (trade >= 0) {
            long amountFen = (item.afterFen - item.beforeFen) * (item.kind.isVoid() ? -1 : 1);
            Sums sums = trades[trade];
            sums.items++;
            sums.amountFen = Math.addExact(sums.amountFen, amountFen);
            sums.interchangeFen += Math.abs(acquirers.interchangeFen) * Long.signum(amountFen);
            sums.centreFeesFen += centreFen;
        }
    }

    DayTotals finish() {
        List<ClearedDay.Position> positions = new ArrayList<>();
        for (int number = 0; number < members.size(); number++) {
            MemberSettings member = members.get(number);
            ClearedDay.Position position = tallies[number].position(member);
            if (position.lines() > 0 || member.active()) {
                positions.add(position);
            }
        }
        return new DayTotals(
                positions,
                centreFeesFen,
                IntStream.range(0, trades.length).mapToObj(this::trade).toList());
    }

    private DayTotals.Trade trade(int index) {
        Sums sums = trades[index];
        return new DayTotals.Trade(
                FeeRule.TRANSACTIONS.get(index), sums.items, sums.amountFen, sums.interchangeFen, sums.centreFeesFen);
    }
}
