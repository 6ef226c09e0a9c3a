/** Statistics for the central bank: the messages of JR/T 0217, and the figures that fill them. */
@NullMarked
package io.fareswitch.replay.statistics;

import org.jspecify.annotations.NullMarked;
