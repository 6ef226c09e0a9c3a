package io.fareswitch.replay.examination;

/** How much the examiner knows. A member that checks a file before sending it knows less than the centre. */
public enum Sight {
    /** The file alone. */
    FILE,
    /** Also the members and their keys. */
    SETTINGS,
    /** Also all that has happened. */
    HISTORY
}
