package io.fareswitch.gateway.cli;

import io.fareswitch.replay.clearing.ClearedDay;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** A cleared day as a table of who is owed what. */
final class Positions {
    private Positions() {}

    static String table(ClearedDay day) {
        return table(day.positions(), day.centreFeesFen());
    }

    static String table(List<ClearedDay.Position> positions, long centreFeesFen) {
        Table table = new Table("<<>>>>><")
                .row("Member", "Name", "Acquired", "Issued", "Interchange", "Service fees", "Net (yuan)", "")
                .rule();
        long sumFen = centreFeesFen;
        for (ClearedDay.Position position : positions) {
            table.row(
                    position.member(),
                    position.name(),
                    yuan(position.acquiredFen()),
                    yuan(position.issuedFen()),
                    yuan(position.interchangeFen()),
                    yuan(position.serviceFeesFen()),
                    yuan(position.netFen()),
                    direction(position.netFen()));
            sumFen += position.netFen();
        }
        String fees = yuan(centreFeesFen);
        return table.row("", "The centre", "", "", "", fees, fees, direction(centreFeesFen))
                .rule()
                .row("", "Sum", "", "", "", "", yuan(sumFen), "")
                .toString();
    }

    static String yuan(long fen) {
        return String.format(Locale.ROOT, "%,.2f", BigDecimal.valueOf(fen, 2));
    }

    private static String direction(long fen) {
        return fen == 0 ? "" : fen > 0 ? "is owed" : "owes";
    }
}
