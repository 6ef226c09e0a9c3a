package io.fareswitch.engine.wire;

import static io.fareswitch.engine.wire.Frame.CENTRE;
import static io.fareswitch.engine.wire.Frame.MEMBER;
import static org.assertj.core.api.Assertions.assertThat;

import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import com.solab.iso8583.MessageFactory;
import com.solab.iso8583.parse.FieldParseInfo;
import java.io.UnsupportedEncodingException;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.agrona.concurrent.UnsafeBuffer;

/** One writer and one view serve every try, as they serve every message in the switch. */
@PropertyDefaults(tries = 150, edgeCases = EdgeCasesMode.NONE)
class CodecPropertiesTest {
    private static final String BYTES = "ISO-8859-1";

    private final MessageWriter writer = new MessageWriter();
    private final Message view = new Message();
    private final Syntax syntax = new Syntax(CENTRE, true);

    @Provide
    Arbitrary<Frame> frames() {
        return Frames.any();
    }

    @Provide
    Arbitrary<Frame> purchases() {
        return Frames.purchases();
    }

    @Property(seed = "1")
    void fieldsPutInAnyOrderAreWrittenAsTheProfileSaysAndReadBack(@ForAll("frames") Frame frame, @ForAll long order) {
        String whole = write(frame, new Random(order));

        assertThat(whole).isEqualTo(frame.whole());
        assertThat(Frame.fieldsOf(view.wrap(Frame.buffer(whole), 0, whole.length())))
                .isEqualTo(frame.fields());
        assertThat(view.type()).isEqualTo(Integer.parseInt(frame.type()));
        assertThat(view.structuralFault()).isZero();
    }

    @Property(seed = "2")
    void weReadWhatJ8583Writes(@ForAll("frames") Frame frame) {
        IsoMessage theirs = j8583().newMessage(Integer.parseInt(frame.type(), 16));
        frame.fields().forEach((number, value) -> theirs.setValue(number, value, typeOf(number), value.length()));

        Message message = Frame.read(Frame.withHeader(Frame.text(theirs.writeData())));

        assertThat(Frame.fieldsOf(message)).isEqualTo(frame.fields());
        assertThat(message.structuralFault()).isZero();
    }

    @Property(seed = "3")
    void j8583ReadsWhatWeWrite(@ForAll("frames") Frame frame) throws ParseException, UnsupportedEncodingException {
        MessageFactory<IsoMessage> factory = j8583();
        Map<Integer, FieldParseInfo> guide = new HashMap<>();
        Frame.SHAPES.forEach((number, shape) ->
                guide.put(number, FieldParseInfo.getInstance(typeOf(number), shape.limit(), BYTES, false)));
        factory.setParseMap(Integer.parseInt(frame.type(), 16), guide);
        // j8583 wants a byte after a last field that is empty.
        byte[] body = Frame.bytes(write(frame, new Random(0)).substring(46) + " ");

        IsoMessage theirs = factory.parseMessage(body, 0);

        SortedMap<Integer, String> found = new TreeMap<>();
        Frame.SHAPES.keySet().stream()
                .filter(theirs::hasField)
                .forEach(number -> found.put(number, theirs.getObjectValue(number)));
        assertThat(found).isEqualTo(frame.fields());
    }

    @Property(seed = "4")
    void copyingSomeFieldsAndPuttingOthersGivesBoth(
            @ForAll("frames") Frame source, @ForAll("frames") Frame changes, @ForAll long choice) {
        Random random = new Random(choice);
        FieldSet copied = FieldSet.of();
        TreeMap<Integer, String> expected = new TreeMap<>();
        for (Field field : Field.values()) {
            if (random.nextInt(5) > 0) {
                copied = copied.with(field);
                expected.compute(
                        field.number(), (number, none) -> source.fields().get(number));
            }
        }
        Message message = source.message();
        writer.amend(message).copy(message, copied);
        changes.fields().forEach((number, value) -> {
            if (random.nextInt(4) == 0) {
                writer.put(Field.numbered(number), Frame.buffer(value), 0, value.length());
                expected.put(number, value);
            }
        });

        assertThat(Frame.written(writer, writer.finish())).isEqualTo(new Frame(source.type(), expected).whole());
    }

    @Property(seed = "5")
    void aPurchaseWithAnyValidFieldsIsAccepted(@ForAll("purchases") Frame frame) {
        assertThat(frame.fault()).isZero();
    }

