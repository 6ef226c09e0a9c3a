package io.fareswitch.bench.micro;

import io.fareswitch.bench.traffic.Frames;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.pipeline.NativeMemory;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One transaction through the engine: its request and its answer are stamped, parsed, decided and recorded, and the
 * messages that they cause are written. Each iteration begins with an empty day.
 */
@State(Scope.Thread)
public class DecideBenchmark {
    private static final int UTC_OFFSET_MINUTES = 8 * 60;

    private final Settings settings = Network.configuration().settings();
    private final Traffic traffic = new Traffic();
    private final UnsafeBuffer frame = new UnsafeBuffer(ByteBuffer.allocateDirect(Traffic.MAX_FRAME));
    private final Event event = new Event().at(0, System.currentTimeMillis(), UTC_OFFSET_MINUTES);
    private final NativeMemory memory = new NativeMemory();
    private Engine engine = newEngine();
    private int serial;
    private long sent;

    @Setup(Level.Iteration)
    public void openDay() {
        engine = newEngine();
        engine.decide(event.started(settings, Engine.RULES_VERSION));
        for (Member member : Member.ALL) {
            engine.decide(event.linkUp(member.number(), member.number() + 1L));
            byte[] signOn = traffic.signOn(member);
            frame.putBytes(0, signOn);
            decide(member.number(), signOn.length);
        }
        serial = 0;
        sent = 0;
    }

    @Benchmark
    public int transaction() {
        decide(traffic.acquirer(serial), traffic.writeRequest(serial, 0, frame, 0));
        decide(traffic.issuer(serial), traffic.writeAnswer(serial, 0, frame, 0));
        serial++;
        return engine.recordLength();
    }

    /** A transaction that was refused would be quick, and would send one message where it should send two. */
    @TearDown(Level.Iteration)
    public void checkDay() {
        memory.close();
        if (sent != 2L * serial) {
            throw new IllegalStateException(serial + " transactions caused " + sent + " messages");
        }
    }

    private void decide(int member, int length) {
        engine.decide(event.frame(member, member + 1L, frame, Frames.PREFIX, length - Frames.PREFIX)
                .verdict(Verdict.AUTHENTIC));
    }

    private Engine newEngine() {
        return new Engine(memory, (role, member, origin, link, transaction, bytes, length) -> sent++);
    }
}
