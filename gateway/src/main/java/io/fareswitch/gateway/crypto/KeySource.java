package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.signing.SigningKey;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where a switch gets its keys. */
public record KeySource(Map<String, MemberKeys> byMember, Optional<SigningKey> signing) {
    /** With no signing key. */
    public KeySource(Map<String, MemberKeys> byMember) {
        this(byMember, Optional.empty());
    }

    /** Takes the settings as journalled, for the members' numbers. */
    public SecurityModule open(Settings settings) {
        return new SoftwareSecurityModule(
                byMember.keySet().stream().collect(Collectors.toMap(settings::numberOf, byMember::get)));
    }

    /** Empty if the member has no such key. */
    public Optional<String> zipPassword(String member, int number) {
        return Optional.ofNullable(byMember.get(member))
                .map(keys -> keys.byName().get(KeyName.valueOf("ZIP_KEY_" + number)))
                .map(ClearKey::hex);
    }
}
