package io.fareswitch.gateway.certify;

/**
 * One thing that a member's system must do.
 *
 * @param source the place in JT/T 978.3 that asks for it
 * @param run throws a {@link Failure} if it is not done
 */
record Case(String id, String title, String source, Runnable run) {}
