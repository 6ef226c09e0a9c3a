package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.Tokens;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.config.PasswordHash;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.inspect.References;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import io.fareswitch.gateway.simulator.SimulatedMember;
import io.fareswitch.gateway.stream.StreamClient;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/** The demo's network left running after its story, with something on each page of the console. */
public final class Showcase implements AutoCloseable {
    private static final int PASSWORD_LENGTH = 12;
    private static final long FARE_FEN = 200;
    private static final int CARDS = 1_000_000;
    private static final int DISPUTED = 2;

    private final Switch centre;
    private final Configuration configuration;
    private final String password = Tokens.generate().substring(0, PASSWORD_LENGTH);
    private final List<SimulatedMember> members = new ArrayList<>();
    private final Path disputes;
    private volatile boolean closed;

    /** Starts the switch of a demo that has ended, with users who can sign in. */
    public Showcase(Demo.Outcome story) throws IOException {
        Files.writeString(story.configuration(), users(), StandardOpenOption.APPEND);
        configuration = ConfigurationFile.read(story.configuration());
        disputes = configuration.data().root().resolve("cities").resolve("disputes-of-nanjing.csv");
        centre = Switch.start(configuration);
        try {
            writeDisputes(DataDirectory.date(story.day().publication().day()));
            uploadSuspect();
            TopUps.leaveGrey(centre);
            for (City city : City.values()) {
                members.add(join(city));
            }
            for (City city : City.values()) {
                Daemons.start("demo-gate", () -> admit(city, members.get(city.ordinal())));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public Switch centre() {
        return centre;
    }

    /** Of the users operator, auditor, shanghai, nanjing and hangzhou. It is new for each run. */
    public String password() {
        return password;
    }

    /** A file for Nanjing to upload. One of its lines is wrong. */
    public Path disputes() {
        return disputes;
    }

    private String users() {
        Map<String, String> roles = new LinkedHashMap<>();
        roles.put("operator", "role = \"operator\"");
        roles.put("auditor", "role = \"auditor\"");
        for (City city : City.values()) {
            roles.put(city.town.toLowerCase(Locale.ROOT), "role = \"member\"\nmember = \"" + city.id() + "\"");
        }
        String hash = PasswordHash.of(password).text();
        return roles.entrySet().stream()
                .map(user -> "\n[[console.user]]\nid = \"" + user.getKey() + "\"\n" + user.getValue()
                        + "\npassword_hash = \"" + hash + "\"\n")
                .collect(Collectors.joining());
    }

    private void writeDisputes(String date) throws IOException {
        String name = "INF" + date.substring(2) + "51C";
        List<String> references = new ArrayList<>();
        try (InputStream in = Files.newInputStream(disputes.resolveSibling(name))) {
            References.read(name, in, references::add);
        }
        List<String> lines = new ArrayList<>(List.of("差错类型码,提请机构号,检索参考号,系统参考号"));
        for (String type : List.of("3002", "1003", "4007", "2001")) {
            String[] ride = references.get(DISPUTED + lines.size()).split("\\|", -1);
            lines.add(String.join(",", type, City.NANJING.id(), ride[0], ride[1]));
        }
        Files.write(disputes, lines);
    }

    /** Its TAC is under Hangzhou's key, and its card is Nanjing's. */
    private void uploadSuspect() throws IOException {
        String date = centre.status().settlementDay();
        Path file = disputes.resolveSibling("ONF" + date.substring(2) + "01");
        try (OutputStream bytes = Files.newOutputStream(file);
                SecurityModule keys = configuration.keys().open(configuration.settings())) {
            RideFile rides = new RideFile(bytes, keys, City.SHANGHAI.ordinal(), City.SHANGHAI.id(), date);
            rides.add(City.HANGZHOU.ordinal(), City.NANJING.card(CARDS), 1, FARE_FEN, 0);
            rides.seal();
        }
        new StreamClient(centre.filesAddressOf(City.SHANGHAI.id()), City.SHANGHAI.id(), FileAccess.Pace.NONE)
                .put(file, String.valueOf(file.getFileName()), date, false, Instant.now());
    }

    private SimulatedMember join(City city) {
        Duration timeout = Duration.ofSeconds(Host.PATIENCE_S);
        SimulatedMember member = new SimulatedMember(
                city.party(),
                new Route(centre.addressOf(city.id()), null, null),
                new SimulatedMember.Patience(timeout, timeout, timeout),
                line -> {});
        member.awaitSignOn();
        return member;
    }

    /** Crowds come and go. One card in twenty is declined, and a few gates jam. */
    private void admit(City city, SimulatedMember member) {
        SplittableRandom random = new SplittableRandom();
        List<City> others =
                Stream.of(City.values()).filter(other -> other != city).toList();
        while (!closed) {
            long fen = random.nextLong(2, city.topFareYuan + 1) * 100 + (random.nextInt(20) == 0 ? 51 : 0);
            Message purchase = member.messages()
                    .purchase(
                            others.get(random.nextInt(others.size()))
                                    .card(random.nextInt(Host.FIRST_ORDINARY_CARD, CARDS)),
                            fen);
            if (member.ask(purchase).isPresent() && random.nextInt(200) == 0) {
                member.advise(member.messages().reversalOf(purchase, Messages.TERMINAL_FAILED));
            }
            double perSecond = 20 + 12 * Math.sin(System.currentTimeMillis() / 9e3 + city.ordinal() / 2.0);
            LockSupport.parkNanos((long) (random.nextDouble(0.5, 1.5) * 1e9 / perSecond));
        }
    }

    @Override
    public void close() {
        closed = true;
        CloseHelper.closeAll(members);
        centre.close();
    }
}
