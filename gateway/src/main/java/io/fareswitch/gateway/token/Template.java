package io.fareswitch.gateway.token;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Attributes of a key. */
public final class Template {
    private static final long SECRET_KEY = 4;
    private static final long DES2 = 0x14;
    /** A CK_ATTRIBUTE is a type, a pointer and a length. */
    private static final int ENTRY_BYTES = 3 * Long.BYTES;

    private final Map<Attribute, byte[]> values = new EnumMap<>(Attribute.class);

    /** Each is a CKA_ of the standard. */
    public enum Attribute {
        CLASS(0),
        TOKEN(1),
        PRIVATE(2),
        LABEL(3),
        VALUE(0x11),
        KEY_TYPE(0x100),
        ID(0x102),
        SENSITIVE(0x103),
        ENCRYPT(0x104),
        DECRYPT(0x105),
        WRAP(0x106),
        UNWRAP(0x107),
        SIGN(0x108),
        VERIFY(0x10A),
        DERIVE(0x10C),
        EXTRACTABLE(0x162);

        final long type;

        Attribute(long type) {
            this.type = type;
        }
    }

    /** What finds the secret keys that the token keeps. */
    public static Template kept() {
        return new Template().number(Attribute.CLASS, SECRET_KEY).flag(Attribute.TOKEN, true);
    }

    /** A double-length DES key that lasts as long as its session, can only encrypt, and can never be read. */
    public static Template secret() {
        return new Template()
                .number(Attribute.CLASS, SECRET_KEY)
                .number(Attribute.KEY_TYPE, DES2)
                .flag(Attribute.TOKEN, false)
                .flag(Attribute.PRIVATE, true)
                .flag(Attribute.SENSITIVE, true)
                .flag(Attribute.EXTRACTABLE, false)
                .flag(Attribute.ENCRYPT, true)
                .flag(Attribute.DECRYPT, false)
                .flag(Attribute.WRAP, false)
                .flag(Attribute.UNWRAP, false)
                .flag(Attribute.SIGN, false)
                .flag(Attribute.VERIFY, false)
                .flag(Attribute.DERIVE, false);
    }

    public Template flag(Attribute attribute, boolean value) {
        return bytes(attribute, new byte[] {(byte) (value ? 1 : 0)});
    }

    public Template text(Attribute attribute, String value) {
        return bytes(attribute, value.getBytes(StandardCharsets.UTF_8));
    }

    public Template bytes(Attribute attribute, byte[] value) {
        values.put(attribute, value);
        return this;
    }

    private Template number(Attribute attribute, long value) {
        return bytes(
                attribute,
                ByteBuffer.allocate(Long.BYTES)
                        .order(ByteOrder.nativeOrder())
                        .putLong(value)
                        .array());
    }

    /** Lends it out as a C array and its length, and wipes that afterwards. */
    void lend(BiConsumer<Pointer, Long> use) {
        long at = (long) values.size() * ENTRY_BYTES;
        try (Memory memory = new Memory(
                at + values.values().stream().mapToLong(Template::padded).sum())) {
            long entry = 0;
            for (Map.Entry<Attribute, byte[]> each : values.entrySet()) {
                byte[] value = each.getValue();
                long[] fields = {each.getKey().type, Pointer.nativeValue(memory) + at, value.length};
                memory.write(entry, fields, 0, fields.length);
                memory.write(at, value, 0, value.length);
                entry += ENTRY_BYTES;
                at += padded(value);
            }
            try {
                use.accept(memory, (long) values.size());
            } finally {
                memory.clear();
            }
        }
    }

    private static long padded(byte[] value) {
        return (value.length / Long.BYTES + 1L) * Long.BYTES;
    }
}
