package io.fareswitch.replay.clearing;

/** Prices a day's items under one fee table, and adds them up by member, by pair of members and by kind. */
final class Totalling {
    private static final int[] TRADE_OF_KIND = Stream.of(Kind.values())
            .mapToInt(kind -> FeeRule.TRANSACTIONS.indexOf(kind.feeName()))
            .toArray();

    private final List<MemberSettings> members;
    private final Tariff tariff;
    private final Tally[] tallies;
    /** By debtor, then by creditor. */
    private final long[][] owedFen;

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
        owedFen = new long[members.size()][members.size()];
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
                addDebt(posting);
                if (side == Side.ACQUIRER) {
                    addTrade(posting, centreFen);
                }
            }
        }
    }

    /** In a load from another account the payee's issuer stands between the other two. */
    private void addDebt(Posting posting) {
        Item item = posting.item;
        boolean transfer = item.kind == Kind.TRANSFER_LOAD;
        if (item.shared && posting.side == (transfer ? Side.ISSUER : Side.ACQUIRER)) {
            owe(transfer ? item.payee : item.issuer, posting);
        } else if (transfer && posting.side == Side.ACQUIRER) {
            owe(item.payee, posting);
        }
    }

    private void owe(int debtor, Posting posting) {
        int creditor = posting.item.member(posting.side);
        owedFen[debtor][creditor] =
                Math.addExact(owedFen[debtor][creditor], posting.amountFen + posting.interchangeFen);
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
        List<DayTotals.Debt> debts = new ArrayList<>();
        for (int number = 0; number < members.size(); number++) {
            MemberSettings member = members.get(number);
            ClearedDay.Position position = tallies[number].position(member);
            if (position.lines() > 0 || member.active()) {
                positions.add(position);
            }
            for (int other = 0; other < members.size(); other++) {
                long fen = owedFen[number][other] - owedFen[other][number];
                if (fen > 0) {
                    debts.add(new DayTotals.Debt(member.id(), members.get(other).id(), fen));
                }
            }
        }
        debts.sort(Comparator.comparingLong(DayTotals.Debt::fen).reversed());
        return new DayTotals(
                positions,
                centreFeesFen,
                debts,
                IntStream.range(0, trades.length).mapToObj(this::trade).toList());
    }

    private DayTotals.Trade trade(int index) {
        Sums sums = trades[index];
        return new DayTotals.Trade(
                FeeRule.TRANSACTIONS.get(index), sums.items, sums.amountFen, sums.interchangeFen, sums.centreFeesFen);
    }
}