    @Property(seed = "6", tries = 8)
    void aMessageCutAtAnyByteIsRejectedThoughItsEndIsStillInTheBuffer(@ForAll("purchases") Frame frame) {
        String whole = frame.whole();
        for (int length = 0; length < whole.length(); length++) {
            String relabelled = Frame.overwrite(whole, 2, "%04d".formatted(length));
            view.wrap(Frame.buffer(whole), 0, whole.length());
            view.wrap(Frame.buffer(relabelled), 0, length);
            String alone = relabelled.substring(0, length);

            assertThat(syntax.check(view, MEMBER)).isNotZero().isEqualTo(Frame.faultOf(alone));
            assertThat(Frame.fieldsOf(view)).isEqualTo(Frame.fieldsOf(Frame.read(alone)));
            assertThat(Frame.faultOf(whole.substring(0, length))).isNotZero();
            assertThat(writer.reject(Frame.read(alone), MEMBER, CENTRE, 9990)).isEqualTo(46 + length);
        }
    }

    @Property(seed = "7", tries = 80)
    void aMutatedMessageIsRejectedOrMeansExactlyItsBytes(@ForAll("purchases") Frame frame, @ForAll long mutations) {
        Random random = new Random(mutations);
        String whole = frame.whole();
        for (int round = 0; round < 100; round++) {
            byte[] bytes = Frame.bytes(whole);
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                int at = random.nextInt(random.nextBoolean() ? 90 : bytes.length);
                bytes[at] = (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt(256));
            }
            view.wrap(new UnsafeBuffer(bytes), 0, bytes.length);

            int fault = syntax.check(view, MEMBER);

            if (fault == 0) {
                assertThat(Frame.text(bytes)).endsWith(new Frame("", Frame.fieldsOf(view)).data());
                assertThat(MacText.write(view, new UnsafeBuffer(new byte[MacText.MAX_LENGTH]), 0))
                        .isGreaterThan(4);
                Secrets.copyBlanked(view, new UnsafeBuffer(new byte[bytes.length]), 0);
            } else {
                assertThat("%05d".formatted(fault)).matches("000[1-8]5|09990|1[01]\\d\\d[1-6]");
                assertThat(Frame.written(writer, writer.reject(view, MEMBER, CENTRE, fault)))
                        .endsWith("%05d".formatted(fault) + Frame.text(bytes));
            }
        }
    }

    @Property(seed = "8")
    void aBitmapSentAsHexIsAlwaysRejected(@ForAll("purchases") Frame frame, @ForAll boolean upperCase) {
        HexFormat hex = upperCase ? HexFormat.of().withUpperCase() : HexFormat.of();
        String bitmaps = hex.formatHex(Frame.bytes(frame.bitmaps()));

        assertThat(Frame.faultOf(Frame.withHeader("0200" + bitmaps + frame.data())))
                .isNotZero();
    }

    @Property(seed = "9")
    void blankingKeepsAMessageWellFormedAndTouchesOnlySecrets(@ForAll("purchases") Frame frame) {
        String blanked = SecretsTest.blanked(frame.whole());

        assertThat(Frame.faultOf(blanked)).isZero();
        SortedMap<Integer, String> kept = Frame.fieldsOf(Frame.read(blanked));
        frame.fields().forEach((number, value) -> {
            if (List.of(35, 36, 45, 52, 61, 63, 96).contains(number)) {
                assertThat(kept.get(number)).isEqualTo("0".repeat(value.length()));
            } else if (number != 55) {
                assertThat(kept.get(number)).isEqualTo(value);
            }
        });
    }

    private String write(Frame frame, Random order) {
        List<Integer> numbers = new ArrayList<>(frame.fields().keySet());
        Collections.shuffle(numbers, order);
        writer.originate(Integer.parseInt(frame.type()), CENTRE, MEMBER, 0);
        for (int number : numbers) {
            String value = frame.fields().get(number);
            writer.put(Field.numbered(number), Frame.buffer(value), 0, value.length());
        }
        return Frame.written(writer, writer.finish());
    }

    private static MessageFactory<IsoMessage> j8583() {
        MessageFactory<IsoMessage> factory = new MessageFactory<>();
        factory.setCharacterEncoding(BYTES);
        factory.setUseBinaryBitmap(true);
        return factory;
    }

    private static IsoType typeOf(int number) {
        return switch (Frame.SHAPES.get(number).prefix()) {
            case 0 -> IsoType.ALPHA;
            case 2 -> IsoType.LLVAR;
            default -> IsoType.LLLVAR;
        };
    }

    /** The view takes a short cut when a message has the shape of the last, so every byte is changed in turn. */
    @Property(seed = "20", tries = 8)
    void aViewFindsTheSameWhateverItLookedAtBefore(@ForAll("purchases") Frame frame) {
        String whole = frame.whole();
        for (int at = 0; at < whole.length(); at++) {
            String changed = Frame.overwrite(whole, at, String.valueOf((char) (whole.charAt(at) ^ 1)));
            view.wrap(Frame.buffer(whole), 0, whole.length());

            view.wrap(Frame.buffer(" " + changed), 1, changed.length());

            assertThat(Frame.fieldsOf(view)).isEqualTo(Frame.fieldsOf(Frame.read(changed)));
            assertThat(view.structuralFault()).isEqualTo(Frame.read(changed).structuralFault());
        }
    }
}
