package io.fareswitch.gateway.link;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A test with a centre of its own. */
abstract class LinkStory {
    @TempDir
    Path directory;

    Centre centre;

    void start(String... shanghaiSettings) throws IOException {
        centre = new Centre(directory, shanghaiSettings);
    }

    /** Linux has all of 127.0.0.0/8. Other systems have only the addresses that were set up. */
    static String host(int number) {
        String address = "127.0.0." + number;
        try (SocketChannel channel = SocketChannel.open()) {
            channel.bind(new InetSocketAddress(address, 0));
            return address;
        } catch (IOException e) {
            return abort("this machine has no loopback address " + address);
        }
    }

    @AfterEach
    void stop() {
        CloseHelper.close(centre);
    }
}
