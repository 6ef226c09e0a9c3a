package io.fareswitch.gateway.token;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.fareswitch.gateway.token.Cryptoki.Call;
import io.fareswitch.gateway.token.Template.Attribute;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One logged-in session, for one thread at a time. Every cipher is triple DES, and every failure a TokenException. */
public final class Session {
    public static final int BLOCK = 8;

    private static final long DES2_KEY_GEN = 0x130;
    private static final long DES3_ECB = 0x132;
    private static final long DES3_CBC = 0x133;
    private static final int MAX_ATTRIBUTE = 1024;
    private static final int FOUND_AT_ONCE = 64;

    private final Cryptoki library;
    private final long handle;
    private final long connection;
    private final long[] ecb = {DES3_ECB, 0, 0};
    private final Memory zeroVector = new Memory(BLOCK);
    private final long[] cbc = {DES3_CBC, Pointer.nativeValue(zeroVector), BLOCK};

    Session(Cryptoki library, long handle, long connection) {
        this.library = library;
        this.handle = handle;
        this.connection = connection;
    }

    /** Objects' handles hold in all sessions that give the same number, which is never 0, and in no others. */
    public long connection() {
        return connection;
    }

    /** In ECB. */
    public byte[] encrypt(long key, byte[] blocks) {
        call(Call.ENCRYPT_INIT, handle, ecb, key);
        return crypt(Call.ENCRYPT, blocks);
    }

    public byte[] decrypt(long key, byte[] blocks) {
        call(Call.DECRYPT_INIT, handle, ecb, key);
        return crypt(Call.DECRYPT, blocks);
    }

    /** The last block of CBC from a vector of zeros. */
    public byte[] chain(long key, byte[] blocks) {
        zeroVector.clear();
        call(Call.ENCRYPT_INIT, handle, cbc, key);
        return Arrays.copyOfRange(crypt(Call.ENCRYPT, blocks), blocks.length - BLOCK, blocks.length);
    }

    public long generate(Template template) {
        long[] key = {0};
        long[] mechanism = {DES2_KEY_GEN, 0, 0};
        template.lend((array, count) -> call(Call.GENERATE_KEY, handle, mechanism, array, count, key));
        return key[0];
    }

    /** The two blocks of a key, in ECB under another. */
    public byte[] wrap(long master, long key) {
        byte[] wrapped = new byte[2 * BLOCK];
        long[] length = {wrapped.length};
        call(Call.WRAP_KEY, handle, ecb, master, key, wrapped, length);
        return whole(Call.WRAP_KEY, wrapped, length[0]);
    }

    public long unwrap(long master, byte[] wrapped, Template template) {
        long[] key = {0};
        template.lend((array, count) ->
                call(Call.UNWRAP_KEY, handle, ecb, master, wrapped, (long) wrapped.length, array, count, key));
        return key[0];
    }

    public long create(Template template) {
        long[] key = {0};
        template.lend((array, count) -> call(Call.CREATE_OBJECT, handle, array, count, key));
        return key[0];
    }

    /** A copy that lasts as long as this session, whatever becomes of the original. */
    public long copy(long key) {
        long[] copy = {0};
        new Template()
                .flag(Attribute.TOKEN, false)
                .lend((array, count) -> call(Call.COPY_OBJECT, handle, key, array, count, copy));
        return copy[0];
    }

    public void destroy(long key) {
        call(Call.DESTROY_OBJECT, handle, key);
    }

    public List<Long> find(Template template) {
        template.lend((array, count) -> call(Call.FIND_OBJECTS_INIT, handle, array, count));
        List<Long> all = new ArrayList<>();
        long[] some = new long[FOUND_AT_ONCE];
        long[] count = {0};
        do {
            call(Call.FIND_OBJECTS, handle, some, (long) some.length, count);
            Arrays.stream(some, 0, (int) count[0]).forEach(all::add);
        } while (count[0] > 0);
        call(Call.FIND_OBJECTS_FINAL, handle);
        return all;
    }

    public boolean flag(long key, Attribute attribute) {
        return !Arrays.equals(read(key, attribute), new byte[1]);
    }

    public String text(long key, Attribute attribute) {
        return new String(read(key, attribute), StandardCharsets.UTF_8);
    }

    private byte[] read(long key, Attribute attribute) {
        try (Memory value = new Memory(MAX_ATTRIBUTE)) {
            long[] entry = {attribute.type, Pointer.nativeValue(value), MAX_ATTRIBUTE};
            call(Call.GET_ATTRIBUTE_VALUE, handle, key, entry, 1L);
            return value.getByteArray(0, (int) entry[2]);
        }
    }

    private byte[] crypt(Call call, byte[] in) {
        byte[] out = new byte[in.length];
        long[] length = {out.length};
        call(call, handle, in, (long) in.length, out, length);
        return whole(call, out, length[0]);
    }

    private static byte[] whole(Call call, byte[] out, long length) {
        if (length != out.length) {
            throw new TokenException("the token answered " + call + " with " + length + " bytes, not " + out.length);
        }
        return out;
    }

    private void call(Call call, @Nullable Object... arguments) {
        Connection.require(call, library.call(call, arguments));
    }
}
