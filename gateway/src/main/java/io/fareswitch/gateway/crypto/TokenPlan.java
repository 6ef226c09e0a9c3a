package io.fareswitch.gateway.crypto;

import io.fareswitch.gateway.token.Cryptoki;
import io.fareswitch.gateway.token.Token;
import io.fareswitch.gateway.token.TokenSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Which keys are in a token.
 *
 * @param members the ids of those whose {@link #NAMES} it holds
 * @param unwrapsOnHost whether a key that travels under a master key passes through this process in clear
 * @param loader opens the library
 */
public record TokenPlan(
        TokenSettings token,
        String centre,
        Set<String> members,
        boolean unwrapsOnHost,
        Function<Path, Cryptoki> loader) {
    public static final List<KeyName> NAMES = List.of(KeyName.MAK, KeyName.PIK, KeyName.MMK);

    public TokenPlan {
        members = Set.copyOf(members);
    }

    public boolean covers(String member, KeyName name) {
        return members.contains(member) && NAMES.contains(name);
    }

    public Token connect() {
        return new Token(loader.apply(token.library()), token);
    }
}
