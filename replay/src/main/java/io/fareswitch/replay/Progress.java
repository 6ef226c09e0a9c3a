package io.fareswitch.replay;

/** Hears how far long work has come. It is told often, so it must be cheap. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, done, total) -> {};

    /** The task is in words, such as "reading 20261221". The total is 0 if it is not known. */
    void at(String task, long done, long total);
}
