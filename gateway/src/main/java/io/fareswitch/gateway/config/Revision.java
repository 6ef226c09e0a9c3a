package io.fareswitch.gateway.config;

import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.tls.TlsIdentity;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * How a configuration differs from the one that a switch runs on. Whatever is not listed here as safe needs a restart.
 *
 * @param live the differences that a running switch can take
 * @param needingRestart the rest
 */
public record Revision(List<String> live, List<String> needingRestart) {
    private static final String MEMBER = "member";
    /** Any key of these tables, or of those within them, but for {@link #FIXED}. */
    private static final Set<String> FREE_TABLES =
            Set.of("fee", "limits", "offline", "disputes", "purse", "agents", "console", "tls");

    private static final Set<String> FIXED = Set.of("purse.listen", "agents.listen", "agents.crc", "console.https");
    private static final Set<String> FREE_KEYS = Set.of(
            "member.name",
            "member.bins",
            "member.dialect",
            "member.messages",
            "member.subscriptions",
            "member.ssh_keys",
            "member.password",
            "member.password_hash",
            "member.tls_trust",
            "terminals.cards",
            "terminals.grants");

    public static Revision between(Configuration running, Configuration next) {
        Revision revision = new Revision(new ArrayList<>(), new ArrayList<>());
        Set<Outline.Owner> owners = new LinkedHashSet<>(next.outline().owners());
        owners.addAll(running.outline().owners());
        for (Outline.Owner owner : owners) {
            revision.compare(
                    owner, running.outline().valuesOf(owner), next.outline().valuesOf(owner));
        }
        for (MemberConfiguration member : running.members()) {
            revision.compareKeys(member.id(), running.keys(), next.keys());
        }
        if (!certificate(running).equals(certificate(next))) {
            revision.needingRestart.add("the signing key is changed");
        }
        if (!Objects.equals(chain(running), chain(next))) {
            revision.live.add("the centre's TLS certificate is changed");
        }
        next.tls().trusted().forEach((member, certificates) -> {
            if (!certificates.equals(running.tls().trusted().getOrDefault(member, certificates))) {
                revision.live.add("the certificates trusted for member " + member + " are changed");
            }
        });
        return revision;
    }

    private static Optional<String> certificate(Configuration configuration) {
        return configuration.keys().signing().map(key -> key.certificate().pem());
    }

    private static List<X509Certificate> chain(Configuration configuration) {
        TlsIdentity identity = configuration.tls().identity();
        return identity == null ? List.of() : identity.chain();
    }

    private void compare(Outline.Owner owner, Map<String, String> before, Map<String, String> after) {
        boolean free = FREE_TABLES.contains(owner.table().replaceFirst("\\..*", ""));
        if (!owner.name().isEmpty() && before.isEmpty()) {
            note(free || owner.table().equals(MEMBER), owner + " is added");
        } else if (!owner.name().isEmpty() && after.isEmpty()) {
            note(free, owner + " is removed");
        } else {
            Set<String> keys = new TreeSet<>(before.keySet());
            keys.addAll(after.keySet());
            keys.removeIf(key -> Objects.equals(before.get(key), after.get(key)));
            for (String key : keys) {
                String name = owner.table() + "." + key;
                note(
                        free ? !FIXED.contains(name) : FREE_KEYS.contains(name),
                        "\"" + key + "\" of " + owner + " is changed");
            }
        }
    }

    /** The key store is outside the file. */
    private void compareKeys(String member, KeySource running, KeySource next) {
        MemberKeys before = running.byMember().get(member);
        MemberKeys after = next.byMember().get(member);
        if (before == null || after == null) {
            return;
        }
        for (KeyName name : KeyName.values()) {
            // What a key shows of itself is its algorithm and check value.
            if (!String.valueOf(before.byName().get(name))
                    .equals(String.valueOf(after.byName().get(name)))) {
                // An upload that is being judged may have begun to check TACs.
                boolean isLive = name == KeyName.CARD_TAC_KEY
                        ? after.byName().containsKey(name)
                        : !TokenPlan.NAMES.contains(name);
                note(isLive, "the " + name + " of member " + member + " is changed");
            }
        }
    }

    private void note(boolean isLive, String difference) {
        (isLive ? live : needingRestart).add(difference);
    }
}
