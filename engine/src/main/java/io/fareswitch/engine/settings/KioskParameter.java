package io.fareswitch.engine.settings;

import java.util.Locale;

/** The management parameters of JT/T table 41 that all terminals share, in its order. Values are as on the wire. */
public enum KioskParameter {
    HOST(0, ""),
    PORT(0, ""),
    BACKUP_HOST(0, ""),
    BACKUP_PORT(0, ""),
    VERSION_HOST(0, ""),
    VERSION_PORT(0, ""),
    USE_BACKUP(1, "0"),
    SETTLE_BY(6, "235959"),
    BATCH_COUNT_LIMIT(0, "0"),
    SINGLE_LIMIT(0, "200000"),
    RECEIPT_COPIES(1, "1"),
    SELL_LOCKED_CARDS(1, "0"),
    CUSTOMER_RECEIPT_FIRST(1, "0"),
    CARD_UPGRADE(1, "0"),
    ONLINE_THRESHOLD(6, "20000"),
    ONLINE_ONLY(1, "0"),
    UPGRADE(1, "0"),
    BATCH_AMOUNT_LIMIT(12, "0"),
    CERTIFICATE_VERSION(15, "0");

    private final int width;
    private final String usual;

    KioskParameter(int width, String usual) {
        this.width = width;
        this.usual = usual;
    }

    /** Its name in the configuration. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** In digits; zero for an item that carries its own length. */
    public int width() {
        return width;
    }

    public String usual() {
        return usual;
    }
}
