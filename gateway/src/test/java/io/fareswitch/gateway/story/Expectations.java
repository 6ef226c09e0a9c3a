package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Drafts.network;
import static io.fareswitch.gateway.story.Drafts.originalDataOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.function.Consumer;

/** What a member may expect its next message to be. */
final class Expectations {
    private Expectations() {}

    /** Every field as it was sent, and none added but 15 and 100. */
    static Consumer<Frame> copyOf(Frame sent) {
        return received -> {
            assertThat(received.type()).isEqualTo(sent.type());
            assertThat(received.without(15, 100, 128).fields())
                    .isEqualTo(sent.without(15, 100, 128).fields());
        };
    }

    static Consumer<Frame> answerTo(Frame request, String code) {
        return having(request.only(2, 3, 7, 11, 32, 33, 37, 41, 42, 70)
                .as(request.answerType())
                .with(39, code));
    }

    /** One of the centre's own, which has an identity of its own. */
    static Consumer<Frame> reversalOf(Frame original, String reason) {
        Frame repeated = original.only(2, 3, 4, 18, 25, 32, 33, 37, 41, 42, 49, 102, 103);
        return having(repeated.as("0420").with(90, originalDataOf(original))).andThen(received -> {
            assertThat(received.get(60)).as("reason code").startsWith(reason);
            assertThat(received.only(7, 11).fields())
                    .hasSize(2)
                    .isNotEqualTo(original.only(7, 11).fields());
        });
    }

    static Consumer<Frame> notice(String code) {
        return having(network(code));
    }

    static Consumer<Frame> field(int number, String value) {
        return received -> assertThat(received.fields()).containsEntry(number, value);
    }

    static Consumer<Frame> settledOn(LocalDate day) {
        return field(15, day.format(DateTimeFormatter.ofPattern("MMdd")));
    }

    static Consumer<Frame> inSession(int batch) {
        return received ->
                assertThat(received.header().batch()).as("batch number").isEqualTo(batch);
    }

    private static Consumer<Frame> having(Frame part) {
        return received -> {
            assertThat(received.type()).as("type of %s", received).isEqualTo(part.type());
            assertThat(received.fields()).containsAllEntriesOf(part.fields());
        };
    }
}
