/** Microbenchmarks, the load generator and the rival stacks. Never shipped. */
@NullMarked
package io.fareswitch.bench;

import org.jspecify.annotations.NullMarked;
