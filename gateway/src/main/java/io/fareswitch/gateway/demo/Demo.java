package io.fareswitch.gateway.demo;

import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.evidence.Trust;
import io.fareswitch.gateway.evidence.Verification;
import io.fareswitch.gateway.signing.KeyFiles;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.audit.Audit;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.agrona.CloseHelper;

/** The day, from an empty directory to a verified journal. */
public final class Demo {
    /** The name of the centre's certificate in the demo's directory. */
    public static final String CERTIFICATE = "signing.crt";

    private static final Duration RUSH_HOUR = Duration.ofSeconds(2);
    private static final int STEPS = 8;

    private final DataDirectory data;
    private final PrintWriter out;
    private final List<Host> hosts = new ArrayList<>();
    private int step;

    /**
     * How the day ended.
     *
     * @param ownNetsFen by member, what its own books say that it is owed
     */
    public record Outcome(Path configuration, ClearedDay day, Map<String, Long> ownNetsFen, Latency latency) {
        /** The members whose own books differ from what was cleared. */
        public List<ClearedDay.Position> disputed() {
            return day.positions().stream()
                    .filter(position -> !Long.valueOf(position.netFen()).equals(ownNetsFen.get(position.member())))
                    .toList();
        }
    }

    /** From writing a purchase to reading its answer, in the evening rush. */
    public record Latency(long rides, Duration median, Duration p99, Duration longest) {}

    private Demo(DataDirectory data, PrintWriter out) {
        this.data = data;
        this.out = out;
    }

    /**
     * Runs the day in an empty directory, telling its progress.
     *
     * @throws RefusedException if the switch does something that the story does not expect
     */
    public static Outcome run(DataDirectory data, PrintWriter out) throws IOException {
        Demo demo = new Demo(data, out);
        Outcome outcome = demo.trade(Network.configure(data.root()));
        demo.verify();
        return outcome;
    }

    private Outcome trade(Path configuration) throws IOException {
        begin("Starting a switch, and connecting three cities to it");
        Configuration settings = ConfigurationFile.read(configuration);
        try (Switch centre = Switch.start(settings)) {
            try {
                connect(centre);
                rush("Morning rush: visitors ride with their home city's card");
                begin("Things go wrong");
                new Mishaps(centre, hosts, out).happen();
                begin("Top-ups, at both kinds of terminal");
                TopUps.happen(centre, hosts, out);
                RushHour evening = rush("Evening rush");
                Buses buses = new Buses(centre, settings, hosts, out);
                buses.upload();
                ClearedDay day = cutOff(centre);
                buses.readReceipts();
                nextDay(centre, buses);
                return new Outcome(
                        configuration,
                        day,
                        hosts.stream().collect(Collectors.toMap(host -> host.city.id(), host -> host.books.netFen())),
                        new Latency(
                                evening.rides(), evening.roundTrip(50), evening.roundTrip(99), evening.roundTrip(100)));
            } finally {
                CloseHelper.quietCloseAll(hosts);
            }
        }
    }

    private void connect(Switch centre) throws IOException {
        List<String> problems = centre.status().problems();
        if (!problems.isEmpty()) {
            throw new RefusedException(String.join("; ", problems) + ": give --data a directory on another disk");
        }
        for (City city : City.values()) {
            Host host = new Host(city, centre.addressOf(city.id()));
            hosts.add(host);
            Mishaps.expect(Host.APPROVED, host.signOn());
            tell(String.format(
                    Locale.ROOT,
                    "%-16s signed on at 127.0.0.1:%d, with %s keys",
                    city.operator,
                    centre.addressOf(city.id()).getPort(),
                    city.cipher.toUpperCase(Locale.ROOT)));
        }
    }

    private RushHour rush(String title) {
        begin(title);
        RushHour rush = new RushHour(hosts, RUSH_HOUR);
        tell(String.format(Locale.ROOT, "%,d of %,d fares approved", rush.approved(), rush.rides()));
        return rush;
    }

    private ClearedDay cutOff(Switch centre) {
        begin("Closing the day");
        Mishaps.await(centre, "deliver its advices", status -> status.inFlight() + status.storedAdvices() == 0);
        ClearedDay day = centre.cutoff();
        tell(day.publication().fileCount() + " clearing files published");
        return day;
    }

    private void nextDay(Switch centre, Buses buses) throws IOException {
        begin("The next day: a dispute");
        Map<String, Long> expectedFen = buses.chargeBack();
        Map<String, Long> clearedFen = centre.cutoff().positions().stream()
                .collect(Collectors.toMap(ClearedDay.Position::member, ClearedDay.Position::netFen));
        if (!clearedFen.equals(expectedFen)) {
            throw new RefusedException("the demo expected the nets " + expectedFen + " in fen, and got " + clearedFen);
        }
        tell("That day closes with the fare and its fees given back, in both cities' ERR files");
    }

    private void verify() throws IOException {
        begin("Verifying the journal, with the switch stopped and no keys");
        long[] records = {0};
        Trust trust = Trust.of(KeyFiles.certificates(data.root().resolve(CERTIFICATE)));
        Verification.run(data, data.storage(), trust, new Verification.Listener() {
            @Override
            public void onRecords(Audit.Decided decided) {
                records[0] = decided.records();
            }
        });
        tell(String.format(Locale.ROOT, "%,d records decided again, giving the same files byte for byte", records[0]));
        tell("Both days' manifests are chained, and signed with SM2");
    }

    private void begin(String title) {
        out.printf(Locale.ROOT, "[%d/%d] %s%n", ++step, STEPS, title);
    }

    private void tell(String line) {
        out.println("      " + line);
    }
}
