package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.FileSettings;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.crypto.SoftwareSecurityModule;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.collections.IntArrayQueue;
import org.agrona.concurrent.UnsafeBuffer;

/** Made-up members, one for each algorithm, who trade through a pipeline with no sockets. */
final class Rehearsal implements Transport {
    static final int MAX_BURST = 256;

    private static final String CENTRE = "00010000";
    private static final int MEMBERS = Algorithm.values().length;
    private static final long FIRST_MEMBER = 11_000_000;
    private static final long FIRST_BIN = 310_000;
    private static final long CARDS_PER_BIN = 10_000_000_000L;
    private static final int FRAME_ROOM = 512;
    private static final int DECLINE_EVERY = 50;
    private static final int REVERSE_EVERY = 37;
    private static final short NO_FUNDS = ResponseCode.of("51");
    private static final DirectBuffer TEXT =
            new UnsafeBuffer("435400000000000000000000000 REHEARSAL METRO".getBytes(StandardCharsets.US_ASCII));

    private final SecurityModule keys;
    private final MacBatch batch = new MacBatch();
    private final MessageWriter writer = new MessageWriter();
    private final Message message = new Message();
    private final UnsafeBuffer originalData = new UnsafeBuffer(new byte[Field.ORIGINAL.limit()]);
    private final long centre = Institution.of(CENTRE);
    private final long[] codes = IntStream.range(0, MEMBERS)
            .mapToLong(member -> Institution.of(id(member)))
            .toArray();

    /** Frames for the centre. Replies go in the other half, while the pipeline still reads this one. */
    private final UnsafeBuffer frames = new UnsafeBuffer(ByteBuffer.allocateDirect(2 * MAX_BURST * FRAME_ROOM));

    private final IntArrayQueue waiting = new IntArrayQueue();
    private int half;
    private int written;
    private int trace;

    /** The module must be the members' own, and not the pipeline's. */
    Rehearsal(SecurityModule keys) {
        this.keys = keys;
    }

    static Settings settings() {
        List<MemberSettings> members = IntStream.range(0, MEMBERS)
                .mapToObj(member -> new MemberSettings(
                        id(member),
                        id(member),
                        List.of(Long.toString(FIRST_BIN + member)),
                        true,
                        false,
                        FileSettings.usual(id(member), false)))
                .toList();
        long hourNs = Duration.ofHours(1).toNanos();
        return new Settings(
                CENTRE,
                false,
                new Timing(Timing.MANUAL, hourNs, hourNs, hourNs, List.of(), 1),
                Limits.DEFAULT,
                members,
                Map.of(),
                OfflineRules.DEFAULT);
    }

    static SecurityModule randomKeys() {
        return new SoftwareSecurityModule(IntStream.range(0, MEMBERS)
                .boxed()
                .collect(Collectors.toMap(
                        member -> member,
                        member -> new MemberKeys(Map.of(KeyName.MAK, ClearKey.generate(Algorithm.values()[member]))))));
    }

    void signOn(Pipeline pipeline) {
        for (int member = 0; member < MEMBERS; member++) {
            pipeline.claim().linkUp(member, member + 1);
            pipeline.publish();
            writer.originate(MessageType.NETWORK_ADVICE, centre, codes[member], 0)
                    .putStamp(nextStamp())
                    .put(Field.NETWORK_CODE, NetworkCode.SIGN_ON);
            queue(member);
        }
        settle(pipeline);
    }

    /** So many purchases at once, and all that follows from them. */
    void trade(Pipeline pipeline, int purchases) {
        for (int i = 0; i < purchases; i++) {
            purchase(i % MEMBERS, trace / 2 % MEMBERS);
        }
        settle(pipeline);
    }

    @Override
    public void send(Role role, int member, long link, long transaction, DirectBuffer frame, int offset, int length) {
        message.wrap(frame, offset, length);
        long serial = message.number(Field.TRACE);
        if (role == Role.REQUEST || role == Role.ADVICE) {
            writer.answer(message, centre, codes[member], 1)
                    .copy(message, FieldSet.ALL)
                    .put(Field.AUTHORISATION, serial)
                    .putResponse(serial % DECLINE_EVERY == 0 ? NO_FUNDS : ResponseCode.APPROVED);
            queue(member);
        } else if (role == Role.APPROVAL && serial % REVERSE_EVERY == 0) {
            reverse(member);
        }
    }

    private void purchase(int acquirer, int issuer) {
        writer.originate(MessageType.FINANCIAL, centre, codes[acquirer], 0)
                .put(Field.CARD, (FIRST_BIN + issuer) * CARDS_PER_BIN + trace, 16)
                .put(Field.PROCESSING_CODE, 0)
                .put(Field.AMOUNT, 200)
                .putStamp(nextStamp())
                .put(Field.LOCAL_TIME, 83_000)
                .put(Field.LOCAL_DATE, 101)
                .put(Field.MERCHANT_TYPE, 4111)
                .put(Field.ENTRY_MODE, 72)
                .put(Field.CONDITION, 0)
                .putInstitution(Field.ACQUIRER, codes[acquirer])
                .putInstitution(Field.FORWARDER, codes[acquirer])
                .put(Field.RETRIEVAL_REFERENCE, trace)
                .put(Field.TERMINAL, TEXT, TEXT.capacity() - Field.TERMINAL.limit(), Field.TERMINAL.limit())
                .put(Field.MERCHANT, trace)
                .put(Field.MERCHANT_NAME, TEXT, 0, Field.MERCHANT_NAME.limit())
                .put(Field.CURRENCY, 156)
                .put(Field.DETAILS, TEXT, 0, 27)
                .putBlankMac();
        queue(acquirer);
    }

    private void reverse(int acquirer) {
        OriginalData.TYPE.write(originalData, 0, MessageType.FINANCIAL);
        OriginalData.TRACE.write(originalData, 0, message.number(Field.TRACE));
        OriginalData.TIME.write(originalData, 0, message.number(Field.TRANSMISSION_TIME));
        OriginalData.ACQUIRER.write(originalData, 0, FIRST_MEMBER + acquirer);
        OriginalData.FORWARDER.write(originalData, 0, FIRST_MEMBER + acquirer);
        writer.originate(MessageType.REVERSAL, centre, codes[acquirer], 0)
                .copy(message, FieldSet.ALL)
                .putStamp(nextStamp())
                .put(Field.ORIGINAL, originalData, 0, Field.ORIGINAL.limit());
        queue(acquirer);
    }

    private long nextStamp() {
        return Stamp.of(101_083_000, ++trace);
    }

    private void queue(int member) {
        int length = writer.finish();
        int offset = (half * MAX_BURST + written++) * FRAME_ROOM;
        frames.putBytes(offset, writer.buffer(), 0, length);
        if (message.wrap(frames, offset, length).has(Field.MAC)) {
            batch.clear();
            batch.add(member, message);
            keys.mac(batch);
            frames.putLong(message.offset(Field.MAC), batch.field128(0), ByteOrder.LITTLE_ENDIAN);
        }
        waiting.offerInt(member);
        waiting.offerInt(offset);
        waiting.offerInt(length);
    }

    private void settle(Pipeline pipeline) {
        while (!waiting.isEmpty()) {
            pipeline.readClocks();
            while (!waiting.isEmpty()) {
                int member = waiting.pollInt();
                pipeline.claim().frame(member, member + 1, frames, waiting.pollInt(), waiting.pollInt());
                pipeline.publish();
            }
            half = 1 - half;
            written = 0;
            pipeline.drain();
        }
    }

    private static String id(int member) {
        return Long.toString(FIRST_MEMBER + member);
    }
}
