package io.fareswitch.gateway.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Objects;

/** A message as the simulated members read and write it (JT/T §6.2 to §6.5). It shares nothing with the engine's. */
final class Frame {
    static final int CARD = 2;
    static final int PROCESSING = 3;
    static final int AMOUNT = 4;
    static final int TIME = 7;
    static final int TRACE = 11;
    static final int SETTLEMENT_DATE = 15;
    static final int MERCHANT_TYPE = 18;
    static final int CONDITION = 25;
    static final int ACQUIRER = 32;
    static final int FORWARDER = 33;
    static final int REFERENCE = 37;
    static final int AUTHORISATION = 38;
    static final int RESPONSE = 39;
    static final int TERMINAL = 41;
    static final int MERCHANT = 42;
    static final int CURRENCY = 49;
    static final int DETAILS = 60;
    static final int NETWORK_CODE = 70;
    static final int ORIGINAL = 90;
    static final int FROM_ACCOUNT = 102;
    static final int TO_ACCOUNT = 103;
    static final int MAC = 128;

    static final int REVERSAL = 420;
    static final int KEY_OFFER = 800;
    static final int NETWORK = 820;

    private static final int HEADER = 46;
    private static final String NOT_REJECTED = "00000";

    /** Number and width, where -2 and -3 stand for a length prefix of so many digits. */
    private static final String LAYOUT = "2:-2 3:6 4:12 7:10 11:6 12:6 13:4 15:4 18:4 22:3 23:3 25:2 32:-2 33:-2 37:12 "
            + "38:6 39:2 41:8 42:15 48:-3 49:3 53:16 55:-3 60:-3 70:3 90:42 96:8 100:-2 102:-2 103:-2 121:-3 128:8";

    private static final int[] WIDTHS = new int[MAC + 1];
    private static final int[] NUMERIC = {CARD, PROCESSING, AMOUNT, TIME, TRACE, ACQUIRER, FORWARDER, ORIGINAL};

    static {
        for (String field : LAYOUT.split(" ")) {
            String[] parts = field.split(":");
            WIDTHS[Integer.parseInt(parts[0])] = Integer.parseInt(parts[1]);
        }
    }

    final int type;
    String source = "";
    String destination = "";

    /** Of a message that came back under a reject header; otherwise null. */
    String rejectCode;

    /** The key whose MAC it has, once that is known. */
    MacKey sealedBy;

    private final String[] fields = new String[MAC + 1];

    Frame(int type) {
        this.type = type;
    }

    static String digits(long value, int width) {
        String text = Long.toString(value);
        return "0".repeat(width - text.length()) + text;
    }

    static boolean isReject(byte[] bytes) {
        return bytes.length >= HEADER && !new String(bytes, HEADER - 5, 5, ISO_8859_1).equals(NOT_REJECTED);
    }

    /** Null if the bytes are no message. */
    static Frame parse(byte[] bytes) {
        if (bytes.length < HEADER + 12) {
            return null;
        }
        String text = new String(bytes, ISO_8859_1);
        if (text.charAt(0) != HEADER || !text.startsWith(digits(bytes.length, 4), 2)) {
            return null;
        }
        if (isReject(bytes)) {
            Frame returned = parse(Arrays.copyOfRange(bytes, HEADER, bytes.length));
            if (returned != null) {
                returned.rejectCode = text.substring(HEADER - 5, HEADER);
            }
            return returned;
        }
        try {
            Frame frame = new Frame(Integer.parseInt(text.substring(HEADER, HEADER + 4)));
            frame.destination = text.substring(6, 17).trim();
            frame.source = text.substring(17, 28).trim();
            return frame.readFields(text) ? frame : null;
        } catch (NumberFormatException | IndexOutOfBoundsException malformed) {
            return null;
        }
    }

    private boolean readFields(String text) {
        int bitmap = HEADER + 4;
        int last = text.charAt(bitmap) >= 0x80 ? MAC : 64;
        int at = bitmap + last / 8;
        for (int field = 2; field <= last; field++) {
            if ((text.charAt(bitmap + (field - 1) / 8) & 0x80 >> (field - 1) % 8) != 0) {
                int width = WIDTHS[field];
                if (width == 0) {
                    return false;
                } else if (width < 0) {
                    at -= width;
                    width = Integer.parseInt(text, at + width, at, 10);
                }
                fields[field] = text.substring(at, at + width);
                at += width;
            }
        }
        for (int field : NUMERIC) {
            for (int i = 0; has(field) && i < fields[field].length(); i++) {
                if (!Character.isDigit(fields[field].charAt(i))) {
                    return false;
                }
            }
        }
        return at == text.length();
    }

