/** The member link's messages (JT/T 978.3 §6), read and written in place without allocating. */
@NullMarked
package io.fareswitch.engine.wire;

import org.jspecify.annotations.NullMarked;
