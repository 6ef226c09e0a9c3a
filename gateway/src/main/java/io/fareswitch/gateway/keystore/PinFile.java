package io.fareswitch.gateway.keystore;

import java.nio.file.Path;
import java.util.function.Supplier;

/** A token's PIN, read when it is needed. Space around it, a line end and a byte order mark are no part of it. */
public record PinFile(Path file) implements Supplier<String> {
    @Override
    public String get() {
        String pin =
                PrivateFiles.readSecret("PIN file", file).replace("\uFEFF", "").strip();
        // A wrong PIN counts towards locking the token, so one that cannot be right is never sent.
        if (pin.isEmpty() || pin.chars().anyMatch(Character::isISOControl)) {
            throw new UnusableStoreException("the PIN file " + file + " must be one line of UTF-8");
        }
        return pin;
    }
}
