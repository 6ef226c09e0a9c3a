package io.fareswitch.bench.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class TrafficTest {
    private final Traffic traffic = new Traffic();

    @Test
    void oneInAHundredIsAReversalAndTwoAreDeclined() {
        assertThat(IntStream.range(10_000, 20_000).filter(Traffic::isReversal)).hasSize(100);
        assertThat(IntStream.range(10_000, 20_000).filter(Traffic::isDeclined)).hasSize(200);
    }

    @Test
    void aPurchaseIsAboutThreeHundredBytes() {
        assertThat(request(0).length()).isBetween(290, 310);
    }

    @Test
    void identitiesDifferWhenTheTraceNumberComesRound() {
        Set<String> stamps = new HashSet<>();
        for (int serial = 0; serial < Traffic.LIMIT; serial += 250_000) {
            Message request = request(serial);
            stamps.add(request.text(Field.TRANSMISSION_TIME) + request.text(Field.TRACE));
        }
        assertThat(stamps).hasSize(400);
    }

    @Test
    void aReversalNamesAnApprovedPurchase() {
        int serial = 500_099;
        int purchase = serial - Traffic.REVERSAL_DISTANCE;
        Message original = request(purchase);

        assertThat(Traffic.isDeclined(purchase) || Traffic.isReversal(purchase)).isFalse();
        assertThat(request(serial).text(Field.CARD)).isEqualTo(original.text(Field.CARD));
        assertThat(request(serial).text(Field.ORIGINAL))
                .startsWith("0200" + original.text(Field.TRACE) + original.text(Field.TRANSMISSION_TIME));
    }

    @Property(seed = "1")
    void decimalAgreesWithTheJdk(@ForAll @IntRange(max = Traffic.LIMIT - 1) int value) {
        assertThat(characters(Ascii.decimal(value))).isEqualTo("%08d".formatted(value));
    }

    @Property(seed = "1")
    void hexAgreesWithTheJdk(@ForAll int value) {
        assertThat(characters(Ascii.hex(value))).isEqualTo("%08X".formatted(value));
    }

    private Message request(int serial) {
        UnsafeBuffer frame = new UnsafeBuffer(new byte[Traffic.MAX_FRAME]);
        int length = traffic.writeRequest(serial, 0, frame, 0);
        return new Message().wrap(frame, Frames.PREFIX, length - Frames.PREFIX);
    }

    private static String characters(long packed) {
        ByteBuffer bytes = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(packed);
        return new String(bytes.array(), StandardCharsets.US_ASCII);
    }
}
