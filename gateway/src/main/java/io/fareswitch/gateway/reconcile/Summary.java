package io.fareswitch.gateway.reconcile;

import java.util.List;

/**
 * The totals of a reconciliation. Amounts are added without their signs.
 *
 * @param reading how the member's file was read
 * @param closed false if a day is still open, so that the centre's side may yet change
 * @param unpaid records that one side alone has, and that both agree move no money
 * @param notCompared the member's disputes and rides by file
 * @param causes commonest first
 */
public record Summary(
        String member,
        String name,
        String role,
        String reading,
        boolean closed,
        Total agreed,
        Total memberOnly,
        Total centreOnly,
        Total different,
        long unpaid,
        long notCompared,
        List<Cause> causes,
        List<String> remarks) {
    /** So many transactions, and their amounts on each side. */
    public record Total(long count, long theirFen, long ourFen) {
        static final Total NONE = new Total(0, 0, 0);

        Total plus(long their, long our) {
            return new Total(count + 1, Math.addExact(theirFen, their), Math.addExact(ourFen, our));
        }
    }

    /** The differences of one kind that have one cause. */
    public record Cause(Finding.Kind finding, String cause, Total total) {}

    public long differences() {
        return memberOnly.count + centreOnly.count + different.count;
    }
}
