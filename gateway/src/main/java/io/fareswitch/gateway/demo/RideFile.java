package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.publishing.FileSeals;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.FileCipher;
import io.fareswitch.replay.layout.Purse;
import io.fareswitch.replay.layout.RecordCode;
import io.fareswitch.replay.layout.Row;
import io.fareswitch.replay.layout.SequentialWriter;
import io.fareswitch.replay.layout.Transit;
import io.fareswitch.replay.ride.Ride;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;

/** An ONF file of e-purse rides, as a bus company's system would write it. The benchmark makes its files so too. */
public final class RideFile {
    private static final long BALANCE_FEN = 5000;
    private static final int PURCHASE = 6;
    private static final long TERMINAL = 0x2900_0000_0049L;

    private final SecurityModule keys;
    private final int masterKey;
    private final SequentialWriter writer;
    private final Row basic = new Row(Basic.JTT);
    private final Row purse = new Row(Purse.LAYOUT);
    private final Row transit = new Row(Transit.LAYOUT);
    private final Row blankBasic = new Row(Basic.JTT);
    private final List<Row> segments = List.of(basic, purse, transit);
    private final ByteBuffer signed = ByteBuffer.allocate(Ride.TAC_INPUT_BYTES);
    private final String date;

    /**
     * The module has the sender's master key and the issuers' TAC keys, by the members' numbers. The date is YYYYMMDD.
     */
    public RideFile(OutputStream out, SecurityModule keys, int sender, String id, String date) {
        this.keys = keys;
        this.date = date;
        masterKey = keys.configured(sender, KeyName.MMK);
        FileCipher cipher = keys.algorithm(masterKey) == Algorithm.SM4 ? FileCipher.SM4 : FileCipher.DES;
        writer = new SequentialWriter(out, id, date, false, cipher);
        blankBasic
                .put(Basic.ACQUIRER, id)
                .put(Basic.FORWARDER, id)
                .put(Basic.TIME, date.substring(4) + "080000")
                .put(Basic.MERCHANT_TYPE, 4111)
                .put(Basic.TERMINAL, "BUS00049")
                .put(Basic.MERCHANT, "290000041110001")
                .putChinese(Basic.MERCHANT_NAME, "49路公交");
        transit.put(Transit.OPERATOR, id).put(Transit.DATE, date).put(Transit.ALGORITHM, cipher.algorithm());
    }

    /** Adds a ride at eight in the morning. The card has 19 digits, and the number is the terminal's for the ride. */
    public void add(int issuer, String card, int counter, long fareFen, int number) throws IOException {
        long time = (HexFormat.fromHexDigitsToLong(date) << 24) | 0x08_00_00;
        signed.clear()
                .putLong(14, time)
                .putInt(11, number)
                .putLong(3, TERMINAL)
                .putInt(0, (int) fareFen)
                .put(4, (byte) PURCHASE);
        int tac = keys.tac(
                keys.configured(issuer, KeyName.CARD_TAC_KEY),
                HexFormat.fromHexDigitsToLong(card, 3, card.length()),
                signed.array());
        basic.from(blankBasic)
                .put(Basic.CARD, card)
                .put(Basic.AMOUNT, fareFen)
                .put(Basic.TRACE, number % Stamp.MAX_TRACE + 1)
                .put(Basic.RETRIEVAL_REFERENCE, retrievalReference(number));
        purse.clear()
                .put(Purse.SERIAL, "0" + card)
                .putHex(Purse.AMOUNT, fareFen)
                .put(Purse.TYPE, PURCHASE)
                .putHex(Purse.TERMINAL, TERMINAL)
                .putHex(Purse.TERMINAL_SEQUENCE, number)
                .put(Purse.DATE, date)
                .put(Purse.TIME, "080000")
                .putHex(Purse.TAC, tac)
                .putHex(Purse.COUNTER, counter)
                .putHex(Purse.BALANCE, (BALANCE_FEN << Byte.SIZE) | 0xFF);
        writer.write(RecordCode.PURSE_PURCHASE, segments);
    }

    static String retrievalReference(int number) {
        return String.valueOf(100_000_000_000L + number);
    }

    /** Writes the trailer. */
    public void seal() throws IOException {
        writer.end(fold -> FileSeals.seal(keys, masterKey, fold));
    }
}
