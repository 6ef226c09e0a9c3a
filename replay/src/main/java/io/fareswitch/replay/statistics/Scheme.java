package io.fareswitch.replay.statistics;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a centre reports, and under which codes. Transactions are named as in the fee table.
 *
 * @param reporter its code as a reporting institution
 * @param branches by the member's id in the network
 * @param industries by merchant type; any other type is of its acquirer's industry
 */
public record Scheme(
        String reporter,
        Role role,
        Map<String, Branch> branches,
        Map<Integer, String> industries,
        List<Indicator> indicators,
        List<Flow> flows) {

    /** Whose figures the basic indicators are (JR/T 0217 §3.1). */
    public enum Role {
        /** The network's, as the centre's own. */
        ORDINARY,
        /** Each member's. */
        SYSTEM,
        BOTH
    }

    /** The member to whose area a transaction is counted. */
    public enum Side {
        ACQUIRER,
        /** Of a load from another account, the payer's. */
        ISSUER
    }

    /** What money flows between. */
    public enum Between {
        INSTITUTIONS("ON"),
        AREAS("AC"),
        INDUSTRIES("IN");

        /** In the names of elements and files. */
        final String letters;

        Between(String letters) {
            this.letters = letters;
        }
    }

    /**
     * A member, as the central bank knows it.
     *
     * @param area its city, by GB/T 2260
     * @param acquires with the next, the business that it carries on
     */
    public record Branch(
            String id, String code, String area, String industry, Set<String> acquires, Set<String> issues) {
        Set<String> business(Side side) {
            return side == Side.ACQUIRER ? acquires : issues;
        }
    }

    /**
     * A row of each pisa.101.
     *
     * @param whole the transactions of which a percentage is taken
     */
    public record Indicator(
            String code,
            String dimension,
            ValueFormat format,
            Set<String> transactions,
            Set<String> whole,
            Side side) {}

    /** A pisa.102. */
    public record Flow(String code, String dimension, ValueFormat format, Set<String> transactions, Between between) {}
}
