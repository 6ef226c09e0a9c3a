package io.fareswitch.gateway.token;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The token did not do what it was asked, or cannot be asked now. */
public final class TokenException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private static final Map<Long, String> NAMES = Map.ofEntries(
            entry(0x03L, "SLOT_ID_INVALID"),
            entry(0x05L, "GENERAL_ERROR"),
            entry(0x06L, "FUNCTION_FAILED"),
            entry(0x07L, "ARGUMENTS_BAD"),
            entry(0x13L, "ATTRIBUTE_VALUE_INVALID"),
            entry(0x1BL, "ACTION_PROHIBITED"),
            entry(0x30L, "DEVICE_ERROR"),
            entry(0x31L, "DEVICE_MEMORY"),
            entry(0x32L, "DEVICE_REMOVED"),
            entry(0x54L, "FUNCTION_NOT_SUPPORTED"),
            entry(0x60L, "KEY_HANDLE_INVALID"),
            entry(0x63L, "KEY_TYPE_INCONSISTENT"),
            entry(0x68L, "KEY_FUNCTION_NOT_PERMITTED"),
            entry(0x70L, "MECHANISM_INVALID"),
            entry(0x82L, "OBJECT_HANDLE_INVALID"),
            entry(0xA0L, "PIN_INCORRECT"),
            entry(0xA1L, "PIN_INVALID"),
            entry(0xA2L, "PIN_LEN_RANGE"),
            entry(0xA3L, "PIN_EXPIRED"),
            entry(0xA4L, "PIN_LOCKED"),
            entry(0xB1L, "SESSION_COUNT"),
            entry(0xB3L, "SESSION_HANDLE_INVALID"),
            entry(0xD1L, "TEMPLATE_INCONSISTENT"),
            entry(0xE0L, "TOKEN_NOT_PRESENT"),
            entry(0x101L, "USER_NOT_LOGGED_IN"),
            entry(0x110L, "WRAPPED_KEY_INVALID"),
            entry(0x190L, "CRYPTOKI_NOT_INITIALIZED"));
    private static final long VALUE_INVALID = 0x13;
    private static final Set<Long> OF_ONE_KEY = Set.of(VALUE_INVALID, 0x110L);
    private static final Set<Long> OF_THE_PIN = Set.of(0xA0L, 0xA1L, 0xA2L, 0xA3L, 0xA4L);

    private final long code;

    /** It has no stack, since a busy switch meets one for each message. */
    public TokenException(String message) {
        this(message, 0);
    }

    /** Says what another one meant. */
    public TokenException(String message, Throwable cause) {
        super(message, cause);
        code = 0;
    }

    private TokenException(String message, long code) {
        super(message, null, false, false);
        this.code = code;
    }

    static TokenException of(Cryptoki.Call call, long code) {
        String name = NAMES.containsKey(code) ? "CKR_" + NAMES.get(code) : String.format(Locale.ROOT, "0x%08X", code);
        return new TokenException("the token answered " + call + " with " + name, code);
    }

    /** The token is well, but one key is missing or unfit. */
    public static TokenException ofOneKey(String message) {
        return new TokenException(message, VALUE_INVALID);
    }

    /** Whether the token is well, and the fault is one key's. */
    public boolean isOfOneKey() {
        return OF_ONE_KEY.contains(code);
    }

    boolean isOfThePin() {
        return OF_THE_PIN.contains(code);
    }
}
