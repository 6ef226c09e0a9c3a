/** Numbered, checksummed records: append, sync, read, recover. Knows nothing of payments. */
@NullMarked
package io.fareswitch.journal;

import org.jspecify.annotations.NullMarked;
