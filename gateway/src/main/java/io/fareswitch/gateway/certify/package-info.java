/** Plays the centre to one member's system, and leads it through the cases of JT/T §5. */
@NullMarked
package io.fareswitch.gateway.certify;

import org.jspecify.annotations.NullMarked;
