package io.fareswitch.engine.purse.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.EnumMap;
import java.util.Map;

/**
 * A message of JT/T table 32. A BCD value is its digits; any other has one character for each byte, so that text in
 * GB18030 passes unchanged.
 */
public final class PurseMessage {
    public static final int OPERATION = 300;
    public static final int UPLOAD = 320;
    public static final int REVERSAL = 400;
    public static final int SETTLEMENT = 500;
    public static final int MANAGEMENT = 800;
    public static final int SIGN_OFF = 820;

    private static final String USUAL_TPDU = "6000000000";
    private static final String USUAL_HEADER = "612200000000";
    private static final int STATUS_AT = 4;
    private static final int REQUEST_AT = 5;
    private static final int ENCRYPTED_AT = 6;
    private static final int TO_ANSWER = 10;

    private final String tpdu;
    private final int type;
    private final Map<PurseField, String> fields = new EnumMap<>(PurseField.class);
    private String header;

    public PurseMessage(int type) {
        this(USUAL_TPDU, USUAL_HEADER, type);
    }

    /** The TPDU and the header are in hex. */
    public PurseMessage(String tpdu, String header, int type) {
        this.tpdu = tpdu;
        this.header = header;
        this.type = type;
    }

    /** An answer with no fields yet: the TPDU's addresses are swapped, and the header asks for nothing. */
    public PurseMessage answer() {
        String back = tpdu.substring(0, 2) + tpdu.substring(6) + tpdu.substring(2, 6);
        return new PurseMessage(back, header, type + TO_ANSWER).ask(HeaderRequest.NONE);
    }

    /** The same fields under another type. */
    public PurseMessage as(int otherType) {
        PurseMessage copy = new PurseMessage(tpdu, header, otherType);
        copy.fields.putAll(fields);
        return copy;
    }

    public String tpdu() {
        return tpdu;
    }

    public String header() {
        return header;
    }

    public int type() {
        return type;
    }

    /** Whether the type is one that a terminal sends and the centre answers. */
    public boolean isRequest() {
        return switch (type) {
            case OPERATION, UPLOAD, REVERSAL, SETTLEMENT, MANAGEMENT, SIGN_OFF -> true;
            default -> false;
        };
    }

    /** JT/T table 33. */
    public boolean isTest() {
        return header.charAt(STATUS_AT) == '1';
    }

    public boolean isEncrypted() {
        return header.charAt(ENCRYPTED_AT) == '1';
    }

    public HeaderRequest asked() {
        return HeaderRequest.of(header.charAt(REQUEST_AT) - '0');
    }

    public PurseMessage ask(HeaderRequest request) {
        header = header.substring(0, REQUEST_AT) + request.digit() + header.substring(REQUEST_AT + 1);
        return this;
    }

    public boolean has(PurseField field) {
        return fields.containsKey(field);
    }

    /** Empty if the field is absent. */
    public String get(PurseField field) {
        return fields.getOrDefault(field, "");
    }

    /** Of a fixed BCD field; zero if it is absent. */
    public long number(PurseField field) {
        return has(field) ? Long.parseLong(get(field)) : 0;
    }

    public byte[] bytes(PurseField field) {
        return get(field).getBytes(ISO_8859_1);
    }

    public PurseMessage put(PurseField field, String value) {
        if (field.prefixBytes == 0 ? value.length() != field.size : value.length() > field.size) {
            throw new IllegalArgumentException(
                    "field " + field.number + " holds " + field.size + ", not " + value.length());
        }
        fields.put(field, value);
        return this;
    }

    public PurseMessage put(PurseField field, long value) {
        return put(field, Columns.digits(value, field.size));
    }

    public PurseMessage put(PurseField field, byte[] value) {
        return put(field, new String(value, ISO_8859_1));
    }

    /** Takes those of the fields that the other message has. */
    public PurseMessage copy(PurseMessage from, PurseField... which) {
        for (PurseField field : which) {
            if (from.has(field)) {
                fields.put(field, from.get(field));
            }
        }
        return this;
    }

    public PurseMessage remove(PurseField... which) {
        for (PurseField field : which) {
            fields.remove(field);
        }
        return this;
    }

    /** Field 60.2, or -1 if field 60 is too short to have one. */
    public int batch() {
        return control(2, 8);
    }

    /** Field 60.3, or -1 if field 60 is too short to have one. */
    public int networkCode() {
        return control(8, 11);
    }

    public PurseMessage control(int kind, int batch, int networkCode) {
        return put(
                PurseField.CONTROL,
                Columns.digits(kind, 2) + Columns.digits(batch, 6) + Columns.digits(networkCode, 3));
    }

    private int control(int from, int to) {
        String control = get(PurseField.CONTROL);
        return control.length() < to ? -1 : Integer.parseInt(control, from, to, 10);
    }
}
