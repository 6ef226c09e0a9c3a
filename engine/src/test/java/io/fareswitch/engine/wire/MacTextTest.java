package io.fareswitch.engine.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.agrona.concurrent.UnsafeBuffer;

class MacTextTest {
    private static final List<Integer> COVERED =
            List.of(2, 3, 4, 7, 11, 18, 25, 28, 32, 33, 38, 39, 41, 42, 90, 102, 103);
    private static final String KNOWN_REVERSAL = """
            30343230F220408188E080100000004000000000313933313034383330303030303030303132333435303030303030303030
            3030303030303230303132323130383330303530303031323434313131303030383131303032393030303831313030323930
            30303030303030303030313233676174652D303120323930303030303431313130303031B5D8CCFAD2BBBAC5CFDF20202020
            2020202020202020202020202020202020202020202020202020313536303034343335343032303030303031323331323231
            30383330303030303031313030323930303030303131303032393030""".replace("\n", "");

    @Example
    void theKnownReversalHasItsKnownMac() throws GeneralSecurityException {
        String text = textOf(Frame.read(Frame.withHeader(Frame.hex(KNOWN_REVERSAL))));

        assertThat(text)
                .isEqualTo("0420 193104830000000012345 000000 000000000200 1221083005 000124 4111 00 0811002900"
                        + " 0811002900 GATE01 290000041110001 02000001231221083000");
        Cipher des = Cipher.getInstance("DES/CBC/NoPadding");
        des.init(
                Cipher.ENCRYPT_MODE,
                new SecretKeySpec(HexFormat.of().parseHex("8A3E51C7F2046D9B"), "DES"),
                new IvParameterSpec(new byte[8]));
        byte[] chain = des.doFinal(Arrays.copyOf(Frame.bytes(text), (text.length() + 7) / 8 * 8));
        assertThat(HexFormat.of().withUpperCase().formatHex(chain, chain.length - 8, chain.length - 4))
                .isEqualTo("A403344C");
    }

    @Example
    void spacesAreTrimmedAndCollapsedAfterOtherCharactersAreDropped() {
        Frame frame = new Frame("0210")
                .with(38, "      ")
                .with(39, "a0")
                .with(41, " a - b,.")
                .with(42, Frame.gb18030("地铁") + "#1         ");

        assertThat(textOf(frame.message())).isEqualTo("0210 A0 A B,. 1");
    }

    @Example
    void aKeyResetHasItsOwnFields() {
        Frame reset = Frame.echo()
                .as("0800")
                .with(33, "11002900")
                .with(53, "2600000000000000")
                .with(70, "101")
                .with(96, "12345678")
                .with(100, "11002900");

        assertThat(textOf(reset.message())).isEqualTo("0800 1221083000 000001 2600000000000000 101 0811002900");
        assertThat(textOf(reset.as("0810").with(39, "00").message()))
                .isEqualTo("0810 1221083000 000001 00 2600000000000000 101 0811002900");
    }

    @Example
    void theLongestTextFits() {
        Frame frame = new Frame("0200");
        for (int number : COVERED) {
            frame = frame.with(number, "1".repeat(Frame.SHAPES.get(number).limit()));
        }

        assertThat(textOf(frame.message())).isEqualTo(byTheProfile(frame));
    }

    @Property(seed = "1", tries = 200, edgeCases = EdgeCasesMode.NONE)
    void theTextIsAsTheProfileWordsIt(@ForAll("frames") Frame frame) {
        assertThat(textOf(frame.message())).isEqualTo(byTheProfile(frame));
    }

    @Provide
    Arbitrary<Frame> frames() {
        return Frames.any();
    }

    private static String byTheProfile(Frame frame) {
        String joined = COVERED.stream()
                .filter(frame.fields()::containsKey)
                .map(number -> {
                    String value = frame.fields().get(number);
                    return number == 90
                            ? value.substring(0, 20)
                            : new Frame("").with(number, value).data();
                })
                .collect(Collectors.joining(" ", frame.type() + " ", ""));
        return joined.replaceAll("[^A-Za-z0-9,. ]", "")
                .toUpperCase(Locale.ROOT)
                .replaceAll(" +", " ")
                .strip();
    }

    private static String textOf(Message message) {
        byte[] text = new byte[5 + MacText.MAX_LENGTH];
        int length = MacText.write(message, new UnsafeBuffer(text), 5);
        return Frame.text(text).substring(5, 5 + length);
    }
}
