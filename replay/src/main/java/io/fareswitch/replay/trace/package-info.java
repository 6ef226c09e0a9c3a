/** One transaction's story, gathered from the journal with the help of an index that can be thrown away. */
@NullMarked
package io.fareswitch.replay.trace;

import org.jspecify.annotations.NullMarked;
