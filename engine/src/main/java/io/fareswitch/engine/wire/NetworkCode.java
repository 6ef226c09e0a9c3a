package io.fareswitch.engine.wire;

/** Values of field 70. */
public final class NetworkCode {
    public static final int SIGN_ON = 1;
    public static final int SIGN_OFF = 2;
    public static final int KEY_RESET = 101;
    public static final int CUTOFF_START = 201;
    public static final int CUTOFF_END = 202;
    public static final int ECHO = 301;

    private NetworkCode() {}

    static boolean memberMaySend(long code) {
        return code == SIGN_ON || code == SIGN_OFF || code == KEY_RESET || code == ECHO;
    }
}
