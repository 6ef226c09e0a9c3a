package io.fareswitch.engine.record;

import io.fareswitch.engine.order.Action;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Something that happened to the switch. One object is filled again and again, then stamped by {@link #at}. */
public final class Event {
    /** The id of no link. */
    public static final long NO_LINK = 0;

    private final Message message = new Message();
    private EventType type = EventType.TIMER;
    private Verdict verdict = Verdict.UNCHECKED;
    private long elapsedNs;
    private long wallMs;
    private int utcOffsetMinutes;
    private int member;
    private long link;
    private long subject;
    private @Nullable Object body;

    /** Stamps the event with both clocks. */
    public Event at(long elapsedNs, long wallMs, int utcOffsetMinutes) {
        this.elapsedNs = elapsedNs;
        this.wallMs = wallMs;
        this.utcOffsetMinutes = utcOffsetMinutes;
        return this;
    }

    public Event started(Settings settings, int rulesVersion) {
        set(EventType.STARTED, Settings.NOBODY, NO_LINK, rulesVersion);
        body = settings;
        return this;
    }

    public Event reloaded(Settings settings) {
        set(EventType.RELOADED, Settings.NOBODY, NO_LINK, 0);
        body = settings;
        return this;
    }

    boolean hasSettings() {
        return type() == EventType.STARTED || type() == EventType.RELOADED;
    }

    /** A member's frame, without its length prefix. The bytes must stay put until the event has been decided. */
    public Event frame(int member, long link, DirectBuffer buffer, int offset, int length) {
        message.aim(buffer, offset, length);
        return set(EventType.FRAME, member, link, 0);
    }

    /**
     * Turns a frame into one to be rejected, whose bytes are never journalled. With {@code RejectCode.BUSY} it is a
     * request shed under overload, and leaves no record at all.
     */
    public Event malformed(int rejectCode) {
        return set(EventType.MALFORMED, member, link, (long) rejectCode << Integer.SIZE | message.length());
    }

    public Event verdict(Verdict verdict) {
        this.verdict = verdict;
        return this;
    }

    /** Names the keys under which a frame's MAC and PIN were good. Until then they are the configured ones. */
    public Event generations(int macKey, int pinKey) {
        subject = (long) macKey << Integer.SIZE | Integer.toUnsignedLong(pinKey);
        return this;
    }

    /** A new key for a member, to be offered by this link or by any. */
    public Event keyMade(int member, long link, KeyUse use, WrappedKey key) {
        set(EventType.KEY_MADE, member, link, use.digit());
        body = key;
        return this;
    }

    /** The member's reset keys stood in for a configured key, or came under a master key, that has been changed. */
    public Event keyReconfigured(int member, KeyUse use) {
        return set(EventType.KEY_RECONFIGURED, member, NO_LINK, use.digit());
    }

    public Event timer() {
        return set(EventType.TIMER, Settings.NOBODY, NO_LINK, 0);
    }

    public Event linkUp(int member, long link) {
        return set(EventType.LINK_UP, member, link, 0);
    }

    public Event linkDown(int member, long link) {
        return set(EventType.LINK_DOWN, member, link, 0);
    }

    /** Not one whole copy of the transaction's request reached a socket. */
    public Event requestUndelivered(long transaction) {
        return set(EventType.REQUEST_UNDELIVERED, Settings.NOBODY, NO_LINK, transaction);
    }

    /** Not one whole copy of the transaction's approval reached a socket. */
    public Event approvalUndelivered(long transaction) {
        return set(EventType.APPROVAL_UNDELIVERED, Settings.NOBODY, NO_LINK, transaction);
    }

    public Event cutoffOrdered(int day) {
        return set(EventType.CUTOFF_ORDERED, Settings.NOBODY, NO_LINK, day);
    }

    public Event sessionOrdered() {
        return set(EventType.SESSION_ORDERED, Settings.NOBODY, NO_LINK, 0);
    }

    public Event filesBuilt(Publication publication) {
        set(EventType.FILES_BUILT, Settings.NOBODY, NO_LINK, publication.day());
        body = publication;
        return this;
    }

    /** Facts from offset 0, which must stay put until the event has been decided. */
    public Event findings(DirectBuffer facts, int length) {
        set(EventType.FINDINGS, Settings.NOBODY, NO_LINK, length);
        body = facts;
        return this;
    }

    /** A terminal's request, as its protocol's rules take it. The reply goes to this link. */
    @SuppressWarnings("EnumOrdinal")
    public Event terminalCalled(Protocol protocol, long link, byte[] call) {
        set(EventType.TERMINAL_CALLED, Settings.NOBODY, link, protocol.ordinal());
        body = call;
        return this;
    }

    public Event ordered(Order order) {
        set(EventType.ORDERED, Settings.NOBODY, NO_LINK, 0);
        body = order.toBytes();
        return this;
    }

    public Event acted(Action action) {
        set(EventType.ACTED, Settings.NOBODY, NO_LINK, 0);
        body = action.toBytes();
        return this;
    }

    public Event diskLow(boolean low) {
        return set(EventType.DISK_LOW, Settings.NOBODY, NO_LINK, low ? 1 : 0);
    }

    /** From now until the next start, only what finishes earlier work is taken. */
    public Event stopOrdered() {
        return set(EventType.STOP_ORDERED, Settings.NOBODY, NO_LINK, 0);
    }

    Event set(EventType type, int member, long link, long subject) {
        this.type = type;
        this.member = member;
        this.link = link;
        this.subject = subject;
        verdict = Verdict.UNCHECKED;
        body = null;
        return this;
    }

    void body(Object body) {
        this.body = body;
    }

    public EventType type() {
        return type;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** Whether a frame's MAC was right, whatever was found of its PIN. */
    public boolean isAuthentic() {
        return verdict != Verdict.UNCHECKED && verdict != Verdict.BAD_MAC && verdict != Verdict.UNVERIFIABLE;
    }

    public long elapsedNs() {
        return elapsedNs;
    }

    public long wallMs() {
        return wallMs;
    }

    public int utcOffsetMinutes() {
        return utcOffsetMinutes;
    }

    /** The wall clock of the centre's zone, as if it were UTC. */
    public long localMs() {
        return wallMs + utcOffsetMinutes * Dates.MINUTE_MS;
    }

    public int member() {
        return member;
    }

    public long link() {
        return link;
    }

    /** A number whose meaning goes with the type. */
    public long subject() {
        return subject;
    }

    /** Of a malformed frame. */
    public int rejectCode() {
        return (int) (subject >>> Integer.SIZE);
    }

    /** Of a frame, without finding its fields. */
    public int messageType() {
        return message.type();
    }

    /** Of a frame. Its fields are found at the first call, so the thread that reads the sockets is spared that. */
    public Message message() {
        return message.found();
    }

    /** Of a frame: the generation of the key that matched, or that of {@link WrappedKey#NONE}. */
    public int generation(KeyUse use) {
        return (int) (use == KeyUse.MAC ? subject >> Integer.SIZE : subject);
    }

    /** Of a key that was made or reconfigured. */
    public KeyUse keyUse() {
        return Objects.requireNonNull(KeyUse.of((int) subject));
    }

    /** Of a key that was made. */
    public WrappedKey key() {
        return (WrappedKey) Objects.requireNonNull(body);
    }

    /** Of a start. */
    public Settings settings() {
        return (Settings) Objects.requireNonNull(body);
    }

    /** Of built files. */
    public Publication publication() {
        return (Publication) Objects.requireNonNull(body);
    }

    /** Their length is the subject. */
    public DirectBuffer findings() {
        return (DirectBuffer) Objects.requireNonNull(body);
    }

    /** Of a terminal's call. */
    public Protocol protocol() {
        return Protocol.values()[(int) subject];
    }

    /** Of a terminal's call, or an order. */
    public byte[] bytes() {
        return (byte[]) Objects.requireNonNull(body);
    }

    boolean hasBytes() {
        return type == EventType.TERMINAL_CALLED || type == EventType.ORDERED || type == EventType.ACTED;
    }
}
