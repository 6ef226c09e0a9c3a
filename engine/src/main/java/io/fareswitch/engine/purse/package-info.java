/** The rules of the purse terminals of JT/T §7. */
@NullMarked
package io.fareswitch.engine.purse;

import org.jspecify.annotations.NullMarked;
