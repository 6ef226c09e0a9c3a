package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.config.StatisticsFile;
import io.fareswitch.gateway.signing.SigningKey;
import io.fareswitch.gateway.statistics.Submission;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.statistics.Census;
import io.fareswitch.replay.statistics.Period;
import io.fareswitch.replay.statistics.Pisa;
import io.fareswitch.replay.statistics.Returns;
import io.fareswitch.replay.statistics.Scheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(name = "statistics", description = "Write a period's signed statistics for the central bank (JR/T 0217).")
final class ReplayStatisticsCommand extends Subcommand {
    @Mixin
    private ReplayCommand.DataOption data;

    @Option(
            names = "--config",
            required = true,
            paramLabel = "FILE",
            description = "The configuration that names the key store, for its signing key.")
    private Path config;

    @Option(
            names = "--settings",
            required = true,
            paramLabel = "FILE",
            description = "The indicators' codes, and the members' codes and areas.")
    private Path settings;

    @Option(
            names = "--period",
            required = true,
            paramLabel = "NUMBER",
            converter = Numbered.class,
            description = "A day 20261221, ten days 2026123, a month 202612, a quarter 20264 or a year 2026.")
    private Period period;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the ZIP files go.")
    private Path out;

    @Option(names = "--partial", description = "Report a period that is not over, as it stands.")
    private boolean partial;

    @Override
    public Integer call() throws IOException {
        Scheme scheme = StatisticsFile.read(settings);
        Storage storage = data.directory().storage();
        DayRange.Days days = days(new History(storage));
        SigningKey key = KeySettings.of(config).signingKey();
        Optional<String> lapse = key.certificate().lapseAt(Instant.now());
        if (lapse.isPresent()) {
            throw new RefusedException("the certificate " + key.certificate() + " " + lapse.get());
        }
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw wrongUsage(out + " is a file; --out takes a directory");
        }
        Census census;
        try (Meter meter = Meter.on(err())) {
            census = Census.of(storage, days.first(), days.last(), scheme, meter);
        }
        if (!census.isClosed() && !partial) {
            throw notOver(days.last());
        }
        Submission submission = Submission.of(Returns.of(scheme, period, census));
        List<Path> stale = submission.leftOverIn(out);
        if (!stale.isEmpty()) {
            throw new RefusedException(stale + " would be left from an earlier run for this period; remove it first");
        }
        submission.write(out, key);

        out().printf(
                        "Period %s (%s), %s: %,d payments, %s yuan.%n%n%s%n%nSigned by %s.%n",
                        period.number(),
                        period.frequency(),
                        days,
                        census.total().count(),
                        Positions.yuan(census.total().fen()),
                        table(submission),
                        key.certificate());
        if (days.first() > period.first()) {
            out().println("The journal begins on " + DataDirectory.date(days.first()) + ", within the period.");
        }
        if (!census.isClosed()) {
            out().println("PARTIAL: the period is not over, and nothing in the files says so.");
        }
        return 0;
    }

    private DayRange.Days days(History history) {
        DayRange.Days held = new DayRange.Days(history.firstDay(), history.lastDay());
        if (period.last() < held.first() || period.first() > held.last()) {
            throw new RefusedException("the journal has no day of period " + period.number() + "; it has " + held);
        }
        if (period.last() >= held.last() && !partial) {
            throw notOver(held.last());
        }
        return new DayRange.Days(Math.max(period.first(), held.first()), Math.min(period.last(), held.last()));
    }

    private RefusedException notOver(int day) {
        return new RefusedException("period " + period.number() + " is not over: settlement day "
                + DataDirectory.date(day) + " is not closed. --partial reports it as it stands");
    }

    private Table table(Submission submission) {
        Table table = new Table("<>>").row("File", "pisa.101", "pisa.102").rule();
        submission.packages().forEach((name, messages) -> {
            long basic = messages.stream().filter(Pisa::isBasic).count();
            table.row(out.resolve(name), basic, messages.size() - basic);
        });
        return table;
    }

    /** Also 2026-12-21, 2026-12 and 2026Q4. Not 2026-1, which could be a month or a quarter. */
    static final class Numbered implements ITypeConverter<Period> {
        @Override
        public Period convert(String typed) {
            String text = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip();
            boolean spelled = text.matches("[0-9]{4}([-/.][0-9]{2}){1,2}|[0-9]{4}-?[Qq][0-9]");
            return Period.numbered(spelled ? text.replaceAll("[^0-9]", "") : text)
                    .orElseThrow(() -> new TypeConversionException("'" + typed + "' is not a period: a day 20261221,"
                            + " ten days 2026121 to 2026123, a month 202612, a quarter 20264 or a year 2026"));
        }
    }
}