    byte[] bytes() {
        char[] bitmap = new char[16];
        StringBuilder body = new StringBuilder(256);
        for (int field = 2; field <= MAC; field++) {
            if (has(field)) {
                bitmap[(field - 1) / 8] |= (char) (0x80 >> (field - 1) % 8);
                bitmap[0] |= (char) (field > 64 ? 0x80 : 0);
                body.append(withPrefix(field));
            }
        }
        String message = digits(type, 4) + new String(bitmap, 0, bitmap[0] >= 0x80 ? 16 : 8) + body;
        String header = (char) HEADER + "\2" + digits(HEADER + message.length(), 4) + padded(destination)
                + padded(source) + "\0\0\0\0" + "00000000" + "\0" + NOT_REJECTED;
        return (header + message).getBytes(ISO_8859_1);
    }

    private static String padded(String institution) {
        return institution + " ".repeat(11 - institution.length());
    }

    String withPrefix(int field) {
        return WIDTHS[field] < 0 ? digits(fields[field].length(), -WIDTHS[field]) + fields[field] : fields[field];
    }

    boolean has(int field) {
        return fields[field] != null;
    }

    /** Null if absent. */
    String get(int field) {
        return fields[field];
    }

    Frame put(int field, String value) {
        fields[field] = value;
        return this;
    }

    Frame putAmount(long fen) {
        return put(AMOUNT, digits(fen, 12));
    }

    /** The same fields under another type. */
    Frame as(int otherType) {
        Frame copy = new Frame(otherType);
        System.arraycopy(fields, 0, copy.fields, 0, fields.length);
        copy.source = source;
        copy.destination = destination;
        return copy;
    }

    Frame answer(String code) {
        return as(type + 10).put(RESPONSE, code).put(55, null);
    }

    boolean isAnswer() {
        return type / 10 % 2 == 1;
    }

    /** A 0220, 0420 or 0620, which is stored and forwarded. */
    boolean isAdvice() {
        return type % 100 == 20 && type != NETWORK;
    }

    /** Field 39, or the reject code. */
    String code() {
        return rejectCode == null ? fields[RESPONSE] : rejectCode;
    }

    /** JT/T table A.1, as far as the simulated issuers use it. */
    boolean isApproval() {
        return "00".equals(code()) || "10".equals(code()) || "11".equals(code());
    }

    /** Whether this is the answer to a message, or that message returned (JT/T §6.6.2). */
    boolean answers(Frame asked) {
        return type == (rejectCode == null ? asked.type + 10 : asked.type) && hasStampOf(asked);
    }

    boolean isCopyOf(Frame other) {
        return type == other.type && hasStampOf(other);
    }

    private boolean hasStampOf(Frame other) {
        return fields[TRACE].equals(other.fields[TRACE])
                && fields[TIME].equals(other.fields[TIME])
                && Objects.equals(fields[REFERENCE], other.fields[REFERENCE]);
    }

    long amountFen() {
        return has(AMOUNT) ? Long.parseLong(fields[AMOUNT]) : 0;
    }

    /** Field 60.1. */
    String reason() {
        return fields[DETAILS].substring(0, 4);
    }

    /** What field 90 says to name this message. */
    String identity() {
        return digits(type, 4)
                + fields[TRACE]
                + fields[TIME]
                + digits(Long.parseLong(fields[ACQUIRER]), 11)
                + digits(Long.parseLong(fields[FORWARDER]), 11);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(digits(type, 4));
        for (int field :
                new int[] {PROCESSING, CONDITION, AMOUNT, TIME, TRACE, SETTLEMENT_DATE, RESPONSE, NETWORK_CODE}) {
            text.append(has(field) ? " " + field + "=" + fields[field] : "");
        }
        text.append(type == REVERSAL ? " reason " + reason() : "");
        return text.append(rejectCode == null ? "" : " rejected " + rejectCode).toString();
    }
}
