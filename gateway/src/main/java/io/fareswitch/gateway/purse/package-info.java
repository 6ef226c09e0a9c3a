/** The framing and keys of the purse terminals of JT/T §7. */
@NullMarked
package io.fareswitch.gateway.purse;

import org.jspecify.annotations.NullMarked;
