package io.fareswitch.engine.purse.wire;

/** Values of field 60.3. */
public final class NetworkCodes {
    public static final int NONE = 0;
    public static final int SIGN_OFF = 2;
    public static final int SIGN_ON = 3;
    public static final int SETTLEMENT = 201;
    public static final int UPLOAD = 212;
    public static final int PARAMETERS = 360;
    public static final int PARAMETERS_TAKEN = 361;
    public static final int MASTER_KEY = 373;

    private NetworkCodes() {}
}
