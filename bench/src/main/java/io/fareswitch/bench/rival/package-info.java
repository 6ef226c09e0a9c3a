/** The yardsticks: a bare relay, and a switch on Netty and j8583, with or without PostgreSQL. */
@NullMarked
package io.fareswitch.bench.rival;

import org.jspecify.annotations.NullMarked;
