package io.fareswitch.bench.traffic;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The frames of one fare, paid at one member's gates with another member's cards. */
final class Route {
    private static final String MERCHANT_NAME = bytes("城市轨道交通人民广场站".getBytes(Charset.forName("GB18030")));
    private static final String CHIP_DATA = bytes(HexFormat.of().parseHex("9F26081A2B3C4D5E6F70819F36020042"));

    /** Field 60 after its reason code. */
    private static final String TERMINAL_DETAILS = "060003000000000000000001";

    private static final List<Integer> NOT_ECHOED = List.of(22, 43, 55);

    final int acquirer;
    final int issuer;
    final Template purchase;
    final Template approval;
    final Template decline;
    final Template reversal;
    final Template reversalAnswer;

    /** The time is MMDDhhmmss. */
    Route(Member acquirer, Member issuer, int fareFen, String time) {
        this.acquirer = acquirer.number();
        this.issuer = issuer.number();
        Map<Integer, String> fields = purchaseFields(acquirer, issuer, fareFen, time);
        purchase = new Template(Frames.of("0200", acquirer, fields));
        approval = answer("0210", issuer, fields, Map.of(38, "A1B2C3", 39, "00"));
        decline = answer("0210", issuer, fields, Map.of(39, "51"));

        String institution = "000" + acquirer.id();
        fields.put(60, "4021" + TERMINAL_DETAILS);
        fields.put(90, "0200" + "000000" + time + institution + institution);
        reversal = new Template(Frames.of("0420", acquirer, fields));
        reversalAnswer = answer("0430", issuer, fields, Map.of(39, "00"));
    }

    private static Map<Integer, String> purchaseFields(Member acquirer, Member issuer, int fareFen, String time) {
        Map<Integer, String> fields = new HashMap<>();
        fields.put(2, issuer.bin() + "0000000000000");
        fields.put(3, "000000");
        fields.put(4, Frames.digits(fareFen, 12));
        fields.put(7, time);
        fields.put(11, "000000");
        fields.put(12, time.substring(4));
        fields.put(13, time.substring(0, 4));
        fields.put(18, "4111");
        fields.put(22, "072");
        fields.put(23, "001");
        fields.put(25, "00");
        fields.put(32, acquirer.id());
        fields.put(33, acquirer.id());
        fields.put(37, "000000000000");
        fields.put(41, "GATE" + Frames.digits(fareFen, 4));
        fields.put(42, acquirer.id() + "4111001");
        fields.put(43, String.format("%-40s", MERCHANT_NAME));
        fields.put(49, "156");
        fields.put(55, CHIP_DATA);
        fields.put(60, "0000" + TERMINAL_DETAILS);
        fields.put(128, "00000000");
        return fields;
    }

    private static Template answer(
            String type, Member issuer, Map<Integer, String> request, Map<Integer, String> verdict) {
        Map<Integer, String> fields = new HashMap<>(request);
        NOT_ECHOED.forEach(fields::remove);
        fields.put(100, issuer.id());
        fields.putAll(verdict);
        return new Template(Frames.of(type, issuer, fields));
    }

    private static String bytes(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
