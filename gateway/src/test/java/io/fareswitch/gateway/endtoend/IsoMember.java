package io.fareswitch.gateway.endtoend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import com.solab.iso8583.MessageFactory;
import com.solab.iso8583.parse.FieldParseInfo;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.text.ParseException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.params.KeyParameter;

/** A member's link, built on j8583 and Bouncy Castle. It shares no code with the switch. */
final class IsoMember implements AutoCloseable {
    private static final int HEADER = 46;
    private static final int LLVAR = -2;
    private static final int LLLVAR = -3;
    private static final int[] IN_MAC = {2, 3, 4, 7, 11, 18, 25, 28, 32, 33, 38, 39, 41, 42, 90, 102, 103};

    /** Pairs of field number and length. */
    private static final int[][] FIELDS = {
        {2, LLVAR},
        {3, 6},
        {4, 12},
        {7, 10},
        {11, 6},
        {12, 6},
        {13, 4},
        {15, 4},
        {18, 4},
        {22, 3},
        {23, 3},
        {25, 2},
        {32, LLVAR},
        {33, LLVAR},
        {37, 12},
        {38, 6},
        {39, 2},
        {41, 8},
        {42, 15},
        {43, 40},
        {49, 3},
        {59, LLLVAR},
        {60, LLLVAR},
        {70, 3},
        {90, 42},
        {100, LLVAR},
        {121, LLLVAR},
        {128, 8}
    };

    private static final Map<Integer, FieldParseInfo> GUIDE = guide();

    private final MessageFactory<IsoMessage> factory = new MessageFactory<>();
    private final String id;
    private final Mac mac;
    private final Socket socket;
    private final DataInputStream in;
    /** A sign-on outlives its link, so what is owed to the member may come before the answer to a new one. */
    private final Deque<IsoMessage> early = new ArrayDeque<>();

    private boolean checksMacs = true;

    /** Connects and signs on. */
    IsoMember(String id, int port, Mac mac, String key) throws Exception {
        this(id, new Socket(InetAddress.getLoopbackAddress(), port), mac, key);
    }

