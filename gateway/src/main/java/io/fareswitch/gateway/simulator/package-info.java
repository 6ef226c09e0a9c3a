/** The other end of a member's link, played for a member's developers, for certification and for the demo. */
@NullMarked
package io.fareswitch.gateway.simulator;

import org.jspecify.annotations.NullMarked;
