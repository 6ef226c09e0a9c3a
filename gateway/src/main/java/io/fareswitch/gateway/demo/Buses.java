package io.fareswitch.gateway.demo;

import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.exchange.Packing;
import io.fareswitch.gateway.inspect.References;
import io.fareswitch.gateway.stream.StreamClient;
import io.fareswitch.replay.layout.Encodings;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Rides that were paid offline and come in a file, and on the next day a chargeback. All goes by the stream protocol.
 */
final class Buses {
    private static final int RIDES = 1200;
    private static final long FARE_FEN = 200;

    private final Switch centre;
    private final List<Host> hosts;
    private final PrintWriter out;
    private final Path folder;
    private final SecurityModule keys;
    private final String date;

    /** The folder is the cities' own. */
    Buses(Switch centre, Configuration configuration, List<Host> hosts, PrintWriter out) throws IOException {
        this.centre = centre;
        this.hosts = hosts;
        this.out = out;
        folder = Files.createDirectories(configuration.data().root().resolve("cities"));
        keys = configuration.keys().open(configuration.settings());
        date = centre.status().settlementDay();
    }

    /** Shanghai's buses carried cards of the two other cities. Its system lists the first ride twice. */
    void upload() throws IOException {
        Path file = folder.resolve("ONF" + date.substring(2) + "01");
        try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(file))) {
            RideFile rides = new RideFile(bytes, keys, City.SHANGHAI.ordinal(), City.SHANGHAI.id(), date);
            for (int sent = 0; sent <= RIDES; sent++) {
                int ride = sent % RIDES;
                City issuer = ride % 2 == 0 ? City.NANJING : City.HANGZHOU;
                rides.add(issuer.ordinal(), issuer.card(Host.FIRST_ORDINARY_CARD + ride), 1, FARE_FEN, ride);
                books(City.SHANGHAI).acquired("bus " + ride, FARE_FEN);
                books(issuer).issued("bus " + ride, FARE_FEN);
            }
            rides.seal();
        }
        put(City.SHANGHAI, file);
        tell("Bus rides", String.format(Locale.ROOT, "Shanghai uploads %,d rides that cards paid offline.", RIDES + 1));
    }

    /** Once the day is published. */
    void readReceipts() throws IOException {
        List<String> receipts =
                Files.readAllLines(get(City.SHANGHAI, "INO" + date.substring(2) + "99RCPT"), Encodings.GB18030);
        if (receipts.size() != 2 || !receipts.get(0).contains("has come before")) {
            throw new RefusedException("the demo expected one duplicate ride, and its receipts say " + receipts);
        }
        tell("Duplicate", "One bus ride came twice. Shanghai's receipts say so:");
        tell("", receipts.get(0));
    }

    /** Nanjing doubts the first ride in its file. Returns what that should do to each member's net on the open day. */
    Map<String, Long> chargeBack() throws IOException {
        String name = "INF" + date.substring(2) + "51C";
        List<String> references = new ArrayList<>();
        try (InputStream in = Files.newInputStream(get(City.NANJING, name))) {
            References.read(name, in, references::add);
        }
        String[] first = references.get(1).split("\\|", -1);
        Path file = folder.resolve("AOTS" + centre.status().settlementDay().substring(2) + "01ISDALLEIF");
        put(
                City.NANJING,
                Files.writeString(file, String.join("|", "3002", City.NANJING.id(), first[0], first[1]) + "\r\n"));
        tell("Chargeback", "Nanjing disputes a " + first[3] + " bus ride (3002), by its system reference,");
        tell("", first[1]);
        Books acquirer = new Books();
        Books issuer = new Books();
        acquirer.acquired(first[1], FARE_FEN);
        issuer.issued(first[1], FARE_FEN);
        return Map.of(
                City.SHANGHAI.id(), -acquirer.netFen(), City.NANJING.id(), -issuer.netFen(), City.HANGZHOU.id(), 0L);
    }

    private void put(City city, Path file) throws IOException {
        client(city).put(file, String.valueOf(file.getFileName()), date, false, Instant.now());
    }

    private Path get(City city, String name) throws IOException {
        Path file = folder.resolve(name);
        client(city).get(name, date, false, file, Packing.MAX_BYTES);
        return file;
    }

    private StreamClient client(City city) {
        return new StreamClient(centre.filesAddressOf(city.id()), city.id(), FileAccess.Pace.NONE);
    }

    private Books books(City city) {
        return hosts.get(city.ordinal()).books;
    }

    private void tell(String title, String line) {
        out.printf("      %-12s %s%n", title, line);
    }
}
