/** How things stood at one moment of the journal. */
@NullMarked
package io.fareswitch.replay.moment;

import org.jspecify.annotations.NullMarked;
