package io.fareswitch.gateway.cli;

import io.fareswitch.replay.examination.Ruling;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "disputes",
        description = "List the disputes that wait for an operator (4004 to 4007), and grant or dismiss them.",
        subcommands = {DisputesCommand.Listing.class, DisputesCommand.Grant.class, DisputesCommand.Dismiss.class})
final class DisputesCommand {
    @Command(name = "list", description = "Show the disputes that wait, oldest first.")
    static final class Listing extends WaitingList {
        @Override
        public Integer call() throws IOException {
            return list(false);
        }
    }

    @Command(name = "grant", description = "Give a dispute its amount, on the open day.")
    static final class Grant extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "REFERENCE", description = "A system reference, as \"disputes list\" shows it.")
        private String reference;

        @Option(
                names = "--amount",
                required = true,
                paramLabel = "YUAN",
                description = "What the member that raised it gets. With a minus, what it pays.")
        private String yuan;

        @Option(names = "--with", paramLabel = "ID", description = "For 4006, which has no original: the other member.")
        private String other = "";

        @Override
        public Integer call() {
            if (!yuan.matches("-?[0-9]{1,10}(\\.[0-9]{1,2})?")) {
                throw wrongUsage("--amount takes yuan with up to two decimals, such as 2.50");
            }
            long fen = new BigDecimal(yuan).movePointRight(2).longValueExact();
            config.runningSwitch()
                    .rule(new Ruling(Ruling.Action.GRANT, List.of(reference), other, fen))
                    .forEach(out()::println);
            return 0;
        }
    }

    @Command(name = "dismiss", description = "End disputes with no money moved.")
    static final class Dismiss extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(
                arity = "1..*",
                paramLabel = "REFERENCE",
                description = "A system reference, as \"disputes list\" shows it.")
        private List<String> references;

        @Override
        public Integer call() {
            config.runningSwitch()
                    .rule(new Ruling(Ruling.Action.DISMISS, references, "", 0))
                    .forEach(out()::println);
            return 0;
        }
    }
}