    IsoMember(String id, Socket socket, Mac mac, String key) throws Exception {
        this.id = id;
        this.mac = mac;
        mac.init(new KeyParameter(HexFormat.of().parseHex(key)));
        factory.setCharacterEncoding(ISO_8859_1.name());
        factory.setUseBinaryBitmap(true);
        IntStream.of(0x100, 0x200, 0x210, 0x220, 0x420, 0x430, 0x820, 0x830)
                .forEach(type -> factory.setParseMap(type, GUIDE));
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) TimeUnit.SECONDS.toMillis(Fareswitch.PATIENCE_S));
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        send(put(originate(0x820, 999_999), 70, "001"));
        IsoMessage first = read();
        for (; first.getType() != 0x830; first = read()) {
            early.add(first);
        }
        assertThat(text(first, 39)).isEqualTo("00");
    }

    void trustEverything() {
        checksMacs = false;
    }

    IsoMessage purchase(int trace, String card, long fen) {
        IsoMessage purchase = originate(0x200, trace);
        put(purchase, 2, card);
        put(purchase, 3, "000000");
        put(purchase, 4, String.format(Locale.ROOT, "%012d", fen));
        put(purchase, 18, "4111");
        put(purchase, 22, "072");
        put(purchase, 23, "001");
        put(purchase, 25, "00");
        put(purchase, 32, "48022900");
        put(purchase, 37, "RRN000" + text(purchase, 11));
        put(purchase, 41, "Gate-7");
        put(purchase, 42, "290000041110001");
        put(purchase, 49, "156");
        return put(purchase, 60, "0000" + "06100300000");
    }

    IsoMessage reversalOf(IsoMessage purchase, int trace) {
        IsoMessage reversal = originate(0x420, trace);
        reversal.copyFieldsFrom(purchase, 2, 3, 4, 18, 22, 23, 25, 32, 37, 41, 42, 49);
        put(reversal, 60, "4351" + "06100300000");
        return put(reversal, 90, "0200" + text(purchase, 11) + text(purchase, 7) + "00048022900" + "000" + id);
    }

    void answer(IsoMessage request, String response) throws IOException {
        IsoMessage answer = factory.newMessage(request.getType() + 0x10);
        answer.copyFieldsFrom(request, 2, 3, 4, 7, 11, 15, 18, 25, 32, 33, 37, 41, 42, 49, 70, 90, 100);
        if (request.getType() <= 0x200 && response.equals("00")) {
            put(answer, 38, "AUTH01");
        }
        send(put(answer, 39, response));
    }

    /** Has the issuer approve a purchase. */
    IsoMessage buys(IsoMember issuer, int trace, String card, long fen) throws Exception {
        IsoMessage purchase = purchase(trace, card, fen);
        send(purchase);
        issuer.answer(issuer.receive(0x200), "00");
        assertThat(text(receive(0x210), 39)).isEqualTo("00");
        return purchase;
    }

    /** The response code of a message that the centre answers itself. */
    String gets(IsoMessage message) throws Exception {
        send(message);
        return text(receive(message.getType() + 0x10), 39);
    }

    /** The reject code in the header of the next frame. */
    String rejectOf(IsoMessage message) throws IOException {
        send(message);
        byte[] frame = in.readNBytes(Integer.parseInt(new String(in.readNBytes(4), ISO_8859_1)));
        return new String(frame, 41, 5, ISO_8859_1);
    }

    void send(IsoMessage message) throws IOException {
        if (message.getType() < 0x800) {
            put(message, 128, macOf(message));
        }
        String body = new String(message.writeData(), ISO_8859_1);
        String length = String.format(Locale.ROOT, "%04d", HEADER + body.length());
        String header = "\56\2" + length + "00010000   " + id + "   " + "\0\0\0" + "\0" + "00000000" + "\0" + "00000";
        socket.getOutputStream().write((length + header + body).getBytes(ISO_8859_1));
    }

    /** The next message but for the centre's echoes and notices, which are answered. Its MAC is checked. */
    IsoMessage receive() throws IOException, ParseException {
        return early.isEmpty() ? read() : early.remove();
    }

    private IsoMessage read() throws IOException, ParseException {
        byte[] length = new byte[4];
        in.readFully(length);
        byte[] frame = new byte[Integer.parseInt(new String(length, ISO_8859_1))];
        in.readFully(frame);
        if (frame.length == 0) {
            return read();
        }
        assertThat(new String(frame, 6, 22, ISO_8859_1)).isEqualTo(id + "   " + "00010000   ");
        assertThat(new String(frame, 41, 5, ISO_8859_1)).as("reject code").isEqualTo("00000");
        IsoMessage message = factory.parseMessage(frame, HEADER);
        if (message.getType() == 0x820) {
            answer(message, "00");
            return read();
        }
        if (message.getType() < 0x800 && checksMacs) {
            assertThat(text(message, 128)).as("MAC").isEqualTo(macOf(message));
        }
        return message;
    }

    IsoMessage receive(int type) throws IOException, ParseException {
        IsoMessage message = receive();
        assertThat(Integer.toHexString(message.getType())).as("message type").isEqualTo(Integer.toHexString(type));
        return message;
    }

    static String text(IsoMessage message, int field) {
        return message.getField(field).toString();
    }

    private IsoMessage originate(int type, int trace) {
        IsoMessage message = factory.newMessage(type);
        put(
                message,
                7,
                LocalDateTime.now(ZoneId.of("Asia/Shanghai")).format(DateTimeFormatter.ofPattern("MMddHHmmss")));
        put(message, 11, String.format(Locale.ROOT, "%06d", trace));
        return put(message, 33, id);
    }

    private String macOf(IsoMessage message) {
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, "%04x", message.getType()));
        for (int field : IN_MAC) {
            if (message.hasField(field)) {
                String value = text(message, field);
                boolean prefixed = GUIDE.get(field).getType() == IsoType.LLVAR;
                text.append(' ')
                        .append(prefixed ? String.format(Locale.ROOT, "%02d", value.length()) : "")
                        .append(field == 90 ? value.substring(0, 20) : value);
            }
        }
        byte[] bytes = text.toString()
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z0-9,. ]", "")
                .replaceAll(" +", " ")
                .strip()
                .getBytes(ISO_8859_1);
        byte[] result = new byte[4];
        mac.update(bytes, 0, bytes.length);
        mac.doFinal(result, 0);
        return HexFormat.of().withUpperCase().formatHex(result);
    }

    private static IsoMessage put(IsoMessage message, int field, String value) {
        FieldParseInfo format = GUIDE.get(field);
        return message.setValue(field, value, format.getType(), format.getLength());
    }

    private static Map<Integer, FieldParseInfo> guide() {
        Map<Integer, FieldParseInfo> guide = new HashMap<>();
        for (int[] field : FIELDS) {
            IsoType type = field[1] == LLVAR ? IsoType.LLVAR : field[1] == LLLVAR ? IsoType.LLLVAR : IsoType.ALPHA;
            guide.put(field[0], FieldParseInfo.getInstance(type, Math.max(0, field[1]), ISO_8859_1.name(), false));
        }
        return guide;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
