package io.fareswitch.bench.traffic;

import io.fareswitch.bench.BenchException;
import io.fareswitch.engine.wire.MacText;
import io.fareswitch.engine.wire.Message;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;

/** The four MACs of every transaction, computed before the clock starts, so that checking one is a comparison. */
public final class PreparedMacs {
    private static final int BLOCK = 16_384;
    private static final int LEGS = Leg.values().length;

    private final Traffic traffic;
    private final int[][] blocks = new int[Traffic.LIMIT / BLOCK + 1][];
    private int blocksReady;

    /** The four journeys of a transaction, each under the key of the member at its far end from the switch. */
    public enum Leg {
        FROM_ACQUIRER,
        TO_ISSUER,
        FROM_ISSUER,
        TO_ACQUIRER
    }

    public PreparedMacs(Traffic traffic) {
        this.traffic = traffic;
    }

    public Traffic traffic() {
        return traffic;
    }

    /** Makes sure of every serial number below this one, using all cores. */
    public void prepare(long end) {
        if (end > Traffic.LIMIT) {
            throw new BenchException("one switch cannot be sent more than " + Traffic.LIMIT + " transactions");
        }
        int wanted = (int) ((end + BLOCK - 1) / BLOCK);
        IntStream.range(blocksReady, wanted).parallel().forEach(block -> blocks[block] = compute(block * BLOCK));
        blocksReady = Math.max(blocksReady, wanted);
    }

    public int of(int serial, Leg leg) {
        return blocks[serial / BLOCK][serial % BLOCK * LEGS + leg.ordinal()];
    }

    private int[] compute(int first) {
        BouncyCastleMac[] keys = BouncyCastleMac.ofAll();
        UnsafeBuffer frame = new UnsafeBuffer(new byte[Traffic.MAX_FRAME]);
        byte[] text = new byte[MacText.MAX_LENGTH + Long.BYTES];
        UnsafeBuffer textView = new UnsafeBuffer(text);
        Message message = new Message();
        int[] macs = new int[BLOCK * LEGS];
        for (int serial = first; serial < Math.min(first + BLOCK, Traffic.LIMIT); serial++) {
            BouncyCastleMac acquirer = keys[traffic.acquirer(serial)];
            BouncyCastleMac issuer = keys[traffic.issuer(serial)];
            int at = (serial - first) * LEGS;

            message.wrap(frame, Frames.PREFIX, traffic.writeRequest(serial, 0, frame, 0) - Frames.PREFIX);
            int length = MacText.write(message, textView, 0);
            macs[at + Leg.FROM_ACQUIRER.ordinal()] = acquirer.of(text, length);
            macs[at + Leg.TO_ISSUER.ordinal()] = issuer.of(text, length);

            message.wrap(frame, Frames.PREFIX, traffic.writeAnswer(serial, 0, frame, 0) - Frames.PREFIX);
            length = MacText.write(message, textView, 0);
            macs[at + Leg.FROM_ISSUER.ordinal()] = issuer.of(text, length);
            macs[at + Leg.TO_ACQUIRER.ordinal()] = acquirer.of(text, length);
        }
        return macs;
    }
}
