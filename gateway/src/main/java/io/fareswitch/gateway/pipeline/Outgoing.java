package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.rules.Outbox;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.wire.Message;
import java.nio.ByteOrder;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The engine's messages, held until the records that caused them are durable. */
public final class Outgoing implements Outbox {
    private static final int CAPACITY = 4 * MAX_BYTES_PER_EVENT;
    /** Each request also takes room for its PIN to grow, which is under half of the shortest request. */
    private static final int ROOM_PER_EVENT = MAX_BYTES_PER_EVENT * 3 / 2;

    private static final Role[] ROLES = Role.values();

    private static final int LENGTH = 0;
    private static final int ROOM = 2;
    private static final int MEMBER = 4;
    private static final int ORIGIN = 6;
    private static final int LINK = 8;
    private static final int TRANSACTION = 16;
    private static final int ROLE = 24;
    private static final int FRAME = 25;

    private final UnsafeBuffer entries;
    private int end;

    public Outgoing(Memory memory) {
        entries = memory.allocate(CAPACITY);
    }

    @Override
    public void send(Role role, int member, int origin, long link, long transaction, DirectBuffer frame, int length) {
        entries.putShort(end + LENGTH, (short) length);
        entries.putShort(end + ROOM, (short) (role == Role.REQUEST ? length + PinFields.GROWTH : length));
        entries.putShort(end + ORIGIN, (short) origin);
        entries.putShort(end + MEMBER, (short) member);
        entries.putByte(end + ROLE, (byte) role.ordinal());
        entries.putLong(end + LINK, link);
        entries.putLong(end + TRANSACTION, transaction);
        entries.putBytes(end + FRAME, frame, 0, length);
        end = after(end);
    }

    boolean hasRoomForAnEvent() {
        return CAPACITY - end >= ROOM_PER_EVENT;
    }

    /** Entries are named by their offset: the first is at 0, and the last ends here. */
    int end() {
        return end;
    }

    int after(int entry) {
        return BitUtil.align(entry + FRAME + entries.getShort(entry + ROOM), Long.BYTES);
    }

    Role role(int entry) {
        return ROLES[entries.getByte(entry + ROLE)];
    }

    int member(int entry) {
        return entries.getShort(entry + MEMBER);
    }

    int origin(int entry) {
        return entries.getShort(entry + ORIGIN);
    }

    /** The transport counts such a message as undelivered. */
    void readdressToNobody(int entry) {
        entries.putShort(entry + MEMBER, (short) Settings.NOBODY);
    }

    void replace(int entry, DirectBuffer frame, int length) {
        if (length > entries.getShort(entry + ROOM)) {
            throw new IllegalStateException("a message has outgrown its entry");
        }
        entries.putShort(entry + LENGTH, (short) length);
        entries.putBytes(entry + FRAME, frame, 0, length);
    }

    Message view(int entry, Message view) {
        return view.wrap(entries, entry + FRAME, entries.getShort(entry + LENGTH));
    }

    /** Of a reject, which has no fields of its own to find. */
    int rejectCode(int entry, Message view) {
        view.aim(entries, entry + FRAME, entries.getShort(entry + LENGTH));
        return view.rejectCode();
    }

    /** Field 128 is the last of any message that has it. */
    void putMac(int entry, long field128) {
        entries.putLong(
                entry + FRAME + entries.getShort(entry + LENGTH) - Long.BYTES, field128, ByteOrder.LITTLE_ENDIAN);
    }

    void sendTo(Transport transport, int entry) {
        transport.send(
                role(entry),
                member(entry),
                entries.getLong(entry + LINK),
                entries.getLong(entry + TRANSACTION),
                entries,
                entry + FRAME,
                entries.getShort(entry + LENGTH));
    }

    void dropBefore(int entry) {
        end -= entry;
        if (end > 0) {
            entries.putBytes(0, entries, entry, end);
        }
    }
}
