package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.entry.Particulars;
import org.agrona.DirectBuffer;

/** A day's items as changes to the number and the amount of the payments that stand. */
final class Payments extends Items implements Witnessing {
    private static final int UNSTATED = DayBooks.PaymentListener.UNSTATED;

    private final DayBooks.PaymentListener listener;
    private final Witnesses witnesses = new Witnesses();

    Payments(int day, Hindsight hindsight, DayBooks.PaymentListener listener) {
        super(day, hindsight);
        this.listener = listener;
    }

    @Override
    public void onRecord(DirectBuffer body) {
        super.onRecord(body);
        witnesses.onRecord(body);
    }

    @Override
    public Witnesses witnesses() {
        return witnesses;
    }

    @Override
    void onItem(Item item) {
        tell(item, UNSTATED);
    }

    @Override
    void onMessage(Item item, ClearedDecoder fact) {
        Message message = witnesses.describing(fact);
        tell(item, message.has(Field.MERCHANT_TYPE) ? (int) message.number(Field.MERCHANT_TYPE) : UNSTATED);
    }

    @Override
    void onRide(Item item, RideJudgedDecoder fact) {
        tell(item, merchantType(Particulars.of(fact)));
    }

    @Override
    void onCase(Item item, CaseAdvancedDecoder fact) {
        tell(item, merchantType(Particulars.of(fact)));
    }

    @Override
    void onGrant(Item item, Grant grant) {
        tell(item, merchantType(Particulars.of(grant)));
    }

    /** What is in the issuer's file alone was approved and taken back before anyone was paid. */
    private void tell(Item item, int merchantType) {
        if (item.shared && item.afterFen != item.beforeFen) {
            int sense = item.kind.isVoid() ? -1 : 1;
            listener.onChange(
                    item.kind.base(),
                    item.acquirer,
                    item.issuer,
                    item.payee,
                    merchantType,
                    sense * ((item.afterFen > 0 ? 1 : 0) - (item.beforeFen > 0 ? 1 : 0)),
                    sense * (item.afterFen - item.beforeFen));
        }
    }

    private static int merchantType(Particulars particulars) {
        String text = particulars.merchantType();
        return !text.isEmpty() && text.chars().allMatch(digit -> digit >= '0' && digit <= '9')
                ? Integer.parseInt(text)
                : UNSTATED;
    }
}
