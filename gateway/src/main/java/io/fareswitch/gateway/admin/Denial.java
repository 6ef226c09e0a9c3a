package io.fareswitch.gateway.admin;

import java.net.HttpURLConnection;

/** A request that is turned away for what it is, and not for how the switch stands. */
public final class Denial extends RuntimeException {
    public static final int TOO_MANY_REQUESTS = 429;

    private static final long serialVersionUID = 1;

    private final int status;

    public Denial(int status, String why) {
        super(why, null, false, false);
        this.status = status;
    }

    public static Denial forbidden(String why) {
        return new Denial(HttpURLConnection.HTTP_FORBIDDEN, why);
    }

    public static Denial malformed(String why) {
        return new Denial(HttpURLConnection.HTTP_BAD_REQUEST, why);
    }

    Reply reply() {
        return Reply.text(status, String.valueOf(getMessage()));
    }
}
