package io.fareswitch.engine.purse;

import org.jspecify.annotations.Nullable;

/** Ends the judging of a request, with the response code (JT/T table A.1) that the terminal is to get. */
final class Refusal extends RuntimeException {
    static final String WRONG_MERCHANT = "03";
    static final String OUT_OF_TURN = "12";
    static final String BAD_AMOUNT = "13";
    static final String BAD_CARD = "14";
    static final String NO_SUCH_ISSUER = "15";
    static final String NOT_ACTIVE = "21";
    static final String ALREADY_VOIDED = "22";
    static final String NOT_FOUND = "25";
    static final String FORMAT = "30";
    static final String WRONG_CRYPTOGRAM = "34";
    static final String UNSUPPORTED = "40";
    static final String INSUFFICIENT = "51";
    static final String EXPIRED = "54";
    static final String WRONG_PASSWORD = "55";
    static final String NOT_FOR_CARD = "57";
    static final String NOT_FOR_TERMINAL = "58";
    static final String OVER_LIMIT = "61";
    static final String RESTRICTED = "62";
    static final String OTHER_AMOUNT = "64";
    static final String BATCH_FULL = "65";
    static final String ISSUER_UNAVAILABLE = "91";
    static final String DUPLICATE = "94";
    static final String NO_ROOM = "96";
    static final String NO_SUCH_TERMINAL = "97";
    static final String BAD_MAC = "A0";
    static final String NOT_SIGNED_ON = "C1";

    private static final long serialVersionUID = 1;

    final String code;

    Refusal(String code) {
        super(code, null, false, false);
        this.code = code;
    }

    static void unless(boolean holds, String code) {
        if (!holds) {
            throw new Refusal(code);
        }
    }

    static <T> T ifAbsent(@Nullable T found, String code) {
        if (found == null) {
            throw new Refusal(code);
        }
        return found;
    }
}
