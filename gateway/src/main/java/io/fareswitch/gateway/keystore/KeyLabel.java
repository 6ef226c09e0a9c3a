package io.fareswitch.gateway.keystore;

import io.fareswitch.gateway.crypto.KeyName;
import java.util.Comparator;

/** Which key of which member. */
public record KeyLabel(String member, KeyName name) implements Comparable<KeyLabel> {
    private static final Comparator<KeyLabel> ORDER =
            Comparator.comparing(KeyLabel::member).thenComparing(KeyLabel::name);

    @Override
    public int compareTo(KeyLabel other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return name + " of member " + member;
    }
}
