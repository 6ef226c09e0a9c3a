package io.fareswitch.replay.archive;

import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The wrapping of a checkpoint: a checksum of its own, and the journal record that it follows, with that one's. */
final class Checkpoints {
    /** Goes up whenever a checkpoint or a block changes. An archive in another format is rebuilt. */
    private static final int FORMAT = 1;

    private static final int HEAD_BYTES = 3 * Integer.BYTES + Long.BYTES;

    private Checkpoints() {}

    static byte[] wrap(Storage storage, long sequence, byte[] content) {
        ByteBuffer whole = ByteBuffer.allocate(HEAD_BYTES + content.length)
                .putInt(0)
                .putInt(FORMAT)
                .putLong(sequence)
                .putInt(checksumOf(storage, sequence))
                .put(content);
        return whole.putInt(0, checksum(whole.array(), Integer.BYTES)).array();
    }

    /** The content; empty if the checkpoint is damaged, in another format, or of a history that the journal lacks. */
    static Optional<DataInputStream> unwrap(Storage storage, byte[] checkpoint) {
        ByteBuffer whole = ByteBuffer.wrap(checkpoint);
        boolean sound = checkpoint.length >= HEAD_BYTES
                && whole.getInt() == checksum(checkpoint, Integer.BYTES)
                && whole.getInt() == FORMAT
                && checksumOf(storage, whole.getLong()) == whole.getInt();
        return sound
                ? Optional.of(new DataInputStream(new ByteArrayInputStream(checkpoint, HEAD_BYTES, whole.remaining())))
                : Optional.empty();
    }

    static void writeAll(DataOutputStream out, Collection<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            out.writeUTF(text);
        }
    }

    static List<String> readAll(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.add(in.readUTF());
        }
        return texts;
    }

    private static int checksumOf(Storage storage, long sequence) {
        int[] checksum = {0};
        new JournalReader(storage).read(sequence, (number, buffer, offset, length) -> {
            byte[] record = new byte[length];
            buffer.getBytes(offset, record);
            checksum[0] = checksum(record, 0);
            return false;
        });
        return checksum[0];
    }

    private static int checksum(byte[] bytes, int from) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, bytes.length - from);
        return (int) crc.getValue();
    }
}
