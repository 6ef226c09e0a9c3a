package io.fareswitch.gateway.crypto;

import io.fareswitch.gateway.token.Session;
import io.fareswitch.gateway.token.Template;
import io.fareswitch.gateway.token.Template.Attribute;
import io.fareswitch.gateway.token.TokenException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The keys that a token keeps for good, labelled as {@code centre/member/name}. */
public record TokenShelf(TokenPlan plan, Session session) {
    private static final String LEFT = "/left";
    /** How the CKA_ID of a key whose halves are equal ends. */
    private static final String SINGLE = "/single";

    /** What may be known of a key. */
    public record Description(Algorithm algorithm, int checkValue) {
        public static Description of(ClearKey key) {
            return new Description(key.algorithm(), key.checkValue());
        }
    }

    public Optional<Description> describe(String member, KeyName name) {
        return find(member, name).map(key -> new Description(key.algorithm(), key.checkValue()));
    }

    /** Puts a DES key in, in place of any other, and proves it by its check value. */
    public void put(String member, KeyName name, ClearKey key) {
        remove(member, name);
        boolean single = key.algorithm() == Algorithm.SINGLE_DES;
        String label = label(member, name);
        // The whole key comes last, so that a crash cannot leave one that looks complete and is not.
        if (name == KeyName.MAK && !single) {
            session.create(kept(label + LEFT, label + LEFT, TokenKey.leftTwice(key.bytes())));
        }
        session.create(
                kept(label, single ? label + SINGLE : label, single ? TokenKey.leftTwice(key.bytes()) : key.bytes())
                        .flag(Attribute.DECRYPT, name == KeyName.PIK || (name == KeyName.MMK && plan.unwrapsOnHost()))
                        .flag(Attribute.WRAP, name == KeyName.MMK)
                        .flag(Attribute.UNWRAP, name == KeyName.MMK));
        prove(member, name, key);
    }

    /** Throws unless the token has this very key. */
    public void prove(String member, KeyName name, ClearKey key) {
        if (!describe(member, name).equals(Optional.of(Description.of(key)))) {
            throw new TokenException("the token has lost " + label(member, name) + ", or gives it another check value");
        }
    }

    /** Throws unless a master key could do its work here. */
    public void requireWrapping() {
        long master = session.generate(Template.secret()
                .flag(Attribute.DECRYPT, true)
                .flag(Attribute.WRAP, true)
                .flag(Attribute.UNWRAP, true));
        TokenWrapping.of(plan).tryOut(session, TokenKey.of(session, Algorithm.DOUBLE_DES, master, master));
        session.destroy(master);
    }

    /** False if there was no such key. */
    public boolean remove(String member, KeyName name) {
        List<Long> found = labelled(label(member, name));
        found.forEach(session::destroy);
        labelled(label(member, name) + LEFT).forEach(session::destroy);
        return !found.isEmpty();
    }

    Optional<TokenKey> find(String member, KeyName name) {
        String label = label(member, name);
        OptionalLong found = only(label);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        long whole = found.getAsLong();
        boolean single = session.text(whole, Attribute.ID).endsWith(SINGLE);
        long left = single || name != KeyName.MAK
                ? whole
                : only(label + LEFT)
                        .orElseThrow(
                                () -> TokenException.ofOneKey("the token has " + label + " but not " + label + LEFT));
        return Optional.of(TokenKey.of(session, single ? Algorithm.SINGLE_DES : Algorithm.DOUBLE_DES, whole, left));
    }

    private OptionalLong only(String label) {
        List<Long> found = labelled(label);
        if (found.size() > 1) {
            throw TokenException.ofOneKey("the token has " + found.size() + " keys labelled " + label);
        }
        if (!found.isEmpty() && !session.flag(found.get(0), Attribute.SENSITIVE)) {
            throw TokenException.ofOneKey("the token would give " + label + " away in clear: it lacks CKA_SENSITIVE");
        }
        return found.stream().mapToLong(Long::longValue).findAny();
    }

    private List<Long> labelled(String label) {
        return session.find(Template.kept().text(Attribute.LABEL, label));
    }

    private String label(String member, KeyName name) {
        return plan.centre() + "/" + member + "/" + name;
    }

    /** Some tokens take two keys with one id for the same key. */
    private static Template kept(String label, String id, byte[] value) {
        return Template.secret()
                .flag(Attribute.TOKEN, true)
                .text(Attribute.LABEL, label)
                .text(Attribute.ID, id)
                .bytes(Attribute.VALUE, value);
    }
}
