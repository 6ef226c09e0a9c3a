package io.fareswitch.gateway.crypto;

import io.fareswitch.gateway.token.Session;
import io.fareswitch.gateway.token.Template;
import io.fareswitch.gateway.token.Template.Attribute;
import io.fareswitch.gateway.token.TokenException;
import java.util.Arrays;

/** How keys travel under a master key that is in a token. */
enum TokenWrapping {
    /** They are never outside it but wrapped. */
    INSIDE {
        @Override
        byte[] generate(Session session, TokenKey master, Algorithm algorithm) {
            long key = session.generate(Template.secret().flag(Attribute.EXTRACTABLE, true));
            try {
                return Arrays.copyOf(session.wrap(master.whole(), key), algorithm.keyBytes());
            } finally {
                session.destroy(key);
            }
        }

        @Override
        long unwrap(Session session, TokenKey master, byte[] wrapped, Template template) {
            return session.unwrap(master.whole(), wrapped, template);
        }
    },
    /** For a token that cannot wrap under DES. Each key is in this process for a moment. */
    ON_HOST {
        @Override
        byte[] generate(Session session, TokenKey master, Algorithm algorithm) {
            byte[] clear = ClearKey.generate(algorithm).bytes();
            try {
                return session.encrypt(master.whole(), clear);
            } finally {
                Arrays.fill(clear, (byte) 0);
            }
        }

        @Override
        long unwrap(Session session, TokenKey master, byte[] wrapped, Template template) {
            byte[] clear = session.decrypt(master.whole(), wrapped);
            try {
                return session.create(template.bytes(Attribute.VALUE, clear));
            } finally {
                Arrays.fill(clear, (byte) 0);
            }
        }
    };

    static TokenWrapping of(TokenPlan plan) {
        return plan.unwrapsOnHost() ? ON_HOST : INSIDE;
    }

    /** Makes a key and takes it in again, to show that the token can. */
    void tryOut(Session session, TokenKey master) {
        try {
            unwrap(session, master, generate(session, master, Algorithm.DOUBLE_DES))
                    .destroy(session);
        } catch (TokenException e) {
            String advice = this == INSIDE
                    ? "An mmk needs a token that wraps and unwraps keys with CKM_DES3_ECB. Do without the mmk, and so"
                            + " without key resets and files' MACs; or set unwrap = \"host\" in [keys.token], which"
                            + " lets the keys of those pass through this process in clear"
                    : "With unwrap = \"host\", an mmk must be allowed to decrypt, as one that is moved in now is";
            throw new TokenException(e.getMessage() + ". " + advice, e);
        }
    }

    abstract byte[] generate(Session session, TokenKey master, Algorithm algorithm);

    abstract long unwrap(Session session, TokenKey master, byte[] wrapped, Template template);

    TokenKey unwrap(Session session, TokenKey master, byte[] wrapped) {
        Algorithm algorithm = Algorithm.of(Cipher.DES, wrapped.length);
        boolean single = algorithm == Algorithm.SINGLE_DES;
        Template working = Template.secret().flag(Attribute.DECRYPT, true);
        long whole = unwrap(session, master, single ? TokenKey.leftTwice(wrapped) : wrapped, working);
        long left = single ? whole : unwrap(session, master, TokenKey.leftTwice(wrapped), Template.secret());
        return TokenKey.of(session, algorithm, whole, left);
    }
}
