package io.fareswitch.gateway.terminal;

import io.fareswitch.engine.terminal.Protocol;

/** One kind of terminal. It is used only on the terminals' thread, and may read the state only as it is made. */
public interface TerminalService {
    Protocol protocol();

    /** On the wire, with its framing. A link that has sent so much without ending a frame is closed. */
    int maxFrameBytes();

    Conversation open();
}
