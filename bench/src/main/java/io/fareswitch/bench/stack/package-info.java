/** Starts each switch in a process of its own, reads its meters, and cleans up after it. */
@NullMarked
package io.fareswitch.bench.stack;

import org.jspecify.annotations.NullMarked;
