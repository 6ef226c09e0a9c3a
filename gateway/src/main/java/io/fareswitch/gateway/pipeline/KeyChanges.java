package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.WrappedKey;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.engine.wire.SecurityControl;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.token.TokenException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the events that can change a key through the engine. What the engine has said so far is sealed first, so every
 * message gets the keys that were in force when it was decided, however the events fall into batches.
 */
final class KeyChanges {
    private static final Logger LOG = LoggerFactory.getLogger(KeyChanges.class);

    private final State state;
    private final KeyRings rings;
    private final Runnable sealSoFar;
    private final Consumer<Event> decider;
    private final Event own = new Event();

    KeyChanges(State state, KeyRings rings, Runnable sealSoFar, Consumer<Event> decider) {
        this.state = state;
        this.rings = rings;
        this.sealSoFar = sealSoFar;
        this.decider = decider;
    }

    static boolean concern(Event event) {
        return event.type() == EventType.FRAME
                ? event.messageType() == MessageType.answerTo(MessageType.KEY_RESET)
                        || (event.messageType() == MessageType.NETWORK_ADVICE && asks(event.message()))
                : event.type() == EventType.KEY_MADE;
    }

    /** Whether it is a member's 0820 for a new key. */
    static boolean asks(Message message) {
        return message.type() == MessageType.NETWORK_ADVICE
                && message.number(Field.NETWORK_CODE) == NetworkCode.KEY_RESET;
    }

    /** Loads the keys that recovery or a reload found, dropping those that the configuration has overtaken. */
    void start(long elapsedNs, long wallMs, int utcOffsetMinutes) {
        own.at(elapsedNs, wallMs, utcOffsetMinutes);
        for (int member = 0; member < state.members().count(); member++) {
            for (KeyUse use : KeyUse.values()) {
                if (rings.isOutdated(member, use)) {
                    LOG.warn(
                            "member {} is back on its configured {} key, since its keys were changed", id(member), use);
                    decider.accept(own.keyReconfigured(member, use));
                }
                rings.follow(member, use);
            }
        }
    }

    void decide(Event event) {
        int member = event.member();
        sealSoFar.run();
        WrappedKey granted = event.type() == EventType.FRAME && asks(event.message()) ? make(event) : null;
        decider.accept(event);
        for (KeyUse use : KeyUse.values()) {
            int before = rings.of(member, use).current().generation();
            rings.follow(member, use);
            if (rings.of(member, use).current().generation() != before) {
                String checkValue = String.format("%08X", rings.checkValue(member, use));
                LOG.info("member {} has a new {} key, with check value {}", id(member), use, checkValue);
            }
        }
        // The 0800 comes straight after the 0830, as an event of its own, so that an operator's order is no different.
        if (granted != null) {
            decide(own.keyMade(member, event.link(), useAskedBy(event), granted)
                    .at(event.elapsedNs(), event.wallMs(), event.utcOffsetMinutes()));
        }
    }

    /** The key is made before the 0830, so that the answer is A7 if it cannot be. */
    private @Nullable WrappedKey make(Event request) {
        Algorithm algorithm = rings.grantable(request.member(), request.message());
        try {
            return algorithm == null ? null : rings.make(request.member(), useAskedBy(request), algorithm);
        } catch (TokenException e) {
            request.verdict(Verdict.SECURITY_FAILURE);
            return null;
        }
    }

    private static KeyUse useAskedBy(Event request) {
        return Objects.requireNonNull(KeyUse.of(SecurityControl.kind(request.message())));
    }

    private String id(int member) {
        return state.settings().members().get(member).id();
    }
}
