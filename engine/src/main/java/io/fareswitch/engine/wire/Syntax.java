package io.fareswitch.engine.wire;

import io.fareswitch.engine.wire.RejectCode.Fault;
import java.util.Arrays;
import org.agrona.DirectBuffer;

/** Finds the first syntax fault in a member's message, in the order of the bytes (JT/T §5.1.3.3.1, annex A.3). */
public final class Syntax {
    private static final Field[] FIELDS = Field.values();
    private static final FieldSet NETWORK = FieldSet.of(Field.TRANSMISSION_TIME, Field.TRACE, Field.NETWORK_CODE);
    private static final FieldSet ANSWER =
            FieldSet.of(Field.TRANSMISSION_TIME, Field.TRACE, Field.ACQUIRER, Field.FORWARDER, Field.RESPONSE);
    private static final FieldSet CODES = FieldSet.of(Field.PROCESSING_CODE, Field.CONDITION);
    private static final FieldSet FINANCIAL = CODES.with(
            Field.CARD,
            Field.AMOUNT,
            Field.TRANSMISSION_TIME,
            Field.TRACE,
            Field.MERCHANT_TYPE,
            Field.ACQUIRER,
            Field.FORWARDER,
            Field.RETRIEVAL_REFERENCE,
            Field.TERMINAL,
            Field.MERCHANT,
            Field.CURRENCY,
            Field.MAC);
    private static final FieldSet INQUIRY = FINANCIAL.without(Field.AMOUNT, Field.CURRENCY);
    private static final FieldSet VOID = FINANCIAL.with(Field.ORIGINAL);
    private static final FieldSet REVERSAL = VOID.with(Field.DETAILS);
    private static final FieldSet TRANSFER = FINANCIAL.with(Field.FROM_ACCOUNT, Field.TO_ACCOUNT);
    private static final FieldSet FRAUD = FieldSet.of(Field.CARD, Field.TRANSMISSION_TIME, Field.TRACE, Field.MAC);
    private static final FieldSet FRAUD_ANSWER = FieldSet.of(Field.TRANSMISSION_TIME, Field.TRACE, Field.RESPONSE);

    /** A bit for the index of each field before the first track. */
    private static final long LEADING = (1L << Field.TRACK_2.index()) - 1;

    private static final long NUMBERS = Arrays.stream(FIELDS)
            .filter(field -> field.format() == Format.NUMERIC)
            .mapToLong(field -> 1L << field.index())
            .sum();

    private final long centre;
    private final boolean production;

    /** For the centre with this {@link Institution} code. A production centre rejects the header's test bit. */
    public Syntax(long centre, boolean production) {
        this.centre = centre;
        this.production = production;
    }

    /** The {@link RejectCode} that a message from this member earns, or {@link RejectCode#NONE}. */
    public int check(Message message, long member) {
        boolean answer = MessageType.isAnswer(message.type());
        int fault = checkHeader(message);
        if (fault == RejectCode.NONE && !answer) {
            fault = checkRequestHeader(message, member);
        }
        if (fault == RejectCode.NONE) {
            fault = checkBody(message);
        }
        if (fault == RejectCode.NONE) {
            fault = answer ? checkAnswer(message) : checkRequest(message, member);
        }
        return fault;
    }

    /** Only requests and advices are returned: answering an answer, or a reject, could go on for ever. */
    public static boolean isReturnable(Message message) {
        return !MessageType.isAnswer(message.type()) && message.rejectCode() <= RejectCode.NONE;
    }

    private int checkHeader(Message message) {
        if (message.headerByte(0) != Header.LENGTH) {
            return RejectCode.HEADER_LENGTH;
        }
        int flags = message.headerByte(Header.FLAGS);
        if (!Header.isKnownVersion(flags) || (production && (flags & Header.TEST_BIT) != 0)) {
            return RejectCode.VERSION;
        }
        DirectBuffer buffer = message.buffer();
        int length = message.length();
        if (length <= Header.LENGTH
                || length > Header.MAX_MESSAGE
                || length != Digits.parse(buffer, message.offset() + Header.TOTAL_LENGTH, Header.TOTAL_LENGTH_DIGITS)) {
            return RejectCode.TOTAL_LENGTH;
        }
        return Institution.ofPadded(buffer, message.offset() + Header.DESTINATION) == centre
                ? RejectCode.NONE
                : RejectCode.DESTINATION;
    }

    /** An answer is spared these: its source may be a branch (JT/T figure 45), and the rest is ours, returned. */
    private static int checkRequestHeader(Message message, long member) {
        DirectBuffer buffer = message.buffer();
        int offset = message.offset();
        if (Institution.ofPadded(buffer, offset + Header.SOURCE) != member) {
            return RejectCode.SOURCE;
        }
        if (buffer.getShort(offset + Header.RESERVED) != 0 || buffer.getByte(offset + Header.RESERVED + 2) != 0) {
            return RejectCode.RESERVED;
        }
        if (message.headerByte(Header.BATCH) != 0) {
            return RejectCode.BATCH;
        }
        long information = buffer.getLong(offset + Header.INFORMATION);
        if (information != 0 && information != Header.ASCII_ZEROS) {
            return RejectCode.TRANSACTION_INFORMATION;
        }
        return message.rejectCode() == RejectCode.NONE ? RejectCode.NONE : RejectCode.UNRECOGNISED;
    }

