package io.fareswitch.replay.ride;

import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Kind;
import java.nio.ByteOrder;
import java.util.function.ToLongFunction;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * What the centre needs to know of an uploaded record. One object is filled again and again, by a {@link RideReader}.
 */
public final class Ride {
    /** The most that one may be for. It is what the amount of a city file can hold. */
    public static final long MAX_FEN = 99_999_999;

    /** The amount 4, type 1, terminal 6, terminal's sequence number 4, and date and time 7 (JT/T table 103). */
    public static final int TAC_INPUT_BYTES = 22;

    /** Longer than any record that is well formed. */
    private static final int MAX_BYTES = 8192;

    private static final int TYPE_IN_TAC_INPUT = 4;

    final byte[] bytes = new byte[MAX_BYTES];
    final UnsafeBuffer content = new UnsafeBuffer(bytes);
    final UnsafeBuffer tacInput = new UnsafeBuffer(new byte[TAC_INPUT_BYTES]);
    int length;
    Flaw flaw = Flaw.NONE;
    String why = "";
    Kind kind = Kind.OFFLINE_PURCHASE;
    int cardOffset;
    int cardLength;
    int cardCity;
    long amountFen;
    long identity;
    long refunded;
    int day;
    long time;
    long tac;
    long balanceFen;
    int counter;
    boolean purse;
    boolean typeKnown;
    boolean moneyless;

    void begin() {
        length = 0;
        flaw = Flaw.NONE;
        why = "";
        kind = Kind.OFFLINE_PURCHASE;
        cardCity = 0;
        amountFen = 0;
        identity = Identity.NONE;
        refunded = Identity.NONE;
        day = Moments.NONE;
        time = Long.MAX_VALUE;
        purse = false;
        balanceFen = -1;
        counter = -1;
        moneyless = false;
    }

    /** The terminal's number, its date and its time are in BCD. */
    void signed(int type, long terminal, long terminalSequence, long dateAndTime) {
        tacInput.putLong(TAC_INPUT_BYTES - Long.BYTES, dateAndTime, ByteOrder.BIG_ENDIAN);
        tacInput.putInt(11, (int) terminalSequence, ByteOrder.BIG_ENDIAN);
        tacInput.putLong(3, terminal, ByteOrder.BIG_ENDIAN);
        tacInput.putInt(0, (int) amountFen, ByteOrder.BIG_ENDIAN);
        tacInput.putByte(TYPE_IN_TAC_INPUT, (byte) type);
    }

    /** What is wrong with the record by itself. Unless it is nothing, only {@link #why} means anything. */
    public Flaw flaw() {
        return flaw;
    }

    public String why() {
        return why;
    }

    /** From offset 0: the record with hex in upper case and text in GB18030. */
    public DirectBuffer content() {
        return content;
    }

    public int length() {
        return length;
    }

    public Kind kind() {
        return kind;
    }

    /** Where its card number is in the content. */
    public int cardOffset() {
        return cardOffset;
    }

    public int cardLength() {
        return cardLength;
    }

    public long cardDigits() {
        return Card.lastDigits(content, cardOffset, cardLength);
    }

    /** Of a city file's record. */
    public int cardCity() {
        return cardCity;
    }

    public long amountFen() {
        return amountFen;
    }

    /** As {@link Identity} makes it. */
    public long identity() {
        return identity;
    }

    public long refunded() {
        return refunded;
    }

    /** By the terminal's clock, or {@link Moments#NONE}. */
    public int day() {
        return day;
    }

    /** As YYYYMMDDhhmmss; later than any if it is not known. */
    public long time() {
        return time;
    }

    /** A purse's, before the ride; negative if the record does not say. */
    public long balanceFen() {
        return balanceFen;
    }

    /** A purse's sequence number; negative if the record does not say. */
    public int counter() {
        return counter;
    }

    /** Whether an e-purse paid, which leaves a TAC. */
    public boolean isPurse() {
        return purse;
    }

    /** A test, or a terminal's report that it locked the card. */
    public boolean isMoneyless() {
        return moneyless;
    }

    /**
     * Whether its TAC is the one that a function of its input gives. A city file may not say the type: both are tried.
     */
    public boolean hasTac(ToLongFunction<byte[]> tacOf) {
        if (tacOf.applyAsLong(tacInput.byteArray()) == tac) {
            return true;
        }
        tacInput.putByte(TYPE_IN_TAC_INPUT, (byte) RideReader.COMPOUND_PURCHASE);
        return !typeKnown && tacOf.applyAsLong(tacInput.byteArray()) == tac;
    }
}
