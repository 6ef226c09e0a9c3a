package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.SecurityControl;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.PinBlock;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Where a PIN block lies in a message: for DES in field 52; for SM4 after {@code SM016} at the start of field 63, with
 * zeros in field 52. The rest of field 63 is left as it is.
 */
final class PinFields {
    /** In place of a length: there is no message, as when field 63 has no room for an SM4 block. */
    static final int UNWRITTEN = -1;

    private static final byte[] TAG = "SM016".getBytes(StandardCharsets.US_ASCII);
    private static final int TAGGED_BLOCK = TAG.length + 2 * Long.BYTES;

    /** The most that {@link #write} adds to a message. */
    static final int GROWTH = Field.SECURITY_CONTROL.limit() + Field.NETWORK_DATA.prefix() + TAGGED_BLOCK;

    private static final FieldSet OTHERS = FieldSet.ALL.without(Field.PIN, Field.NETWORK_DATA);

    private final MessageWriter writer = new MessageWriter();
    private final UnsafeBuffer networkData = new UnsafeBuffer(new byte[Field.NETWORK_DATA.limit()]);

    static boolean areIn(Message message) {
        return message.has(Field.PIN) || isTagged(message);
    }

    /** Fills the block, or returns false if the message does not carry one as a key of this algorithm would. */
    static boolean read(Message message, Algorithm algorithm, PinBlock block) {
        boolean sm4 = algorithm == Algorithm.SM4;
        boolean describedOtherwise = message.has(Field.SECURITY_CONTROL)
                && (SecurityControl.kind(message) != SecurityControl.PIN_WITH_CARD
                        || (SecurityControl.algorithm(message) == SecurityControl.SM4) != sm4);
        if (describedOtherwise
                || isTagged(message) != sm4
                || (sm4 ? message.length(Field.NETWORK_DATA) < TAGGED_BLOCK : !message.has(Field.PIN))) {
            return false;
        }
        DirectBuffer buffer = message.buffer();
        int at = sm4 ? message.offset(Field.NETWORK_DATA) + TAG.length : message.offset(Field.PIN);
        block.set(
                        buffer.getLong(at, ByteOrder.BIG_ENDIAN),
                        sm4 ? buffer.getLong(at + Long.BYTES, ByteOrder.BIG_ENDIAN) : 0)
                .card(buffer, message.offset(Field.CARD), message.length(Field.CARD));
        return true;
    }

    /** Writes the message again with another block. Returns its length in {@link #buffer}, or {@link #UNWRITTEN}. */
    int write(Message message, Algorithm algorithm, PinBlock block) {
        boolean sm4 = algorithm == Algorithm.SM4;
        writer.amend(message)
                .putPacked(Field.PIN, sm4 ? 0 : Long.reverseBytes(block.first()))
                .put(Field.SECURITY_CONTROL, SecurityControl.of(SecurityControl.PIN_WITH_CARD, algorithm.digit()));
        if (sm4) {
            networkData.putBytes(0, TAG);
            networkData.putLong(TAG.length, block.first(), ByteOrder.BIG_ENDIAN);
            networkData.putLong(TAG.length + Long.BYTES, block.second(), ByteOrder.BIG_ENDIAN);
        }
        return finish(message, sm4 ? TAGGED_BLOCK : 0);
    }

    /** Writes the message again without its block, and returns its length in {@link #buffer}. */
    int writeWithout(Message message) {
        writer.amend(message);
        return finish(message, 0);
    }

    DirectBuffer buffer() {
        return writer.buffer();
    }

    private int finish(Message message, int written) {
        int skipped = isTagged(message) ? Math.min(TAGGED_BLOCK, message.length(Field.NETWORK_DATA)) : 0;
        int rest = message.length(Field.NETWORK_DATA) - skipped;
        if (written + rest > Field.NETWORK_DATA.limit()) {
            return UNWRITTEN;
        }
        if (rest > 0) {
            networkData.putBytes(written, message.buffer(), message.offset(Field.NETWORK_DATA) + skipped, rest);
        }
        if (written + rest > 0) {
            writer.put(Field.NETWORK_DATA, networkData, 0, written + rest);
        }
        return writer.copy(message, OTHERS).finish();
    }

    private static boolean isTagged(Message message) {
        boolean tagged = message.length(Field.NETWORK_DATA) >= TAG.length;
        for (int i = 0; tagged && i < TAG.length; i++) {
            tagged = message.buffer().getByte(message.offset(Field.NETWORK_DATA) + i) == TAG[i];
        }
        return tagged;
    }
}
