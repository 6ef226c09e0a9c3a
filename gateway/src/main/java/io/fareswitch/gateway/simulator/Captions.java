package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.replay.entry.Codes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A message in one line, with its card masked. */
public final class Captions {
    private Captions() {}

    public static String of(Message message) {
        Kind kind = MessageType.isAnswer(message.type()) || message.type() >= MessageType.KEY_RESET
                ? null
                : Kind.ofStored(message);
        List<String> parts = new ArrayList<>();
        parts.add(String.format(Locale.ROOT, "%04d", message.type()) + (kind == null ? "" : " " + Codes.words(kind)));
        if (message.has(Field.NETWORK_CODE)) {
            parts.add("code " + message.text(Field.NETWORK_CODE));
        }
        if (message.has(Field.TRACE)) {
            parts.add("trace " + message.text(Field.TRACE));
        }
        if (kind != null && message.has(Field.RETRIEVAL_REFERENCE)) {
            parts.add("reference " + message.text(Field.RETRIEVAL_REFERENCE));
            parts.add("card " + Masks.number(message.text(Field.CARD)));
        }
        if (kind != null && message.has(Field.AMOUNT)) {
            parts.add(Yuan.of(message.number(Field.AMOUNT)) + " yuan");
        }
        if (kind == Kind.REVERSAL && Detail.REASON.isIn(message)) {
            parts.add("reason " + Codes.reason(Detail.REASON.numberIn(message)));
        }
        if (message.has(Field.RESPONSE)) {
            parts.add(Codes.response(message.text(Field.RESPONSE)));
        }
        return Printable.of(String.join(", ", parts));
    }
}
