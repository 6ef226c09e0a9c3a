package io.fareswitch.gateway.export;

import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Entry;
import io.fareswitch.replay.entry.Money;
import io.fareswitch.replay.entry.Particulars;
import io.fareswitch.replay.entry.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** One value of every row. Its type says which of the two functions gives it. */
record Column(String name, Type type, Function<Entry, String> text, ToLongFunction<Entry> number) {
    private static final long NS_PER_US = 1000;

    enum Type {
        TEXT,
        /** Absent if it is negative. */
        COUNT,
        MONEY
    }

    static List<Column> all(UnaryOperator<String> card) {
        List<Column> columns = new ArrayList<>(List.of(
                text("day", entry -> DataDirectory.date(entry.day())),
                count("session", Entry::session),
                count("sequence", Entry::sequence),
                text("received", entry -> entry.time().toString()),
                text("source", entry -> Codes.words(entry.source())),
                text("type", entry -> Codes.words(entry.kind())),
                text("outcome", entry -> Codes.words(entry.result().outcome())),
                text("cause", entry -> entry.result().cause()),
                text("response", entry -> entry.result().response()),
                count(
                        "reason",
                        entry -> entry.result().reason() == 0
                                ? -1
                                : entry.result().reason()),
                text("acquirer", Entry::acquirer),
                text("issuer", Entry::issuer),
                text("payee", Entry::payee),
                said("card", said -> card.apply(said.card())),
                said("payee_card", said -> card.apply(said.payeeCard())),
                said("reference", Particulars::reference),
                said("trace", Particulars::trace),
                said("time", Particulars::time),
                said("original_trace", Particulars::originalTrace),
                said("original_time", Particulars::originalTime),
                said("terminal", Particulars::terminal),
                said("merchant", Particulars::merchant),
                said("merchant_name", Particulars::merchantName),
                said("merchant_type", Particulars::merchantType),
                text("authorisation", entry -> entry.result().authorisation()),
                count("issuer_us", entry -> Math.floorDiv(entry.answerNs(), NS_PER_US)),
                money("amount", entry -> entry.particulars().amountFen()),
                money("approved", entry -> entry.result().approvedFen())));
        columns.addAll(share("acquirer", Money::acquirer));
        columns.addAll(share("issuer", Money::issuer));
        columns.addAll(share("payee", Money::payee));
        columns.add(money("centre_fees", entry -> entry.money().centreFen()));
        columns.add(text(
                "lines", entry -> entry.places().stream().map(Place::toString).collect(Collectors.joining("; "))));
        return columns;
    }

    private static List<Column> share(String party, Function<Money, Money.Share> share) {
        return List.of(
                money(
                        party + "_interchange",
                        entry -> share.apply(entry.money()).interchangeFen()),
                money(
                        party + "_service_fee",
                        entry -> share.apply(entry.money()).serviceFeeFen()),
                money(party + "_net", entry -> share.apply(entry.money()).netFen()));
    }

    private static Column said(String name, Function<Particulars, String> text) {
        return text(name, entry -> text.apply(entry.particulars()));
    }

    private static Column text(String name, Function<Entry, String> text) {
        return new Column(name, Type.TEXT, text, entry -> 0);
    }

    private static Column count(String name, ToLongFunction<Entry> number) {
        return new Column(name, Type.COUNT, entry -> "", number);
    }

    private static Column money(String name, ToLongFunction<Entry> fen) {
        return new Column(name, Type.MONEY, entry -> "", fen);
    }
}
