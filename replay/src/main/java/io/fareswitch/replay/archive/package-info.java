/** What is remembered of past days, on disk: rides, to find duplicates, and cases. It is a fold over the findings. */
@NullMarked
package io.fareswitch.replay.archive;

import org.jspecify.annotations.NullMarked;
