package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.agent.AgentMessage;
import io.fareswitch.gateway.agent.AgentFrame;
import io.fareswitch.gateway.agent.Crc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Frames of an agent's terminal. Offsets count from the byte after the flag, with escapes undone. */
final class AgentFrames {
    private static final byte FLAG = 0x7F;
    private static final byte ESCAPE = 0x7E;
    private static final int ESCAPED = 0x20;
    private static final int HEADER_BYTES = Part.width(AgentLayouts.HEADER);
    private static final int LENGTH_AT = 9;
    private static final int CRC_AT = 12;
    private static final String TITLE = "agent terminal:";

    /** After noise, only a flag with a whole header's shape behind it counts. */
    private static final Pattern START = Pattern.compile("(?s)\\x7F|B\\xB0|.{0,4096}?\\x7FB\\xB0.\\x00{4}[RA]");

    private AgentFrames() {}

    static boolean begin(byte[] input) {
        return START.matcher(new String(input, ISO_8859_1)).lookingAt();
    }

    static void read(byte[] input, Masking masking, FramePrinter frames) throws IOException {
        boolean opened = false;
        boolean any = false;
        for (int at = 0; at < input.length; ) {
            int end = at;
            while (end < input.length && input[end] != FLAG) {
                end++;
            }
            // Between two frames the same two flags enclose noise.
            if (end > at && (opened || input[at] == AgentFrame.BINARY)) {
                frame(Arrays.copyOfRange(input, at, end), at == 0 || end < input.length, masking, frames);
                frames.next();
                opened = false;
                any = true;
            } else {
                if (end > at) {
                    frames.print(TITLE + " noise", List.of(new Item("", "noise", Shown.HIDDEN, Shown.bytes(end - at))));
                }
                opened = true;
            }
            at = end + 1;
        }
        if (!any) {
            throw frames.unreadable("it ends at offset " + input.length + ", with nothing after its flag");
        }
    }

    private static void frame(byte[] escaped, boolean closed, Masking masking, FramePrinter frames) throws IOException {
        ByteBuffer plain = ByteBuffer.allocate(escaped.length);
        int next = 0;
        while (next < escaped.length - (escaped[next] == ESCAPE ? 1 : 0)) {
            byte value = escaped[next++];
            plain.put(value == ESCAPE ? (byte) (escaped[next++] ^ ESCAPED) : value);
            if (next == escaped.length) {
                break;
            }
        }
        Cursor in = new Cursor(Arrays.copyOf(plain.array(), plain.position()), masking);
        String title;
        try {
            in.read("H", AgentLayouts.HEADER);
            AgentFrame frame = Objects.requireNonNull(AgentFrame.parse(ByteBuffer.wrap(escaped)));
            title = readData(frame, in);
            if (next < escaped.length) {
                throw new UnreadableException("the escape byte at offset " + in.offset() + " has nothing after it");
            } else if (!frame.whole()) {
                throw new UnreadableException("the length at offset " + LENGTH_AT + " is not that of the "
                        + Shown.bytes(frame.data().length) + " of data");
            } else if (!closed) {
                throw new UnreadableException("it ends at offset " + in.offset() + ", without its closing flag");
            } else if (frame.checked() == 1) {
                in.items().add(new Item("", "CRC variant", variants(frame), ""));
            }
        } catch (UnreadableException e) {
            throw frames.printBroken(TITLE, in.items(), String.valueOf(e.getMessage()));
        }
        frames.print(TITLE + " " + title, in.items());
    }

    /** Returns what the frame is. */
    private static String readData(AgentFrame frame, Cursor in) {
        AgentMessage message = AgentMessage.of(frame.type());
        boolean request = frame.direction() == AgentFrame.REQUEST;
        String type = Shown.HEX.toHexDigits((short) frame.type());
        if (!request && frame.direction() != AgentFrame.ANSWER) {
            throw new UnreadableException("the direction at offset 7 is neither R nor A");
        } else if (!request && frame.status() != AgentFrame.NORMAL && in.left() == 0) {
            return type + " refusal";
        } else if (frame.format() != AgentFrame.BINARY) {
            throw new UnreadableException("the format at offset 0 is not B");
        } else if (message == null) {
            throw new UnreadableException("the message type at offset 1 is none of the protocol's");
        }
        List<Part> parts = request ? AgentLayouts.request(message) : AgentLayouts.answer(message);
        boolean cutShort = in.left() < Part.width(parts) && !frame.whole();
        if (in.left() != Part.width(parts) && (!cutShort || message.hasPassword())) {
            // Under a wrong type, or with a byte lost or added, a password would be read as other fields.
            throw new UnreadableException("the data at offset " + HEADER_BYTES + " has " + Shown.bytes(in.left())
                    + ", and that of " + type + " has " + Part.width(parts));
        }
        in.read("", parts);
        return type + " " + Meanings.of("agent.type", type) + (request ? "" : ", answer");
    }

    private static String variants(AgentFrame frame) {
        String names = Stream.of(Crc.values())
                .filter(crc -> crc.of(frame.data()) == frame.crc())
                .map(Crc::toString)
                .collect(Collectors.joining(", "));
        if (names.isEmpty()) {
            throw new UnreadableException("the CRC at offset " + CRC_AT + " is not that of the data, in any variant");
        }
        return names;
    }
}
