package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.replay.examination.Waiting;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and the table of {@code suspects list} and {@code disputes list}. */
abstract class WaitingList extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--json", description = "Print one JSON array.")
    private boolean json;

    final Integer list(boolean suspects) throws IOException {
        List<Waiting> all = config.runningSwitch().waiting(suspects);
        Table table = new Table("<<<<<><")
                .row("System reference", "Since", "From", "To", "Card", "Yuan", "Reason")
                .rule();
        all.forEach(each -> table.row(
                each.reference(),
                each.since(),
                each.from(),
                each.to(),
                each.card(),
                Positions.yuan(each.amountFen()),
                each.reason()));
        out().println(json ? Json.write(all) : all.isEmpty() ? "Nothing waits." : table);
        if (all.size() == Operations.MAX_WAITING) {
            err().println("Only the oldest " + Operations.MAX_WAITING + " are shown.");
        }
        return 0;
    }
}
