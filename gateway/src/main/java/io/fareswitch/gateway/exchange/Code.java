package io.fareswitch.gateway.exchange;

import java.util.stream.Stream;

/** The response codes of the stream protocol (JT/T tables 51 and 53). Every transport refuses for these reasons. */
public enum Code {
    DONE("00", "done"),
    INSTITUTION("D1", "the institution's code is wrong"),
    DATE("D2", "the date is wrong"),
    TYPE("D3", "that type of file is not valid"),
    TAKEN("D4", "the file has been processed already"),
    NO_FILE("D5", "there is no such file"),
    UNSUPPORTED("D6", "the receiver does not support that"),
    LOCKED("D7", "the file is locked"),
    FAILED("D8", "it did not succeed"),
    LENGTH("D9", "the length does not agree"),
    UNPACKING("DA", "the file cannot be unpacked"),
    NAME("DB", "the file's name is wrong"),
    NO_ROOM("DC", "the file cannot be taken"),
    MAC("DD", "the file's MAC is wrong");

    private final String text;
    private final String meaning;

    Code(String text, String meaning) {
        this.text = text;
        this.meaning = meaning;
    }

    /** One that is not known counts as {@link #FAILED}. */
    public static Code of(String text) {
        return Stream.of(values())
                .filter(code -> code.text.equals(text))
                .findAny()
                .orElse(FAILED);
    }

    public String text() {
        return text;
    }

    public String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return text + " (" + meaning + ")";
    }
}
