/** Turns a closed day's facts into each member's files, and proves that the day balances. */
@NullMarked
package io.fareswitch.replay.clearing;

import org.jspecify.annotations.NullMarked;
