package io.fareswitch.gateway.pipeline;

import com.lmax.disruptor.EventPoller;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.Syntax;
import io.fareswitch.gateway.crypto.MacBatch;
import io.fareswitch.gateway.crypto.PinBlock;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.pipeline.KeyRings.LoadedKey;
import io.fareswitch.gateway.pipeline.KeyRings.Ring;
import io.fareswitch.gateway.token.TokenException;
import java.nio.ByteOrder;

/**
 * The first stage: checks each frame's syntax, MAC and PIN block, and stamps the verdict on its event. It runs ahead of
 * the engine, so it only says which generation of a key matched. Whether that one counts is for the engine to judge.
 */
final class Unsealer implements EventPoller.Handler<Event> {
    private final KeyRings rings;
    private final SecurityModule keys;
    private final Syntax syntax;
    private final long[] memberCodes = new long[Settings.MAX_MEMBERS];
    private final MacBatch batch = new MacBatch();
    private final MacBatch single = new MacBatch();
    private final Event[] waiting = new Event[MacBatch.CAPACITY];
    private final PinBlock pin = new PinBlock();

    Unsealer(Settings settings, KeyRings rings) {
        this.rings = rings;
        keys = rings.module();
        syntax = new Syntax(Institution.of(settings.centre()), settings.production());
        know(settings);
    }

    void know(Settings settings) {
        for (int member = 0; member < settings.members().size(); member++) {
            memberCodes[member] = Institution.of(settings.members().get(member).id());
        }
    }

    /** Stops after each full batch, so that the next stage finds the frames still in the cache. */
    @Override
    public boolean onEvent(Event event, long sequence, boolean endOfBatch) {
        if (event.type() == EventType.FRAME) {
            unseal(event);
        }
        if (batch.isFull() || endOfBatch) {
            judgeBatch();
            return false;
        }
        return true;
    }

    private void unseal(Event event) {
        Message message = event.message();
        int member = event.member();
        int rejectCode = syntax.check(message, memberCodes[member]);
        if (rejectCode != RejectCode.NONE) {
            event.malformed(rejectCode);
        } else if (!MessageType.carriesMac(message.type())) {
            if (KeyChanges.asks(message) && rings.grantable(member, message) == null) {
                event.verdict(Verdict.SECURITY_FAILURE);
            }
        } else if (!message.has(Field.MAC)) {
            event.verdict(Verdict.BAD_MAC);
        } else if (message.type() == MessageType.answerTo(MessageType.KEY_RESET)) {
            judgeKeyAnswer(event);
        } else {
            waiting[batch.add(rings.of(member, KeyUse.MAC).current().handle(), message)] = event;
        }
    }

    private void judgeBatch() {
        keys.mac(batch);
        for (int place = 0; place < batch.size(); place++) {
            Event event = waiting[place];
            try {
                judge(event, place);
            } catch (TokenException e) {
                event.verdict(Verdict.UNVERIFIABLE);
            }
        }
        batch.clear();
    }

    private void judge(Event event, int place) {
        Message message = event.message();
        Ring ring = rings.of(event.member(), KeyUse.MAC);
        if (!batch.isComputed(place)) {
            event.verdict(Verdict.UNVERIFIABLE);
        } else if (field128(message) == batch.field128(place)) {
            onAuthentic(event, ring.current());
        } else if (isUnder(ring.pending(), message)) {
            onAuthentic(event, ring.pending());
        } else if (isUnder(ring.previous(), message)) {
            onAuthentic(event, ring.previous());
        } else {
            event.verdict(Verdict.BAD_MAC);
        }
    }

    /** Advices and reversals are stored without their PINs, so only a request's is looked at. */
    private void onAuthentic(Event event, LoadedKey macKey) {
        Message message = event.message();
        LoadedKey pinKey = LoadedKey.NONE;
        Verdict verdict = Verdict.AUTHENTIC;
        if ((message.type() == MessageType.FINANCIAL || message.type() == MessageType.AUTHORISATION)
                && PinFields.areIn(message)) {
            Ring ring = rings.of(event.member(), KeyUse.PIN);
            pinKey = pinKeyOf(message, ring);
            if (!pinKey.exists()) {
                verdict = ring.current().exists() ? Verdict.BAD_PIN : Verdict.SECURITY_FAILURE;
            }
        }
        event.verdict(verdict).generations(macKey.generation(), pinKey.generation());
    }

    private LoadedKey pinKeyOf(Message message, Ring ring) {
        if (holdsPin(ring.current(), message)) {
            return ring.current();
        }
        if (holdsPin(ring.pending(), message)) {
            return ring.pending();
        }
        return holdsPin(ring.previous(), message) ? ring.previous() : LoadedKey.NONE;
    }

    private boolean holdsPin(LoadedKey key, Message message) {
        return key.exists()
                && PinFields.read(message, keys.algorithm(key.handle()), pin)
                && keys.holdsPin(key.handle(), pin);
    }

    /** An 0810 is under the key that it accepts, even a PIN key. */
    private void judgeKeyAnswer(Event event) {
        try {
            LoadedKey macKey = confirmed(event, KeyUse.MAC);
            LoadedKey pinKey = confirmed(event, KeyUse.PIN);
            event.verdict(macKey.exists() || pinKey.exists() ? Verdict.AUTHENTIC : Verdict.BAD_MAC)
                    .generations(macKey.generation(), pinKey.generation());
        } catch (TokenException e) {
            event.verdict(Verdict.UNVERIFIABLE);
        }
    }

    private LoadedKey confirmed(Event event, KeyUse use) {
        LoadedKey key = rings.of(event.member(), use).pending();
        Message answer = event.message();
        boolean matches = isUnder(key, answer)
                || (key.exists() && field128(answer) == single.keyResetField128(0, keys.checkValue(key.handle())));
        return matches ? key : LoadedKey.NONE;
    }

    /** Leaves the MAC at the first place of {@link #single}. */
    private boolean isUnder(LoadedKey key, Message message) {
        if (!key.exists()) {
            return false;
        }
        single.clear();
        single.add(key.handle(), message);
        keys.mac(single);
        if (!single.isComputed(0)) {
            throw new TokenException("a MAC could not be made");
        }
        return field128(message) == single.field128(0);
    }

    private static long field128(Message message) {
        return message.buffer().getLong(message.offset(Field.MAC), ByteOrder.LITTLE_ENDIAN);
    }
}
