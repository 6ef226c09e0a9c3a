package io.fareswitch.replay.examination;

import io.fareswitch.engine.schema.Refusal;
import java.util.List;

/**
 * What became of an upload.
 *
 * @param why the whole file is refused; else empty
 * @param held those that wait for an operator
 * @param remarks on single records, up to {@link #MAX_REMARKS}
 */
public record Receipt(
        String name, Refusal refusal, String why, int records, int rejected, int held, List<String> remarks) {
    public static final int MAX_REMARKS = 10_000;

    public boolean isAccepted() {
        return refusal == Refusal.NONE;
    }

    /** In one line. */
    public String summary() {
        return name
                + (isAccepted()
                        ? ": " + records + (records == 1 ? " record, " : " records, ") + rejected + " rejected, " + held
                                + " held"
                        : " is refused: " + why);
    }
}
