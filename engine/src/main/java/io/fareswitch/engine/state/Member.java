package io.fareswitch.engine.state;

import io.fareswitch.engine.wire.KeyUse;

/** What the centre knows of one member just now. */
public final class Member {
    private final int number;
    private final long code;
    private final Advices advices;
    private final AcceptedAdvices accepted = new AcceptedAdvices();
    private final KeyRing macKeys = new KeyRing();
    private final KeyRing pinKeys = new KeyRing();
    boolean signedOn;
    boolean barred;
    private int links;
    int inFlight;
    boolean dualMessage;

    Member(int number, long code, FrameStore frames) {
        this.number = number;
        this.code = code;
        advices = new Advices(frames);
    }

    public int number() {
        return number;
    }

    /** Its {@link Institution} code. */
    public long code() {
        return code;
    }

    public boolean isSignedOn() {
        return signedOn;
    }

    /** Whether an operator has shut it out of new business. What has happened already is still finished. */
    public boolean isBarred() {
        return barred;
    }

    /** Whether a request can be taken from it. */
    public boolean mayAsk() {
        return signedOn && !barred;
    }

    public boolean isDualMessage() {
        return dualMessage;
    }

    /** Whether a request can be sent to it. */
    public boolean isAvailable() {
        return mayAsk() && links > 0;
    }

    public int links() {
        return links;
    }

    void links(int count) {
        links = count;
        if (count == 0) {
            advices.startOver();
        }
    }

    /** Requests that wait for its answer. */
    public int inFlight() {
        return inFlight;
    }

    /** From it. */
    public AcceptedAdvices accepted() {
        return accepted;
    }

    /** For it. */
    public Advices advices() {
        return advices;
    }

    public KeyRing keys(KeyUse use) {
        return use == KeyUse.MAC ? macKeys : pinKeys;
    }

    void save(Part part) {
        part.put(signedOn).put(barred).put(links);
        advices.save(part);
        macKeys.save(part);
        pinKeys.save(part);
    }

    void load(Part part) {
        signedOn = part.takeFlag();
        barred = part.takeFlag();
        links = part.takeInt();
        advices.load(part);
        macKeys.load(part);
        pinKeys.load(part);
    }
}
