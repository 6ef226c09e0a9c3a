package io.fareswitch.bench.traffic;

import java.util.List;

/**
 * A member of the benchmark's network. Each is both acquirer and issuer.
 *
 * @param cipher as the configuration names it
 * @param macKey in hex
 */
public record Member(int number, String id, String bin, String cipher, String macKey) {
    public static final String CENTRE = "00010000";

    /** Two on ANSI X9.9, two on X9.19 and four on SM4. */
    public static final List<Member> ALL = List.of(
            new Member(0, "11002900", "310470", "des", "1C587F1C13924FEF"),
            new Member(1, "11003010", "310471", "sm4", "0123456789ABCDEFFEDCBA9876543210"),
            new Member(2, "11003050", "310472", "des", "7CA110454A1A6E570131D9619DC1376E"),
            new Member(3, "11003310", "310473", "sm4", "00112233445566778899AABBCCDDEEFF"),
            new Member(4, "11003320", "310474", "des", "07A1133E4A0B2686"),
            new Member(5, "11003020", "310475", "sm4", "F0E1D2C3B4A5968778695A4B3C2D1E0F"),
            new Member(6, "11003610", "310476", "des", "3849674C2602319E04B915BA43FEB5B6"),
            new Member(7, "11003040", "310477", "sm4", "2B7E151628AED2A6ABF7158809CF4F3C"));

    public static final int COUNT = ALL.size();

    /** Both its master key and its cards' keys, in hex. */
    public String fileKey() {
        return id + "FEDCBA9876543210" + id;
    }
}
