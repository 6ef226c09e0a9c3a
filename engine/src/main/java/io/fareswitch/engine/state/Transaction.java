package io.fareswitch.engine.state;

import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.Stamp;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A view of one remembered transaction: enough to match what refers to it, and to reverse it unaided. */
public final class Transaction {
    /** The number of no transaction. */
    public static final long NONE = 0;

    static final int BYTES = 104;

    private static final int KEY = 0;
    private static final int ACQUIRER_CODE = 8;
    private static final int CARD = 16;
    private static final int AMOUNT = 24;
    private static final int APPROVED = 32;
    private static final int TERMINAL = 40;
    private static final int MERCHANT = 48;
    private static final int CARD_DIGITS = 63;
    private static final int REFERENCE = 64;
    private static final int AUTHORISATION = 76;
    private static final int ISSUER = 82;
    private static final int PROCESSING_CODE = 84;
    private static final int ORIGINAL = 88;
    private static final int SLOT = 92;
    private static final int MERCHANT_TYPE = 96;
    private static final int CONDITION = 98;
    private static final int KIND = 99;
    private static final int STATUS = 100;
    private static final int ORIGINAL_AGE = 101;
    private static final int SESSION = 102;
    private static final int FLAGS = 103;

    private static final int CONVERTED = 1;
    private static final int APPROVAL_DROPPED = 2;

    /** A {@link Stamp} takes the 54 bits below the acquirer's number. */
    private static final int STAMP_BITS = 54;

    /** An amount takes 40 bits. Above it are fields 22 and 23, each as its value and one, or zero if it is absent. */
    private static final int ENTRY_MODE_BIT = 40;

    private static final int CARD_SEQUENCE_BIT = 52;
    private static final int SMALL_MASK = 0xFFF;

    private UnsafeBuffer row = new UnsafeBuffer(new byte[BYTES]);
    private int at;
    private long number;

    /** A transaction's number is its settlement day, then its ordinal in that day. */
    static long numberOf(int day, int ordinal) {
        return (long) day << Integer.SIZE | ordinal;
    }

    public static int dayOf(long number) {
        return (int) (number >>> Integer.SIZE);
    }

    static long key(int acquirer, long stamp) {
        return (long) acquirer << STAMP_BITS | stamp;
    }

    void wrap(UnsafeBuffer row, int at, long number) {
        this.row = row;
        this.at = at;
        this.number = number;
    }

    void fill(AdmittedDecoder fact, Message request) {
        long original = fact.original();
        row.putLong(at + KEY, key(fact.acquirer(), Stamp.of(request)));
        row.putLong(at + ACQUIRER_CODE, request.institution(Field.ACQUIRER));
        row.putLong(at + CARD, request.number(Field.CARD));
        row.putByte(at + CARD_DIGITS, (byte) request.length(Field.CARD));
        row.putLong(
                at + AMOUNT,
                request.number(Field.AMOUNT)
                        | (small(request, Field.ENTRY_MODE) << ENTRY_MODE_BIT)
                        | (small(request, Field.CARD_SEQUENCE) << CARD_SEQUENCE_BIT));
        fill(TERMINAL, request, Field.TERMINAL);
        fill(MERCHANT, request, Field.MERCHANT);
        fill(REFERENCE, request, Field.RETRIEVAL_REFERENCE);
        row.putShort(at + ISSUER, fact.issuer());
        row.putInt(at + PROCESSING_CODE, (int) request.number(Field.PROCESSING_CODE));
        row.putInt(at + ORIGINAL, (int) original);
        row.putByte(at + ORIGINAL_AGE, (byte) (original == NONE ? -1 : day() - dayOf(original)));
        row.putShort(at + MERCHANT_TYPE, (short) request.number(Field.MERCHANT_TYPE));
        row.putByte(at + CONDITION, (byte) request.number(Field.CONDITION));
        row.putByte(at + KIND, fact.kind());
        row.putByte(at + SESSION, fact.session());
        row.putByte(at + FLAGS, (byte) (fact.converted() == 0 ? 0 : CONVERTED));
        conclude(Status.IN_FLIGHT, 0, request.packed(Field.AUTHORISATION));
    }

    private static long small(Message request, Field field) {
        return request.has(field) ? request.number(field) + 1 : 0;
    }

    private void describeSmall(MessageWriter message, Field field, int bit) {
        long small = (row.getLong(at + AMOUNT) >>> bit) & SMALL_MASK;
        if (small != 0) {
            message.put(field, small - 1);
        }
    }

    private void fill(int offset, Message request, Field field) {
        if (request.has(field)) {
            row.putBytes(at + offset, request.buffer(), request.offset(field), field.limit());
        } else {
            row.setMemory(at + offset, field.limit(), (byte) 0);
        }
    }

    void conclude(Status status, long approvedFen, long authorisation) {
        status(status);
        slot(FrameStore.NONE);
        row.putLong(at + APPROVED, approvedFen);
        row.putInt(at + AUTHORISATION, (int) authorisation);
        row.putShort(at + AUTHORISATION + Integer.BYTES, (short) (authorisation >>> Integer.SIZE));
    }

    void reduce(Status status, long remainingFen) {
        status(status);
        row.putLong(at + APPROVED, remainingFen);
    }

