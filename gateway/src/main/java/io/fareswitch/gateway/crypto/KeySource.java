package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.signing.SigningKey;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Where a switch gets its keys.
 *
 * @param byMember those that are held in software
 */
public record KeySource(Map<String, MemberKeys> byMember, Optional<SigningKey> signing, Optional<TokenPlan> token) {
    /** With no signing key, and no token. */
    public KeySource(Map<String, MemberKeys> byMember) {
        this(byMember, Optional.empty(), Optional.empty());
    }

    /** Takes the settings as journalled, for the members' numbers. A process may have a token open only once. */
    public SecurityModule open(Settings settings) {
        SecurityModule module = token.<SecurityModule>map(plan -> new TokenSecurityModule(plan.connect(), plan))
                .orElseGet(SoftwareSecurityModule::new);
        try {
            new TreeSet<>(byMember.keySet()).forEach(id -> module.admit(settings.numberOf(id), id, this));
            return module;
        } catch (RuntimeException e) {
            module.close();
            throw e;
        }
    }

    /** Whether the member's MAC, PIN and master keys are in the token. */
    public boolean isInToken(String member) {
        return token.filter(plan -> plan.members().contains(member)).isPresent();
    }

    MemberKeys keysOf(String member) {
        return byMember.getOrDefault(member, new MemberKeys(Map.of()));
    }

    /** Empty if the member has no such key. */
    public Optional<String> zipPassword(String member, int number) {
        return Optional.ofNullable(byMember.get(member))
                .map(keys -> keys.byName().get(KeyName.valueOf("ZIP_KEY_" + number)))
                .map(ClearKey::hex);
    }
}
