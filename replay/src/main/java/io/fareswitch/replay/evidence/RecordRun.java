package io.fareswitch.replay.evidence;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.DayReviewedDecoder;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.RecordHandler;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.Sha256;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.agrona.DirectBuffer;

/** Consecutive journal records, with the SHA-256 of each one's number, length and bytes in turn. */
public record RecordRun(long first, long last, String sha256) {
    /** A day has a digest for every so many records, so that a change can be placed. It is part of the format. */
    private static final int RECORDS = 100_000;

    /**
     * The records that a closed day answers for: from after the one that ended the review of the day before, to the
     * one that ended its own, which is the last that its clearing reads. So the days leave no record out.
     *
     * @throws ReplayException if the day is not closed
     */
    public static List<RecordRun> ofDay(Storage storage, int day) {
        History history = new History(storage);
        long first = history.has(day - 1) ? endOf(history, day - 1) + 1 : 1;
        Digester digester = new Digester(first, endOf(history, day));
        if (new JournalReader(storage).read(first, digester).lastSequence() != digester.end) {
            throw new ReplayException("the journal ends before record " + digester.end);
        }
        return List.copyOf(digester.runs);
    }

    private static long endOf(History history, int day) {
        boolean[] found = {false};
        FactListener listener = new FactListener() {
            @Override
            public void onDayReviewed(DayReviewedDecoder fact) {
                found[0] |= fact.day() == day;
            }
        };
        long last = history.replay(history.startOf(day + 1), listener, () -> found[0])
                .lastSequence();
        if (!found[0]) {
            throw new ReplayException("settlement day " + DataDirectory.date(day) + " is not closed yet");
        }
        return last;
    }

    private static final class Digester implements RecordHandler {
        /** Small enough that no one call of the digest holds a core for long. */
        private static final int PIECE_BYTES = 4096;

        private final List<RecordRun> runs = new ArrayList<>();
        private final MessageDigest digest = Sha256.create();
        private final byte[] piece = new byte[PIECE_BYTES];
        private final ByteBuffer heading = ByteBuffer.wrap(piece).order(ByteOrder.LITTLE_ENDIAN);
        private final long end;
        private long first;

        Digester(long first, long end) {
            this.first = first;
            this.end = end;
        }

        @Override
        public boolean onRecord(long sequence, DirectBuffer buffer, int offset, int length) {
            int filled = heading.clear().putLong(sequence).putInt(length).position();
            int done = 0;
            do {
                int count = Math.min(length - done, PIECE_BYTES - filled);
                buffer.getBytes(offset + done, piece, filled, count);
                digest.update(piece, 0, filled + count);
                done += count;
                filled = 0;
            } while (done < length);
            if (sequence == end || sequence - first + 1 == RECORDS) {
                runs.add(new RecordRun(first, sequence, HexFormat.of().formatHex(digest.digest())));
                first = sequence + 1;
            }
            return sequence < end;
        }
    }
}
