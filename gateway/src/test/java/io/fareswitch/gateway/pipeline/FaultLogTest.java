package io.fareswitch.gateway.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.wire.RejectCode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class FaultLogTest {
    private final List<String> lines = new ArrayList<>();
    private final FaultLog log = new FaultLog(Rehearsal.settings(), lines::add);

    @Test
    void eachMembersFaultsAreToldOnceASecondAndCounted() {
        log.onEvent(frame(0, 0, "00000").verdict(Verdict.BAD_MAC));
        log.onEvent(frame(0, 999, "00000").verdict(Verdict.BAD_MAC));
        log.onEvent(frame(0, 999, "00000").malformed(10025));
        log.onEvent(frame(1, 999, "00000").malformed(55));
        log.onEvent(frame(0, 1000, "10605").malformed(9990));

        assertThat(lines)
                .containsExactly(
                        "member 11000000: it sent a message with a bad MAC",
                        "member 11000001: it sent a malformed message, code 00055",
                        "member 11000000: it rejected a message of the centre's with code 10605;"
                                + " 2 other faults since the last line");
    }

    @Test
    void soundAndShedMessagesAreNoFaults() {
        log.onEvent(frame(0, 0, "00000").verdict(Verdict.AUTHENTIC));
        log.onEvent(frame(0, 0, "00000").malformed(RejectCode.BUSY));
        log.onEvent(new Event().timer());

        assertThat(lines).isEmpty();
    }

    private static Event frame(int member, long ms, String rejectCode) {
        byte[] header = (" ".repeat(41) + rejectCode).getBytes(StandardCharsets.US_ASCII);
        return new Event()
                .frame(member, 1, new UnsafeBuffer(header), 0, header.length)
                .at(ms * 1_000_000, 0, 0);
    }
}