    private static int checkBody(Message message) {
        if (!MessageType.isKnown(message.type())) {
            return RejectCode.MESSAGE_TYPE;
        }
        for (long rest = message.present() & ~plainNumbers(message); rest != 0; rest &= rest - 1) {
            Field field = FIELDS[Long.numberOfTrailingZeros(rest)];
            if (!field.format().accepts(message.buffer(), message.offset(field), message.length(field))) {
                return Fault.BAD_CONTENT.in(field);
            }
        }
        return message.structuralFault();
    }

    /** Most of a message's first fields are digits from end to end, prefixes and all, so one test passes them. */
    private static long plainNumbers(Message message) {
        long leading = message.present() & LEADING;
        if (leading == 0) {
            return 0;
        }
        int start = message.offset(FIELDS[Long.numberOfTrailingZeros(leading)]);
        Field last = FIELDS[Long.SIZE - 1 - Long.numberOfLeadingZeros(leading)];
        int end = message.offset(last) + message.length(last);
        return Digits.areAll(message.buffer(), start, end - start) ? LEADING & NUMBERS : 0;
    }

    private static int checkAnswer(Message message) {
        return firstMissing(
                message,
                switch (MessageType.requestOf(message.type())) {
                    case MessageType.KEY_RESET, MessageType.NETWORK_ADVICE -> NETWORK;
                    case MessageType.ADMINISTRATIVE_ADVICE -> FRAUD_ANSWER;
                    default -> ANSWER;
                });
    }

    private static int checkRequest(Message message, long member) {
        if (message.has(Field.FORWARDER) && message.institution(Field.FORWARDER) != member) {
            return Fault.BAD_CONTENT.in(Field.FORWARDER);
        }
        if (message.has(Field.BALANCES) && message.length(Field.BALANCES) != Field.BALANCES.limit()) {
            return Fault.TOO_LONG.in(Field.BALANCES);
        }
        return message.type() == MessageType.NETWORK_ADVICE ? checkNetworkAdvice(message) : checkFinancial(message);
    }

    private static int checkNetworkAdvice(Message message) {
        int missing = firstMissing(message, NETWORK);
        if (missing != RejectCode.NONE) {
            return missing;
        }
        if (message.number(Field.NETWORK_CODE) == NetworkCode.KEY_RESET && !message.has(Field.SECURITY_CONTROL)) {
            return Fault.MISSING.in(Field.SECURITY_CONTROL);
        }
        return NetworkCode.memberMaySend(message.number(Field.NETWORK_CODE))
                ? RejectCode.NONE
                : Fault.BAD_CONTENT.in(Field.NETWORK_CODE);
    }

    private static int checkFinancial(Message message) {
        if (message.type() == MessageType.KEY_RESET) {
            return RejectCode.UNRECOGNISED;
        }
        if (message.type() != MessageType.ADMINISTRATIVE_ADVICE && firstMissing(message, CODES) != RejectCode.NONE) {
            return firstMissing(message, INQUIRY);
        }
        Kind kind = Kind.of(message);
        if (kind == null) {
            return RejectCode.UNRECOGNISED;
        }
        int missing = firstMissing(message, mandatoryIn(kind));
        if (missing != RejectCode.NONE) {
            return missing;
        }
        if (message.length(Field.CARD) == 0) {
            return Fault.BAD_CONTENT.in(Field.CARD);
        }
        if (message.has(Field.ACQUIRER) && message.length(Field.ACQUIRER) == 0) {
            return Fault.BAD_CONTENT.in(Field.ACQUIRER);
        }
        if (kind == Kind.TRANSFER_LOAD) {
            int fault = checkCardNumber(message, Field.FROM_ACCOUNT);
            return fault == RejectCode.NONE ? checkCardNumber(message, Field.TO_ACCOUNT) : fault;
        }
        return kind == Kind.REVERSAL && Detail.REASON.numberIn(message) == Digits.NOT_DIGITS
                ? Fault.BAD_CONTENT.in(Field.DETAILS)
                : RejectCode.NONE;
    }

    private static FieldSet mandatoryIn(Kind kind) {
        return switch (kind) {
            case REVERSAL -> REVERSAL;
            case TRANSFER_LOAD -> TRANSFER;
            case FRAUD_ADVICE -> FRAUD;
            default -> kind.isVoid() ? VOID : kind.isInquiry() ? INQUIRY : FINANCIAL;
        };
    }

    /** A load's accounts are cards: they are routed by BIN, and its files give them 19 digits. */
    private static int checkCardNumber(Message message, Field account) {
        if (message.length(account) > Field.CARD.limit()) {
            return Fault.TOO_LONG.in(account);
        }
        return message.length(account) == 0 ? Fault.BAD_CONTENT.in(account) : RejectCode.NONE;
    }

    private static int firstMissing(Message message, FieldSet mandatory) {
        int number =
                FieldSet.first(mandatory.primary() & ~message.primary(), mandatory.secondary() & ~message.secondary());
        return number > Field.LAST ? RejectCode.NONE : Fault.MISSING.in(number);
    }
}
