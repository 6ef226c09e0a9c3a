package io.fareswitch.gateway.terminal;

/** What to do about the bytes that a terminal has sent. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Step {
    Step MORE = new More();

    /** Wait for more. */
    record More() implements Step {}

    /** Have the engine decide a call. It is journalled as it is. */
    record Ask(byte[] call) implements Step {}

    /** Answer at once, with no record. */
    record Answer(byte[] wire) implements Step {}

    /** Close the link. The reason is logged, so it holds nothing that the terminal sent. */
    record HangUp(String why) implements Step {}
}
