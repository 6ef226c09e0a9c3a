package io.fareswitch.gateway.inspect;

import java.io.IOException;

/** Bytes from a link, of whichever protocol they are. */
public final class Capture {
    private Capture() {}

    /** Whether the bytes begin as those of a protocol do. */
    public static boolean begins(byte[] input) {
        return input.length > 0
                && (Frames.begin(input)
                        || StreamFrames.begin(input)
                        || PurseFrames.begin(input)
                        || CityFrames.begin(input)
                        || AgentFrames.begin(input));
    }

    /**
     * Prints all that can safely be shown.
     *
     * @throws UnreadableException after that, if a frame does not parse
     */
    public static void read(byte[] input, Masking masking, Printer printer) throws IOException {
        FramePrinter frames = new FramePrinter(printer);
        if (Frames.begin(input)) {
            Frames.read(input, masking, frames);
        } else if (StreamFrames.begin(input)) {
            StreamFrames.read(input, frames);
        } else if (PurseFrames.begin(input)) {
            PurseFrames.read(input, masking, frames);
        } else if (CityFrames.begin(input)) {
            CityFrames.read(input, frames);
        } else if (AgentFrames.begin(input)) {
            AgentFrames.read(input, masking, frames);
        } else if (input[0] >= '0' && input[0] <= '9') {
            Frames.read(input, masking, frames);
        } else {
            throw frames.unreadable("the byte at offset 0 begins no frame: wanted 2E or four ASCII digits of a member,"
                    + " 60 or two bytes of length of a purse terminal, or 7F of an agent's terminal");
        }
    }
}
