package io.fareswitch.replay.layout;

/** The cipher of a sequential file's MAC, which its header announces and its trailer's code repeats. */
public enum FileCipher {
    DES("00000001", RecordCode.DES_TRAILER, "01"),
    SM4("00000010", RecordCode.SM4_TRAILER, "04");

    private final String version;
    private final int trailerCode;
    private final String algorithm;

    FileCipher(String version, int trailerCode, String algorithm) {
        this.version = version;
        this.trailerCode = trailerCode;
        this.algorithm = algorithm;
    }

    /** The characters of the MAK and the MAC together. */
    public int sealLength() {
        return trailer().width() - Ends.SIGNED_BYTES;
    }

    /** As {@link Transit#ALGORITHM} names it. */
    public String algorithm() {
        return algorithm;
    }

    /** As the header gives it. */
    public String version() {
        return version;
    }

    int trailerCode() {
        return trailerCode;
    }

    Layout trailer() {
        return this == DES ? Ends.DES_TRAILER : Ends.SM4_TRAILER;
    }
}
