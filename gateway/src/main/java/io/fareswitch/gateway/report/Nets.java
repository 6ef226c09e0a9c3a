package io.fareswitch.gateway.report;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Money;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up a day's money: each member's position, and what each two members owe each other. */
final class Nets {
    private final List<MemberSettings> members;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Sums[] sums;
    /** By debtor, then by creditor. */
    private final long[][] owedFen;

    private long centreFen;

    /** Of amounts and interchange, once the other way has been set against it. */
    record Debt(MemberSettings debtor, MemberSettings creditor, long fen) {}

    private static final class Sums {
        long lines;
        long acquiredFen;
        long issuedFen;
        long interchangeFen;
        long serviceFeesFen;
    }

    Nets(List<MemberSettings> members) {
        this.members = members;
        members.forEach(member -> numbers.put(member.id(), numbers.size()));
        sums = Stream.generate(Sums::new).limit(members.size()).toArray(Sums[]::new);
        owedFen = new long[members.size()][members.size()];
    }

    void add(Entry entry) {
        Money money = entry.money();
        centreFen = Math.addExact(centreFen, money.centreFen());
        add(entry.acquirer(), money.acquirer(), true);
        add(entry.issuer(), money.issuer(), false);
        add(entry.payee(), money.payee(), false);
        // In a load from another account, the payee's issuer stands between the other two.
        if (entry.payee().isEmpty()) {
            owe(entry.issuer(), entry.acquirer(), money.acquirer());
        } else if (!money.payee().isNone()) {
            owe(entry.payee(), entry.acquirer(), money.acquirer());
            owe(entry.payee(), entry.issuer(), money.issuer());
        }
    }

    private void add(String member, Money.Share share, boolean acquirer) {
        if (!share.isNone()) {
            Sums its = sums[numberOf(member)];
            its.lines++;
            its.acquiredFen = Math.addExact(its.acquiredFen, acquirer ? share.amountFen() : 0);
            its.issuedFen = Math.addExact(its.issuedFen, acquirer ? 0 : share.amountFen());
            its.interchangeFen = Math.addExact(its.interchangeFen, share.interchangeFen());
            its.serviceFeesFen = Math.addExact(its.serviceFeesFen, share.serviceFeeFen());
        }
    }

    private void owe(String debtor, String creditor, Money.Share creditors) {
        if (!creditors.isNone()) {
            long[] owed = owedFen[numberOf(debtor)];
            int to = numberOf(creditor);
            owed[to] = Math.addExact(owed[to], creditors.amountFen() + creditors.interchangeFen());
        }
    }

    private int numberOf(String member) {
        return Objects.requireNonNull(numbers.get(member));
    }

    String nameOf(String member) {
        return members.get(numberOf(member)).name();
    }

    long centreFen() {
        return centreFen;
    }

    long sumFen() {
        return positions().stream().mapToLong(ClearedDay.Position::netFen).sum() + centreFen;
    }

    /** The member that is owed most comes first. */
    List<ClearedDay.Position> positions() {
        return IntStream.range(0, members.size())
                .filter(number -> sums[number].lines > 0 || members.get(number).active())
                .mapToObj(number -> new ClearedDay.Position(
                        members.get(number).id(),
                        members.get(number).name(),
                        sums[number].lines,
                        sums[number].acquiredFen,
                        sums[number].issuedFen,
                        sums[number].interchangeFen,
                        sums[number].serviceFeesFen))
                .sorted(Comparator.comparingLong(ClearedDay.Position::netFen).reversed())
                .toList();
    }

    /** Largest first. */
    List<Debt> debts() {
        List<Debt> debts = new ArrayList<>();
        for (int debtor = 0; debtor < members.size(); debtor++) {
            for (int creditor = 0; creditor < members.size(); creditor++) {
                long fen = owedFen[debtor][creditor] - owedFen[creditor][debtor];
                if (fen > 0) {
                    debts.add(new Debt(members.get(debtor), members.get(creditor), fen));
                }
            }
        }
        debts.sort(Comparator.comparingLong(Debt::fen).reversed());
        return debts;
    }
}
