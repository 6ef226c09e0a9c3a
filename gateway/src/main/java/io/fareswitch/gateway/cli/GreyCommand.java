package io.fareswitch.gateway.cli;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.Json;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "grey",
        description = "List and decide the operations that were granted and never confirmed.",
        subcommands = {GreyCommand.Listing.class, GreyCommand.Confirm.class, GreyCommand.Cancel.class})
final class GreyCommand {

    static Table table(List<CardOperations.GreyView> records) {
        Table table = new Table("><<<<<>>><")
                .row(
                        "Record",
                        "Granted",
                        "Terminal",
                        "Operator",
                        "Card",
                        "For",
                        "Amount",
                        "Balance before",
                        "Sequence",
                        "Seen since")
                .rule();
        for (CardOperations.GreyView grey : records) {
            table.row(
                    grey.record(),
                    grey.granted(),
                    grey.terminal(),
                    grey.operator(),
                    grey.card(),
                    CardsCommand.word(grey.movement()),
                    Yuan.of(grey.amountFen()),
                    grey.balanceFen() == null ? "" : Yuan.of(grey.balanceFen()),
                    Objects.toString(grey.sequence(), ""),
                    grey.evidence().isEmpty() ? "no" : grey.evidence());
        }
        return table;
    }

    @Command(name = "list", description = "Show the grey records with their evidence, oldest first.")
    static final class Listing extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Option(names = "--json", description = "Print one JSON object.")
        private boolean json;

        @Override
        public Integer call() throws IOException {
            CardOperations.GreyList grey = config.runningSwitch().cards().grey();
            if (json) {
                out().println(Json.write(grey));
            } else {
                out().println(grey.count() == 0 ? "There are no grey records." : table(grey.records()));
            }
            if (grey.count() > grey.records().size()) {
                err().println("fareswitch: these are the oldest "
                        + grey.records().size() + " of " + grey.count());
            }
            return 0;
        }
    }

    abstract static class Decide extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "RECORD", description = "Its number in the list.")
        private long record;

        @Option(
                names = "--reason",
                required = true,
                paramLabel = "TEXT",
                description = "For the journal and the agent's statement.")
        private String reason;

        final int decide(boolean written) {
            config.runningSwitch().cards().order(new Order.Settle(record, written, reason));
            out().println("Record " + record
                    + (written ? " is confirmed, and counts on the open day." : " is cancelled."));
            return 0;
        }
    }

    @Command(name = "confirm", description = "Decide that the card was written. This cannot be undone.")
    static final class Confirm extends Decide {
        @Override
        public Integer call() {
            return decide(true);
        }
    }

    @Command(name = "cancel", description = "Decide that the card was not written.")
    static final class Cancel extends Decide {
        @Override
        public Integer call() {
            return decide(false);
        }
    }
}
