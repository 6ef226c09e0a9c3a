/** A ride as one thing, whichever file or message brought it. */
@NullMarked
package io.fareswitch.replay.ride;

import org.jspecify.annotations.NullMarked;
