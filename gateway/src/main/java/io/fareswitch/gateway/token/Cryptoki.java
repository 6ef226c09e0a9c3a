package io.fareswitch.gateway.token;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions of a PKCS#11 library. A CK_ULONG is a long, and a pointer to some is an array. */
@FunctionalInterface
public interface Cryptoki {
    /** Returns the CK_RV. It may take any time. */
    long call(Call call, @Nullable Object... arguments);

    /** Those that are used, with their places in CK_FUNCTION_LIST. */
    enum Call {
        INITIALIZE("C_Initialize", 0),
        FINALIZE("C_Finalize", 1),
        GET_SLOT_LIST("C_GetSlotList", 4),
        GET_TOKEN_INFO("C_GetTokenInfo", 6),
        OPEN_SESSION("C_OpenSession", 12),
        LOGIN("C_Login", 18),
        CREATE_OBJECT("C_CreateObject", 20),
        COPY_OBJECT("C_CopyObject", 21),
        DESTROY_OBJECT("C_DestroyObject", 22),
        GET_ATTRIBUTE_VALUE("C_GetAttributeValue", 24),
        FIND_OBJECTS_INIT("C_FindObjectsInit", 26),
        FIND_OBJECTS("C_FindObjects", 27),
        FIND_OBJECTS_FINAL("C_FindObjectsFinal", 28),
        ENCRYPT_INIT("C_EncryptInit", 29),
        ENCRYPT("C_Encrypt", 30),
        DECRYPT_INIT("C_DecryptInit", 33),
        DECRYPT("C_Decrypt", 34),
        GENERATE_KEY("C_GenerateKey", 58),
        WRAP_KEY("C_WrapKey", 60),
        UNWRAP_KEY("C_UnwrapKey", 61);

        private final String function;
        private final int place;

        Call(String function, int place) {
            this.function = function;
            this.place = place;
        }

        @Override
        public String toString() {
            return function;
        }
    }

    /**
     * Loads a shared library.
     *
     * @throws TokenException if it is no PKCS#11 library for this system
     */
    static Cryptoki load(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new TokenException("there is no PKCS#11 library at " + file);
        }
        // JNA would unpack its own library under the home directory.
        System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
        try {
            if (Native.LONG_SIZE != Long.BYTES) {
                throw new TokenException("a token needs a 64-bit Unix");
            }
            NativeLibrary library = NativeLibrary.getInstance(file.toString());
            PointerByReference found = new PointerByReference();
            if (library.getFunction("C_GetFunctionList").invokeLong(new Object[] {found}) != 0) {
                throw new TokenException(file + " does not give its list of functions");
            }
            return new Loaded(library, found.getValue());
        } catch (LinkageError e) {
            String why = String.valueOf(e.getMessage()).lines().limit(2).reduce("", (a, b) -> a + " " + b);
            throw new TokenException(file + " cannot be loaded as a PKCS#11 library:" + why, e);
        }
    }

    /** It holds the library, which would be unloaded once nothing did. */
    final class Loaded implements Cryptoki {
        private final NativeLibrary library;
        private final Function[] functions;

        private Loaded(NativeLibrary library, Pointer list) {
            this.library = library;
            // The list begins with its version, padded to a pointer's width.
            functions = Stream.of(Call.values())
                    .map(call -> Function.getFunction(list.getPointer((1L + call.place) * Long.BYTES)))
                    .toArray(Function[]::new);
        }

        @Override
        public long call(Call call, @Nullable Object... arguments) {
            return functions[call.ordinal()].invokeLong(arguments);
        }

        @Override
        public String toString() {
            return library.getName();
        }
    }
}
