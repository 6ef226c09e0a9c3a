package io.fareswitch.gateway.inspect;

import io.fareswitch.gateway.agent.AgentFrame;
import io.fareswitch.gateway.agent.Crc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Frames of an agent's terminal, with their flags. {@code meanings.properties} has the layouts of their data. */
final class AgentFrames {
    private static final byte FLAG = 0x7F;

    private AgentFrames() {}

    static boolean begins(byte[] input) {
        return input[0] == FLAG;
    }

    static void read(byte[] input, Printer printer) throws IOException {
        int number = 1;
        int start = 1;
        for (int at = start; at < input.length; at++) {
            if (input[at] == FLAG) {
                if (at > start) {
                    frame(number++, ByteBuffer.wrap(input, start, at - start), printer);
                }
                start = at + 1;
            }
        }
        if (start < input.length || number == 1) {
            throw unreadable(number, "it does not end with 7F");
        }
    }

    private static void frame(int number, ByteBuffer escaped, Printer printer) throws IOException {
        AgentFrame frame = AgentFrame.parse(escaped);
        if (frame == null || !frame.whole()) {
            throw unreadable(
                    number,
                    frame == null
                            ? "it is shorter than the header's 17 bytes"
                            : "its data is not as long as LEN says, or ends in a lone 7E");
        }
        String type = Shown.HEX.toHexDigits((short) frame.type());
        String direction = frame.direction() == AgentFrame.ANSWER ? "answer" : "request";
        String status = Shown.HEX.toHexDigits((byte) frame.status());
        List<Item> items = new ArrayList<>(List.of(
                new Item("MTI", "message type", type, Meanings.of("agent", type)),
                new Item("SI", "status", status, Meanings.of("agent.status", status)),
                new Item("LEN", "data length", String.valueOf(frame.data().length), ""),
                new Item("CRC", "CRC", Shown.HEX.toHexDigits((short) frame.crc()), variants(frame))));
        List<Item> data = fields(Meanings.of("agent." + direction, type), Shown.HEX.formatHex(frame.data()));
        items.addAll(data);
        String title = String.join(" ", type, Meanings.of("agent", type), direction);
        printer.print(new Entry.Frame(number, title.replace("  ", " "), items));
        if (data.isEmpty() && frame.data().length > 0) {
            throw unreadable(number, "no " + type + " " + direction + " has " + Shown.bytes(frame.data().length));
        }
    }

    private static String variants(AgentFrame frame) {
        String fitting = Stream.of(Crc.values())
                .filter(variant -> variant.of(frame.data()) == frame.crc())
                .map(Crc::toString)
                .collect(Collectors.joining(" or "));
        if (frame.checked() == 0) {
            return "not in use";
        }
        return fitting.isEmpty() ? "wrong in every variant" : fitting;
    }

    /** None, unless the data is as long as the layout: a wrong length could show a password as another field. */
    private static List<Item> fields(String layout, String hex) {
        List<Item> items = new ArrayList<>();
        int at = 0;
        for (String field : layout.isEmpty() ? List.<String>of() : List.of(layout.split(", ", -1))) {
            int space = field.lastIndexOf(' ');
            int end = at + 2 * Integer.parseInt(field.substring(space + 1));
            if (end > hex.length()) {
                return List.of();
            }
            items.add(item(items.size() + 1, field.substring(0, space), hex.substring(at, end)));
            at = end;
        }
        return at == hex.length() ? items : List.of();
    }

    private static Item item(int place, String name, String hex) {
        String value =
                switch (name) {
                    case "password", "session code" -> Shown.HIDDEN;
                    case "card number" -> Shown.card(hex.substring(1));
                    case "chip number", "serial number" -> Shown.card(hex);
                    default -> hex;
                };
        String meaning =
                switch (name) {
                    case "amount", "balance" -> Shown.yuan(String.valueOf(Long.parseLong(hex, 16))) + " yuan";
                    case "count", "record", "sequence" -> String.valueOf(Long.parseLong(hex, 16));
                    default -> Meanings.of("agent." + name.replace(' ', '_'), hex);
                };
        return new Item(String.valueOf(place), name, value, meaning);
    }

    private static UnreadableException unreadable(int number, String why) {
        return new UnreadableException("frame " + number + " does not parse: " + why);
    }
}
