package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.ConcludedDecoder;
import io.fareswitch.engine.schema.ForwardedDecoder;
import org.agrona.DirectBuffer;

/** A pass that needs each item's message. It must also give its witnesses each record's body. */
interface Witnessing extends Pass {
    Witnesses witnesses();

    @Override
    default void onForwarded(ForwardedDecoder fact) {
        witnesses().onForwarded(fact.transaction());
    }

    @Override
    default void onConcluded(ConcludedDecoder fact) {
        witnesses().onConcluded(fact.transaction());
    }

    @Override
    default void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        witnesses().onAdviceStored(fact.advice(), frame);
    }
}
