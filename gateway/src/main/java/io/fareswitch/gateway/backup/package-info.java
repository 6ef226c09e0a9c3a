/** Copies a data directory while its switch runs, and puts the copy back. */
@NullMarked
package io.fareswitch.gateway.backup;

import org.jspecify.annotations.NullMarked;
