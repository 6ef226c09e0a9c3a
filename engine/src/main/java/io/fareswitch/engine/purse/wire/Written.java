package io.fareswitch.engine.purse.wire;

/**
 * What field 63 of a confirmation says was done (JT/T table 37). A part that the operation lacks is zero.
 *
 * @param fen the deposit of a sale, or what was taken for a pass
 * @param from YYYYMMDD, the first day of a pass
 * @param until YYYYMMDD, its last
 */
public record Written(long fen, long rides, int from, int until) {
    public static final Written NOTHING = new Written(0, 0, 0, 0);

    private static final int FACE_WIDTH = 16;

    public static Written parse(Operation operation, Columns in) {
        return switch (operation) {
            case SALE, REPLACEMENT_SALE -> new Written(in.skip(FACE_WIDTH).number(8), 0, 0, 0);
            case PASS_PURCHASE, PASS_TOP_UP_VOID ->
                new Written(0, in.skip(FACE_WIDTH).number(12), in.date(), in.date());
            case PASS_TOP_UP -> {
                int from = in.skip(FACE_WIDTH).date();
                int until = in.date();
                long rides = in.number(8);
                yield new Written(in.number(12), rides, from, until);
            }
            default -> NOTHING;
        };
    }
}
