/** The eight members, and every frame that they will send, with its MACs computed in advance. */
@NullMarked
package io.fareswitch.bench.traffic;

import org.jspecify.annotations.NullMarked;
