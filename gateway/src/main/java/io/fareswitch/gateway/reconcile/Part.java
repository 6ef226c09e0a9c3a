package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.card.Yuan;
import java.util.List;
import java.util.Locale;

/** What two records of a transaction can agree or differ in, besides its time. */
enum Part {
    TRACE,
    CARD,
    /** In fen, with no sign. */
    AMOUNT,
    /** One of the words of {@link Natures}. */
    TYPE,
    REFERENCE,
    TERMINAL,
    MERCHANT,
    AUTHORISATION,
    ACQUIRER,
    /** {@link #APPROVED} or {@link #DECLINED}. */
    OUTCOME,
    /** The code in a line of COM. An advice clears whatever it is. */
    RESPONSE,
    /** In fen, positive if it credits the member, as is the next. */
    INTERCHANGE,
    SERVICE_FEE;

    static final List<Part> ALL = List.of(values());
    static final String APPROVED = "approved";
    static final String DECLINED = "declined";

    /** A value as people read it, with a card's number masked. */
    String shown(String value) {
        if (value.isEmpty()) {
            return "";
        }
        return switch (this) {
            case CARD -> CardNumbers.shown(value);
            case AMOUNT, INTERCHANGE, SERVICE_FEE -> Yuan.of(Long.parseLong(value));
            default -> CardNumbers.maskedIn(value);
        };
    }

    /** A spreadsheet drops the zeros before a code. */
    static String withoutZeros(String code) {
        int first = 0;
        while (first < code.length() - 1 && code.charAt(first) == '0') {
            first++;
        }
        return code.substring(first);
    }

    static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
