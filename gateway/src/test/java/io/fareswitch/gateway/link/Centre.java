package io.fareswitch.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;

/** Two members' links on loopback, turned by hand on a clock that stands still, with a list in place of the ring. */
final class Centre implements Inbound, AutoCloseable {
    static final int SHANGHAI = 0;
    static final int NANJING = 1;
    static final int RING = 2048;

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final Links links;
    final List<Heard> heard = new ArrayList<>();
    /** How many events a turn has room for. */
    int room = RING;

    private final List<AutoCloseable> toClose = new ArrayList<>();
    private final Event event = new Event();
    private int roomLeft;
    private long nowNs;

    /** An event, with a copy of its frame. */
    record Heard(String type, int member, long link, long subject, int rejectCode, String frame) {}

    /** The settings are added to Shanghai's table. */
    Centre(Path directory, String... settings) throws IOException {
        Configuration configuration = configure(directory, settings);
        links = own(new Links(configuration, configuration.settings(), 1, () -> nowNs));
    }

    static Configuration configure(Path directory, String... settings) throws IOException {
        String keys = """
                online = "127.0.0.1:0"
                mmk = "0123456789ABCDEFFEDCBA9876543210"
                mak = "2222222222222222"
                pik = "33333333333333334444444444444444"
                """;
        String text = """
                [centre]
                id = "00010000"
                environment = "test"
                data = "data"
                [[member]]
                id = "11002900"
                %s%s
                [[member]]
                id = "11003010"
                %s""".formatted(keys, String.join("\n", settings), keys);
        return ConfigurationFile.read(Files.writeString(directory.resolve("fareswitch.toml"), text));
    }

    /** A duplex link that the engine has heard of. */
    Line link(int member) throws IOException {
        return link(member, "127.0.0.1");
    }

    Line link(int member, String from) throws IOException {
        int before = all("LINK_UP").size();
        Line line = connect(links.address(member), from);
        until(() -> all("LINK_UP").size() > before);
        line.id = all("LINK_UP").get(before).link();
        return line;
    }

    Line connect(InetSocketAddress port, String from) throws IOException {
        SocketChannel channel = own(SocketChannel.open());
        channel.bind(new InetSocketAddress(from, 0)).connect(port);
        return new Line(this, channel);
    }

    void send(Role role, int member, long link, long transaction, String message) {
        links.send(role, member, link, transaction, new UnsafeBuffer(Frames.bytes(message)), 0, message.length());
        links.flush();
    }

    /** Sends Shanghai large messages, numbered from 0, until the condition holds. Returns how many. */
    int sendUntil(Role role, long link, BooleanSupplier condition) {
        int sent = 0;
        while (!condition.getAsBoolean()) {
            assertThat(sent).as("messages sent").isLessThan(100_000);
            send(role, SHANGHAI, link, sent, large(sent++));
            roomLeft = room;
            links.report(this);
        }
        return sent;
    }

    static String large(int number) {
        return number + ".".repeat(1500);
    }

    /** Whether the centre's socket to this line of Shanghai's is full. */
    boolean isBlocked(Line line) {
        return links.port(SHANGHAI).links.stream().anyMatch(link -> link.id == line.id && link.blocked);
    }

    void turn() {
        turn(0);
    }

    void advance(Duration time) {
        nowNs += time.toNanos();
        turn();
    }

    void until(BooleanSupplier condition) {
        long deadlineNs = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadlineNs).as("the wait's overrun").isNegative();
            turn(1);
        }
    }

    /** Turns until the centre has read so much of a line's stream. */
    void untilRead(Line line, long bytes) {
        until(() -> IntStream.of(SHANGHAI, NANJING)
                .boxed()
                .flatMap(member -> links.port(member).links.stream())
                .anyMatch(link -> link.id == line.id && link.framer.received() >= bytes));
    }

    void untilDown(Line line) {
        until(() -> isDown(line));
    }

    boolean isDown(Line line) {
        return all("LINK_DOWN").stream().anyMatch(down -> down.link() == line.id);
    }

    List<Heard> all(String type) {
        return heard.stream().filter(one -> one.type().equals(type)).toList();
    }

    List<String> frames() {
        return all("FRAME").stream().map(Heard::frame).toList();
    }

    List<Long> subjects(String type) {
        return all(type).stream().map(Heard::subject).toList();
    }

    <T extends AutoCloseable> T own(T part) {
        toClose.add(part);
        return part;
    }

    @Override
    public boolean hasRoom() {
        return roomLeft > 0;
    }

    @Override
    public Event claim() {
        assertThat(roomLeft--).as("room in the ring").isPositive();
        return event;
    }

    @Override
    public void publish() {
        String type = event.type().name();
        Message message = event.message();
        byte[] frame = new byte[type.equals("FRAME") || type.equals("MALFORMED") ? message.length() : 0];
        if (frame.length > 0) {
            message.buffer().getBytes(message.offset(), frame);
        }
        heard.add(
                new Heard(type, event.member(), event.link(), event.subject(), event.rejectCode(), Frames.text(frame)));
    }

    @Override
    public void close() {
        CloseHelper.closeAll(toClose);
    }

    private void turn(long waitMs) {
        try {
            links.poll(waitMs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        roomLeft = room;
        links.report(this);
        links.flush();
    }
}
