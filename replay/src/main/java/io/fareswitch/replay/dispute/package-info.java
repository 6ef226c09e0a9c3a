/** The dispute file, its sixteen types, and the system reference by which it names a transaction. */
@NullMarked
package io.fareswitch.replay.dispute;

import org.jspecify.annotations.NullMarked;
