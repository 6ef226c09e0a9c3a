package io.fareswitch.gateway.terminal;

import io.fareswitch.gateway.demo.PurseCard;

/** Shanghai's FH file, as JT/T tables 65 and 66 lay it out. */
public final class CityRides {
    private CityRides() {}

    public static String head(int rides) {
        return "012000\r\n%05d290000000174000000000\r\n".formatted(rides);
    }

    /** The terminal's own sequence number is 1. */
    public static String line(PurseCard card, PurseCard.Paid paid, String terminal, long time) {
        return "000000000001" + "06        " + "0".repeat(16) + "2900" + "0".repeat(28) + "0" + "000000001".repeat(2)
                + terminal + (card.isSm4() ? "3010" : "2900") + card.number().substring(3)
                + "%06d0100%08d%08d%d%08X010\r\n"
                        .formatted(paid.sequence(), paid.balanceFen(), paid.amountFen(), time, paid.tac());
    }
}
