package io.fareswitch.gateway;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.state.Advices;
import io.fareswitch.engine.state.FrameQueue;
import io.fareswitch.engine.state.FrameStore;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.MemberOperations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.replay.entry.Codes;
import io.fareswitch.replay.entry.Particulars;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;

/** An operator's way to the members, by errands on the loop. */
final class MemberOrders implements MemberOperations {
    private final State state;
    private final Loop loop;
    private final ZoneId zone;
    private final CardOperations orders;

    /** An advice as it lies in the store. It is put into words on the caller's thread. */
    private record Copy(String member, long storedMs, boolean sent, Message message) {}

    private record Copies(int count, List<Copy> oldest) {}

    MemberOrders(State state, Loop loop, ZoneId zone, CardOperations orders) {
        this.state = state;
        this.loop = loop;
        this.zone = zone;
        this.orders = orders;
    }

    @Override
    public StoredAdvices advices(String member) {
        Copies copies = Switch.join(loop.call(() -> copy(member)))
                .orElseThrow(() -> new RefusedException("there is no such member; \"status\" shows their codes"));
        return new StoredAdvices(
                copies.count,
                copies.oldest.stream()
                        .sorted(Comparator.comparingLong(Copy::storedMs))
                        .map(this::view)
                        .toList());
    }

    @Override
    public void order(Order.OfMember order) {
        orders.order(order);
    }

    private Optional<Copies> copy(String id) {
        List<MemberSettings> members = state.settings().members();
        int[] chosen = IntStream.range(0, members.size())
                .filter(number -> id.isEmpty() || members.get(number).id().equals(id))
                .toArray();
        long owed = IntStream.of(chosen)
                .filter(number -> advicesOf(number).size() > 0)
                .count();
        int count = 0;
        List<Copy> oldest = new ArrayList<>();
        for (int number : chosen) {
            Advices advices = advicesOf(number);
            count += advices.size();
            long until = Math.min(MAX_ADVICES, oldest.size() + Math.max(1, MAX_ADVICES / Math.max(1, owed)));
            for (FrameQueue queue : List.of(advices.sent(), advices.waiting())) {
                for (int slot = queue.first();
                        slot != FrameStore.NONE && oldest.size() < until;
                        slot = state.frames().next(slot)) {
                    oldest.add(copy(members.get(number).id(), slot, queue == advices.sent()));
                }
            }
        }
        return chosen.length == 0 ? Optional.empty() : Optional.of(new Copies(count, oldest));
    }

    private Copy copy(String member, int slot, boolean sent) {
        Message stored = state.frames().view(slot, new Message());
        byte[] bytes = new byte[stored.length()];
        stored.buffer().getBytes(stored.offset(), bytes);
        return new Copy(
                member, state.frames().storedMs(slot), sent, stored.wrap(new UnsafeBuffer(bytes), 0, bytes.length));
    }

    private Advices advicesOf(int member) {
        return state.members().get(member).advices();
    }

    private StoredAdvice view(Copy copy) {
        Particulars said = Particulars.of(copy.message);
        Kind kind = Kind.ofStored(copy.message);
        return new StoredAdvice(
                copy.member,
                Instant.ofEpochMilli(copy.storedMs)
                        .atZone(zone)
                        .withNano(0)
                        .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME),
                kind == null ? "notice" : Codes.words(kind),
                said.trace(),
                said.reference(),
                Masks.number(said.card()),
                said.amountFen(),
                copy.sent);
    }
}
