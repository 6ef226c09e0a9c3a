package io.fareswitch.bench.micro;

import com.solab.iso8583.IsoMessage;
import io.fareswitch.bench.rival.IsoCodec;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.Syntax;
import java.io.UnsupportedEncodingException;
import java.text.ParseException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One purchase parsed, validated, given fields 15 and 100 and a new header and MAC field, and written. */
@State(Scope.Thread)
public class CodecBenchmark {
    private static final long CENTRE = Institution.of(Member.CENTRE);

    private final Purchases purchases = new Purchases();
    private final long[] codes =
            Member.ALL.stream().mapToLong(member -> Institution.of(member.id())).toArray();
    private final Syntax syntax = new Syntax(CENTRE, false);
    private final Message message = new Message();
    private final MessageWriter writer = new MessageWriter();
    private final IsoCodec rival = new IsoCodec();

    /** Only the first two steps. */
    @Benchmark
    public Message parse() {
        purchases.advance();
        int rejectCode = syntax.check(purchases.view(message), codes[purchases.acquirer()]);
        if (rejectCode != RejectCode.NONE) {
            throw new IllegalStateException("a purchase was rejected with " + rejectCode);
        }
        return message;
    }

    @Benchmark
    public int fareswitch() {
        Message request = parse();
        long issuer = codes[purchases.issuer()];
        return writer.relay(request, issuer, CENTRE, 0)
                .copy(request, FieldSet.ALL)
                .put(Field.SETTLEMENT_DATE, 1221)
                .putInstitution(Field.RECEIVER, issuer)
                .putBlankMac()
                .finish();
    }

    @Benchmark
    public byte[] j8583() throws ParseException, UnsupportedEncodingException {
        purchases.advance();
        IsoMessage request = rival.read(purchases.bytes(), Member.ALL.get(purchases.acquirer()));
        Member issuer = Member.ALL.get(purchases.issuer());
        IsoCodec.amend(request, "1221", issuer);
        IsoCodec.set(request, Field.MAC.number(), "00000000");
        return rival.write(request, issuer);
    }

    /** What {@link #fareswitch} wrote last. */
    byte[] written(int length) {
        byte[] bytes = new byte[length];
        writer.buffer().getBytes(0, bytes);
        return bytes;
    }
}
