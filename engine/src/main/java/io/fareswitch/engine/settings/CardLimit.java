package io.fareswitch.engine.settings;

import java.util.Locale;

/** The numbers that JT/T table 47 gives each type of card. The defaults are the table's examples, where it has one. */
public enum CardLimit {
    LOW_BALANCE(Unit.YUAN, 1000, 99_999_900),
    TOP_UP_LIMIT(Unit.YUAN, 50_000, 99_999_900),
    BALANCE_LIMIT(Unit.YUAN, 200_000, 99_999_900),
    OFFLINE_LIMIT(Unit.FEN, 20_000, 99_999_999),
    PURCHASE_LIMIT(Unit.FEN, 100_000, 99_999_999),
    VALIDITY_DAYS(Unit.COUNT, 365, 9999),
    DEPOSIT(Unit.YUAN, 0, 25_500),
    LEAST_RIDES(Unit.COUNT, 1, 9999),
    RIDE_PRICE(Unit.FEN, 0, 999_999),
    RIDE_PERCENT(Unit.COUNT, 100, 9999),
    MOST_RIDES(Unit.COUNT, 999_999, 999_999),
    DORMANT_DAYS(Unit.COUNT, 0, 9999),
    LEAST_TOP_UP(Unit.YUAN, 0, 99_999_900),
    TOP_UP_STEP(Unit.YUAN, 0, 999_900);

    /** Money is held in fen, but the table has room only for whole yuan in some places. */
    public enum Unit {
        YUAN,
        FEN,
        COUNT
    }

    private final Unit unit;
    private final long usual;
    private final long most;

    CardLimit(Unit unit, long usual, long most) {
        this.unit = unit;
        this.usual = usual;
        this.most = most;
    }

    /** Its name in the configuration. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Unit unit() {
        return unit;
    }

    public long usual() {
        return usual;
    }

    public long most() {
        return most;
    }
}
