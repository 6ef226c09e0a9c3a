package io.fareswitch.bench.rival;

import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import com.solab.iso8583.IsoValue;
import com.solab.iso8583.MessageFactory;
import com.solab.iso8583.parse.FieldParseInfo;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Header;
import java.io.UnsupportedEncodingException;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The member link on j8583, set up for speed: it knows only the fields that the traffic uses, and keeps each as a
 * string, so that no number or date is converted and converted back.
 */
public final class IsoCodec {
    private static final String ENCODING = "ISO-8859-1";
    private static final int[] DIGIT_FIELDS = {2, 3, 4, 7, 11, 12, 13, 15, 18, 22, 23, 25, 32, 33, 70, 90, 100};
    private static final int[] OTHER_FIELDS = {37, 38, 39, 41, 42, 43, 49, 55, 60, 128};
    private static final int[] IN_REQUESTS = {2, 3, 4, 7, 11, 18, 25, 32, 33, 37, 41, 42, 49, 128};
    private static final int[] IN_ANSWERS = {7, 11, 32, 33, 39, 128};
    private static final int[] IN_NETWORK_ADVICES = {7, 11, 70};
    private static final int[] IN_MAC = {2, 3, 4, 7, 11, 18, 25, 32, 33, 38, 39, 41, 42, 90};
    private static final int TOTAL_LENGTH = 2;
    private static final int DESTINATION = 6;
    private static final int SOURCE = 17;
    private static final int CODE_WIDTH = 11;

    private final MessageFactory<IsoMessage> factory = new MessageFactory<>();
    private final byte[] centre = padded(Member.CENTRE);
    private final List<byte[]> codes =
            Member.ALL.stream().map(member -> padded(member.id())).toList();

    public IsoCodec() {
        factory.setCharacterEncoding(ENCODING);
        factory.setUseBinaryBitmap(true);
        Map<Integer, FieldParseInfo> guide = new HashMap<>();
        for (int[] numbers : List.of(DIGIT_FIELDS, OTHER_FIELDS)) {
            for (int number : numbers) {
                Field field = Objects.requireNonNull(Field.numbered(number));
                IsoType type = List.of(IsoType.ALPHA, IsoType.ALPHA, IsoType.LLVAR, IsoType.LLLVAR)
                        .get(field.prefix());
                int length = field.prefix() == 0 ? field.limit() : 0;
                guide.put(number, FieldParseInfo.getInstance(type, length, ENCODING, false));
            }
        }
        for (int type : new int[] {0x200, 0x210, 0x420, 0x430, 0x820}) {
            factory.setParseMap(type, guide);
        }
    }

    /** Parses a member's message, and checks its addresses, its mandatory fields and its digits. */
    public IsoMessage read(byte[] bytes, Member sender) throws ParseException, UnsupportedEncodingException {
        IsoMessage message = factory.parseMessage(bytes, Header.LENGTH, true);
        if (!names(bytes, DESTINATION, centre) || !names(bytes, SOURCE, codes.get(sender.number()))) {
            throw new ParseException("the header has a wrong address", 0);
        }
        int[] mandatory = isAnswer(message) ? IN_ANSWERS : IN_REQUESTS;
        if (!message.hasEveryField(message.getType() == 0x820 ? IN_NETWORK_ADVICES : mandatory)) {
            throw new ParseException("a mandatory field is missing", 0);
        }
        for (int number : DIGIT_FIELDS) {
            String value = message.hasField(number) ? message.getObjectValue(number) : "";
            for (int i = 0; i < value.length(); i++) {
                if (value.charAt(i) < '0' || value.charAt(i) > '9') {
                    throw new ParseException("field " + number + " is not digits", i);
                }
            }
        }
        return message;
    }

    /** The message from the centre to a member, without the frame's prefix. */
    public byte[] write(IsoMessage message, Member receiver) {
        byte[] bytes = message.writeData();
        for (int i = 3, rest = bytes.length; i >= 0; i--, rest /= 10) {
            bytes[TOTAL_LENGTH + i] = (byte) ('0' + rest % 10);
        }
        System.arraycopy(codes.get(receiver.number()), 0, bytes, DESTINATION, CODE_WIDTH);
        System.arraycopy(centre, 0, bytes, SOURCE, CODE_WIDTH);
        return bytes;
    }

    /** Sets a field of fixed length. */
    public static void set(IsoMessage message, int number, String value) {
        message.setValue(number, value, IsoType.ALPHA, value.length());
    }

    /** Adds fields 15 and 100, as the centre does to what it forwards. */
    public static void amend(IsoMessage request, String settlementDate, Member issuer) {
        set(request, 15, settlementDate);
        request.setValue(100, issuer.id(), IsoType.LLVAR, 0);
    }

    static boolean isAnswer(IsoMessage message) {
        return (message.getType() & 0x10) != 0;
    }

    /** Writes the text that the MAC covers, and returns its length. */
    static int macText(IsoMessage message, byte[] text) {
        int at = 0;
        for (int shift = 12; shift >= 0; shift -= 4) {
            text[at++] = (byte) ('0' + (message.getType() >> shift & 0xF));
        }
        for (int number : IN_MAC) {
            IsoValue<String> field = message.getField(number);
            if (field != null) {
                String value = field.getValue();
                text[at++] = ' ';
                if (field.getType() == IsoType.LLVAR) {
                    text[at++] = (byte) ('0' + value.length() / 10);
                    text[at++] = (byte) ('0' + value.length() % 10);
                }
                at = appendNormalised(value, number == 90 ? 20 : value.length(), text, at);
            }
        }
        return at;
    }

    private static int appendNormalised(String value, int length, byte[] text, int from) {
        int at = from;
        for (int i = 0; i < length; i++) {
            char c = value.charAt(i);
            if ((c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || c == ',' || c == '.') {
                text[at++] = (byte) c;
            } else if (c >= 'a' && c <= 'z') {
                text[at++] = (byte) (c - 'a' + 'A');
            } else if (c == ' ' && text[at - 1] != ' ') {
                text[at++] = ' ';
            }
        }
        return text[at - 1] == ' ' ? at - 1 : at;
    }

    private static boolean names(byte[] header, int offset, byte[] code) {
        return Arrays.equals(header, offset, offset + CODE_WIDTH, code, 0, CODE_WIDTH);
    }

    private static byte[] padded(String code) {
        return String.format("%-11s", code).getBytes(StandardCharsets.US_ASCII);
    }
}
