package io.fareswitch.gateway.cli;

import io.fareswitch.replay.examination.Ruling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "suspects",
        description = "List the rides that are held, and settle or refuse them.",
        subcommands = {SuspectsCommand.Listing.class, SuspectsCommand.Settle.class, SuspectsCommand.Refuse.class})
final class SuspectsCommand {
    @Command(name = "list", description = "Show the suspects, oldest first.")
    static final class Listing extends WaitingList {
        @Override
        public Integer call() throws IOException {
            return list(true);
        }
    }

    /** What settling and refusing share. */
    abstract static class Rule extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Option(
                names = "--all-from",
                paramLabel = "ID",
                description = "In place of references: every suspect that this member sent.")
        private String member = "";

        @Parameters(paramLabel = "REFERENCE", description = "A system reference, as \"suspects list\" shows it.")
        private List<String> references = new ArrayList<>();

        final Integer rule(Ruling.Action action) {
            if (references.isEmpty() == member.isEmpty()) {
                throw wrongUsage("give either references or --all-from");
            }
            config.runningSwitch()
                    .rule(new Ruling(action, references, member, 0))
                    .forEach(out()::println);
            return 0;
        }
    }

    @Command(name = "settle", description = "Let suspects clear, on the open day.")
    static final class Settle extends Rule {
        @Override
        public Integer call() {
            return rule(Ruling.Action.SETTLE);
        }
    }

    @Command(name = "refuse", description = "Rule that suspects are not to be paid.")
    static final class Refuse extends Rule {
        @Override
        public Integer call() {
            return rule(Ruling.Action.REFUSE);
        }
    }
}
