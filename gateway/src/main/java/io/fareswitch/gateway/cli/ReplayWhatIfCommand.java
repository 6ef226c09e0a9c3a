package io.fareswitch.gateway.cli;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.clearing.WhatIf;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "what-if",
        description = "Price the same days under another fee table, and show each member's difference.")
final class ReplayWhatIfCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Mixin
    private DayRange range;

    @Option(
            names = "--fees",
            required = true,
            paramLabel = "FILE",
            description = "[[fee]] tables as in the configuration, or a whole configuration.")
    private Path file;

    @Option(names = "--json", description = "Print one JSON object, with amounts in fen.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Map<String, FeeRule> fees = ConfigurationFile.feeTable(file);
        Storage storage = data.directory().storage();
        DayRange.Days days = range.in(storage);
        WhatIf result;
        try (Meter meter = Meter.on(err())) {
            result = WhatIf.of(storage, days.first(), days.last(), fees, meter);
        }
        if (json) {
            out().println(Json.write(result));
            return 0;
        }
        out().printf("%s under %s%n%n%s%n%n%s%n", days, file, members(result), trades(result));
        List<String> remarks = new ArrayList<>();
        result.trades().stream()
                .filter(trade -> !fees.containsKey(trade.transaction())
                        && !trade.actual().equals(trade.proposed()))
                .forEach(trade ->
                        remarks.add(file + " has no rule for " + trade.transaction() + ", so it would be free."));
        if (!result.closed()) {
            remarks.add("Not every day is closed: what is open is priced as it stands now.");
        }
        if (!remarks.isEmpty()) {
            out().printf("%n%s%n", String.join(System.lineSeparator(), remarks));
        }
        return 0;
    }

    private static Table members(WhatIf result) {
        Table table = new Table("<<>>>>>")
                .row("Member", "Name", "Net as cleared", "Interchange", "Service fees", "Net would be", "Difference")
                .rule();
        long centreFen = result.centreProposedFen() - result.centreActualFen();
        for (WhatIf.Member member : result.members()) {
            table.row(
                    member.member(),
                    member.name(),
                    Positions.yuan(member.actualNetFen()),
                    change(member.interchangeChangeFen()),
                    change(member.serviceFeesChangeFen()),
                    Positions.yuan(member.proposedNetFen()),
                    change(member.proposedNetFen() - member.actualNetFen()));
        }
        return table.row(
                "",
                "The centre",
                Positions.yuan(result.centreActualFen()),
                "",
                change(centreFen),
                Positions.yuan(result.centreProposedFen()),
                change(centreFen));
    }

    private static Table trades(WhatIf result) {
        Table table = new Table("<>>>>>>")
                .row("Transaction", "Items", "Amount", "Interchange", "would be", "Centre's fees", "would be")
                .rule();
        for (WhatIf.Trade trade : result.trades()) {
            table.row(
                    trade.transaction(),
                    String.format(Locale.ROOT, "%,d", trade.items()),
                    Positions.yuan(trade.amountFen()),
                    Positions.yuan(trade.actual().interchangeFen()),
                    Positions.yuan(trade.proposed().interchangeFen()),
                    Positions.yuan(trade.actual().centreFen()),
                    Positions.yuan(trade.proposed().centreFen()));
        }
        return table;
    }

    private static String change(long fen) {
        return (fen > 0 ? "+" : "") + Positions.yuan(fen);
    }
}
