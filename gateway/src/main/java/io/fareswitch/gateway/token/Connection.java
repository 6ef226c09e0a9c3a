package io.fareswitch.gateway.token;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.token.Cryptoki.Call;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** The library from one C_Initialize to its C_Finalize, with a thread for each session. Only those call it. */
final class Connection {
    private static final AtomicLong NUMBERS = new AtomicLong();
    private static final long OS_LOCKING_OK = 2;
    private static final long SERIAL_READ_WRITE = 6;
    private static final long USER = 1;
    private static final long ALREADY_LOGGED_IN = 0x100;
    private static final int LABEL_BYTES = 32;
    private static final int TOKEN_INFO_BYTES = 256;

    private final Cryptoki library;
    private final TokenSettings settings;
    private final ExecutorService threads;
    private final Queue<Session> free = new ConcurrentLinkedQueue<>();
    private volatile boolean initialised;
    private volatile long probeKey;

    Connection(Cryptoki library, TokenSettings settings) {
        this.library = library;
        this.settings = settings;
        threads = Executors.newFixedThreadPool(settings.sessions(), Daemons.named("fareswitch-token"));
    }

    static void require(Call call, long result) {
        if (result != 0) {
            throw TokenException.of(call, result);
        }
    }

    /** Nothing else may be asked until it is done. */
    Future<?> open(String pin) {
        return threads.submit(() -> {
            initialise();
            long slot = slot();
            long number = NUMBERS.incrementAndGet();
            long[] handle = {0};
            for (int i = 0; i < settings.sessions(); i++) {
                require(Call.OPEN_SESSION, library.call(Call.OPEN_SESSION, slot, SERIAL_READ_WRITE, 0L, 0L, handle));
                free.add(new Session(library, handle[0], number));
            }
            byte[] bytes = pin.getBytes(StandardCharsets.UTF_8);
            long result = library.call(Call.LOGIN, handle[0], USER, bytes, (long) bytes.length);
            require(Call.LOGIN, result == ALREADY_LOGGED_IN ? 0 : result);
            probeKey = free.element().generate(Template.secret());
            probe(free.element());
        });
    }

    /** Each caller waits for its work, and callers are few, so the queue is bounded. */
    <T> Future<T> submit(Function<Session, T> work) {
        return threads.submit(() -> {
            Session session = Objects.requireNonNull(free.poll());
            try {
                return work.apply(session);
            } finally {
                free.add(session);
            }
        });
    }

    /** The work of one MAC. */
    byte[] probe(Session session) {
        return session.encrypt(probeKey, session.chain(probeKey, new byte[Session.BLOCK]));
    }

    /** Takes no more work, and lets go of those who wait for some that has not begun. */
    void abandon() {
        threads.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
    }

    /** A library may not be finalised while it is in a call, so this waits for as long as any takes. */
    void finish() throws InterruptedException {
        abandon();
        threads.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        if (initialised) {
            initialised = false;
            library.call(Call.FINALIZE, 0L);
        }
    }

    private void initialise() {
        byte[] text = (settings.parameters() + '\0').getBytes(StandardCharsets.UTF_8);
        try (Memory parameters = new Memory(text.length)) {
            parameters.write(0, text, 0, text.length);
            long reserved = settings.parameters().isEmpty() ? 0 : Pointer.nativeValue(parameters);
            long[] arguments = {0, 0, 0, 0, OS_LOCKING_OK, reserved};
            require(Call.INITIALIZE, library.call(Call.INITIALIZE, new Object[] {arguments}));
        }
        initialised = true;
    }

    private long slot() {
        long[] count = {0};
        require(Call.GET_SLOT_LIST, library.call(Call.GET_SLOT_LIST, 1L, 0L, count));
        long[] slots = new long[(int) count[0] + 1];
        require(Call.GET_SLOT_LIST, library.call(Call.GET_SLOT_LIST, 1L, slots, count));
        List<String> labels = new ArrayList<>();
        for (long slot : Arrays.copyOf(slots, (int) count[0])) {
            byte[] info = new byte[TOKEN_INFO_BYTES];
            boolean told = library.call(Call.GET_TOKEN_INFO, slot, info) == 0;
            labels.add(told ? new String(info, 0, LABEL_BYTES, StandardCharsets.UTF_8).trim() : "");
        }
        int place = labels.indexOf(settings.label());
        if (place < 0 || place != labels.lastIndexOf(settings.label())) {
            throw new TokenException(settings.library() + " has " + (place < 0 ? "no" : "more than one")
                    + " token labelled \"" + settings.label() + "\"; it has "
                    + labels.stream().filter(label -> !label.isEmpty()).toList());
        }
        return slots[place];
    }
}
