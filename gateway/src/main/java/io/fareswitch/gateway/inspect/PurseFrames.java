package io.fareswitch.gateway.inspect;

import io.fareswitch.engine.purse.wire.HeaderRequest;
import io.fareswitch.engine.purse.wire.MalformedException;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/** Frames of a purse terminal (JT/T §7): one from its TPDU on, or any number with their lengths. */
final class PurseFrames {
    private static final byte TPDU = 0x60;
    private static final int MOST_HIGH_BYTE = PurseCodec.LONGEST >> Byte.SIZE;
    private static final String TITLE = "purse terminal:";

    private static final List<Part> PREAMBLE = List.of(
            Part.hex("TPDU", 1),
            Part.hex("destination", 2),
            Part.hex("source", 2),
            Part.hex("application", 1),
            Part.hex("version", 1),
            Part.hex("status and request", 1),
            Part.hex("encryption and software", 3));

    private PurseFrames() {}

    static boolean begin(byte[] input) {
        return input[0] == TPDU
                || (input.length > 2 && input[0] >= 0 && input[0] <= MOST_HIGH_BYTE && input[2] == TPDU);
    }

    static void read(byte[] input, Masking masking, FramePrinter frames) throws IOException {
        if (input[0] == TPDU) {
            frame(input, masking, frames);
            return;
        }
        for (ByteBuffer in = ByteBuffer.wrap(input); in.hasRemaining(); frames.next()) {
            if (in.remaining() < Short.BYTES) {
                throw frames.unreadable("its length, at offset " + in.position() + " of the input, is cut off");
            }
            int length = in.getChar();
            byte[] frame = new byte[Math.min(length, in.remaining())];
            in.get(frame);
            frame(frame, masking, frames);
            if (frame.length < length) {
                throw frames.unreadable(
                        "its length prefix says " + Shown.bytes(length) + ", and " + frame.length + " follow");
            }
        }
    }

    private static void frame(byte[] bytes, Masking masking, FramePrinter frames) throws IOException {
        Cursor in = new Cursor(bytes, masking);
        try {
            if (bytes.length > 0 && bytes[0] != TPDU) {
                throw new UnreadableException("the byte at offset 0 is not the TPDU's 60");
            }
            in.read("H", PREAMBLE);
            in.read("0", Part.bcd("message type", 2).explainedBy("purse.type"));
            in.read("1", Part.hex("bitmap", Long.BYTES));
            PurseMessage message = PurseCodec.decode(bytes);
            if (message.asked() != HeaderRequest.NONE) {
                in.items().add(new Item("", "asks the terminal to", Shown.words(message.asked()), ""));
            }
            in.items().addAll(PurseFields.of(message, masking));
            frames.print(TITLE + " " + title(message), in.items());
        } catch (MalformedException e) {
            PurseMessage read = e.readSoFar();
            if (read != null) {
                in.items().addAll(PurseFields.salvaged(read, bytes, masking));
            }
            throw frames.printBroken(TITLE, in.items(), String.valueOf(e.getMessage()));
        } catch (UnreadableException e) {
            throw frames.printBroken(TITLE, in.items(), String.valueOf(e.getMessage()));
        }
    }

    private static String title(PurseMessage message) {
        String type = String.format(Locale.ROOT, "%04d", message.type());
        String operation = PurseFields.operation(message);
        return (type + " " + (operation.isEmpty() ? Meanings.of("purse.type", type) : operation)).strip();
    }
}
