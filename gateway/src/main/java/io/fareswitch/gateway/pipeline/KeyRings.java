package io.fareswitch.gateway.pipeline;

import static io.fareswitch.gateway.crypto.SecurityModule.NO_KEY;

import io.fareswitch.engine.record.WrappedKey;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.KeyRing;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.KeyUse;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.SecurityControl;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.SecurityModule;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engine's key rings, with each generation's handle in the security module. It belongs to the loop's thread. */
public final class KeyRings {
    private final State state;
    private final SecurityModule module;
    private final Ring[] macs;
    private final Ring[] pins;

    /** One generation. Its handle is {@link SecurityModule#NO_KEY} if there is no such key. */
    record LoadedKey(int generation, int handle) {
        static final LoadedKey NONE = new LoadedKey(WrappedKey.NONE.generation(), NO_KEY);

        boolean exists() {
            return handle != NO_KEY;
        }
    }

    /** As {@link KeyRing}. */
    record Ring(LoadedKey current, LoadedKey pending, LoadedKey previous) {
        static final Ring EMPTY = new Ring(LoadedKey.NONE, LoadedKey.NONE, LoadedKey.NONE);
    }

    /** Every ring is empty until it has been {@link #follow}ed. */
    KeyRings(State state, SecurityModule module) {
        this.state = state;
        this.module = module;
        macs = IntStream.range(0, Settings.MAX_MEMBERS)
                .mapToObj(member -> Ring.EMPTY)
                .toArray(Ring[]::new);
        pins = macs.clone();
    }

    /** The algorithm of the key in force, or null if the member has none. */
    public @Nullable Algorithm algorithm(int member, KeyUse use) {
        LoadedKey key = of(member, use).current();
        return key.exists() ? module.algorithm(key.handle()) : null;
    }

    /** Of the key in force, which must exist. */
    public int checkValue(int member, KeyUse use) {
        return module.checkValue(of(member, use).current().handle());
    }

    /** A new key like the one in force, or null if the member has no master key to send it under. */
    public @Nullable WrappedKey renew(int member, KeyUse use) {
        int master = module.configured(member, KeyName.MMK);
        if (master == NO_KEY) {
            return null;
        }
        Algorithm inForce = algorithm(member, use);
        return make(
                member,
                use,
                inForce == null ? Algorithm.strongest(module.algorithm(master).cipher()) : inForce);
    }

    WrappedKey make(int member, KeyUse use, Algorithm algorithm) {
        byte[] wrapped = module.generate(module.configured(member, KeyName.MMK), algorithm);
        return WrappedKey.of(algorithm.digit(), wrapped, basis(member, use));
    }

    /** The algorithm that a member's 0820 asks for, or null if no such key can be made for it. */
    @Nullable
    Algorithm grantable(int member, Message request) {
        int master = module.configured(member, KeyName.MMK);
        if (master == NO_KEY || KeyUse.of(SecurityControl.kind(request)) == null) {
            return null;
        }
        return Stream.of(Algorithm.values())
                .filter(algorithm -> algorithm.digit() == SecurityControl.algorithm(request)
                        && algorithm.cipher() == module.algorithm(master).cipher())
                .findAny()
                .orElse(null);
    }

    SecurityModule module() {
        return module;
    }

    Ring of(int member, KeyUse use) {
        return (use == KeyUse.MAC ? macs : pins)[member];
    }

    /** Whether the engine holds reset keys from before a change to the configured key, or to the master key. */
    boolean isOutdated(int member, KeyUse use) {
        KeyRing ring = state.members().get(member).keys(use);
        return isActive(member)
                && Stream.of(ring.current(), ring.pending(), ring.previous())
                        .anyMatch(key -> key.isReset() && key.basis() != basis(member, use));
    }

    /** Catches up with the engine. A member that has left the configuration has no keys. */
    void follow(int member, KeyUse use) {
        if (!isActive(member)) {
            return;
        }
        KeyRing ring = state.members().get(member).keys(use);
        List<LoadedKey> before = keysOf(of(member, use));
        Ring after = new Ring(
                load(member, use, ring.current(), before),
                load(member, use, ring.pending(), before),
                load(member, use, ring.previous(), before));
        (use == KeyUse.MAC ? macs : pins)[member] = after;
        for (LoadedKey key : before) {
            if (key.generation() > WrappedKey.CONFIGURED.generation()
                    && !keysOf(after).contains(key)) {
                module.forget(key.handle());
            }
        }
    }

    private LoadedKey load(int member, KeyUse use, WrappedKey wrapped, List<LoadedKey> loaded) {
        for (LoadedKey key : loaded) {
            if (key.generation() == wrapped.generation()) {
                return key;
            }
        }
        if (wrapped.isReset()) {
            return new LoadedKey(
                    wrapped.generation(), module.unwrap(module.configured(member, KeyName.MMK), wrapped.bytes()));
        }
        return wrapped.equals(WrappedKey.NONE)
                ? LoadedKey.NONE
                : new LoadedKey(wrapped.generation(), configured(member, use));
    }

    private boolean isActive(int member) {
        return state.settings().members().get(member).active();
    }

    private long basis(int member, KeyUse use) {
        return checkValueOr0(module.configured(member, KeyName.MMK)) << Integer.SIZE
                | checkValueOr0(configured(member, use));
    }

    private long checkValueOr0(int handle) {
        return handle == NO_KEY ? 0 : Integer.toUnsignedLong(module.checkValue(handle));
    }

    private int configured(int member, KeyUse use) {
        return module.configured(member, use == KeyUse.MAC ? KeyName.MAK : KeyName.PIK);
    }

    private static List<LoadedKey> keysOf(Ring ring) {
        return List.of(ring.current(), ring.pending(), ring.previous());
    }
}
