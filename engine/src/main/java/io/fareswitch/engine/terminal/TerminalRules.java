package io.fareswitch.engine.terminal;

/** The rules of one kind of terminal. */
public interface TerminalRules {
    /** Decides a request, to which the gateway has added its verdicts. The reply goes once the facts are durable. */
    byte[] onCall(byte[] call);
}
