package io.fareswitch.gateway.demo;

import io.fareswitch.gateway.crypto.Cipher;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.paddings.ISO7816d4Padding;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Bytes;
import org.jspecify.annotations.Nullable;

/** A simulated CPU card with an e-purse. It does its own cryptography, and takes a load only with the right MAC2. */
public final class PurseCard {
    private static final HexFormat HEX = HexFormat.of();

    private final String number;
    private final boolean sm4;
    private final byte[] loadKey;
    private final byte[] tacKey;
    private final SplittableRandom random;
    private long balanceFen;
    private int sequence;
    private int rideSequence;
    private boolean pass;
    private @Nullable Begun begun;

    /** Its answer to INITIALIZE FOR LOAD, with what it was asked. The terminal is its 12 digits. */
    public record Begun(long amountFen, String terminal, long balanceFen, int sequence, int random, int mac1) {}

    /** A purchase that it has paid offline. The balance is that before it. */
    public record Paid(long amountFen, long balanceFen, int sequence, int tac) {}

    /** The keys are its issuer's master keys, in hex. */
    public PurseCard(String number, Cipher cipher, String loadMaster, String tacMaster, long balanceFen) {
        this.number = number;
        this.balanceFen = balanceFen;
        sm4 = cipher == Cipher.SM4;
        byte[] factor = withInverse(Arrays.copyOfRange(serial(), 2, 10));
        loadKey = encrypt(HEX.parseHex(loadMaster), factor);
        byte[] whole = encrypt(HEX.parseHex(tacMaster), factor);
        tacKey = sm4 ? whole : Arrays.copyOf(whole, 8);
        if (!sm4) {
            Bytes.xorTo(8, whole, 8, tacKey, 0);
        }
        random = new SplittableRandom(number.hashCode());
    }

    /** Makes this the card's pass, which counts rides, under transaction types 01 and 05. */
    public PurseCard asPass() {
        pass = true;
        return this;
    }

    public boolean isPass() {
        return pass;
    }

    /** The sequence number that its next purchase will have. */
    public int rideSequence() {
        return rideSequence;
    }

    public String number() {
        return number;
    }

    /** Its ten bytes. */
    public byte[] serial() {
        return HEX.parseHex("0".repeat(20 - number.length()) + number);
    }

    public boolean isSm4() {
        return sm4;
    }

    public long balanceFen() {
        return balanceFen;
    }

    /** Begins a load, and forgets any that was begun before. */
    public Begun beginLoad(long amountFen, String terminal) {
        Begun unsigned = new Begun(amountFen, terminal, balanceFen, sequence, random.nextInt(), 0);
        begun = new Begun(
                amountFen,
                terminal,
                balanceFen,
                sequence,
                unsigned.random,
                mac(sessionKey(unsigned), hex(balanceFen, 8) + deal(unsigned)));
        return begun;
    }

    /** Ends the load, at a time as YYYYMMDDhhmmss. Gives its TAC; or nothing, unchanged, if MAC2 is wrong. */
    public OptionalInt credit(long time, int mac2) {
        Begun load = begun;
        begun = null;
        if (load == null || mac2 != mac(sessionKey(load), deal(load) + time)) {
            return OptionalInt.empty();
        }
        balanceFen += load.amountFen;
        sequence++;
        return OptionalInt.of(mac(tacKey, hex(balanceFen, 8) + hex(load.sequence, 4) + deal(load) + time));
    }

    /** Pays a fare, which it must have. */
    public Paid pay(long amountFen, String terminal, int terminalSequence, long time) {
        begun = null;
        balanceFen -= amountFen;
        return new Paid(
                amountFen,
                balanceFen + amountFen,
                rideSequence++,
                mac(tacKey, hex(amountFen, 8) + (pass ? "05" : "06") + terminal + hex(terminalSequence, 8) + time));
    }

    private byte[] sessionKey(Begun load) {
        byte[] factor = HEX.parseHex(hex(load.random, 8) + hex(load.sequence, 4) + "8000");
        return encrypt(loadKey, sm4 ? withInverse(factor) : factor);
    }

    private String deal(Begun load) {
        return hex(load.amountFen, 8) + (pass ? "01" : "02") + load.terminal;
    }

    private static String hex(long value, int digits) {
        return HEX.toHexDigits(value, digits);
    }

    private int mac(byte[] key, String hex) {
        byte[] text = HEX.parseHex(hex);
        CBCBlockCipherMac mac = new CBCBlockCipherMac(engine(key), Integer.SIZE, new ISO7816d4Padding());
        mac.init(new KeyParameter(key));
        mac.update(text, 0, text.length);
        byte[] out = new byte[Integer.BYTES];
        mac.doFinal(out, 0);
        return ByteBuffer.wrap(out).getInt();
    }

    private byte[] encrypt(byte[] key, byte[] in) {
        BlockCipher engine = engine(key);
        engine.init(true, new KeyParameter(key));
        byte[] out = new byte[in.length];
        for (int at = 0; at < in.length; at += engine.getBlockSize()) {
            engine.processBlock(in, at, out, at);
        }
        return out;
    }

    private BlockCipher engine(byte[] key) {
        if (sm4) {
            return new SM4Engine();
        }
        return key.length == 8 ? new DESEngine() : new DESedeEngine();
    }

    private static byte[] withInverse(byte[] eight) {
        long value = ByteBuffer.wrap(eight).getLong();
        return ByteBuffer.allocate(16).putLong(value).putLong(~value).array();
    }
}
