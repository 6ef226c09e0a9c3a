package io.fareswitch.gateway.simulation;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Writes one member's uploads, by the standards' layouts and not by the switch's. */
final class Scribe {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String TERMINAL = "290000000049";

    private final Scenario.Party member;
    private final Dice dice;
    private final Cryptography cryptography = new Cryptography();

    Scribe(Scenario.Party member, Dice dice) {
        this.member = member;
        this.dice = dice;
    }

    /** ONF (Q/CUP 006.3 §5.2). One with a bad MAC has a digit changed after it was sealed. */
    String sequential(List<Trip.Copy> copies, String date, boolean badMac) {
        StringBuilder file = new StringBuilder("0008000" + padded(member.id(), 11) + date + date + "TEST")
                .append(member.sm4() ? "00000010" : "00000001");
        for (Trip.Copy copy : copies) {
            file.append(copy.trip().purse() ? "362" : "300").append("A000").append(basic(copy));
            file.append(copy.trip().purse() ? purse(copy) : chip(copy.trip()));
        }
        file.append(member.sm4() ? "0108000" : "0018000").append(Frame.digits(copies.size() + 2L, 10));
        file.append(Cryptography.seal(member, file.toString(), dice));
        if (badMac) {
            int lastOfFirstAmount = 46 + 37;
            file.setCharAt(lastOfFirstAmount, (char) (file.charAt(lastOfFirstAmount) ^ 1));
        }
        return file.toString();
    }

    /** Q/CUP 006.3 table 36. */
    private String basic(Trip.Copy copy) {
        Trip trip = copy.trip();
        return padded(trip.card(), 19) + Frame.digits(trip.fen(), 12) + "156"
                + trip.time().substring(4)
                + copy.reference().substring(6) + padded("", 10) + copy.reference()
                + padded(member.id(), 11).repeat(2)
                + "4111BUS00049290000041110001" + padded("BUS 49", 40) + "0".repeat(37) + padded("", 22)
                + padded("003", 12) + "00 " + padded("0".repeat(12), 27);
    }

    /** JT/T table 103. */
    private String purse(Trip.Copy copy) {
        Trip trip = copy.trip();
        return "0".repeat(20 - trip.card().length()) + trip.card() + signed(trip) + tac(copy) + "0101"
                + HEX.toHexDigits((short) trip.counter()) + "001388FF"
                + padded(trip.issuer().id(), 16) + padded("", 38);
    }

    /** Q/CUP 006.3 table 40. */
    private static String chip(Trip trip) {
        return padded("0123456789ABCDEF072001", 120) + HEX.toHexDigits((short) trip.counter()) + "7C00"
                + trip.time().substring(2, 8) + "156Y100" + Frame.digits(trip.fen(), 12) + padded("1563", 104);
    }

    /** JT/T table 66. DT hands back the SAM's number, and ERR the local serial number. */
    String cityRides(List<Trip.Copy> copies) {
        List<String> lines = new ArrayList<>();
        for (Trip.Copy copy : copies) {
            Trip trip = copy.trip();
            lines.add(copy.reference() + "0600000000" + "0000000" + trip.counter() % 2 + "00000001" + member.city()
                    + TERMINAL + "0000" + copy.reference() + "0"
                    + Frame.digits(trip.counter(), 9).repeat(2) + TERMINAL
                    + trip.issuer().city() + Trip.lastDigits(trip.card()) + Frame.digits(trip.counter(), 6) + "0100"
                    + Frame.digits(5000L + trip.fen(), 8) + Frame.digits(trip.fen(), 8) + trip.time() + tac(copy)
                    + "010");
        }
        return cityFile("012000", 5, "0174" + "0" + "00000000", lines);
    }

    /** DE (JT/T table 85): lines of DF, each with an error code before its last column. */
    String returns(List<String> dfLines) {
        List<String> lines = dfLines.stream()
                .map(line -> line.substring(0, 99) + RideFiles.RETURN_CODE + "0")
                .toList();
        return cityFile("012102", 5, "0108" + "00000000", lines);
    }

    /** UB (JT/T §9.2). */
    String blacklist(List<String> cards, boolean released, String time) {
        String start = member.city() + (released ? 1 : 0) + time;
        return cityFile(
                "013011",
                8,
                "",
                cards.stream().map(card -> start + Trip.lastDigits(card)).toList());
    }

    private String cityFile(String title, int countDigits, String restOfHead, List<String> lines) {
        return title + "\r\n" + Frame.digits(lines.size(), countDigits) + member.centreCode() + restOfHead + "\r\n"
                + String.join("\r\n", lines) + "\r\n";
    }

    private static String signed(Trip trip) {
        return HEX.toHexDigits(trip.fen()) + "06" + TERMINAL + HEX.toHexDigits(trip.counter()) + trip.time();
    }

    private String tac(Trip.Copy copy) {
        return HEX.toHexDigits(cryptography.tac(copy.trip(), signed(copy.trip())) ^ (copy.wrongTac() ? 0x100 : 0));
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length());
    }
}
