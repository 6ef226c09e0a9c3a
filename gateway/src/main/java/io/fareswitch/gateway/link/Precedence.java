package io.fareswitch.gateway.link;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Header;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.NetworkCode;
import org.agrona.DirectBuffer;
import org.agrona.collections.IntArrayQueue;

/** Which of a link's frames may go ahead of those that wait, and which may be turned away. None is checked yet. */
final class Precedence {
    private static final int TYPE_DIGITS = 4;
    private static final int TRACE_DIGITS = 6;

    private final Message message = new Message();
    /** The trace number of each frame that was passed over and still waits, oldest first. */
    private final IntArrayQueue passed = new IntArrayQueue(2048, Integer.MIN_VALUE);

    /** Whether a message of this type asks the centre to start something. */
    static boolean isNewWork(int type) {
        return type == MessageType.AUTHORISATION
                || type == MessageType.FINANCIAL
                || type == MessageType.FINANCIAL_ADVICE
                || type == MessageType.ADMINISTRATIVE_ADVICE;
    }

    /** A reversal stays behind its original. Sign-on and sign-off change what the requests around them get. */
    boolean mayGoFirst(DirectBuffer buffer, int offset, int length) {
        int type = length < Header.LENGTH + TYPE_DIGITS
                ? Digits.NOT_DIGITS
                : (int) Digits.parse(buffer, offset + Header.LENGTH, TYPE_DIGITS);
        if (type == MessageType.REVERSAL) {
            return passed.isEmpty()
                    || !waits(digits(buffer, offset, length, Field.ORIGINAL, TYPE_DIGITS, TRACE_DIGITS));
        }
        if (type == MessageType.NETWORK_ADVICE) {
            int code = digits(buffer, offset, length, Field.NETWORK_CODE, 0, Field.NETWORK_CODE.limit());
            return code != NetworkCode.SIGN_ON && code != NetworkCode.SIGN_OFF;
        }
        return MessageType.isAnswer(type);
    }

    void onPassed(DirectBuffer buffer, int offset, int length) {
        passed.offerInt(digits(buffer, offset, length, Field.TRACE, 0, TRACE_DIGITS));
    }

    /** The oldest frame that was passed over has had its turn. */
    void onServed() {
        passed.pollInt();
    }

    void clear() {
        passed.clear();
    }

    private boolean waits(int trace) {
        for (IntArrayQueue.IntIterator traces = passed.iterator(); traces.hasNext(); ) {
            if (traces.nextValue() == trace) {
                return true;
            }
        }
        return false;
    }

    private int digits(DirectBuffer buffer, int offset, int length, Field field, int skip, int count) {
        return message.wrap(buffer, offset, length).has(field)
                ? (int) Digits.parse(buffer, message.offset(field) + skip, count)
                : Digits.NOT_DIGITS;
    }
}
