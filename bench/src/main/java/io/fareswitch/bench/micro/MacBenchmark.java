package io.fareswitch.bench.micro;

import io.fareswitch.bench.traffic.BouncyCastleMac;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.engine.wire.MacText;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.SecurityModule;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One MAC of a parsed purchase, with the gathering of its text. The members that use the cipher take turns. */
@State(Scope.Thread)
public class MacBenchmark {
    @Param({"x9.9", "x9.19", "sm4", "mixed"})
    public String cipher = "mixed";

    private final Configuration configuration = Network.configuration();
    private final SecurityModule module = configuration.keys().open(configuration.settings());
    private final BouncyCastleMac[] reference = BouncyCastleMac.ofAll();
    private final MacBatch batch = new MacBatch();
    private final Message[] messages = new Message[MacBatch.CAPACITY];
    private final int[] members = new int[MacBatch.CAPACITY];
    private final byte[] text = new byte[MacText.MAX_LENGTH + Long.BYTES];
    private final UnsafeBuffer textView = new UnsafeBuffer(text);
    private int turn;

    @Setup
    public void chooseMembers() {
        int[] users = Member.ALL.stream()
                .filter(member -> cipher.equals("mixed") || cipher.equals(cipherOf(member)))
                .mapToInt(Member::number)
                .toArray();
        Purchases purchases = new Purchases();
        for (int i = 0; i < messages.length; i++) {
            purchases.advance();
            messages[i] = purchases.view(new Message());
            members[i] = users[i % users.length];
        }
    }

    /** As under load. */
    @Benchmark
    @OperationsPerInvocation(MacBatch.CAPACITY)
    public long fullBatch() {
        batch.clear();
        for (int i = 0; i < messages.length; i++) {
            batch.add(members[i], messages[i]);
        }
        module.mac(batch);
        return batch.field128(0);
    }

    /** As when traffic is light. */
    @Benchmark
    public long alone() {
        turn = (turn + 1) % MacBatch.CAPACITY;
        batch.clear();
        batch.add(members[turn], messages[turn]);
        module.mac(batch);
        return batch.field128(0);
    }

    @Benchmark
    public int bouncyCastle() {
        turn = (turn + 1) % MacBatch.CAPACITY;
        return reference[members[turn]].of(text, MacText.write(messages[turn], textView, 0));
    }

    private static String cipherOf(Member member) {
        String des = member.macKey().length() == 16 ? "x9.9" : "x9.19";
        return member.cipher().equals("des") ? des : member.cipher();
    }
}
