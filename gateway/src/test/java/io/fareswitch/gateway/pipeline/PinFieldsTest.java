package io.fareswitch.gateway.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.crypto.PinBlock;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.crypto.SoftwareSecurityModule;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PinFieldsTest {
    private static final String KEY = "8A3E51C7F2046D9B1C75E8A03B62D94F";
    private static final long PIN_246810_UNDER_DES = Long.reverseBytes(0x305032E4DF9E9222L);
    private static final int ROUND_TRIPS = 10_000;

    private final SecurityModule keys = new SoftwareSecurityModule(Map.of(
            0, new MemberKeys(Map.of(KeyName.PIK, ClearKey.parse(Cipher.DES, KEY))),
            1, new MemberKeys(Map.of(KeyName.PIK, ClearKey.parse(Cipher.SM4, KEY)))));
    private final int des = keys.configured(0, KeyName.PIK);
    private final int sm4 = keys.configured(1, KeyName.PIK);
    private final PinFields outward = new PinFields();
    private final PinFields back = new PinFields();
    private final PinBlock block = new PinBlock();
    private final MacBatch batch = new MacBatch();
    private final Message message = new Message();

    @Test
    void translatingPinsAndMakingMacsAllocatesNothing() {
        MessageWriter writer = new MessageWriter()
                .originate(MessageType.FINANCIAL, Institution.of("00010000"), Institution.of("11002900"), 0)
                .put(Field.CARD, 3104830000000012345L, 19)
                .putPacked(Field.PIN, PIN_246810_UNDER_DES);
        message.wrap(writer.buffer(), 0, writer.finish());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        roundTrips();

        long before = threads.getCurrentThreadAllocatedBytes();
        int translated = roundTrips();
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(translated).isEqualTo(ROUND_TRIPS);
        assertThat(message.packed(Field.PIN)).isEqualTo(PIN_246810_UNDER_DES);
        assertThat(allocated).isLessThan(ROUND_TRIPS);
    }

    private int roundTrips() {
        int translated = 0;
        while (translated < ROUND_TRIPS && pass(des, sm4, outward) && pass(sm4, des, back)) {
            translated++;
        }
        return translated;
    }

    private boolean pass(int from, int to, PinFields fields) {
        batch.clear();
        batch.add(to, message);
        keys.mac(batch);
        boolean translated = PinFields.read(message, keys.algorithm(from), block) && keys.translatePin(from, to, block);
        message.wrap(fields.buffer(), 0, fields.write(message, keys.algorithm(to), block));
        return translated;
    }
}
