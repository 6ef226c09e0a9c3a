package io.fareswitch.replay.layout;

import java.util.stream.Stream;

/** Segments that the centre reads and may pass on, and never fills in. */
public final class OtherSegments {
    /** JT/T table 102, Q/CUP 006.3 table 37. */
    public static final Layout EXCHANGE = Layout.segment("exchange", 1);

    /** Segment 2 of a dual-message transaction (Q/CUP 006.3 table 38). */
    public static final Layout DEBIT_CHIP = Layout.segment("debit chip", 2);

    /** Segment 2 of a risk notice (Q/CUP 006.3 table 39). */
    public static final Layout NOTICE_CHIP = Layout.segment("notice chip", 2);

    /** Segment 3 in Q/CUP's dialect (table 47). */
    public static final Layout PROVIDERS = Layout.segment("providers", 3);

    private static final int PROVIDER_ROLES = 10;

    static {
        EXCHANGE.text("entry mode of the exchange", 3);
        EXCHANGE.text("authorisation flag", 1);
        EXCHANGE.text("payment service", 2);
        EXCHANGE.number("settlement amount", 12);
        EXCHANGE.text("settlement currency", 3);
        EXCHANGE.number("settlement rate", 8);
        EXCHANGE.number("holder's amount", 12);
        EXCHANGE.text("holder's currency", 3);
        EXCHANGE.number("holder's rate", 8);
        EXCHANGE.signed("net fee", 12);
        EXCHANGE.text("foreign network", 3);
        EXCHANGE.text("reserved by the exchange", 40);
    }

    static {
        take(DEBIT_CHIP, Chip.CRYPTOGRAM, Chip.ENTRY_MODE, Chip.CARD_SEQUENCE);
        takeTerminal(DEBIT_CHIP);
        take(DEBIT_CHIP, Chip.DATE, Chip.COUNTRY);
        DEBIT_CHIP.hex("issuer script results", 42);
        take(
                DEBIT_CHIP,
                Chip.RESPONSE,
                Chip.TYPE,
                Chip.AMOUNT,
                Chip.CURRENCY,
                Chip.CRYPTOGRAM_INFORMATION,
                Chip.OTHER_AMOUNT);
        takeApplication(DEBIT_CHIP);
        take(DEBIT_CHIP, Chip.PRODUCT);
        DEBIT_CHIP.text("reserved by the chip", 6);
    }

    static {
        NOTICE_CHIP.text("cryptogram type", 1);
        take(NOTICE_CHIP, Chip.CRYPTOGRAM, Chip.ENTRY_MODE, Chip.CARD_SEQUENCE, Chip.RESPONSE);
        NOTICE_CHIP.hex("issuer's cryptogram", 16);
        NOTICE_CHIP.text("issuer's cryptogram check", 1);
        takeTerminal(NOTICE_CHIP);
        take(
                NOTICE_CHIP,
                Chip.OTHER_AMOUNT,
                Chip.DATE,
                Chip.COUNTRY,
                Chip.TYPE,
                Chip.AMOUNT,
                Chip.CURRENCY,
                Chip.CRYPTOGRAM_INFORMATION);
        takeApplication(NOTICE_CHIP);
        NOTICE_CHIP.text("reserved by the chip", 30);
    }

    static {
        for (int role = 1; role <= PROVIDER_ROLES; role++) {
            PROVIDERS.text("provider " + role, 11);
            PROVIDERS.signed("fee of provider " + role, 9);
        }
        PROVIDERS.text("reserved for providers", 100);
    }

    private OtherSegments() {}

    private static void takeTerminal(Layout layout) {
        take(
                layout,
                Chip.READ_CAPABILITY,
                Chip.CHIP_CONDITION,
                Chip.TERMINAL_CAPABILITIES,
                Chip.TERMINAL_RESULTS,
                Chip.UNPREDICTABLE_NUMBER,
                Chip.DEVICE_SERIAL,
                Chip.ISSUER_DATA,
                Chip.COUNTER,
                Chip.PROFILE);
    }

    private static void takeApplication(Layout layout) {
        take(layout, Chip.HOLDER_VERIFICATION, Chip.TERMINAL_TYPE, Chip.FILE_NAME, Chip.VERSION, Chip.SEQUENCE_COUNTER);
    }

    private static void take(Layout layout, Column... columns) {
        Stream.of(columns).forEach(layout::like);
    }
}
