package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.card.CardLoad;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Bins;
import io.fareswitch.engine.wire.Card;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.util.Bytes;
import org.bouncycastle.util.Pack;
import org.jspecify.annotations.Nullable;

/** The cryptograms of a load, under the master keys that issuers have given the centre. Any thread may use it. */
public final class CardKeys {
    private static final int KEY_BYTES = 16;
    private static final int HALF = 8;
    private static final byte PAD = (byte) 0x80;

    private final Bins bins;
    private final List<Map<KeyName, ClearKey>> byIssuer;

    /** Takes the settings as journalled, for the members' numbers. */
    public CardKeys(Settings settings, KeySource keys) {
        bins = new Bins(settings.members());
        MemberKeys none = new MemberKeys(Map.of());
        byIssuer = settings.members().stream()
                .map(member -> keys.byMember().getOrDefault(member.id(), none).byName())
                .toList();
    }

    /** A member's number, or {@link Settings#NOBODY}. */
    public int issuerOf(String number) {
        return bins.issuerOf(number);
    }

    /** Empty unless the centre holds the issuer's load key. */
    public Optional<Cipher> cipherOf(int issuer) {
        return Optional.ofNullable(master(issuer, KeyName.CARD_LOAD_KEY))
                .map(key -> key.algorithm().cipher());
    }

    /** Checks MAC1. Only if it is right does it give MAC2, and the TAC that the card will answer with. */
    public LoadCheck check(CardLoad load, int mac1) {
        return check(load, mac1, KeyName.CARD_LOAD_KEY);
    }

    LoadCheck check(CardLoad load, int mac1, KeyName under) {
        ClearKey loadKey = ofCard(load.number(), under);
        if (loadKey == null) {
            return LoadCheck.NONE;
        }
        ClearKey session = sessionKey(loadKey, load);
        byte[] deal = Arrays.copyOf(
                ByteBuffer.allocate(13)
                        .putInt((int) load.amountFen())
                        .put((byte) load.type())
                        .putLong(load.terminal() << Short.SIZE)
                        .array(),
                11);
        if (mac1 != mac(session, Pack.intToBigEndian((int) load.balanceFen()), deal)) {
            return new LoadCheck(LoadCheck.Verdict.WRONG_MAC1, 0, LoadCheck.NO_TAC);
        }
        byte[] time = HexFormat.of().parseHex(String.format(Locale.ROOT, "%014d", load.time()));
        byte[] after = ByteBuffer.allocate(6)
                .putInt((int) (load.balanceFen() + load.amountFen()))
                .putShort((short) load.sequence())
                .array();
        return new LoadCheck(LoadCheck.Verdict.GOOD, mac(session, deal, time), tac(load.number(), after, deal, time));
    }

    /** Unsigned; or {@link LoadCheck#NO_TAC} if the centre lacks the key. */
    public long purchaseTac(String number, byte[] input) {
        return tac(number, input);
    }

    /** The card's own key, if the centre holds its issuer's. */
    @Nullable
    ClearKey ofCard(String number, KeyName name) {
        ClearKey master = master(issuerOf(number), name);
        return master == null
                ? null
                : master.diversified(HexFormat.fromHexDigitsToLong(Long.toString(Card.lastDigits(number))));
    }

    /** CBC with a zero IV, always padded with 80 and zeros. */
    static int mac(ClearKey key, byte[]... parts) {
        int block = key.bytes().length;
        ByteBuffer text = ByteBuffer.allocate(
                (Stream.of(parts).mapToInt(part -> part.length).sum() / block + 1) * block);
        Stream.of(parts).forEach(text::put);
        text.put(PAD);
        byte[] chain = new byte[block];
        for (int at = 0; at < text.capacity(); at += block) {
            Bytes.xorTo(block, text.array(), at, chain, 0);
            chain = key.ecb(true, chain);
        }
        return Pack.bigEndianToInt(chain, 0);
    }

    private long tac(String number, byte[]... parts) {
        ClearKey key = ofCard(number, KeyName.CARD_TAC_KEY);
        if (key == null) {
            return LoadCheck.NO_TAC;
        }
        if (key.algorithm() == Algorithm.SM4) {
            return Integer.toUnsignedLong(mac(key, parts));
        }
        byte[] folded = Arrays.copyOfRange(key.bytes(), HALF, KEY_BYTES);
        Bytes.xorTo(HALF, key.bytes(), 0, folded, 0);
        return Integer.toUnsignedLong(mac(new ClearKey(Cipher.DES, folded), parts));
    }

    private static ClearKey sessionKey(ClearKey loadKey, CardLoad load) {
        long factor = ByteBuffer.allocate(HALF)
                .putInt(load.random())
                .putShort((short) load.sequence())
                .put(PAD)
                .getLong(0);
        return loadKey.algorithm() == Algorithm.SM4
                ? loadKey.diversified(factor)
                : new ClearKey(Cipher.DES, loadKey.ecb(true, Pack.longToBigEndian(factor)));
    }

    private @Nullable ClearKey master(int issuer, KeyName name) {
        return issuer == Settings.NOBODY ? null : byIssuer.get(issuer).get(name);
    }
}
