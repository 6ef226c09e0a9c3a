/** All that is derived from a journal. Nothing here needs a key or a running switch. */
@NullMarked
package io.fareswitch.replay;

import org.jspecify.annotations.NullMarked;
