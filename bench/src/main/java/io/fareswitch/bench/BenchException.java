package io.fareswitch.bench;

/** Why a figure cannot be had: a wrong answer, a process that would not start, too little disk. */
public final class BenchException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BenchException(String message) {
        super(message);
    }

    public BenchException(String message, Throwable cause) {
        super(message, cause);
    }
}
