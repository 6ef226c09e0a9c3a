/** A day's manifest: the digests of its records and files, chained to the day before. */
@NullMarked
package io.fareswitch.replay.evidence;

import org.jspecify.annotations.NullMarked;
