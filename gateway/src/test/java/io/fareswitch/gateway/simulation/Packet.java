package io.fareswitch.gateway.simulation;

import java.util.Arrays;

/**
 * One copy of a message on its way.
 *
 * @param frame the message as it was sent; null for a reject of something that did not parse
 * @param bytes as they will arrive
 */
record Packet(Frame frame, byte[] bytes, Damage damage) {
    /** Only what a MAC or the syntax can show. JT/T has no defence against the rest. */
    enum Damage {
        NONE(0),
        MAC(Frame.MAC),
        CARD(Frame.CARD),
        AMOUNT(Frame.AMOUNT),
        TRACE(Frame.TRACE),
        RESPONSE(Frame.RESPONSE),
        LETTER_IN_NUMBER(Frame.TIME),
        CUT_SHORT(Frame.TIME);

        private final int field;

        Damage(int field) {
            this.field = field;
        }
    }

    Packet damaged(Dice dice) {
        Damage how = dice.pick(Arrays.stream(Damage.values())
                .filter(each -> frame.has(each.field) && (frame.type < 800 || each.field == Frame.TIME))
                .toList());
        if (how == Damage.CUT_SHORT) {
            return new Packet(frame, Arrays.copyOf(bytes, dice.between(1, bytes.length - 1)), how);
        }
        char[] value = frame.get(how.field).toCharArray();
        // No two traces of a run differ in their first digit alone, so damage never gives another's identity.
        int at = how == Damage.TRACE ? 0 : dice.below(value.length);
        char other = value[at] == '5' ? '0' : '5';
        value[at] = how == Damage.LETTER_IN_NUMBER ? 'X' : other;
        return new Packet(
                frame, frame.as(frame.type).put(how.field, new String(value)).bytes(), how);
    }
}
