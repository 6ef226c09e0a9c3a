package io.fareswitch.gateway.cli;

import io.fareswitch.engine.order.Order;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "members",
        description = "Bar a member from new business, or readmit it.",
        subcommands = {MembersCommand.Bar.class, MembersCommand.Readmit.class})
final class MembersCommand {
    /** What both share. */
    abstract static class Change extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "ID", description = "The member.")
        private String member;

        @Option(names = "--reason", paramLabel = "TEXT", description = "One line, for the journal.")
        private String reason = "";

        final Integer order(boolean barred, String outcome) {
            config.runningSwitch().members().order(new Order.Bar(member, barred, reason));
            out().println("Member " + member + " " + outcome);
            return 0;
        }
    }

    @Command(
            name = "bar",
            description = "Refuse its requests, and those for its cards. What has happened still clears.")
    static final class Bar extends Change {
        @Override
        public Integer call() {
            return order(true, "is barred: its requests get C1, and those for its cards 91.");
        }
    }

    @Command(name = "readmit", description = "Let a barred member trade again.")
    static final class Readmit extends Change {
        @Override
        public Integer call() {
            return order(false, "is readmitted.");
        }
    }
}
