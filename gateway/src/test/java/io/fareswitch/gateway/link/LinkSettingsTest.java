package io.fareswitch.gateway.link;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wrong setting is refused at the start, by its line and its cause. */
class LinkSettingsTest extends LinkStory {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            answer_fallback = 'own'                 | answer_fallback | one of "member", "group", "drop"
            link_groups = ['127.0.0.1']             | link_groups     | no effect without answer_fallback
            dial_back = '127.0.0.1:1023'            | dial_back       | a port from 1024 to 65535
            dial_back = '0.0.0.0:7001'              | dial_back       | the address of one host
            dial_back = '127.0.0.1'                 | dial_back       | an address and a port
            pair = [{online = '127.0.0.1:0'}]       | pair            | needs "dial_back"
            send_queue = '255KB'                    | send_queue      | from 256KB to 1GB
            overload_wait = '0s'                    | overload_wait   | from 1ms to 12h
            """)
    void aWrongValueIsNamed(String setting, String key, String cause) {
        assertThatThrownBy(() -> Centre.configure(directory, setting))
                .hasMessageContainingAll("line 11: \"" + key + "\"", cause);
    }

    @Test
    void anAddressMayBeInOnlyOneGroup() {
        assertThatThrownBy(() -> Centre.configure(
                        directory, "answer_fallback = 'group'", "link_groups = ['127.0.0.9', '::1, 127.0.0.0/24']"))
                .hasMessageContaining("in both groups 1 and 2");
    }

    @Test
    void twoPairsMayNotShareAPort() {
        assertThatThrownBy(() -> Centre.configure(directory, "dial_back = '127.0.0.1:7001'", pair(0, 7001)))
                .hasMessageContainingAll("line 14: \"dial_back\"", "taken by another pair");
    }

    @Test
    void theCentreNeverDialsThePairsOwnPort() {
        assertThatThrownBy(() -> Centre.configure(directory, "dial_back = '127.0.0.1:7001'", pair(7002, 7002)))
                .hasMessageContaining("not one that the centre listens on");
    }

    @Test
    void aNinthPairIsRefused() {
        String eight = IntStream.range(0, 8).mapToObj(n -> pair(0, 7002 + n)).collect(Collectors.joining("\n"));

        assertThatThrownBy(() -> Centre.configure(directory, "dial_back = '127.0.0.1:7001'", eight))
                .hasMessageContaining("limit of 8 pairs");
    }

    @Test
    void idleDropShorterThanIdleProbeIsRefusedNamingBoth() {
        assertThatThrownBy(() -> Centre.configure(directory, "[timing]", "idle_probe = '2m'", "idle_drop = '1m'"))
                .hasMessageContainingAll("idle_drop", "idle_probe");
    }

    private static String pair(int online, int dialBack) {
        return "[[member.pair]]\nonline = '127.0.0.1:" + online + "'\ndial_back = '127.0.0.1:" + dialBack + "'";
    }
}
