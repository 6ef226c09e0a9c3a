package io.fareswitch.gateway.cli;

import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.admin.MemberOperations;
import io.fareswitch.gateway.text.Printable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "advices",
        description = "List the advices and reversals that members have yet to answer, or send them again.",
        subcommands = {AdvicesCommand.Listing.class, AdvicesCommand.Resend.class})
final class AdvicesCommand {
    @Command(name = "list", description = "Show them, oldest first.")
    static final class Listing extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "ID", arity = "0..1", description = "One member; else all.")
        private String member = "";

        @Option(names = "--json", description = "Print one JSON object.")
        private boolean json;

        @Override
        public Integer call() throws IOException {
            MemberOperations.StoredAdvices stored =
                    config.runningSwitch().members().advices(member);
            Table table = new Table("<<<<<<><")
                    .row("Member", "Stored", "Type", "Trace", "Reference", "Card", "Yuan", "State")
                    .rule();
            stored.advices()
                    .forEach(advice -> table.row(
                            advice.member(),
                            advice.stored(),
                            advice.type(),
                            advice.trace(),
                            Printable.of(advice.reference()),
                            advice.card(),
                            Positions.yuan(advice.amountFen()),
                            advice.sent() ? "sent" : "waiting"));
            out().println(json ? Json.write(stored) : stored.count() == 0 ? "No advice is stored." : table);
            if (stored.count() > stored.advices().size()) {
                err().println("Only the oldest " + stored.advices().size() + " of " + stored.count() + " are shown.");
            }
            return 0;
        }
    }

    @Command(name = "resend", description = "Send a member's at once, without waiting for the resend time or an echo.")
    static final class Resend extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Parameters(paramLabel = "ID", description = "The member.")
        private String member;

        @Override
        public Integer call() {
            config.runningSwitch().members().order(new Order.ResendAdvices(member));
            out().println("The advices of member " + member + " are being sent again, from the oldest.");
            return 0;
        }
    }
}
