package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Json;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.moment.MemberStatus;
import io.fareswitch.replay.moment.Moment;
import java.io.IOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "state",
        description = "Show who was signed on at a moment, what was in flight or stored, and the running nets.")
final class ReplayStateCommand extends Subcommand {
    static final DateTimeFormatter TIME_OF_DAY = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    private static final int MOST_SHOWN = 20;
    private static final Pattern SEQUENCE = Pattern.compile("#?0*([1-9][0-9]{0,11})");

    /** The date, the time of day, and perhaps an offset. */
    private static final Pattern TIME = Pattern.compile("(\\d{4})[-/.]?(\\d\\d?)[-/.]?(\\d\\d?)[T"
            + " ]*(\\d\\d?):?(\\d\\d)(?::?(\\d\\d)(?:\\.(\\d{1,9}))?)? ?(Z|[-+][0-9:]{2,5})?");

    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--at",
            paramLabel = "WHEN",
            description = "A record's sequence number, or a time such as '2026-12-21 08:30:00'"
                    + " in the centre's zone. Else the journal's end.")
    private @Nullable String at;

    @Option(names = "--json", description = "Print one JSON object, with amounts in fen.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        String when = Normalizer.normalize(Objects.toString(at, ""), Normalizer.Form.NFKC)
                .strip();
        Matcher number = SEQUENCE.matcher(when);
        long sequence = number.matches() ? Long.parseLong(number.group(1)) : Long.MAX_VALUE;
        Predicate<OffsetDateTime> isLater = at == null || number.matches() ? null : later(when);
        Storage storage = data.directory().storage();
        long last = Stretch.all(storage).last();
        if (number.matches() && sequence > last) {
            throw new ReplayException(
                    "the journal ends at record " + last + "; a time is written as '2026-12-21 08:30'");
        }
        Moment moment;
        try (Meter meter = Meter.on(err())) {
            moment = isLater == null ? Moment.after(storage, sequence, meter) : Moment.before(storage, isLater, meter);
        }
        out().println(json ? Json.write(moment) : describe(moment, moment.sequence() >= last));
        return 0;
    }

    private Predicate<OffsetDateTime> later(String when) {
        Matcher parts = TIME.matcher(when);
        String why = "";
        if (parts.matches()) {
            IntUnaryOperator part = group -> Integer.parseInt(Objects.toString(parts.group(group), "0"));
            try {
                LocalDateTime local = LocalDateTime.of(
                        part.applyAsInt(1),
                        part.applyAsInt(2),
                        part.applyAsInt(3),
                        part.applyAsInt(4),
                        part.applyAsInt(5),
                        part.applyAsInt(6),
                        new BigDecimal("0." + Objects.toString(parts.group(7), "0"))
                                .movePointRight(9)
                                .intValue());
                if (parts.group(8) == null) {
                    return time -> time.toLocalDateTime().isAfter(local);
                }
                OffsetDateTime exact = local.atOffset(ZoneOffset.of(parts.group(8)));
                return time -> time.isAfter(exact);
            } catch (DateTimeException e) {
                why = " (" + e.getMessage() + ")";
            }
        }
        throw wrongUsage("--at takes a sequence number from 1, or a time such as '2026-12-21 08:30:00'; not '"
                + Printable.of(when) + "'" + why);
    }

    private static String describe(Moment moment, boolean isLast) {
        List<String> parts = new ArrayList<>();
        parts.add("After record " + moment.sequence() + (isLast ? ", the journal's last" : "") + ", written at "
                + time(moment.time()) + " (" + moment.time().getOffset() + ")\nSettlement day " + moment.settlementDay()
                + ", session " + moment.session());
        parts.add(StatusCommand.members(moment.members()).toString());
        add(
                parts,
                "In flight",
                moment.inFlight(),
                moment.members().stream().mapToInt(MemberStatus::inFlight).sum());
        add(
                parts,
                "Stored",
                moment.stored(),
                moment.members().stream().mapToInt(MemberStatus::storedAdvices).sum());
        for (Moment.Books books : moment.books()) {
            parts.add(
                    "Nets of " + books.day() + " so far\n" + Positions.table(books.positions(), books.centreFeesFen()));
        }
        return String.join("\n\n", parts);
    }

    private static void add(List<String> parts, String title, List<Moment.Waiting> waiting, int count) {
        Table table = new Table("<<<<<<>")
                .row(title + " since", "For", "Type", "Trace", "Reference", "Card", "Amount")
                .rule();
        waiting.stream()
                .limit(MOST_SHOWN)
                .forEach(each -> table.row(
                        time(each.since()),
                        each.member(),
                        each.type(),
                        each.trace(),
                        Printable.of(each.reference()),
                        each.card(),
                        Positions.yuan(each.amountFen())));
        if (!waiting.isEmpty()) {
            parts.add(table + (count > MOST_SHOWN ? "\nand " + (count - MOST_SHOWN) + " more" : ""));
        }
    }

    private static String time(OffsetDateTime time) {
        return time.toLocalDate() + " " + TIME_OF_DAY.format(time);
    }
}
