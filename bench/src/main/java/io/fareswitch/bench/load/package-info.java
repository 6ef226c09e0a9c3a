/** The load generator: it plays the members over TCP, times the answers and checks them. */
@NullMarked
package io.fareswitch.bench.load;

import org.jspecify.annotations.NullMarked;