    void status(Status status) {
        row.putByte(at + STATUS, (byte) status.value());
    }

    void slot(int slot) {
        row.putInt(at + SLOT, slot);
    }

    /** Where its request is kept while it is in flight. */
    int slot() {
        return row.getInt(at + SLOT);
    }

    /** A slot's number means nothing in another process, so a copy goes without. */
    void saveTo(Part part) {
        int copy = part.length();
        part.put(row, at, BYTES).bytes().putInt(copy + SLOT, FrameStore.NONE);
    }

    long key() {
        return row.getLong(at + KEY);
    }

    boolean hasIdentity(long key, long acquirerNumber) {
        return row.getLong(at + KEY) == key && Institution.number(acquirerCode()) == acquirerNumber;
    }

    public long number() {
        return number;
    }

    public int day() {
        return dayOf(number);
    }

    public Kind kind() {
        return Kind.coded(row.getByte(at + KIND));
    }

    public Status status() {
        return Status.get(row.getByte(at + STATUS));
    }

    /** Whether an issuer has yet to answer, on either leg. */
    public boolean isInFlight() {
        return slot() != FrameStore.NONE;
    }

    /** Its clearing session, which is the header's batch number. */
    public int session() {
        return row.getByte(at + SESSION);
    }

    /** Whether it is a single message for a dual-message issuer. */
    public boolean isConverted() {
        return (row.getByte(at + FLAGS) & CONVERTED) != 0;
    }

    void dropApproval() {
        row.putByte(at + FLAGS, (byte) (row.getByte(at + FLAGS) | APPROVAL_DROPPED));
    }

    /** Whether its issuer gave an approval that could not be used, and so may have charged the holder. */
    public boolean hadApprovalDropped() {
        return (row.getByte(at + FLAGS) & APPROVAL_DROPPED) != 0;
    }

    /** The message type by which its issuer knows it. */
    public int typeAtIssuer() {
        return isConverted() ? MessageType.AUTHORISATION : kind().type();
    }

    /** Field 3. */
    public int processingCode() {
        return row.getInt(at + PROCESSING_CODE);
    }

    /** The member that sent it. */
    public int acquirer() {
        return (int) (row.getLong(at + KEY) >>> STAMP_BITS);
    }

    /** The member that it went to, or {@link Settings#NOBODY}. */
    public int issuer() {
        return row.getShort(at + ISSUER);
    }

    public long stamp() {
        return row.getLong(at + KEY) & ((1L << STAMP_BITS) - 1);
    }

    /** Field 32. */
    public long acquirerCode() {
        return row.getLong(at + ACQUIRER_CODE);
    }

    /** The number of the transaction that it undoes, refunds or completes, or {@link #NONE}. */
    public long original() {
        int age = row.getByte(at + ORIGINAL_AGE);
        return age < 0 ? NONE : numberOf(day() - age, row.getInt(at + ORIGINAL));
    }

    public long amountFen() {
        return row.getLong(at + AMOUNT) & ((1L << ENTRY_MODE_BIT) - 1);
    }

    /** Less what a partial reversal or a refund has given back. */
    public long approvedFen() {
        return row.getLong(at + APPROVED);
    }

    /** Field 38, {@link Message#packed packed}. */
    public long authorisation() {
        return Integer.toUnsignedLong(row.getInt(at + AUTHORISATION))
                | Short.toUnsignedLong(row.getShort(at + AUTHORISATION + Integer.BYTES)) << Integer.SIZE;
    }

    long card() {
        return row.getLong(at + CARD);
    }

    byte cardDigits() {
        return row.getByte(at + CARD_DIGITS);
    }

    void copyMerchantTo(MutableDirectBuffer buffer, int offset) {
        buffer.putBytes(offset, row, at + MERCHANT, Field.MERCHANT.limit());
    }

    public boolean hasCardOf(Message message) {
        return message.length(Field.CARD) == row.getByte(at + CARD_DIGITS)
                && message.number(Field.CARD) == row.getLong(at + CARD);
    }

    public boolean hasTerminalOf(Message message) {
        return message.buffer().getLong(message.offset(Field.TERMINAL)) == row.getLong(at + TERMINAL);
    }

    /** Puts the fields that a reversal repeats from its original. */
    public void describeTo(MessageWriter message) {
        message.put(Field.CARD, row.getLong(at + CARD), row.getByte(at + CARD_DIGITS))
                .put(Field.PROCESSING_CODE, processingCode())
                .put(Field.MERCHANT_TYPE, row.getShort(at + MERCHANT_TYPE))
                .put(Field.CONDITION, row.getByte(at + CONDITION))
                .putInstitution(Field.ACQUIRER, acquirerCode())
                .put(Field.RETRIEVAL_REFERENCE, row, at + REFERENCE, Field.RETRIEVAL_REFERENCE.limit())
                .put(Field.TERMINAL, row, at + TERMINAL, Field.TERMINAL.limit())
                .put(Field.MERCHANT, row, at + MERCHANT, Field.MERCHANT.limit());
        describeSmall(message, Field.ENTRY_MODE, ENTRY_MODE_BIT);
        describeSmall(message, Field.CARD_SEQUENCE, CARD_SEQUENCE_BIT);
    }
}
