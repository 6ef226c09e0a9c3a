package io.fareswitch.replay.entry;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.wire.Card;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/**
 * What a transaction must say of itself; an empty part asks nothing. Zeros in front do not count, since spreadsheets
 * and people drop them. A card is its last 16 digits, unless both sides have more.
 */
public record Query(String reference, String card, String trace, String terminal) {
    /** Field 41 has no more. */
    private static final int TERMINAL_LENGTH = 8;

    /** A part is not of its form. The message says what was wanted. */
    public static final class MistypedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final String part;

        MistypedException(String part, String wanted) {
            super(wanted);
            this.part = part;
        }

        /** The name of the query's component. */
        public String part() {
            return part;
        }
    }

    /**
     * The parts may have been copied from a spreadsheet, or typed with a Chinese keyboard.
     *
     * @throws MistypedException if one is neither empty nor of its form
     */
    public static Query typed(String reference, String card, String trace, String terminal) {
        return new Query(
                checked("reference", reference, "[0-9A-Za-z]{1,12}", "up to 12 letters and digits"),
                checked("card", card.replaceAll("[\\h-]", ""), "[0-9]{1,19}", "up to 19 digits, with none masked"),
                checked("trace", trace, "[0-9]{1,6}", "up to 6 digits"),
                checked("terminal", terminal, ".{1,15}", "up to 15 characters"));
    }

    private static String checked(String part, String given, String pattern, String wanted) {
        String text = Normalizer.normalize(given, Normalizer.Form.NFKC).strip().replaceFirst("^'", "");
        if (!text.isEmpty() && !text.matches(pattern)) {
            throw new MistypedException(part, wanted);
        }
        return text;
    }

    public static Query of(Particulars said) {
        return new Query(said.reference(), said.card(), said.trace(), said.terminal());
    }

    /** Its parts, the most telling first, each in a form that it shares with whatever it matches. */
    public List<String> terms() {
        return List.of(
                bare(reference), bare(last(card, Card.DIGITS)), bare(trace), bare(last(terminal, TERMINAL_LENGTH)));
    }

    public boolean matches(Particulars said) {
        return (reference.isEmpty() || bare(reference).equals(bare(said.reference())))
                && (card.isEmpty() || isCard(said.card()) || isCard(said.payeeCard()))
                && (trace.isEmpty() || bare(trace).equals(bare(said.trace())))
                && (terminal.isEmpty() || isTerminal(said));
    }

    private boolean isCard(String other) {
        return (card.length() > Card.DIGITS && other.length() > Card.DIGITS)
                ? bare(card).equals(bare(other))
                : bare(last(card, Card.DIGITS)).equals(bare(last(other, Card.DIGITS)));
    }

    /** An agent's terminal has its whole number in the merchant's place. */
    private boolean isTerminal(Particulars said) {
        String whole = said.merchant().startsWith("AGT") ? said.merchant().substring(3) : said.terminal();
        return (terminal.length() > TERMINAL_LENGTH && whole.length() > TERMINAL_LENGTH)
                ? bare(terminal).equals(bare(whole))
                : bare(last(terminal, TERMINAL_LENGTH)).equals(bare(last(said.terminal(), TERMINAL_LENGTH)));
    }

    private static String last(String text, int length) {
        return text.substring(Math.max(0, text.length() - length));
    }

    private static String bare(String text) {
        int first = 0;
        while (first < text.length() - 1 && text.charAt(first) == '0') {
            first++;
        }
        return text.substring(first).toUpperCase(Locale.ROOT);
    }

    /** It keeps the card out of logs. */
    @Override
    public String toString() {
        return String.join(" ", reference, Masks.number(card), trace, terminal);
    }
}
