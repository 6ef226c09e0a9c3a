package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import java.util.LinkedHashMap;
import java.util.Map;

/** A simulated issuer's accounts. Every card begins with the same balance, and the oldest are forgotten. */
final class Issuer {
    static final long OPENING_FEN = 100_000;

    private static final int REMEMBERED = 100_000;

    private final Map<String, Long> balancesFen = new LinkedHashMap<>();
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /**
     * One request or advice, by its identity.
     *
     * @param movedFen what it now adds to its card
     * @param voided the identity of what it voids; else empty
     */
    private record Entry(
            String card,
            String terminal,
            long amountFen,
            String response,
            long movedFen,
            boolean undone,
            String voided) {
        Entry undone(boolean is) {
            return new Entry(card, terminal, amountFen, response, movedFen, is, voided);
        }
    }

    long balanceOf(String card) {
        return balancesFen.getOrDefault(card, OPENING_FEN);
    }

    /** Returns the response code. */
    String decide(Kind kind, Message message) {
        if (kind == Kind.REVERSAL) {
            return reverse(message);
        }
        Entry known = entries.get(Messages.identity(message));
        if (known != null) {
            return message.type() > MessageType.FINANCIAL ? known.response : "94";
        }
        String card = message.text(Field.CARD);
        long fen = message.number(Field.AMOUNT);
        boolean voids = kind.isVoid() || kind == Kind.AUTHORISATION_VOID;
        long movedFen = voids ? 0 : direction(kind) * fen;
        String response = Messages.APPROVED;
        if (voids) {
            response = undo(message, "22");
        } else if (message.type() <= MessageType.FINANCIAL && (fen % 100 == 51 || balanceOf(card) + movedFen < 0)) {
            response = "51";
        } else {
            move(card, movedFen);
        }
        String terminal = message.has(Field.TERMINAL) ? message.text(Field.TERMINAL) : "";
        String voided = voids ? message.text(Field.ORIGINAL) : "";
        remember(
                entries, Messages.identity(message), new Entry(card, terminal, fen, response, movedFen, false, voided));
        return response;
    }

    /** JT/T §5.1.3.2.3: a reversal that comes again moves nothing. */
    private String reverse(Message reversal) {
        Entry original = entries.get(reversal.text(Field.ORIGINAL));
        String response = undo(reversal, Messages.APPROVED);
        Entry voided = original == null || original.undone ? null : entries.get(original.voided);
        if (original != null && voided != null && response.equals(Messages.APPROVED)) {
            move(voided.card, voided.movedFen);
            entries.put(original.voided, voided.undone(false));
        }
        return response;
    }

    /** JT/T table 5. */
    private String undo(Message message, String ifUndone) {
        Entry original = entries.get(message.text(Field.ORIGINAL));
        if (original == null) {
            return "25";
        } else if (!original.card.equals(message.text(Field.CARD))) {
            return "14";
        } else if (original.amountFen != message.number(Field.AMOUNT)) {
            return "64";
        } else if (!original.terminal.equals(message.text(Field.TERMINAL))) {
            return "97";
        } else if (!original.response.equals(Messages.APPROVED)) {
            return "12";
        } else if (original.undone) {
            return ifUndone;
        }
        move(original.card, -original.movedFen);
        entries.put(message.text(Field.ORIGINAL), original.undone(true));
        return Messages.APPROVED;
    }

    private static int direction(Kind kind) {
        return switch (kind) {
            case PURCHASE, COMPLETION, COMPLETION_ADVICE, AUTHORISATION, LOAD, TRANSFER_LOAD -> -1;
            case REFUND, CASH_LOAD -> 1;
            default -> 0;
        };
    }

    private void move(String card, long fen) {
        remember(balancesFen, card, balanceOf(card) + fen);
    }

    private static <T> void remember(Map<String, T> map, String key, T value) {
        map.put(key, value);
        if (map.size() > REMEMBERED) {
            map.remove(map.keySet().iterator().next());
        }
    }
}
