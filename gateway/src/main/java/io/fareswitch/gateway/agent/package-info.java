/** The framing, sessions and passwords of agents' top-up machines (Agent POS). */
@NullMarked
package io.fareswitch.gateway.agent;

import org.jspecify.annotations.NullMarked;
