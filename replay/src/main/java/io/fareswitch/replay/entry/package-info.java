/** A transaction as plain values, whatever brought it: who, what, how it ended, and the money that it moved. */
@NullMarked
package io.fareswitch.replay.entry;

import org.jspecify.annotations.NullMarked;
