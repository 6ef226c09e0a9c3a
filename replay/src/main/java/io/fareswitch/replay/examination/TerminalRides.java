package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.RideUploadedDecoder;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.terminal.OfflineRide;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Fh;
import io.fareswitch.replay.layout.Row;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Judges the rides that purse terminals upload, each as the line that its member would have sent in FH. */
final class TerminalRides {
    private static final long TIMES_OF_DAY = 1_000_000;

    private final Settings settings;
    private final IntFunction<RideRules> newRules;
    private final Map<Integer, RideRules> byAcquirer = new HashMap<>();
    private final Row line = new Row(Fh.LAYOUT);

    TerminalRides(Settings settings, IntFunction<RideRules> newRules) {
        this.settings = settings;
        this.newRules = newRules;
    }

    void judge(RideUploadedDecoder fact) {
        byte[] bytes = new byte[fact.rideLength()];
        fact.getRide(bytes, 0, bytes.length);
        OfflineRide ride = OfflineRide.read(new RowReader(bytes));
        int issuer = Card.issuer(ride.card());
        line.clear()
                .put(Fh.NATURE, ride.type() == 9 ? "09" : "06")
                .put(Fh.CITY, cityOf(ride.acquirer()))
                .put(Fh.CARD_CITY, cityOf(issuer))
                .putCard(Fh.CARD, Card.digits(ride.card()))
                .putHex(Fh.TAC, Integer.toUnsignedLong(ride.tac()));
        put(Fh.READER, ride.terminal());
        put(Fh.TERMINAL, ride.terminal());
        put(Fh.TERMINAL_SERIAL, ride.terminalSequence());
        put(Fh.SAM_SERIAL, ride.terminalSequence());
        put(Fh.COUNTER, ride.cardSequence());
        put(Fh.CARD_TYPE, ride.cardType());
        put(Fh.CARD_SUBTYPE, ride.cardSubtype());
        put(Fh.BALANCE_BEFORE, ride.balanceFen());
        put(Fh.AMOUNT, ride.amountFen());
        put(Fh.DATE, ride.time() / TIMES_OF_DAY);
        put(Fh.TIME, ride.time() % TIMES_OF_DAY);
        byAcquirer.computeIfAbsent(ride.acquirer(), newRules::apply).judge(line.buffer(), issuer);
    }

    /** What the column cannot hold is left as zeros. */
    private void put(Column column, long value) {
        line.put(column, value >= 0 && Long.toString(value).length() <= column.width() ? value : 0);
    }

    private long cityOf(int member) {
        return Long.parseLong(settings.members().get(member).files().city());
    }
}
