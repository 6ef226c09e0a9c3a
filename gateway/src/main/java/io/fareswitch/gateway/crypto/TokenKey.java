package io.fareswitch.gateway.crypto;

import static io.fareswitch.gateway.token.Session.BLOCK;

import io.fareswitch.gateway.token.Session;
import java.util.Arrays;
import org.bouncycastle.util.Bytes;
import org.bouncycastle.util.Pack;

/**
 * A DES key as objects in a token. Each is a double-length key, since few tokens still have single DES, and triple DES
 * under two equal halves is single DES.
 *
 * @param left the key's left half twice, which X9.19 needs; the whole, if the key is single or makes no MACs
 */
record TokenKey(Algorithm algorithm, int checkValue, long whole, long left) {
    static TokenKey of(Session session, Algorithm algorithm, long whole, long left) {
        return new TokenKey(algorithm, Pack.bigEndianToInt(session.encrypt(whole, new byte[BLOCK]), 0), whole, left);
    }

    /** The first block twice. It serves for a wrapped key too, since that is in ECB. */
    static byte[] leftTwice(byte[] key) {
        byte[] twice = Arrays.copyOf(key, 2 * BLOCK);
        System.arraycopy(key, 0, twice, BLOCK, BLOCK);
        return twice;
    }

    /** Of a text that is padded to whole blocks. */
    int mac(Session session, byte[] text) {
        if (whole == left || text.length == BLOCK) {
            return Pack.bigEndianToInt(session.chain(whole, text), 0);
        }
        byte[] last = session.chain(left, Arrays.copyOf(text, text.length - BLOCK));
        Bytes.xorTo(BLOCK, text, text.length - BLOCK, last, 0);
        return Pack.bigEndianToInt(session.encrypt(whole, last), 0);
    }

    /** As {@link ClearKey#fileMac}. */
    byte[] fileMac(Session session, byte[] fold) {
        byte[] mac = session.chain(whole, Arrays.copyOf(fold, fold.length / 2));
        byte[] second = session.chain(whole, Arrays.copyOfRange(fold, fold.length / 2, fold.length));
        System.arraycopy(second, 0, mac, BLOCK / 2, BLOCK / 2);
        return mac;
    }

    /** One that outlives any change to the token's own objects. */
    TokenKey copy(Session session) {
        long copy = session.copy(whole);
        return new TokenKey(algorithm, checkValue, copy, left == whole ? copy : session.copy(left));
    }

    void destroy(Session session) {
        session.destroy(whole);
        if (left != whole) {
            session.destroy(left);
        }
    }
}
