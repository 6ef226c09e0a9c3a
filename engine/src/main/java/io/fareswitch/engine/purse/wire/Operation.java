package io.fareswitch.engine.purse.wire;

import java.util.Arrays;
import java.util.Optional;

/** The operations of JT/T table 35, by the last four digits of field 3. */
public enum Operation {
    SALE(1315),
    REPLACEMENT_SALE(1317),
    TOP_UP(1325),
    PASS_TOP_UP(1326),
    PURCHASE(1327),
    PASS_PURCHASE(1328),
    LOAD(1329),
    ANNUAL_CHECK(1331),
    ACTIVATION(1332),
    UNLOCK(1333),
    RETURN_PURCHASE(1355),
    KEY_REPLACEMENT(1360),
    TOP_UP_VOID(2325),
    PASS_TOP_UP_VOID(2326),
    PURCHASE_VOID(2327),
    LOAD_VOID(2329),
    REFUND(3327),
    /** Takes the balance off a card that is being exchanged. The table gives it the code of a purchase. */
    TRANSFER(1327);

    /** The first two digits of field 3. */
    public static final int REQUEST = 80;

    public static final int CONFIRMATION = 81;
    public static final int RETURN = 82;
    public static final int EXCHANGE = 83;

    private static final int CODES = 10_000;

    private final int code;

    Operation(int code) {
        this.code = code;
    }

    public static Optional<Operation> of(int code) {
        return Arrays.stream(values()).filter(each -> each.code == code).findFirst();
    }

    /** The first two digits of a message's field 3. */
    public static int family(PurseMessage message) {
        return (int) message.number(PurseField.PROCESSING_CODE) / CODES;
    }

    /** The last four digits of a message's field 3. */
    public static int code(PurseMessage message) {
        return (int) message.number(PurseField.PROCESSING_CODE) % CODES;
    }

    public static int processingCode(int family, int code) {
        return family * CODES + code;
    }

    public int code() {
        return code;
    }

    public boolean isSale() {
        return this == SALE || this == REPLACEMENT_SALE;
    }

    /** The operation that this one voids, if it is a void. */
    public Optional<Operation> voided() {
        return Optional.ofNullable(
                switch (this) {
                    case TOP_UP_VOID -> TOP_UP;
                    case PASS_TOP_UP_VOID -> PASS_TOP_UP;
                    case PURCHASE_VOID -> PURCHASE;
                    case LOAD_VOID -> LOAD;
                    default -> null;
                });
    }

    /** Whether it gives money back, or changes what protects a card, and so is not for a cashier. */
    public boolean needsAdministrator() {
        return voided().isPresent() || this == REFUND || this == UNLOCK || this == KEY_REPLACEMENT;
    }
}
