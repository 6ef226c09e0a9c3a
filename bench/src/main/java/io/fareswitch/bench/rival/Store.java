package io.fareswitch.bench.rival;

/** What the rival does with a message before it may leave. */
@FunctionalInterface
interface Store {
    Store NOTHING = (identity, type, member, message, then) -> then.run();

    /** Runs {@code then}, on any thread, once the message is safe. */
    void save(String identity, int type, int member, byte[] message, Runnable then);
}
