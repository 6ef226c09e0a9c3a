package io.fareswitch.gateway.agent;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A frame of Agent POS §1, as its header describes it.
 *
 * @param format {@link #BINARY}
 * @param direction {@link #REQUEST} or {@link #ANSWER}
 * @param checked 1 if the CRC counts
 * @param whole false if its length is not that in its header, or it ends in a lone escape
 */
@SuppressWarnings("ArrayRecordComponent")
public record AgentFrame(
        int format, int type, int direction, int status, int checked, int crc, byte[] data, boolean whole) {
    public static final int BINARY = 'B';
    public static final int REQUEST = 'R';
    public static final int ANSWER = 'A';

    public static final int NORMAL = 0;
    public static final int FAULT = 1;
    public static final int UNSUPPORTED = 2;
    public static final int WRONG_CRC = 3;

    static final byte FLAG = 0x7F;

    private static final byte ESCAPE = 0x7E;
    private static final int ESCAPED = 0x20;
    private static final int HEADER = 17;

    public static AgentFrame request(int type, byte[] data, Crc crc) {
        return new AgentFrame(BINARY, type, REQUEST, NORMAL, 1, crc.of(data), data, true);
    }

    /** From the bytes between two flags. Null if they are too few for a header. */
    public static @Nullable AgentFrame parse(ByteBuffer escaped) {
        ByteBuffer plain = ByteBuffer.allocate(escaped.remaining());
        boolean whole = true;
        while (escaped.hasRemaining()) {
            byte next = escaped.get();
            whole = next != ESCAPE || escaped.hasRemaining();
            plain.put(next == ESCAPE && whole ? (byte) (escaped.get() ^ ESCAPED) : next);
        }
        if (plain.position() < HEADER) {
            return null;
        }
        byte[] data = Arrays.copyOfRange(plain.array(), HEADER, plain.position());
        return new AgentFrame(
                plain.get(0),
                plain.getChar(1),
                plain.get(7),
                plain.get(8),
                plain.get(11),
                plain.getChar(14),
                data,
                whole && plain.getChar(9) == data.length);
    }

    /** It is checked if this was. */
    AgentFrame answer(int outcome, byte[] reply, Crc variant) {
        return new AgentFrame(
                BINARY, type, ANSWER, outcome, checked == 1 ? 1 : 0, checked == 1 ? variant.of(reply) : 0, reply, true);
    }

    /** Escaped, and between its flags. */
    public byte[] toWire() {
        byte[] plain = ByteBuffer.allocate(HEADER + data.length)
                .put((byte) format)
                .putShort((short) type)
                .putInt(0)
                .put((byte) direction)
                .put((byte) status)
                .putShort((short) data.length)
                .put((byte) checked)
                .putInt(crc)
                .put((byte) 0)
                .put(data)
                .array();
        ByteBuffer wire = ByteBuffer.allocate(2 * plain.length + 2).put(FLAG);
        for (byte next : plain) {
            if (next == FLAG || next == ESCAPE) {
                wire.put(ESCAPE).put((byte) (next ^ ESCAPED));
            } else {
                wire.put(next);
            }
        }
        return Arrays.copyOf(wire.put(FLAG).array(), wire.position());
    }
}
