package io.fareswitch.gateway.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.wire.MacText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;

/** The interleaved MACs against Bouncy Castle's own CBC-MAC and retail MAC. */
class MacPropertiesTest {
    @Property(seed = "978", tries = 400)
    void anyMixOfKeysAndLengthsGivesWhatBouncyCastleGives(@ForAll("batches") List<Job> jobs) {
        Map<Integer, MemberKeys> keys = new HashMap<>();
        jobs.forEach(job -> keys.put(keys.size(), new MemberKeys(job.algorithm.cipher(), job.key)));
        SecurityModule module = new SoftwareSecurityModule(keys);
        MacBatch batch = new MacBatch();

        // Each size leaves another number of lanes busy at the end, and what the last batch left must not count.
        for (int first : new int[] {0, jobs.size() / 2, jobs.size() - 1}) {
            batch.clear();
            Arrays.fill(batch.texts(), (byte) 0x55);
            for (int key = first; key < jobs.size(); key++) {
                byte[] text = jobs.get(key).text;
                System.arraycopy(text, 0, batch.texts(), batch.offset(batch.size()), text.length);
                batch.add(key, text.length);
            }
            module.mac(batch);
            for (int key = first; key < jobs.size(); key++) {
                assertThat(batch.mac(key - first)).isEqualTo(jobs.get(key).reference());
            }
        }
    }

    @Provide
    Arbitrary<List<Job>> batches() {
        Arbitrary<byte[]> keys = Arbitraries.bytes().array(byte[].class).ofSize(16);
        Arbitrary<byte[]> texts =
                Arbitraries.bytes().array(byte[].class).ofMinSize(1).ofMaxSize(MacText.MAX_LENGTH);
        return Combinators.combine(Arbitraries.of(Algorithm.class), keys, texts)
                .as((algorithm, key, text) -> new Job(algorithm, Arrays.copyOf(key, algorithm.keyBytes()), text))
                .list()
                .ofMinSize(1)
                .ofMaxSize(MacBatch.CAPACITY);
    }

    record Job(Algorithm algorithm, byte[] key, byte[] text) {
        int reference() {
            Mac mac = switch (algorithm) {
                case SINGLE_DES -> new CBCBlockCipherMac(new DESEngine(), 32);
                case DOUBLE_DES -> new ISO9797Alg3Mac(new DESEngine(), 32);
                case SM4 -> new CBCBlockCipherMac(new SM4Engine(), 32);
            };
            mac.init(new KeyParameter(key));
            mac.update(text, 0, text.length);
            byte[] out = new byte[4];
            mac.doFinal(out, 0);
            return Pack.bigEndianToInt(out, 0);
        }
    }
}
