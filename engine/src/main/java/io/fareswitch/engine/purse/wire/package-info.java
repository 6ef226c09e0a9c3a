/** The purse terminals' messages (JT/T §7): the frame, its BCD fields and the layouts inside them. */
@NullMarked
package io.fareswitch.engine.purse.wire;

import org.jspecify.annotations.NullMarked;
