package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.simulator.Line;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A city's end of a member link, with a thread that reads it. */
final class Connection implements AutoCloseable {
    private final Line line;

    /** A link that is closed from this end has not failed. */
    Connection(InetSocketAddress address, BiConsumer<Connection, Message> onMessage, Consumer<Exception> onFailure)
            throws IOException {
        line = new Route(address, null, null).dial();
        Daemons.start("demo-link", () -> read(onMessage, onFailure));
    }

    void send(Message message) {
        try {
            line.send(message);
        } catch (IOException e) {
            throw new UncheckedIOException("a city could not write to the switch", e);
        }
    }

    private void read(BiConsumer<Connection, Message> onMessage, Consumer<Exception> onFailure) {
        try {
            while (true) {
                byte[] bytes = line.read();
                if (bytes.length > 0) {
                    onMessage.accept(this, Messages.parse(bytes));
                }
            }
        } catch (IOException | RuntimeException e) {
            if (!line.isClosed()) {
                onFailure.accept(e);
            }
        }
    }

    @Override
    public void close() {
        line.close();
    }
}
