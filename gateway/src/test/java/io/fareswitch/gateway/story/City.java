package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.ECHO;
import static io.fareswitch.gateway.story.Codes.SIGN_OFF;
import static io.fareswitch.gateway.story.Codes.SIGN_ON;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.network;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.notice;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.fixture.Records;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** A member. It does only what a story tells it to, and checks the header and MAC of all that it receives. */
final class City {
    private static final DateTimeFormatter TRANSMISSION_TIME = DateTimeFormatter.ofPattern("MMddHHmmss");

    private final Centre centre;
    private final FakeClock clock;
    private final String id;
    private final MacKey key;
    private final List<Long> links = new ArrayList<>();
    private final Deque<Delivery> inbox = new ArrayDeque<>();

    /** As in a link's slab, what an earlier frame left behind is still there. */
    private final UnsafeBuffer slab = new UnsafeBuffer(new byte[4096]);

    private String bin;
    private String messages = "single";
    private String dialect = "jtt";
    private int trace = 500_000;
    private boolean cutOff;
    private long lastLinkHeard;

    private record Delivery(long link, String bytes) {}

    City(Centre centre, FakeClock clock, String id, String bin, MacKey key) {
        this.centre = centre;
        this.clock = clock;
        this.id = id;
        this.bin = bin;
        this.key = key;
    }

    String id() {
        return id;
    }

    void issues(String newBin) {
        bin = newBin;
    }

    City withDualMessages() {
        messages = "dual";
        return this;
    }

    void speaks(String newDialect) {
        dialect = newDialect;
    }

    Records.Party party() {
        return new Records.Party(id, key.cipher().equals("sm4"));
    }

    String toml() {
        return """
                [[member]]
                id = "%s"
                online = "127.0.0.1:0"
                bins = ["%s"]
                messages = "%s"
                cipher = "%s"
                mak = "%s"
                mmk = "0123456789ABCDEFFEDCBA9876543210"
                pik = "33333333333333334444444444444444"
                card_tac_key = "%s"
                dialect = "%s"
                """.formatted(id, bin, messages, key.cipher(), key.hex(), Records.TAC_KEY, dialect);
    }

    /** Opens a link, by which it sends from now on. */
    long connects() {
        long link = centre.newLink();
        cutOff = false;
        links.add(link);
        centre.takes(event -> event.linkUp(centre.numberOf(this), link));
        return link;
    }

    /** Connects while advices are stored for it, and answers the echo that comes before them. */
    void comesBack() {
        connects();
        acknowledges(notice(ECHO));
    }

    void closes(long link) {
        links.remove(Long.valueOf(link));
        centre.takes(event -> event.linkDown(centre.numberOf(this), link));
    }

    void disconnects() {
        List.copyOf(links).forEach(this::closes);
    }

    /** The centre finds out only when it next writes. */
    void losesItsLine() {
        cutOff = true;
    }

    void signsOn() {
        gets(network(SIGN_ON), APPROVED);
    }

    void signsOff() {
        gets(network(SIGN_OFF), APPROVED);
    }

    /** Gives a draft those of the identifying fields that it lacks. */
    Frame writes(Frame draft) {
        Frame frame = draft.withDefault(7, clock.now().format(TRANSMISSION_TIME))
                .withDefault(11, String.valueOf(++trace))
                .under(draft.header().between(id, Centre.ID));
        if (frame.has(3)) {
            frame = frame.withDefault(32, id).withDefault(33, id).withDefault(37, "000000" + trace);
        }
        return frame;
    }

    Frame signs(Frame frame) {
        return frame.type().startsWith("08") ? frame : frame.with(128, key.macOf(frame));
    }

    /** Returns what was sent, but for its MAC. Sending that again is a repeat. */
    Frame sends(Frame draft) {
        Frame frame = writes(draft);
        sendsBytes(signs(frame).bytes());
        return frame;
    }

    Frame sendsWithBadMac(Frame draft) {
        Frame frame = writes(draft);
        sendsBytes(frame.with(128, new MacKey("des", "7A7A7A7A7A7A7A7A").macOf(frame))
                .bytes());
        return frame;
    }

    void sendsBytes(String bytes) {
        assertThat(links).as("links of %s", id).isNotEmpty();
        slab.putBytes(0, bytes.getBytes(ISO_8859_1));
        long link = links.get(links.size() - 1);
        centre.takes(event -> event.frame(centre.numberOf(this), link, slab, 0, bytes.length()));
    }

    /** Sends something that the centre answers itself. */
    Frame gets(Frame draft, String code) {
        Frame sent = sends(draft);
        receives(answerTo(sent, code));
        return sent;
    }

    void approves(Frame request) {
        answers(request, APPROVED);
    }

    void answers(Frame request, String code) {
        sends(answer(request, code));
    }

    Frame acknowledges(Consumer<Frame> expected) {
        return receivesAndAnswers(expected, APPROVED);
    }

    Frame receivesAndAnswers(Consumer<Frame> expected, String code) {
        Frame received = receives(expected);
        answers(received, code);
        return received;
    }

    Frame receives(Consumer<Frame> expected) {
        Frame frame = Frame.parse(next("00000"));
        expected.accept(frame);
        if (!frame.type().startsWith("08")) {
            assertThat(frame.get(128)).as("MAC").isEqualTo(key.macOf(frame));
            assertThat(frame.fields()).containsKey(15);
        }
        if (frame.type().endsWith("00") || frame.type().endsWith("20")) {
            assertThat(frame.fields()).containsEntry(100, id);
        }
        return frame;
    }

    /** JT/T §5.1.3.3.1: the message comes back whole, under a new header. */
    void isRejected(String bytes, String rejectCode) {
        sendsBytes(bytes);
        assertThat(next(rejectCode).substring(Frame.HEADER_BYTES)).isEqualTo(bytes);
    }

    Frame isRejected(Frame draft, String rejectCode) {
        Frame frame = writes(draft);
        isRejected(signs(frame).bytes(), rejectCode);
        return frame;
    }

    void isRejectedForSomeReason(String bytes) {
        sendsBytes(bytes);
        String reject = next();
        assertThat(Frame.Header.of(reject).reject()).isNotEqualTo("00000");
        assertThat(reject.substring(Frame.HEADER_BYTES)).isEqualTo(bytes);
    }

    void hearsNothing() {
        assertThat(inbox.stream().map(City::describe)).as("unread by %s", id).isEmpty();
    }

    long lastLinkHeard() {
        return lastLinkHeard;
    }

    List<Long> links() {
        return links;
    }

    boolean isCutOff() {
        return cutOff;
    }

    void deliver(long link, String bytes) {
        inbox.add(new Delivery(link, bytes));
    }

    private String next(String rejectCode) {
        String bytes = next();
        assertThat(Frame.Header.of(bytes).reject()).as("reject code").isEqualTo(rejectCode);
        return bytes;
    }

    private String next() {
        assertThat(inbox).as("messages for %s", id).isNotEmpty();
        Delivery delivery = inbox.remove();
        lastLinkHeard = delivery.link();
        Frame.Header header = Frame.Header.of(delivery.bytes());
        assertThat(header).isEqualTo(header.between(Centre.ID, id));
        return delivery.bytes();
    }

    private static Object describe(Delivery delivery) {
        Frame.Header header = Frame.Header.of(delivery.bytes());
        return header.reject().equals("00000") ? Frame.parse(delivery.bytes()) : header;
    }
}
